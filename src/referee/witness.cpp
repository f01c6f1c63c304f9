#include "referee/witness.hpp"

#include <algorithm>
#include <map>

#include "expr/enclosure.hpp"
#include "number/decimal.hpp"
#include "referee/model_map.hpp"

namespace isoroot::referee {
namespace {

Numeral numeral_of(const Decimal& x) {
  if (x.digits.is_zero()) return {};
  const std::string digits = abs(x.digits).str();
  return {x.digits.sign(), digits.substr(0, digits.find_last_not_of('0') + 1),
          x.place + std::ssize(digits)};
}

bool holds_on(Relation relation, const Interval<Float>& y) {
  if (relation == Relation::unequal) return !holds_zero(y);
  return y.lower().sign() >= (relation == Relation::at_least ? 0 : 1);
}

}  // namespace

bool is_witness(const expr::Model& model, const WitnessGuess& guess, const Stop& stop) try {
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::map<std::uint32_t, expr::Expr> values;
  for (std::uint32_t j = 0; j < model.variables.size(); ++j)
    values[j] = graph.constant(expr::fraction_of(guess.point.at(j)));
  PrintedBox printed;
  Box<Float> tiny;
  for (const std::uint32_t j : guess.unknowns) {
    values[j] = graph.variable(static_cast<std::uint32_t>(tiny.size()));
    const Float x = Float::from(guess.point.at(j), guess.precision);
    const std::int64_t place = place_below(ldexp(abs(x) + Float(1.0), -guess.precision / 2));
    const Integer centre = nearest_decimal(x, place).digits;
    const Decimal lower{centre - 4, place};
    const Decimal upper{centre + 4, place};
    printed.push_back({numeral_of(lower), numeral_of(upper)});
    tiny.emplace_back(Float::from(lower.to_rational(), guess.precision, Round::down),
                      Float::from(upper.to_rational(), guess.precision, Round::up));
  }
  const std::vector<expr::Expr> outputs = optimize::copy_into(graph, model.graph, values);
  expr::Enclosing arithmetic(tiny, guess.precision);
  const std::vector<expr::Enclosure> over = expr::evaluate(graph.graph_of(outputs), arithmetic);
  std::vector<expr::Expr> square;
  for (std::uint32_t k = 0; k < over.size(); ++k) {
    const auto& [y, domain] = over[k];
    if (!y || domain < expr::Domain::throughout) return false;
    const bool is_equation = k < model.equations();
    const Relation relation =
        is_equation ? Relation::at_least : model.conditions[k - model.equations()].relation;
    if (relation == Relation::at_least && std::ranges::count(guess.constraints, k) > 0) {
      square.push_back(outputs[k]);
    } else if (is_equation ? magnitude_of(*y).sign() != 0 : !holds_on(relation, *y)) {
      return false;
    }
  }
  if (square.size() != tiny.size()) return false;
  const expr::Model system{
      std::vector<std::string>(tiny.size()), {}, graph.graph_of(square), {}, {}};
  return tiny.empty() || examine(ModelMap(system, stop), printed, stop) == Finding::one_root;
} catch (const expr::PastLimit&) {
  return false;  // An exponent has become too large.
}

}  // namespace isoroot::referee
