#include "solve/engine_choice.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "homotopy/search/first_start.hpp"
#include "poly/angles.hpp"
#include "solve/graph/graph_answer.hpp"
#include "solve/written/attempts.hpp"

namespace isoroot {
namespace {

// With no more branches, the polynomial form takes a millisecond or two, and says more.
constexpr double few_branches = 16;
// About the least that a branch costs in polynomial form. The graph gets as much, and goes first.
constexpr double work_of_a_branch = 30'000;
// One call with more makes coefficients and degrees that cost seconds.
constexpr double high_index = 100;

// Each root, absolute value and angle multiplies the complex roots of the polynomial form.
struct Branches {
  double all = 1, of_one_call = 1;

  void add(double count) {
    all *= count;
    of_one_call = std::max(of_one_call, count);
  }
};

Branches branches_of(const WrittenSystem& system) {
  const std::size_t n = system.variables.size();
  const std::vector<std::optional<AngleUnit>> units = angles_of(system);
  std::vector<bool> varies(system.first_call());
  std::fill_n(varies.begin(), n, true);
  std::vector<double> multiples(n);
  Branches branches;
  for (const Call& call : system.calls) {
    varies.push_back(any_variable(call.argument, [&](std::uint32_t k) { return varies[k]; }));
    if (!varies.back() || call.function == Function::reciprocal) continue;
    if (call.function == Function::power) {
      branches.add(std::max(top(call.exponent), bottom(call.exponent)).convert_to<double>());
    } else if (!takes_an_angle(call.function)) {
      branches.add(call.function == Function::cbrt ? 3 : 2);
    }
    for (const Term& term : call.argument.terms()) {
      const std::size_t j = term.monomial.empty() ? n : term.monomial[0].variable;
      if (!takes_an_angle(call.function) || j >= n || !units[j]) continue;
      const Rational multiple = abs(term.coefficient / units[j]->factor);
      multiples[j] =
          std::max(multiples[j], Float::from(multiple, Float::least_precision).to_double());
    }
  }
  for (const double multiple : multiples) branches.add(std::max(2 * multiple, 1.0));
  return branches;
}

// Only the polynomial form has non-real roots and start systems.
bool may_take_the_graph(const WrittenSystem& system, const Options& options) {
  return system.model != nullptr && !options.list_nonreal && options.start == Start::automatic;
}

bool has_ended(const Result& result) {
  return is_settled(result) || has_unresolved(result, Unresolved::Kind::stopped);
}

}  // namespace

bool takes_the_graph(const WrittenSystem& system, const Options& options) {
  if (!system.is_expanded) return true;
  return !system.is_polynomial() && may_take_the_graph(system, options) &&
         branches_of(system).of_one_call > high_index;
}

bool graph_may_stand_in(const WrittenSystem& system, const Options& options) {
  return !has_polynomial_form(system) ||
         (!system.is_polynomial() && may_take_the_graph(system, options) &&
          branches_of(system).all > few_branches);
}

Result answer_as_written(const WrittenSystem& system, const Options& options, const Stop& stop,
                         Remote* remote) {
  const Work full = full_graph_allowance(options);
  if (!system.is_expanded) return answer_on_graph(system, options, full, stop, remote);
  const Branches branches = may_take_the_graph(system, options) ? branches_of(system) : Branches();
  // A checkpoint is for the paths.
  Options alone = options;
  alone.checkpoint.clear();
  const bool is_high = branches.of_one_call > high_index;
  const auto share = static_cast<Work>(std::min(branches.all * work_of_a_branch, 1.0 * full));
  std::optional<Result> on_graph;
  if (branches.all > few_branches) {
    on_graph = answer_on_graph(system, alone, is_high ? full : share, stop, remote);
    if (has_ended(*on_graph) ||
        (is_high && !has_unresolved(*on_graph, Unresolved::Kind::not_searched)))
      return std::move(*on_graph);
  }
  const auto instead = [&] {
    return is_high || share >= full ? std::move(*on_graph)
                                    : answer_on_graph(system, alone, full, stop, remote);
  };
  try {
    Result result =
        std::move(written::attempts(system, nullptr, options, stop, remote)[0].answer.result);
    if (on_graph && result.completeness == Completeness::incomplete &&
        on_graph->real_roots.size() > result.real_roots.size() && !stop.requested()) {
      return std::move(*on_graph);
    }
    return result;
  } catch (const TooManyPaths&) {
    if (!on_graph) throw;
    return instead();
  } catch (const expr::PastLimit&) {
    if (!on_graph) throw;
    return instead();
  }
}

}  // namespace isoroot
