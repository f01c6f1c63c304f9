#include "solve/stability/stable_roots.hpp"

#include <algorithm>

#include "homotopy/search/budgets.hpp"
#include "number/decimal.hpp"
#include "proof/stability/steady_state.hpp"
#include "solve/listing.hpp"
#include "solve/results.hpp"
#include "solve/stability/conservation.hpp"

namespace isoroot {
namespace {

// The Jacobian is dense, and takes 64 MB then.
constexpr std::size_t most_unknowns_for_stability = 2000;
// No precision decides a centre, so the bits are limited even with --prove.
constexpr int usual_stability_bits = 512, most_stability_bits = 8192;
// Each root may take the first, and all roots share the second.
constexpr Work stability_work_for_each = milliseconds_of_work(30);
constexpr Work stability_work_for_all = milliseconds_of_work(5000);

}  // namespace

bool has_all_rates(const WrittenSystem& system) {
  return system.model != nullptr && has_all_rates(*system.model);
}

void add_stability(const WrittenSystem& system, const Options& options, const Stop& stop,
                   Result& result) {
  if (!has_all_rates(system)) return;
  if (has_unresolved(result, Unresolved::Kind::not_isolated)) {
    if (const std::string words = words_on_conservation(system); !words.empty())
      result.evidence = words;
  }
  if (result.real_roots.empty() || system.variables.size() > most_unknowns_for_stability) return;
  const expr::Model model = rates_alone(*system.model);
  const GraphSystem rates(model);
  Work shared = options.prove ? unlimited_work : stability_work_for_all;
  for (RealRoot& root : result.real_roots) {
    if (stop.requested()) return;
    Budget budget(stability_work_for_each + shared, stop);
    const std::optional<Stability> found =
        stability_of_root(rates, box_around(root.box),
                          options.prove ? most_stability_bits : usual_stability_bits, budget);
    if (found) root.stable = found->is_stable();
    shared = std::min(shared, shared + stability_work_for_each -
                                  std::min(budget.spent(), shared + stability_work_for_each));
  }
}

}  // namespace isoroot
