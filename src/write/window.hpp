// The part of an axis that a plot shows, and its ticks. Any size and any number of digits work.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "isoroot/result.hpp"
#include "number/float.hpp"
#include "poly/polynomial.hpp"

namespace isoroot::write {

/// From centre - half to centre + half, where half > 0.
struct Window {
  Float centre, half;
  bool is_logarithmic = false;  ///< Then it is a window on the decimal logarithms of the values.

  /// 0 at the lower end and 1 at the upper end; kept within [-100, 100].
  [[nodiscard]] double share(const Float& x) const;
  /// The point with that share, computed with at least that many bits.
  [[nodiscard]] Float at(double share, int precision) const;
  /// About how many leading bits all of its points have in common.
  [[nodiscard]] int depth() const;
};

/// With its ends, even if rounding has moved them.
[[nodiscard]] constexpr bool is_in_frame(double share) {
  constexpr double slack = 1e-4;  // Far below a pixel.
  return share >= -slack && share <= 1 + slack;
}

/// For lower < upper.
[[nodiscard]] Window window_between(const Rational& lower, const Rational& upper);

/// The decimal logarithm; not finite unless the value is positive.
[[nodiscard]] double logarithm_for_plot(double value);
/// For lower < upper. Throws InputError unless doubles have their logarithms, and tell them apart.
[[nodiscard]] Window logarithmic_window(const std::string& name, const Rational& lower,
                                        const Rational& upper);
/// Throws InputError unless each is one of the axes.
void check_logarithmic_axes(const std::vector<std::string>& logarithmic,
                            const std::vector<std::string>& axes);

/// One coordinate of something to be shown.
struct Extent {
  Float lower, upper;

  explicit Extent(const Side& side);
  [[nodiscard]] Float middle() const { return ldexp(lower + upper, -1); }
};

/// A window on all the extents, with `margin` times their spread to spare at each end. If they
/// share a point, it is as wide as that point is large. Empty if that point may be 0, or there are
/// no extents.
[[nodiscard]] std::optional<Window> window_on(const std::vector<Extent>& extents, double margin);

/// A window around 0 that reaches to where the powers of one unknown outgrow the constant terms.
[[nodiscard]] Window window_from_coefficients(const std::vector<Polynomial>& equations,
                                              std::uint32_t variable);

struct Tick {
  double share;
  std::string label;
};

struct Ruler {
  std::vector<Tick> ticks;
  /// Empty, or the number to add to each label, where labels would otherwise be long.
  std::string offset;
};

/// From three to eight ticks, at the multiples of 1, 2 or 5 times a power of ten. A logarithmic
/// window of a decade or more has them at powers of ten, and at 2 and 5 times those if they are
/// few.
[[nodiscard]] Ruler ruler_for(const Window& window);

}  // namespace isoroot::write
