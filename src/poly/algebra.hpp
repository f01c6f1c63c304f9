// Substitution, powers and exact division of polynomials.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>

#include "base/budget.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

/// With variable `numbers[k]` in place of each variable k. No two that occur may become one.
[[nodiscard]] Polynomial renumbered(const Polynomial& p, std::span<const std::uint32_t> numbers);

/// With the given values in place of their variables. The others keep their numbers.
[[nodiscard]] Polynomial with_coordinates(const Polynomial& p,
                                          std::span<const std::optional<Rational>> values);

/// For each monomial in the first `unknowns` variables, its coefficient in the others.
[[nodiscard]] std::map<Monomial, Polynomial> coefficients_in(const Polynomial& p,
                                                             std::size_t unknowns);

/// Whether some variable of p passes the test.
template <class Test>
[[nodiscard]] bool any_variable(const Polynomial& p, Test test) {
  for (const Term& term : p.terms()) {
    for (const Power& power : term.monomial) {
      if (test(power.variable)) return true;
    }
  }
  return false;
}

/// `primitive(p)` or its negative, whichever has a positive leading coefficient.
[[nodiscard]] Polynomial normalised(const Polynomial& p);

/// Charges each operation before it is made, and throws PastLimit once they would take about a
/// second.
class Algebra {
 public:
  [[nodiscard]] Polynomial sum(const Polynomial& a, const Polynomial& b);
  [[nodiscard]] Polynomial product(const Polynomial& a, const Polynomial& b);
  [[nodiscard]] Polynomial power(const Polynomial& p, std::uint32_t exponent);
  /// With `images[k]` in place of each variable k.
  [[nodiscard]] Polynomial composed(const Polynomial& p, std::span<const Polynomial> images);
  /// a / b, if that is a polynomial, for b != 0.
  [[nodiscard]] std::optional<Polynomial> quotient(const Polynomial& a, const Polynomial& b);

 private:
  void charge(std::size_t terms, Work words);
  static constexpr Work allowance = 1'500'000'000;
  Budget budget_{allowance};
};

}  // namespace isoroot
