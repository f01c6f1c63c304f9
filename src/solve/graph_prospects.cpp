#include "solve/graph_prospects.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <set>
#include <vector>

#include "expr/structure.hpp"
#include "homotopy/search/first_start.hpp"
#include "poly/angles.hpp"
#include "poly/from_model.hpp"
#include "proof/graph/bernstein_plan.hpp"
#include "solve/ranges.hpp"

namespace isoroot {
namespace {

double bits_of_degree(const Polynomial& p) { return std::log2(std::max<double>(p.degree(), 1)); }

// For each unknown.
std::vector<bool> has_two_limits(const WrittenSystem& system, const Options& options) {
  const std::size_t n = system.variables.size();
  std::vector<std::array<bool, 2>> is_limited(n, {options.positive, false});
  for (const Inequality& condition : system.conditions) {
    const auto has_unknown = [&](const Term& term) {
      return !term.monomial.empty() && term.monomial[0].variable < n;
    };
    const std::vector<Term>& terms = condition.p.terms();
    const auto term = std::ranges::find_if(terms, has_unknown);
    if (condition.relation != Relation::unequal && std::ranges::count_if(terms, has_unknown) == 1 &&
        term->monomial[0].exponent == 1) {
      is_limited[term->monomial[0].variable].at(term->coefficient > 0 ? 0 : 1) = true;
    }
  }
  std::vector<bool> has_both(n);
  for (std::size_t j = 0; j < n; ++j) {
    const WrittenLimits limits = limits_for(system.variables[j], options);
    has_both[j] =
        (is_limited[j][0] || !limits[0].empty()) && (is_limited[j][1] || !limits[1].empty());
  }
  return has_both;
}

// None unless the largest has so many bits of paths fewer than the whole.
std::vector<expr::Block> blocks_that_spare(double least_bits, const WrittenSystem& system) {
  std::vector<expr::Block> blocks = expr::blocks_of(model_of(system));
  double largest = 0;
  for (const expr::Block& block : blocks) {
    double bits = 0;
    for (const std::uint32_t k : block.equations) bits += bits_of_degree(system.equations[k]);
    largest = std::max(largest, bits);
  }
  if (blocks.size() < 2 || largest + least_bits > bits_of_paths(system)) blocks.clear();
  return blocks;
}

}  // namespace

Branches branches_of(const WrittenSystem& system) {
  const std::size_t n = system.variables.size();
  const std::vector<std::optional<AngleUnit>> units = angles_of(system);
  std::vector<bool> varies(system.first_call());
  std::fill_n(varies.begin(), n, true);
  std::vector<double> multiples(n);
  Branches branches;
  const auto add = [&](double count) {
    branches.all *= count;
    branches.of_one_call = std::max(branches.of_one_call, count);
  };
  for (const Call& call : system.calls) {
    varies.push_back(any_variable(call.argument, [&](std::uint32_t k) { return varies[k]; }));
    if (!varies.back() || call.function == Function::reciprocal) continue;
    if (call.function == Function::power) {
      add(std::max(top(call.exponent), bottom(call.exponent)).convert_to<double>());
    } else if (!takes_an_angle(call.function)) {
      add(call.function == Function::cbrt ? 3 : 2);
    }
    for (const Term& term : call.argument.terms()) {
      const std::size_t j = term.monomial.empty() ? n : term.monomial[0].variable;
      if (!takes_an_angle(call.function) || j >= n || !units[j]) continue;
      const Rational multiple = abs(term.coefficient / units[j]->factor);
      multiples[j] =
          std::max(multiples[j], Float::from(multiple, Float::least_precision).to_double());
    }
  }
  for (const double multiple : multiples) add(std::max(2 * multiple, 1.0));
  return branches;
}

bool has_all_ranges(const WrittenSystem& system, const Options& options) {
  return std::ranges::all_of(has_two_limits(system, options), std::identity());
}

bool is_bounded_in_turns(const WrittenSystem& system, const Options& options) {
  const std::vector<bool> has_range = has_two_limits(system, options);
  const std::vector<std::optional<AngleUnit>> units = periodic_unknowns(system);
  for (std::size_t j = 0; j < has_range.size(); ++j) {
    if (!has_range[j] && !units[j]) return false;
  }
  return true;
}

bool has_long_expansion(const WrittenSystem& system) {
  // A polynomial that is written out has about two nodes for each term.
  constexpr std::size_t terms_for_a_node = 2;
  std::size_t terms = 0;
  for (const Polynomial& p : system.equations) terms += p.terms().size();
  return system.model && terms > terms_for_a_node * system.model->graph.nodes.size();
}

double work_of_bernstein_search(const WrittenSystem& system) {
  // A general six-joint arm takes five steps to the power of its unknowns.
  constexpr double steps_for_an_unknown = 7, near_the_roots = 50'000'000;
  const std::size_t n = system.variables.size();
  const auto is_wave = [](const Call& call) { return takes_an_angle(call.function); };
  if (!system.model || !system.parameters.empty() || n < BernsteinPlan::least_axes ||
      n > BernsteinPlan::most_axes || std::ranges::none_of(system.calls, is_wave))
    return 0;
  const std::optional<BernsteinPlan> plan = bernstein_plan(tape_of(*system.model));
  if (!plan) return 0;
  return near_the_roots + static_cast<double>(plan->work()) * std::pow(steps_for_an_unknown, n);
}

bool falls_into_blocks(const WrittenSystem& system) {
  constexpr double least_bits_spared = 5;
  return !blocks_that_spare(least_bits_spared, system).empty();
}

double work_of_blocks(const WrittenSystem& system) {
  // One, but for the rounding of the logarithms.
  constexpr double least_bits_spared = 0.99;
  double work = 0;
  for (const expr::Block& block : blocks_that_spare(least_bits_spared, system)) {
    std::vector<Polynomial> equations;
    equations.reserve(block.equations.size());
    for (const std::uint32_t k : block.equations) equations.push_back(system.equations[k]);
    work += work_of_total_degree(equations);
  }
  return work;
}

double sparsity_of(const WrittenSystem& system) {
  std::size_t entries = 1;
  for (const Polynomial& p : system.equations) {
    std::set<std::uint32_t> variables;
    for (const Term& term : p.terms()) {
      for (const auto& factor : term.monomial) variables.insert(factor.variable);
    }
    entries += variables.size();
  }
  const auto all = static_cast<double>(system.equations.size() * system.variables.size());
  return std::max(all / static_cast<double>(entries), 1.0);
}

double bits_of_paths(const WrittenSystem& system) {
  double bits = 0;
  for (const Polynomial& p : system.equations) bits += bits_of_degree(p);
  return bits;
}

}  // namespace isoroot
