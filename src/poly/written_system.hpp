// Equations and conditions as they were written: polynomials in the unknowns, the parameters, and
// the values of calls such as 1/(x + y), sqrt(3) or sin(a - b).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "isoroot/system.hpp"
#include "number/interval.hpp"
#include "poly/polynomial.hpp"

namespace isoroot {

enum class Function : std::uint8_t {
  reciprocal,  ///< Of any number but 0.
  power,       ///< Of a number that is not negative, with the call's exponent.
  cbrt,
  abs,
  sin,
  cos,
  tan,
  exp,
  log,
  asin,
  acos,
  atan,
  pi,  ///< Its argument is 0.
};

/// Where something stands in a text, in the terms of InputError. Line 0 means that there is no
/// text.
struct Place {
  int line = 0, column = 0;
  std::string excerpt;

  [[nodiscard]] InputError error(std::string fault, std::string cure) const {
    return {std::move(fault), std::move(cure), line, column, excerpt};
  }
};

struct Call {
  Function function = Function::pi;
  Polynomial argument = {};  ///< In the unknowns, the parameters and earlier calls.
  Rational exponent = {};    ///< Of a power: positive, and not whole; or 1, for any argument.
  Place place = {};
};

/// The condition p > 0, p >= 0 or p != 0.
struct Inequality {
  enum class Relation : std::uint8_t { greater, at_least, unequal };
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

  [[nodiscard]] bool is_polynomial() const { return calls.empty() && conditions.empty(); }
  /// The symbol of call 0.
  [[nodiscard]] std::uint32_t first_call() const {
    return static_cast<std::uint32_t>(variables.size() + parameters.size());
  }
};

/// Holds the value of p at each point of a box. Coefficients are enclosed at that precision.
[[nodiscard]] Interval<Float> enclose(const Polynomial& p, std::span<const Interval<Float>> x,
                                      int precision);

/// Holds the call's value at each member of `argument`, where a member outside the domain of a
/// power, asin or acos counts as the nearest one within it. Empty if the argument lies wholly
/// outside the domain, if it may reach a pole, or if exp would be absurdly large or small.
[[nodiscard]] std::optional<Interval<Float>> enclose(const Call& call,
                                                     const Interval<Float>& argument,
                                                     int precision);

/// Appends the values of the calls to those of the unknowns and the parameters. Empty if that of
/// some call is.
[[nodiscard]] std::optional<Box<Float>> enclose_symbols(const WrittenSystem& system, Box<Float> x,
                                                        int precision);

}  // namespace isoroot
