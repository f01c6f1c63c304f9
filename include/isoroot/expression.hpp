// Equations written in C++:
//
//   auto [x, y] = isoroot::variables("x", "y");
//   isoroot::System f{x * x + y * y - 1, y - pow(x, 3)};
//   isoroot::System g({sqrt(x) - y, x + 1 / y - 3}, {x > 1});
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "isoroot/system.hpp"

namespace isoroot {

/// A formula in unknowns, with exact rational numbers. Copies are cheap, and share their parts.
/// Each operation has the meaning and the limits of docs/input.md. What a text would be refused for
/// throws InputError when a System is made, and at once in a quotient, a power or a function of
/// short operands. That leaves the target of `/=` as 0.
class Expression {
 public:
  /// Zero, which is also what an Expression holds once it has been moved from.
  Expression() noexcept;
  template <std::integral T>
  requires(!std::same_as<T, bool> && !std::same_as<T, char>) Expression(T value)
      : Expression(std::string_view(std::to_string(value))) {}
  /// The shortest decimal that rounds to `value`, so 0.1 is one tenth. Throws unless it is finite.
  Expression(double value);
  Expression(float value);
  /// One signed decimal or fraction, taken exactly: "0.1", "-1e-30" or "2/3".
  explicit Expression(std::string_view number);
  [[nodiscard]] static Expression pi() { return call("pi", {}); }

  Expression(const Expression& other);
  Expression(Expression&& other) noexcept;
  Expression& operator=(Expression other) noexcept;
  ~Expression();

  Expression& operator+=(Expression other);
  Expression& operator-=(Expression other);
  Expression& operator*=(Expression other);
  /// No root makes `other` 0, even if it cancels. Throws if it is the number 0.
  Expression& operator/=(Expression other);

  friend Expression operator+(Expression a, Expression b) { return std::move(a += std::move(b)); }
  friend Expression operator-(Expression a, Expression b) { return std::move(a -= std::move(b)); }
  friend Expression operator*(Expression a, Expression b) { return std::move(a *= std::move(b)); }
  friend Expression operator/(Expression a, Expression b) { return std::move(a /= std::move(b)); }
  friend Expression operator+(Expression a) { return a; }
  friend Expression operator-(Expression a) { return Expression() - std::move(a); }

  /// Only an Expression as the argument finds these: sqrt(Expression(3)) is exact, and sqrt(3) is
  /// a double.
  friend Expression sqrt(Expression a) { return pow(std::move(a), 0.5); }
  friend Expression cbrt(Expression a) { return call("cbrt", std::move(a)); }
  friend Expression abs(Expression a) { return call("abs", std::move(a)); }
  friend Expression sin(Expression a) { return call("sin", std::move(a)); }
  friend Expression cos(Expression a) { return call("cos", std::move(a)); }
  friend Expression tan(Expression a) { return call("tan", std::move(a)); }
  friend Expression exp(Expression a) { return call("exp", std::move(a)); }
  friend Expression log(Expression a) { return call("log", std::move(a)); }
  friend Expression asin(Expression a) { return call("asin", std::move(a)); }
  friend Expression acos(Expression a) { return call("acos", std::move(a)); }
  friend Expression atan(Expression a) { return call("atan", std::move(a)); }
  friend Expression sinh(Expression a) { return call("sinh", std::move(a)); }
  friend Expression cosh(Expression a) { return call("cosh", std::move(a)); }
  friend Expression tanh(Expression a) { return call("tanh", std::move(a)); }
  friend Expression asinh(Expression a) { return call("asinh", std::move(a)); }
  friend Expression acosh(Expression a) { return call("acosh", std::move(a)); }
  friend Expression atanh(Expression a) { return call("atanh", std::move(a)); }
  friend Expression erf(Expression a) { return call("erf", std::move(a)); }
  friend Expression erfc(Expression a) { return call("erfc", std::move(a)); }
  friend Expression log2(Expression a) { return log(std::move(a)) / call("log", 2); }
  friend Expression log10(Expression a) { return log(std::move(a)) / call("log", 10); }
  friend Expression cot(const Expression& a) { return cos(a) / sin(a); }
  friend Expression sec(Expression a) { return 1 / cos(std::move(a)); }
  friend Expression csc(Expression a) { return 1 / sin(std::move(a)); }
  friend Expression coth(Expression a) { return 1 / tanh(std::move(a)); }
  friend Expression besselj(int n, Expression a) { return call("besselj", n, std::move(a)); }
  friend Expression bessely(int n, Expression a) { return call("bessely", n, std::move(a)); }
  friend Expression atan2(Expression y, Expression x) { return angle(std::move(y), std::move(x)); }
  friend Expression max(Expression a, Expression b) { return maximum(std::move(a), std::move(b)); }
  friend Expression min(Expression a, Expression b) { return -max(-std::move(a), -std::move(b)); }

  friend Condition operator<(Expression a, Expression b);
  friend Condition operator<=(Expression a, Expression b);
  friend Condition operator>(Expression a, Expression b);
  friend Condition operator>=(Expression a, Expression b);
  friend Condition operator!=(Expression a, Expression b);

 private:
  friend class System;
  friend Expression pow(Expression base, const Expression& exponent);
  friend std::vector<Expression> variables(const std::vector<std::string>& names);
  friend Expression rate(const Expression& unknown, Expression f);
  friend Expression toleranced(const std::string& name, Expression centre, Expression radius);
  static Expression call(std::string_view name, Expression argument);
  static Expression call(std::string_view name, int order, Expression argument);
  static Expression maximum(Expression a, Expression b);
  static Expression angle(Expression y, Expression x);
  struct State;
  std::shared_ptr<State> state_;
};

/// A comparison of two expressions, such as x > 0, for a System.
class Condition {
 private:
  Condition(Expression difference, bool admits_zero, bool admits_negative)
      : difference_(std::move(difference)),
        admits_zero_(admits_zero),
        admits_negative_(admits_negative) {}
  friend class System;
  friend Condition operator>(Expression a, Expression b);
  friend Condition operator>=(Expression a, Expression b);
  friend Condition operator!=(Expression a, Expression b);
  Expression difference_;
  bool admits_zero_;
  bool admits_negative_;
};

/// Unless `exponent` is a whole number, it is defined where `base` is positive, and where that is 0
/// and `exponent` is positive. Write a third as Expression("1/3").
[[nodiscard]] Expression pow(Expression base, const Expression& exponent);

/// As an equation of a System, it is x' = f for that unknown; see docs/stability.md. In any other
/// place it is just f. Throws InputError unless the first is an unknown.
[[nodiscard]] Expression rate(const Expression& unknown, Expression f);

/// A number anywhere within the radius of the centre; see docs/tolerances.md. Its name is one that
/// `variables` takes, and no unknown has. All that have one name vary together.
[[nodiscard]] Expression toleranced(const std::string& name, Expression centre, Expression radius);

/// One unknown for each name, which must be a name that `parse` reads, such as x, θ or q[1].
/// Unknowns with the same name are the same. A system has those that its equations were built
/// from, in the order of this list; several lists follow each other in the order of first use.
[[nodiscard]] std::vector<Expression> variables(const std::vector<std::string>& names);

template <std::convertible_to<std::string_view>... Names>
[[nodiscard]] std::array<Expression, sizeof...(Names)> variables(const Names&... names) {
  std::vector<Expression> list =
      variables(std::vector<std::string>{std::string(std::string_view(names))...});
  std::array<Expression, sizeof...(Names)> unknowns;
  for (std::size_t k = 0; k < list.size(); ++k) unknowns[k] = std::move(list[k]);
  return unknowns;
}

}  // namespace isoroot
