// Polynomials written in C++:
//
//   auto [x, y] = isoroot::variables("x", "y");
//   isoroot::System f{x * x + y * y - 1, y - pow(x, 3)};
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

/// A polynomial with exact rational coefficients, kept expanded. Each operation has the limits of
/// docs/input.md and throws InputError past them, which leaves the target of `+=`, `-=`, `*=` or
/// `/=` as 0. Build a long sum with `+=`, which does not copy the terms that are already there.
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

  Expression(const Expression& other);
  Expression(Expression&& other) noexcept;
  Expression& operator=(Expression other) noexcept;
  ~Expression();

  Expression& operator+=(Expression other);
  Expression& operator-=(Expression other);
  Expression& operator*=(Expression other);
  /// Throws unless `other` is a constant other than 0.
  Expression& operator/=(Expression other);

  friend Expression operator+(Expression a, Expression b) { return std::move(a += std::move(b)); }
  friend Expression operator-(Expression a, Expression b) { return std::move(a -= std::move(b)); }
  friend Expression operator*(Expression a, Expression b) { return std::move(a *= std::move(b)); }
  friend Expression operator/(Expression a, Expression b) { return std::move(a /= std::move(b)); }
  friend Expression operator+(Expression a) { return a; }
  friend Expression operator-(Expression a) { return Expression() - std::move(a); }

 private:
  friend class System;
  friend Expression pow(Expression base, const Expression& exponent);
  friend std::vector<Expression> variables(const std::vector<std::string>& names);
  struct State;
  std::unique_ptr<State> state_;
};

/// Throws unless `exponent` is a whole number, and not negative where `base` holds an unknown.
/// It is an Expression so that pow(x, 0.5) is refused, and not rounded to pow(x, 0).
[[nodiscard]] Expression pow(Expression base, const Expression& exponent);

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
