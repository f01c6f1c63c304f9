// Exact sparse polynomials over the rationals.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "number/exact.hpp"

namespace isoroot {

struct Power {
  std::uint32_t variable;
  std::uint32_t exponent;
  friend auto operator<=>(const Power&, const Power&) = default;  // NOLINT(modernize-use-nullptr)
};

/// Powers with positive exponents, by rising variable. The empty monomial is 1.
using Monomial = std::vector<Power>;

[[nodiscard]] std::uint32_t degree(const Monomial& m);
[[nodiscard]] std::uint32_t exponent_of(const Monomial& m, std::uint32_t variable);
/// m divided by a variable that it contains.
[[nodiscard]] Monomial lowered(Monomial m, std::uint32_t variable);
[[nodiscard]] Monomial product(const Monomial& a, const Monomial& b);
/// m / divisor, if that is a monomial.
[[nodiscard]] std::optional<Monomial> monomial_quotient(Monomial m, const Monomial& divisor);
/// Graded lexicographic order, highest first, with variable 0 the greatest.
[[nodiscard]] bool precedes(const Monomial& a, const Monomial& b);

struct Term {
  Monomial monomial;
  Rational coefficient;
  friend bool operator==(const Term&, const Term&) = default;
};

/// Its terms have distinct monomials and non-zero coefficients, in the order of `precedes`.
class Polynomial {
 public:
  Polynomial() = default;
  explicit Polynomial(const Rational& constant);
  /// The sum of terms given in any order.
  explicit Polynomial(std::vector<Term> terms);
  [[nodiscard]] static Polynomial variable(std::uint32_t index);

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  [[nodiscard]] bool is_zero() const { return terms_.empty(); }
  /// 0 for every constant, zero included.
  [[nodiscard]] std::uint32_t degree() const;
  friend bool operator==(const Polynomial&, const Polynomial&) = default;

 private:
  std::vector<Term> terms_;
};

[[nodiscard]] Polynomial operator+(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial operator-(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial operator*(const Polynomial& a, const Polynomial& b);
[[nodiscard]] Polynomial operator*(const Rational& factor, const Polynomial& p);
[[nodiscard]] Rational evaluate(const Polynomial& p, std::span<const Rational> x);
/// The positive multiple of p whose coefficients are coprime integers. Throws InputError if
/// they would be absurdly long.
[[nodiscard]] Polynomial primitive(const Polynomial& p);

/// Equations, each meaning p = 0. Variable k of a monomial is `variables[k]`.
struct PolynomialSystem {
  std::vector<std::string> variables;
  std::vector<Polynomial> equations;
  std::vector<std::string> parameters = {};  ///< They are numbered on from the last variable.
};

}  // namespace isoroot
