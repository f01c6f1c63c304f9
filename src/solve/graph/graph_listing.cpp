#include "solve/graph/graph_listing.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "expr/enclosure.hpp"
#include "proof/box/region.hpp"
#include "solve/listing.hpp"

namespace isoroot {
namespace {

// Less than this is not worth starting threads for.
constexpr Work least_shared_listing = 1'000'000;

struct Listed {
  Decision place = Decision::outside;
  bool is_defined = true, is_narrow = true;
  std::vector<DecimalSide> box = {};
};

std::vector<expr::Enclosure> outputs_over(const expr::Model& model, const Box<Float>& x) {
  expr::Enclosing enclosing(x, std::max(x[0].lower().precision(), 128));
  return expr::evaluate(model.graph, enclosing);
}

Listed listed(const GraphSystem& system, ProvedRoot& root, const Accuracy& accuracy,
              const Stop& stop) {
  Listed entry{.is_narrow = narrowing(system, root, accuracy, stop)};
  const expr::Model& model = system.model();
  entry.place = Decision::inside;
  const std::vector<expr::Enclosure> outputs = outputs_over(model, root.inner());
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    const expr::Enclosure& e = outputs[k];
    if (e.domain == expr::Domain::nowhere) return {};
    if (e.domain == expr::Domain::in_part) entry.is_defined = false;
    if (k < model.equations()) continue;
    if (!e.values || holds_zero(*e.values)) {
      entry.place = Decision::undecided;
    } else if (e.values->upper() < 0.0 &&
               model.conditions[k - model.equations()].relation != Relation::unequal) {
      return {};
    }
  }
  entry.box = printed_box(root, entry.is_narrow ? accuracy : accuracy.hasty());
  return entry;
}

}  // namespace

GraphListing list_graph_roots(const GraphSystem& system, DisjointRoots& roots,
                              const Options& options, const Stop& stop) {
  Accuracy accuracy = accuracy_for(options);
  accuracy.shifts.resize(system.size());
  const std::span<ProvedRoot> all = roots.reals();
  const bool is_quick =
      all.size() < 2 ||
      all.size() * system.work_of_enclosure(4 * options.digits + 64) < least_shared_listing;
  std::vector<Listed> entries(all.size());
  parallel_for(is_quick               ? 1
               : options.threads == 0 ? usable_cores()
                                      : options.threads,
               all.size(),
               [&](std::size_t k) { entries[k] = listed(system, all[k], accuracy, stop); });

  GraphListing listing;
  std::vector<const Box<Float>*> places;
  std::vector<RealRoot> unsorted;
  for (std::size_t k = 0; k < all.size(); ++k) {
    const Listed& entry = entries[k];
    if (entry.place == Decision::outside) continue;
    listing.is_finished = listing.is_finished && entry.is_narrow;
    if (!entry.is_defined) {
      ClusterPoint place;
      for (const Interval<Float>& side : all[k].inner())
        place.point.push_back(holds_zero(side) ? Float() : middle_of(side));
      listing.doubtful.push_back(unresolved_at(place, options.digits));
      continue;
    }
    RealRoot& root = unsorted.emplace_back();
    std::ranges::transform(entry.box, std::back_inserter(root.box), side_text);
    root.on_border = entry.place == Decision::undecided;
    places.push_back(&all[k].inner());
  }
  for (const std::size_t k : sorted_order(places)) listing.roots.push_back(std::move(unsorted[k]));
  return listing;
}

Unresolved unresolved_at(const ClusterPoint& place, int digits) {
  using Kind = Unresolved::Kind;
  constexpr int rough_digits = 6;
  Unresolved entry{place.look == ClusterPoint::Look::singular ? Kind::singular
                   : place.look == ClusterPoint::Look::curve  ? Kind::not_isolated
                                                              : Kind::path_failure,
                   {},
                   0,
                   {}};
  for (const Float& x : place.point)
    entry.near.push_back(
        {x.sign() == 0 ? "0"
                       : to_text(x, entry.kind == Kind::singular ? digits + 2 : rough_digits)});
  return entry;
}

}  // namespace isoroot
