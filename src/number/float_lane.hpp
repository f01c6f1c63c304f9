// Float as a single lane, so that the lane kernels also run at any precision.
#pragma once

#include <cmath>

#include "number/float.hpp"
#include "number/many_doubles.hpp"
#include "number/pack.hpp"

namespace isoroot {

struct FloatMask {
  bool set = false;
  FloatMask() = default;
  FloatMask(bool value) : set(value) {}
  FloatMask operator!() const { return !set; }
};

inline namespace ISOROOT_ISA {
template <>
struct Lanes<Float> {
  using Rough = Float;
  using Mask = FloatMask;
  using Scalar = Float;
  static constexpr int width = 1;
};
}  // namespace ISOROOT_ISA

inline FloatMask both(FloatMask a, FloatMask b) { return a.set && b.set; }
inline unsigned lanes_of(FloatMask m) { return m.set ? 1 : 0; }
inline Float select(FloatMask m, const Float& a, const Float& b) { return m.set ? a : b; }
inline Float multiply_add(const Float& a, const Float& b, const Float& c) { return a * b + c; }
inline Float multiply_subtract(const Float& a, const Float& b, const Float& c) { return c - a * b; }
inline Float rough(const Float& a) { return a.with_precision(Float::least_precision); }
inline const Float& get_lane(const Float& x, int /*lane*/) { return x; }
inline void set_lane(Float& x, int /*lane*/, const Float& value) { x = value; }

[[nodiscard]] inline Float to_float(TwoDoubles x) {
  return Float(x.high).with_precision(128) + Float(x.low);
}
/// Without rounding, for finite parts with |low| <= |high|.
[[nodiscard]] inline Float to_exact_float(TwoDoubles x) {
  if (x.low == 0) return x.high;
  const int span = std::ilogb(x.high) - std::ilogb(x.low) + 55;
  return Float(x.high).with_precision(span > 128 ? span : 128) + Float(x.low);
}
[[nodiscard]] inline TwoDoubles to_two_doubles(const Float& x) {
  const double high = x.to_double();
  const double low = (x - Float(high)).to_double();
  const double sum = high + low;
  return {sum, low - (sum - high)};
}

[[nodiscard]] inline Float to_float(const ManyDoubles& x, int precision) {
  // A lost path can have any exponent.
  constexpr double widest = 0x1p24;
  Float sum = Float().with_precision(precision);
  for (const double limb : x.limbs) sum += Float(limb);
  const double exponent =
      std::abs(x.exponent) < widest ? x.exponent : std::copysign(widest, x.exponent);
  return ldexp(sum, static_cast<std::int64_t>(exponent));
}
[[nodiscard]] inline ManyDoubles to_many_doubles(const Float& x) {
  ManyDoubles result;
  if (x.sign() == 0) return result;
  result.exponent = static_cast<double>(x.magnitude() - 1);
  Float rest = ldexp(x, 1 - x.magnitude());
  for (double& limb : result.limbs) {
    limb = rest.to_double();
    rest -= Float(limb);
  }
  return result;
}

}  // namespace isoroot
