#include "poly/written_system.hpp"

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

}  // namespace isoroot
