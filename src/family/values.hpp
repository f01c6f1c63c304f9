// Exact values of parameters, and writing them into a family's equations.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "isoroot/family.hpp"
#include "poly/written_system.hpp"
#include "read/lex/numbers.hpp"

namespace isoroot {

/// Not always in lowest terms, which would cost more than to follow a small system's paths.
struct ExactValue : expr::Fraction {
  /// Throws InputError unless the text is one decimal or fraction.
  explicit ExactValue(std::string_view text) : Fraction(read::signed_value(text)) {}

  /// A decimal if there is one, and else a fraction in lowest terms.
  [[nodiscard]] std::string text() const;
  /// Approximately; not finite beyond the range of double.
  [[nodiscard]] double to_double() const;
};

/// The system whose parameters are `names`, in that order. Throws InputError unless these are all
/// of its parameters, and otherwise some of its unknowns. It is expanded only if `system` is.
[[nodiscard]] WrittenSystem with_parameters(const WrittenSystem& system,
                                            const std::vector<std::string>& names);

/// The system with its unknowns in this order. Throws InputError unless it has just these.
[[nodiscard]] WrittenSystem with_order(const WrittenSystem& system,
                                       const std::vector<std::string>& unknowns);

/// The condition that an unknown, times 1 or -1, has this relation to 0.
struct SignCondition {
  std::uint32_t unknown;
  int factor;
  Relation relation;
};
[[nodiscard]] WrittenSystem with_signs(WrittenSystem system,
                                       const std::vector<SignCondition>& signs);

/// The system with these values in place of some of its parameters. It may gain or lose a
/// polynomial form, and may have constants that are not defined. Throws InputError.
[[nodiscard]] WrittenSystem with_values(const WrittenSystem& system,
                                        const std::vector<ParameterValue>& values);

/// The same, where a value that is for no parameter is passed over.
[[nodiscard]] System with_set_values(const System& system, std::vector<ParameterValue> values);

/// A family's equations as polynomials in the unknowns, whose coefficients are polynomials in the
/// parameters.
class ParametricEquations {
 public:
  /// An integer times a monomial whose variable 0 is the first parameter.
  struct Part {
    Monomial monomial;
    Integer factor;
  };
  struct Term {
    Monomial monomial;
    std::vector<Part> coefficient;
  };
  struct Equation {
    std::vector<Term> terms;
    Monomial degrees;  ///< In each parameter.
  };

  explicit ParametricEquations(const PolynomialSystem& family);

  /// Each is a positive multiple of the family's.
  [[nodiscard]] const std::vector<Equation>& equations() const { return equations_; }
  /// Whether `at` would stay within the limit on the length of numbers.
  [[nodiscard]] bool fits(std::span<const ExactValue> values) const;
  /// Exactly a positive multiple of each equation of that instance, with integer coefficients.
  [[nodiscard]] std::vector<Polynomial> at(std::span<const ExactValue> values) const;

 private:
  std::vector<Equation> equations_;
};

}  // namespace isoroot
