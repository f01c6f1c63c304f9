// The functions of a model, on expansions.
//
// Each result is an expansion of the function at those points where that is defined. A function
// whose argument has a finite range is its Taylor polynomial with Lagrange's remainder. Powers and
// logarithms take out the first term, and exponentials give their unbounded part to the scale.
// Identities reduce the others to these. Where all that fails, the result only bounds the values.
#pragma once

#include <cstdint>
#include <optional>

#include "proof/asymptotic/scale.hpp"

namespace isoroot::asymptotic {

[[nodiscard]] Expansion operator-(Expansion a);

/// Its operations throw OutOfWork.
class Functions : public Scale {
 public:
  using Scale::Scale;

  /// `exponent` is that of a power, or the order of a Bessel function.
  [[nodiscard]] Expansion of(Function f, const Rational& exponent, const Expansion& u);
  [[nodiscard]] Expansion whole_power(const Expansion& u, std::uint32_t exponent);
  [[nodiscard]] Expansion real_power(const Expansion& u, const Expansion& v);
  [[nodiscard]] Expansion maximum(const Expansion& a, const Expansion& b);
  [[nodiscard]] Expansion atan2(const Expansion& y, const Expansion& x);
  [[nodiscard]] Expansion reciprocal(const Expansion& u);
  [[nodiscard]] Expansion plus(const Expansion& u, const Coefficient& c) {
    return sum(u, constant_expansion(c));
  }

  /// Whether a sine or a Bessel function has had an unbounded argument.
  [[nodiscard]] bool has_waves() const { return has_waves_; }

 private:
  [[nodiscard]] Expansion times(const Expansion& u, const Coefficient& c) {
    return product(u, constant_expansion(c));
  }
  /// For a function that has `taylor_coefficients`. Empty if no bounds are found.
  [[nodiscard]] std::optional<Expansion> of_bounded(Function f, const Rational& exponent,
                                                    const Expansion& u);
  /// f(u / its first term), if that ratio is bounded and positive.
  [[nodiscard]] std::optional<Expansion> of_ratio(Function f, const Rational& exponent,
                                                  const Expansion& u);
  [[nodiscard]] Expansion exp(const Expansion& u);
  [[nodiscard]] Expansion log(const Expansion& u);
  [[nodiscard]] Expansion power(const Expansion& u, const Rational& exponent);
  [[nodiscard]] Expansion abs(const Expansion& u);
  [[nodiscard]] Expansion wave(Function f, const Expansion& u);
  [[nodiscard]] Expansion asin(const Expansion& u);
  [[nodiscard]] Expansion atan(const Expansion& u);
  [[nodiscard]] Expansion erfc(const Expansion& u);
  [[nodiscard]] Expansion bessel(Function f, const Rational& n, const Expansion& u);

  bool has_waves_ = false;
};

}  // namespace isoroot::asymptotic
