#include "poly/written_system.hpp"

#include "expr/enclosure.hpp"
#include "number/elementary.hpp"

namespace isoroot {

Interval<Float> enclose(const Polynomial& p, std::span<const Interval<Float>> x, int precision) {
  Interval<Float> sum{Float()};
  for (const Term& term : p.terms()) {
    Interval<Float> value = elementary::enclosure(term.coefficient, precision);
    for (const auto& [j, exponent] : term.monomial)
      value *= elementary::whole_power(with_precision(x[j], precision), exponent);
    sum += value;
  }
  return sum;
}

std::optional<Interval<Float>> enclose(const Call& call, const Interval<Float>& argument,
                                       int precision) {
  if (call.function == Function::power && call.exponent == 1) return argument;
  const bool is_constant_angle = takes_an_angle(call.function) && call.argument.degree() == 0;
  if (!is_constant_angle || argument.upper() == argument.lower())
    return expr::enclose(call.function, call.exponent, argument, precision).values;
  const expr::Enclosing exact({}, precision);
  return exact
      .call(call.function, {}, exact.constant(expr::fraction_of(evaluate(call.argument, {}))))
      .values;
}

}  // namespace isoroot
