// How a number of up to 400 bits, and of any size, is handed to and from the lanes.
#pragma once

#include <array>
#include <cmath>

namespace isoroot {

/// 2^exponent times the sum of the limbs. The first limb is 0 or of size 1 to 2, and each other one
/// is below the last place of the one before.
struct ManyDoubles {
  static constexpr int most_limbs = 8;
  /// Far below any other exponent, so that a zero never sets the scale of a sum.
  static constexpr double exponent_of_zero = -0x1p50;

  std::array<double, most_limbs> limbs{};
  double exponent = exponent_of_zero;

  ManyDoubles() = default;
  explicit ManyDoubles(double x) {
    int power = 0;
    limbs[0] = 2 * std::frexp(x, &power);
    if (x != 0) exponent = power - 1;
  }
};

/// The bits that an expansion of that many doubles keeps through an operation.
[[nodiscard]] constexpr int expansion_bits(int limbs) { return 49 * limbs + 8; }

}  // namespace isoroot
