#include "referee/witness_guess.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <utility>

#include "expr/dependence.hpp"
#include "expr/enclosure.hpp"
#include "number/decimal.hpp"

namespace isoroot::referee {
namespace {

using Floats = std::vector<Float>;
using Outputs = std::vector<std::uint32_t>;

// A row of slopes depends on those before it if elimination leaves less than this many bits of it.
constexpr std::int64_t bits_of_a_pivot = 32;
constexpr int most_newton_steps = 12;
// A fraction with a longer denominator is in a side by chance.
constexpr std::int64_t bits_of_a_simple_number = 20;

// Gauss and Jordan's elimination, row by row, each with its largest entry as the pivot.
struct Pivots {
  std::vector<std::uint32_t> rows, columns;
  std::vector<Floats> reduced;  // One for each pivot, with a last entry that is never one.

  void add(std::uint32_t number, Floats row) {
    const auto size = [](const Float& x) { return abs(x); };
    const auto largest = [&] {
      return std::ranges::max_element(row.begin(), row.end() - 1, {}, size);
    };
    const auto subtract = [](Floats& from, const Floats& other, std::size_t column) {
      const Float factor = from[column];
      for (std::size_t j = 0; j < from.size() && factor.sign() != 0; ++j)
        from[j] -= factor * other[j];
    };
    const Float before = abs(*largest());
    for (std::size_t k = 0; k < rows.size(); ++k) subtract(row, reduced[k], columns[k]);
    const auto column = static_cast<std::uint32_t>(largest() - row.begin());
    const Float pivot = row[column];
    if (abs(pivot) <= ldexp(before, -bits_of_a_pivot)) return;
    for (Float& entry : row) entry = entry / pivot;
    for (Floats& earlier : reduced) subtract(earlier, row, column);
    rows.push_back(number);
    columns.push_back(column);
    reduced.push_back(std::move(row));
  }
};

class WitnessGuesser {
 public:
  WitnessGuesser(const expr::Model& model, int precision, const Stop& stop)
      : model_(model), precision_(precision), stop_(stop) {}

  // The equations, and the closed inequalities but the last that may vanish in the box.
  [[nodiscard]] Outputs active_in(const Box<Float>& box) const {
    expr::Enclosing arithmetic(box, precision_);
    const std::vector<expr::Enclosure> over = expr::evaluate(model_.graph, arithmetic);
    Outputs active;
    for (std::uint32_t k = 0; k + 1 < over.size(); ++k) {
      const std::optional<Interval<Float>>& y = over[k].values;
      if (k < model_.equations() || (is_closed(k) && y && holds_zero(*y))) active.push_back(k);
    }
    return active;
  }

  // Makes these outputs vanish, and then each closed inequality that fails, the worst first.
  [[nodiscard]] WitnessGuess guess(const std::vector<Rational>& start, Outputs binding) const {
    Floats x;
    for (const Rational& q : start) x.push_back(Float::from(q, precision_));
    WitnessGuess guess{start, {}, {}, precision_};
    while (!stop_.requested()) {
      const Pivots pivots = solve_for(binding, x);
      guess.unknowns = pivots.columns;
      guess.constraints.clear();
      for (const std::uint32_t row : pivots.rows) guess.constraints.push_back(binding[row]);
      for (const std::uint32_t j : pivots.columns) guess.point[j] = x[j].to_rational();
      const Floats values = values_at(model_.graph, x);
      Float worst = -power_of_two(-precision_ / 2);
      std::optional<std::uint32_t> failing;
      for (auto k = static_cast<std::uint32_t>(model_.equations()); k < values.size(); ++k) {
        if (is_closed(k) && values[k] < worst) std::tie(worst, failing) = std::pair(values[k], k);
      }
      if (!failing || std::ranges::count(binding, *failing) > 0) break;
      binding.push_back(*failing);
    }
    return guess;
  }

 private:
  [[nodiscard]] bool is_closed(std::size_t output) const {
    return model_.conditions[output - model_.equations()].relation == Relation::at_least;
  }

  [[nodiscard]] Floats values_at(const expr::Graph& graph, const Floats& x) const {
    const Box<Float> box(x.begin(), x.end());
    expr::Enclosing arithmetic(box, precision_);
    Floats values;
    for (const expr::Enclosure& y : expr::evaluate(graph, arithmetic))
      values.push_back(y.values ? middle_of(*y.values).with_precision(precision_) : Float());
    return values;
  }

  // Newton's method with divided differences, in the unknowns that elimination chooses.
  [[nodiscard]] Pivots solve_for(const Outputs& binding, Floats& x) const {
    Outputs nodes;
    for (const std::uint32_t k : binding) nodes.push_back(model_.graph.outputs[k]);
    const expr::Graph graph = subgraph(model_.graph, nodes);
    Pivots pivots;
    for (int step = 0; step < most_newton_steps && !binding.empty(); ++step) {
      const Floats values = values_at(graph, x);
      std::vector<Floats> rows(binding.size());
      for (std::size_t j = 0; j < x.size() && !stop_.requested(); ++j) {
        Floats moved = x;
        moved[j] += ldexp(unit_at(x[j]), -precision_ / 3);
        const Floats there = values_at(graph, moved);
        for (std::size_t i = 0; i < rows.size(); ++i)
          rows[i].push_back(ldexp(there[i] - values[i], precision_ / 3));
      }
      pivots = {};
      for (std::uint32_t i = 0; i < rows.size() && !stop_.requested(); ++i) {
        rows[i].push_back(values[i]);
        pivots.add(i, std::move(rows[i]));
      }
      Float longest;
      for (const Floats& row : pivots.reduced) longest = std::max(longest, abs(row.back()));
      if (longest > Float(1.0)) break;
      for (std::size_t k = 0; k < pivots.rows.size(); ++k)
        x[pivots.columns[k]] -= pivots.reduced[k].back() * unit_at(x[pivots.columns[k]]);
      if (longest <= power_of_two(-precision_ / 2)) break;
    }
    return pivots;
  }

  static Float unit_at(const Float& x) { return abs(x) + Float(1.0); }

  const expr::Model& model_;
  int precision_;
  const Stop& stop_;
};

}  // namespace

bool offer_witnesses(const expr::Model& model, const ExactBox& box, int precision, const Stop& stop,
                     const std::function<bool(const WitnessGuess&)>& take) {
  // The solver's point has simple fractions and doubles where it could choose.
  std::array<std::vector<Rational>, 3> starts;
  Box<Float> sides;
  for (const auto& [lower, upper] : box) {
    const Interval<Float>& side = sides.emplace_back(Float::from(lower, precision, Round::down),
                                                     Float::from(upper, precision, Round::up));
    const Rational middle = (lower + upper) / 2;
    const double rounded = Float::from(middle, precision).to_double();
    const Rational binary = std::isfinite(rounded) ? Float(rounded).to_rational() : middle;
    const std::optional<Rational> simple =
        simplest_between(side.lower(), side.upper(), bits_of_a_simple_number);
    starts[0].push_back(simple.value_or(middle));
    starts[1].push_back(simple.value_or(binary));
    starts[2].push_back(binary);
  }
  for (const std::vector<Rational>& start : starts) {
    if (take({start, {}, {}, precision})) return true;
  }
  const WitnessGuesser guesser(model, precision, stop);
  Outputs equations(model.equations());
  std::iota(equations.begin(), equations.end(), 0U);
  // At the bound itself, the other inequalities have the most room.
  Outputs at_bound = equations;
  at_bound.push_back(static_cast<std::uint32_t>(model.graph.outputs.size() - 1));
  for (const Outputs& binding : {guesser.active_in(sides), equations, at_bound}) {
    for (const std::vector<Rational>& start : starts) {
      if (!stop.requested() && take(guesser.guess(start, binding))) return true;
    }
  }
  return false;
}

}  // namespace isoroot::referee
