// The symbols of a recast system: each call in a normal form, made once, with the equation that
// defines it.
#pragma once

#include <cstdint>
#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "poly/algebra.hpp"
#include "poly/angles.hpp"
#include "poly/written_system.hpp"

namespace isoroot::recast {

/// The values of `expr::enclose` for the call, given an enclosure of its argument.
[[nodiscard]] std::optional<Interval<Float>> enclose_call(const Call& call,
                                                          const Interval<Float>& argument,
                                                          int precision);

enum class Role : std::uint8_t {
  enclosed,   ///< A constant that is known only by its enclosures.
  algebraic,  ///< A constant that an equation defines.
  parameter,
  auxiliary,  ///< A function of unknowns or parameters, which an equation defines.
  unknown,
  angle,  ///< An unknown, for which its cosine and its sine stand.
};

[[nodiscard]] inline bool is_constant(Role role) { return role <= Role::algebraic; }

struct Symbol {
  Role role = Role::unknown;
  Polynomial equation = {};  ///< 0 for the cosine of an angle: its sine has the circle.
  std::optional<Inequality> branch = {};  ///< Which of the equation's real solutions is meant.
  /// If not 0: this power of the symbol equals `lower`, which has only lower ones.
  std::uint32_t order = 0;
  Polynomial lower = {};
};

/// Thrown where a call is defined at no point, so that there is no root.
struct Undefined : std::exception {
  explicit Undefined(std::string words) : reason(std::move(words)) {}
  std::string reason;
};
/// Thrown where a parameter stands in a call that is not algebraic, or in the range of an angle.
struct NeedsValues : std::exception {};

/// Each function gives a polynomial in the symbols with the value that its name says. It may throw
/// the two above, or an InputError without a place.
class Symbols {
 public:
  /// Algebraic constants get equations while the product of their degrees is within `most_degree`.
  Symbols(const PolynomialSystem& names, const std::vector<std::optional<AngleUnit>>& angles,
          std::uint64_t most_degree);

  [[nodiscard]] Polynomial pi() const { return Polynomial::variable(first_call_); }
  [[nodiscard]] Polynomial reciprocal(const Polynomial& p);
  /// p^exponent, from the root of that index, which is a multiple of the exponent's denominator.
  [[nodiscard]] Polynomial power(const Polynomial& p, const Rational& exponent,
                                 const Integer& index);
  [[nodiscard]] Polynomial cbrt(const Polynomial& p);
  [[nodiscard]] Polynomial abs(const Polynomial& p);
  /// Any other function of a constant. Only a Bessel function has a use for the order.
  [[nodiscard]] Polynomial transcendental(Function function, const Polynomial& p,
                                          const Rational& order);
  /// A symbol that equals p, and is not negative.
  [[nodiscard]] Polynomial slack(const Polynomial& p);
  /// Lowers the powers that the symbols' equations allow to be lowered.
  [[nodiscard]] Polynomial simplified(Polynomial p);

  /// Holds the product of the constants in each term to the limit on the size of one.
  void check_constants(const Polynomial& p) const;
  /// p divided by the sizes of the constants that all its terms have, and that are not 0.
  [[nodiscard]] Polynomial without_constant_factor(Polynomial p);

  [[nodiscard]] std::optional<std::uint32_t> find(const Call& call) const;
  /// The new symbol is number `size()`, which its equation and its branch may use.
  Polynomial add(Call call, Symbol symbol);
  /// Whether a further constant of that degree may have an equation. If so, it is counted.
  [[nodiscard]] bool affords(const Integer& degree);

  /// The greatest role among its symbols, where a number counts as algebraic, and so does no
  /// polynomial with an enclosed constant.
  [[nodiscard]] Role role_of(const Polynomial& p) const;
  /// Holds the value of a polynomial in constants. It holds 0 only if thousands of bits do not
  /// tell.
  [[nodiscard]] Interval<Float> enclosure(const Polynomial& constant) const;
  [[nodiscard]] bool has_parameters() const {
    return all_[first_call_ - 1].role == Role::parameter;
  }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(all_.size()); }
  [[nodiscard]] const Symbol& operator[](std::uint32_t k) const { return all_[k]; }
  [[nodiscard]] const Call& call(std::uint32_t k) const { return calls_[k - first_call_]; }
  [[nodiscard]] const std::vector<Call>& calls() const { return calls_; }
  [[nodiscard]] bool is_reciprocal(std::uint32_t k) const {
    return k >= first_call_ && call(k).function == Function::reciprocal;
  }
  /// The degree that would have given every algebraic constant an equation.
  [[nodiscard]] double wanted_degree() const { return wanted_degree_; }
  /// From it on, every constant has an enclosure.
  [[nodiscard]] int precision() const { return precision_; }

  Algebra algebra;

 private:
  [[nodiscard]] Polynomial next() const { return Polynomial::variable(size()); }
  [[nodiscard]] int sign_of(const Polynomial& constant);
  [[nodiscard]] std::optional<Box<Float>> constants_at(int precision) const;
  void refine();
  [[nodiscard]] Polynomial reciprocal_of_symbol(std::uint32_t k);
  [[nodiscard]] Polynomial new_reciprocal(const Polynomial& p);
  [[nodiscard]] Polynomial root_of_number(const Rational& q, std::uint32_t index);
  [[nodiscard]] Polynomial root(const Call& call, const Polynomial& radicand, std::uint32_t index);
  [[nodiscard]] Polynomial lowered_in(Polynomial p, std::uint32_t k);
  [[nodiscard]] Polynomial cancelled(const Polynomial& p) const;

  std::uint32_t first_call_;
  std::vector<Symbol> all_;
  std::vector<Call> calls_;
  std::uint64_t degree_left_;
  double wanted_degree_ = 1;
  int precision_ = 2 * Float::least_precision;
  Box<Float> values_;  // Of the constants, at that precision; 0 for the other symbols.
};

/// The enclosures of the constants among the symbols, and 0 for the others. Empty if the precision
/// does not suffice.
[[nodiscard]] std::optional<Box<Float>> enclose_constants(const std::vector<Role>& roles,
                                                          const std::vector<Call>& calls,
                                                          int precision);

}  // namespace isoroot::recast
