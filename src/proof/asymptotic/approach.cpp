#include "proof/asymptotic/approach.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

namespace isoroot::asymptotic {
namespace {

// An ordinary question takes a hundredth of this.
constexpr Work work_of_question = 100'000'000;
// Which equation is solved for an unknown matters, so a few are given the first turn.
constexpr std::size_t most_first_equations = 3;
// Starts are 2 to these powers: close together as long as exp(s) fits in a double.
constexpr std::array<int, 22> start_bits{3,  4,  5,  6,  7,  8,  9,   10,  12,  16,  20,
                                         24, 32, 40, 48, 64, 96, 128, 192, 256, 512, 768};

}  // namespace

Checks::Checks(const expr::Model& model, Budget& budget)
    : model_(model),
      callers_budget_(budget),
      budget_(budget.exhausted() ? 0 : work_of_question, budget.stop()) {}

Checks::~Checks() { static_cast<void>(callers_budget_.spend(budget_.spent())); }

std::vector<std::optional<Range>> open_sides(const Approach& approach, bool moves) {
  std::vector<std::optional<Range>> open(approach.sides.size());
  for (std::size_t k = 0; k < open.size(); ++k) {
    if (!approach.exact[k] && !(moves && k == approach.moving)) open[k] = approach.sides[k];
  }
  return open;
}

void Checks::expand(const Approach& approach, int order, bool moves,
                    const std::function<void(Functions&, ExpandedModel&)>& use) {
  try {
    Functions functions(order, budget_);
    const Monomial s = functions.unbounded(approach.start);
    std::vector<Expansion> unknowns;
    for (std::size_t k = 0; k < approach.sides.size(); ++k) {
      const std::optional<Coefficient>& exact = approach.exact[k];
      if (!moves || k != approach.moving) {
        unknowns.push_back(exact ? constant_expansion(*exact)
                                 : functions.any_in(approach.sides[k]));
      } else if (exact) {
        unknowns.push_back(
            functions.plus({{functions.quotient({}, s), approach.direction}}, *exact));
      } else {
        unknowns.push_back({{s, approach.direction}});
      }
    }
    ExpandedModel expanded(model_, functions, std::move(unknowns));
    use(functions, expanded);
  } catch (const OutOfWork&) {
    return;
  }
}

bool Checks::has_no_root(const Approach& approach, int order) {
  const std::vector<std::optional<Range>> open = open_sides(approach, true);
  const std::size_t tries =
      std::ranges::any_of(open, &std::optional<Range>::has_value)
          ? std::clamp<std::size_t>(model_.equations(), 1, most_first_equations)
          : 1;
  bool is_refuted = false;
  for (std::size_t first = 0; first < tries && !is_refuted; ++first) {
    expand(approach, order, true, [&](Functions& functions, ExpandedModel& expanded) {
      is_refuted = expanded.has_no_root_by_elimination(open, first);
      for (std::size_t k = 0; k < model_.graph.outputs.size() && !is_refuted; ++k) {
        const Expansion& f = expanded.output(k);
        if (f.empty() ||
            (f[0].coefficient.sign() != 0 && is_finite(functions.range_over(f, f[0].monomial))))
          continue;
        lacks_first_term_ = true;
        oscillates_ = oscillates_ || functions.has_waves();
      }
    });
  }
  return is_refuted;
}

bool Checks::has_only_roots(const Approach& approach, int order) {
  bool holds = false;
  expand(approach, order, true, [&](Functions& /*functions*/, ExpandedModel& expanded) {
    for (std::size_t k = 0; k < model_.equations(); ++k) {
      if (!expanded.output(k).empty()) return;
    }
    holds = expanded.place() == Decision::inside;
  });
  return holds;
}

// Each equation is at most a multiple of its first monomial, and one of the least degree at least.
std::optional<int> Checks::vanishing_order(const Approach& approach, int order) {
  std::optional<int> result;
  expand(approach, order, true, [&](Functions& functions, ExpandedModel& expanded) {
    const auto left_over = expanded.solve_for(open_sides(approach, true));
    if (!left_over) return;
    std::optional<Rational> least;
    bool is_attained = false;
    for (const std::size_t k : *left_over) {
      const Expansion& f = expanded.output(k);
      if (f.empty()) continue;
      const std::optional<Rational> degree = functions.degree(f[0].monomial);
      const Range ratio = functions.range_over(f, f[0].monomial);
      if (!degree || !is_finite(ratio)) return;
      if (!least || -*degree < *least) std::tie(least, is_attained) = std::pair(-*degree, false);
      is_attained = is_attained || (-*degree == *least && !holds_zero(ratio));
    }
    if (is_attained && bottom(*least) == 1 && *least > 0 &&
        *least <= std::numeric_limits<int>::max())
      result = top(*least).convert_to<int>();
  });
  return result;
}

void Checks::at_rest(const Approach& approach, const std::function<void(ExpandedModel&)>& use) {
  expand(approach, expansion_orders[0], false,
         [&](Functions& /*functions*/, ExpandedModel& expanded) { use(expanded); });
}

std::optional<double> Checks::first_start(double least, double most,
                                          const std::function<bool(double, int)>& holds) {
  std::vector<double> starts{least};
  for (const int bits : start_bits) {
    if (const double s = std::ldexp(1.0, bits); least < s && s < most) starts.push_back(s);
  }
  if (least < most) starts.push_back(most);
  if (holds(least, expansion_orders[0])) return least;
  for (const int order : expansion_orders) {
    if (order != expansion_orders[0] && !lacks_first_term_) break;
    if (order == expansion_orders.back() && oscillates_) break;
    lacks_first_term_ = oscillates_ = false;
    if (!holds(starts.back(), order)) continue;
    // Most starts are small, so the steps grow from there until one holds.
    std::size_t low = order == expansion_orders[0] ? 1 : 0;
    std::size_t high = starts.size() - 1;
    while (low < high) {
      const std::size_t middle = std::min(low + low / 2, (low + high) / 2);
      if (holds(starts[middle], order)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return starts[high];
  }
  return std::nullopt;
}

}  // namespace isoroot::asymptotic
