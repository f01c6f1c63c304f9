#include "proof/box/narrowing.hpp"

#include <algorithm>

namespace isoroot {
namespace {

constexpr int most_contractions = 64;
constexpr int most_narrowing_bits = 1 << 18;

bool is_around_zero(const Interval<Float>& x) { return x.lower().sign() * x.upper().sign() <= 0; }

// At most the distance from the inner side to the outer side's ends, and above 0.
Float room_around(const ProvedRoot& root, std::size_t j) {
  const Interval<Float>& inner = root.inner()[j];
  const Interval<Float>& outer = root.outer()[j];
  return std::min(subtract(inner.lower(), outer.lower(), Round::down),
                  subtract(outer.upper(), inner.upper(), Round::down));
}

// How many more bits the root needs. The room keeps even the rounded values of the text output
// inside the outer box, so that different roots print differently.
std::int64_t missing_bits(const ProvedRoot& root, const Accuracy& accuracy) {
  std::int64_t missing = 0;
  for (std::size_t j = 0; j < root.inner().size(); ++j) {
    const Interval<Float>& side = root.inner()[j];
    const Float width = width_of(side);
    const auto want = [&](const Float& most) {
      if (width > most) missing = std::max(missing, width.magnitude() - most.magnitude() + 1);
    };
    want(accuracy.width_to_print(side, j));
    want(ldexp(room_around(root, j), -7));
  }
  return missing;
}

// The bits to which the box is known, against its largest coordinate.
std::int64_t known_bits(const Box<Float>& x) {
  Float size;
  Float width;
  for (const Interval<Float>& side : x) {
    size = std::max(size, magnitude_of(side));
    width = std::max(width, width_of(side));
  }
  return std::clamp<std::int64_t>(size.magnitude() - width.magnitude(), 0, most_narrowing_bits);
}

bool disc_lies_within(const ProvedPair& a, const ProvedPair& b) {
  const Point centre_a = a.centre();
  const Point centre_b = b.centre();
  for (std::size_t j = 0; j < a.size(); ++j) {
    if ((size_of(centre_a[j] - centre_b[j]) + a.radius(j)) * 1.001 > b.radius(j)) return false;
  }
  return true;
}

}  // namespace

Float Accuracy::allowed(const Interval<Float>& x, std::size_t j) const {
  Float radius = is_around_zero(x)      ? ldexp(relative, -shifts[j])
                 : x.lower().sign() > 0 ? relative * x.lower()
                                        : -(relative * x.upper());
  if (tolerance) radius = std::min(radius, ldexp(*tolerance, -shifts[j]));
  return radius;
}

Float Accuracy::width_to_print(const Interval<Float>& x, std::size_t j) const {
  Float width = ldexp(allowed(x, j), -3);
  if (!around_zero.empty() && is_around_zero(x) && around_zero[j] < width) width = around_zero[j];
  return width;
}

bool Accuracy::is_met_by(const Box<Float>& x) const {
  for (std::size_t j = 0; j < shifts.size(); ++j) {
    if (width_of(x[j]) > width_to_print(x[j], j)) return false;
  }
  return true;
}

void narrow_once(const SquareSystem& f, ProvedRoot& root, int& precision, int wanted_bits,
                 const Stop& stop) {
  const std::int64_t known = known_bits(root.inner());
  // Doubles are tried once, where they can hold the answer.
  if (precision > 53 || known + wanted_bits > 52) {
    const std::int64_t useful = known + std::min<std::int64_t>(known, wanted_bits) + 64;
    precision = static_cast<int>(std::max<std::int64_t>({precision, 128, useful}));
  }
  root.contract(f, precision, stop);
  const bool gained = known_bits(root.inner()) >= known + 8;
  precision = std::min(gained ? precision + 1 : precision * 3 / 2, most_narrowing_bits);
}

bool is_printable(const ProvedRoot& root, const Accuracy& accuracy) {
  return missing_bits(root, accuracy) == 0;
}

bool narrowing(const SquareSystem& f, ProvedRoot& root, const Accuracy& accuracy,
               const Stop& stop) {
  int precision = 53;
  for (int k = 0; k < most_contractions; ++k) {
    const std::int64_t missing = missing_bits(root, accuracy);
    if (missing == 0 || stop.requested()) return missing == 0;
    narrow_once(f, root, precision, static_cast<int>(std::min<std::int64_t>(missing, 1 << 20)),
                stop);
  }
  return false;
}

// A smaller polydisc within the first holds the same root.
void narrowing(const ProofSystem& f, ProvedPair& pair, const Accuracy& accuracy, const Stop& stop) {
  const auto is_narrow = [&] {
    for (std::size_t k = 0; k < 2 * accuracy.shifts.size(); ++k) {
      if (pair.radius(k / 2) * 16.0 > accuracy.allowed(pair.side(k / 2, k % 2), k / 2))
        return false;
    }
    return true;
  };
  Point z = pair.centre();
  for (int precision = 2 * z[0].re.precision();
       !is_narrow() && precision <= most_narrowing_bits && !stop.requested(); precision *= 2) {
    refine(f.exact(), z, precision, stop);
    std::optional<ProvedPair> finer = ProvedPair::prove(f, z, precision);
    if (finer && disc_lies_within(*finer, pair)) pair = std::move(*finer);
  }
}

Interval<Float> widened(const Interval<Float>& side, const Float& margin) {
  const auto precision = static_cast<int>(
      std::max<std::int64_t>(0, magnitude_of(side).magnitude() - margin.magnitude()) + 4);
  const Float step = margin.with_precision(precision, Round::down);
  return {subtract(side.lower(), step, Round::up), add(side.upper(), step, Round::down)};
}

DecimalSide round_outward(const Interval<Float>& inner, const Float& margin,
                          const Accuracy& accuracy, std::size_t j) {
  const std::int64_t allowed = accuracy.allowed(inner, j).magnitude();
  // Digits that the side supports are printed, up to a double's or a few more than were asked for.
  // The last place is at most a number of this magnitude.
  std::int64_t unit = allowed - 8;
  if (!is_around_zero(inner))
    unit = std::min(unit, std::max(inner.lower().magnitude(), inner.upper().magnitude()) - 53);
  unit =
      std::min({std::max(unit, width_of(inner).magnitude() - 1), allowed - 3, margin.magnitude()});
  const std::int64_t shift = accuracy.shifts[j];
  const std::int64_t place = place_below(power_of_two(unit - 1 + shift));
  DecimalSide side{to_decimal(ldexp(inner.lower(), shift), place, Round::up),
                   to_decimal(ldexp(inner.upper(), shift), place, Round::down)};
  // Boost 1.74's ++ loses the sign of -(2^64 k + 1).
  side.lower.digits -= 1;
  side.upper.digits += 1;
  return side;
}

std::vector<DecimalSide> printed_box(const ProvedRoot& root, const Accuracy& accuracy) {
  std::vector<DecimalSide> box;
  box.reserve(root.inner().size());
  for (std::size_t j = 0; j < root.inner().size(); ++j) {
    box.push_back(round_outward(root.inner()[j], ldexp(room_around(root, j), -8), accuracy, j));
  }
  return box;
}

}  // namespace isoroot
