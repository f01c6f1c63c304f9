// The expansion of a Model: its equations and conditions as polynomials in the unknowns, the
// parameters, and the values of calls such as 1/(x + y), sqrt(3) or sin(a - b).
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "expr/function.hpp"
#include "expr/place.hpp"
#include "number/interval.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {
namespace expr {
struct Model;
}

struct Call {
  Function function = Function::pi;
  Polynomial argument = {};  ///< In the unknowns, the parameters and earlier calls.
  Rational exponent = {};    ///< A Bessel order. Or a power's: positive and not whole, or 1.
  Place place = {};
};

/// The condition p > 0, p >= 0 or p != 0.
struct Inequality {
  using Relation = isoroot::Relation;
  Polynomial p;
  Relation relation = Relation::greater;
  Place place = {};

  [[nodiscard]] bool admits(int sign) const {
    return sign > 0 || relation == (sign == 0 ? Relation::at_least : Relation::unequal);
  }
};

/// Its symbols are the unknowns, then the parameters, then the calls. A root satisfies the
/// equations and the conditions, and every call is defined there, even one that they do not hold.
struct WrittenSystem : PolynomialSystem {
  std::vector<Call> calls = {};
  std::vector<Inequality> conditions = {};
  /// With the same unknowns and parameters. It may be null where `is_polynomial()`, and in a system
  /// that the library has derived from an expansion.
  std::shared_ptr<const expr::Model> model = nullptr;
  /// Else only the model says what the system is. There are no calls then, and the polynomial of
  /// each equation and each condition is 0.
  bool is_expanded = true;

  [[nodiscard]] bool is_polynomial() const {
    return is_expanded && calls.empty() && conditions.empty();
  }
  /// The symbol of call 0.
  [[nodiscard]] std::uint32_t first_call() const {
    return static_cast<std::uint32_t>(variables.size() + parameters.size());
  }
};

/// Holds the value of p at each point of a box. Coefficients are enclosed at that precision.
[[nodiscard]] Interval<Float> enclose(const Polynomial& p, std::span<const Interval<Float>> x,
                                      int precision);

}  // namespace isoroot
