#include "solve/graph/seams.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "expr/calculus.hpp"
#include "expr/enclosure.hpp"
#include "number/decimal.hpp"

namespace isoroot {
namespace {

// They are tried in turn, as shares of the period.
constexpr std::array turn_shifts = {0.02, -0.02, 0.05, -0.05, 0.1, -0.1, 0.25, -0.25, 0.5};

// The roots of the two outputs, which are linear in unknown j and have no other variable.
std::array<double, 2> ends_of_turn(const expr::Graph& conditions, std::size_t j) {
  const auto values_at = [&](double x) {
    const Box<Float> point(j + 1, Interval<Float>(Float(x)));
    expr::Enclosing enclosing(point, Float::least_precision);
    return expr::evaluate(conditions, enclosing);
  };
  const std::vector<expr::Enclosure> at_0 = values_at(0), at_1 = values_at(1);
  std::array<double, 2> ends{};
  for (std::size_t k = 0; k < ends.size(); ++k) {
    const Float first = at_0[k].values.value().lower();
    ends.at(k) = (first / (first - at_1[k].values.value().lower())).to_double();
  }
  return ends;
}

std::optional<Decimal> shift_for(const std::array<double, 2>& ends, std::size_t j,
                                 std::span<const Box<Float>> boxes) {
  const double period = std::abs(ends[1] - ends[0]);
  const auto is_free = [&](double shift) {
    return std::ranges::none_of(boxes, [&](const Box<Float>& box) {
      const Interval<double> side = to_doubles(box[j]);
      const double seam = ends[0] + shift;
      return seam + std::ceil((side.lower() - seam) / period) * period <= side.upper();
    });
  };
  if (is_free(0)) return std::nullopt;
  for (const double share : turn_shifts) {
    const Float wanted = share * period;
    const Decimal shift = nearest_decimal(wanted, place_below(wanted));
    if (is_free(Float::from(shift.to_rational(), Float::least_precision).to_double())) return shift;
  }
  return std::nullopt;
}

// Such as "(-pi + 0.1, pi + 0.1]".
std::string shifted_range(std::string range, const Decimal& shift) {
  const std::string term = (shift.digits.sign() < 0 ? " - " : " + ") +
                           Decimal{abs(shift.digits), shift.place}.to_string();
  range.insert(range.size() - 1, term);
  return range.insert(range.find(','), term);
}

}  // namespace

bool shift_turns(SearchedModel& searched, std::span<const Box<Float>> boxes) {
  expr::Model& model = searched.model;
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<expr::Expr> outputs = expr::substituted(
      graph, model.graph, {}, [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); });
  bool has_shifted = false;
  // The last conditions are the two ends of each turn.
  std::size_t next = outputs.size() - 2 * searched.turns.size();
  for (Turn& turn : searched.turns) {
    const auto j = static_cast<std::uint32_t>(std::ranges::find(model.variables, turn.variable) -
                                              model.variables.begin());
    const std::span<expr::Expr> ends = std::span(outputs).subspan(std::exchange(next, next + 2), 2);
    // Any other turn begins at a limit that was written.
    const std::string end = turn.range.substr(turn.range.find(' ') + 1);
    if (turn.range != "(-" + end.substr(0, end.size() - 1) + ", " + end) continue;
    const std::optional<Decimal> shift = shift_for(ends_of_turn(graph.graph_of(ends), j), j, boxes);
    if (!shift) continue;
    const expr::Expr back =
        graph.subtract(graph.variable(j), graph.constant(expr::fraction_of(shift->to_rational())));
    for (expr::Expr& end : ends) end = expr::substituted(graph, end, {{j, back}});
    turn.range = shifted_range(std::move(turn.range), *shift);
    has_shifted = true;
  }
  if (has_shifted) model.graph = graph.graph_of(outputs);
  return has_shifted;
}

}  // namespace isoroot
