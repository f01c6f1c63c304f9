// Enclosures of functions and graphs over boxes, with what is known of their domains.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "expr/evaluate.hpp"
#include "number/interval.hpp"

namespace isoroot::expr {

/// Where in a box an expression is proved to be defined. It has the least of its parts'.
enum class Domain : std::uint8_t {
  nowhere,
  in_part,  ///< Perhaps: this claims nothing.
  throughout,
  smooth,  ///< And infinitely differentiable around each point.
};

struct Enclosure {
  /// Holds the value at each point of the box where there is one. Empty if no bounds are known.
  std::optional<Interval<Float>> values;
  Domain domain = Domain::smooth;
};

/// Of a function that is smooth where u > 0, and defined there and perhaps at 0.
[[nodiscard]] Domain domain_above_zero(const Interval<Float>& u, bool has_zero);

/// `exponent` is that of a power, which is positive, or the order of a Bessel function.
[[nodiscard]] Enclosure enclose(Function function, const Rational& exponent,
                                const Interval<Float>& u, int precision);

/// The arithmetic of enclosures over a box, with a side for each variable, which must outlive it.
class Enclosing : public Arithmetic<Enclosure> {
 public:
  Enclosing(std::span<const Interval<Float>> box, int precision)
      : box_(box), precision_(precision) {}

  [[nodiscard]] Enclosure constant(const Fraction& q) const;
  [[nodiscard]] Enclosure variable(std::uint32_t k) const {
    return {with_precision(box_[k], precision_)};
  }
  [[nodiscard]] Enclosure call(Function function, const Fraction& exponent,
                               const Enclosure& u) const;
  [[nodiscard]] Enclosure real_power(const Enclosure& u, const Enclosure& v) const;
  [[nodiscard]] Enclosure atan2(const Enclosure& y, const Enclosure& x) const;
  [[nodiscard]] static Enclosure maximum(const Enclosure& a, const Enclosure& b);
  [[nodiscard]] static Enclosure negate(const Enclosure& a);
  [[nodiscard]] static Enclosure add(const Enclosure& a, const Enclosure& b);
  [[nodiscard]] static Enclosure subtract(const Enclosure& a, const Enclosure& b);
  [[nodiscard]] static Enclosure multiply(const Enclosure& a, const Enclosure& b);
  [[nodiscard]] static Enclosure power(const Enclosure& a, std::uint32_t exponent);
  [[nodiscard]] static Enclosure within(const Enclosure& value, const Enclosure& other);

 private:
  std::span<const Interval<Float>> box_;
  int precision_;
};

}  // namespace isoroot::expr
