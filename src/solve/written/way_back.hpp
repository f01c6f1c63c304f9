// From a real root of a recast system to the boxes of the written one; see docs/written.md.
//
// A printed box B is accepted only if the auxiliary unknowns, enclosed over all of B, lie in a box
// that holds no other root of the polynomial system. So B holds no other written root.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "homotopy/search/zero_test.hpp"
#include "isoroot/result.hpp"
#include "proof/box/conditions.hpp"
#include "proof/box/narrowing.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot::written {

/// The constants and the parameters of a recast system, at each precision. Threads may share one.
class SymbolValues {
 public:
  SymbolValues(const Recasting& recasting, const std::vector<Rational>& parameters);

  /// For each symbol; 0 for the unknowns.
  [[nodiscard]] const Box<Float>& of_symbols(int precision) const { return at(precision).first; }
  /// The same in the order of the polynomial system.
  [[nodiscard]] Constants in_order() const;
  /// For each symbol, its value if it is a parameter.
  [[nodiscard]] const std::vector<std::optional<Rational>>& parameters() const {
    return parameters_;
  }

 private:
  [[nodiscard]] const std::pair<Box<Float>, Box<Float>>& at(int precision) const;

  const Recasting& recasting_;
  std::vector<std::optional<Rational>> parameters_;
  mutable std::mutex mutex_;
  mutable std::map<int, std::pair<Box<Float>, Box<Float>>> known_;
};

/// What a real root of the polynomial system is to the written one.
struct Image {
  enum class Kind : std::uint8_t {
    root,
    no_root,    ///< It is on another branch.
    of_cbrt,    ///< It would be one if each u^(1/3) were the real cube root.
    undecided,  ///< It could not be decided which.
  };
  struct Copy {
    RealRoot root;
    Box<Float> place;  ///< Holds it.
  };
  Kind kind = Kind::root;
  std::vector<Copy> copies = {};  ///< Those that meet the conditions: one for each turn of angles.
  bool is_finished = true;        ///< Otherwise a stop left a box too wide, or left it out.
  std::string doubt = {};         ///< Why it is undecided.
};

/// Threads may share one.
struct WayBack {
  [[nodiscard]] Image image_of(const RealSolution& root) const;

  const Recasting& recasting;
  const SymbolValues& values;
  const ZeroTest& zero_test;  ///< Of the polynomial system.
  Accuracy accuracy;          ///< In the written unknowns, whose shifts are 0.
  /// For each unknown of the polynomial system: a side that holds 0 is narrowed to this.
  std::vector<Float> around_zero;
  std::int64_t coefficient_bits = 0;
  Stop stop;
};

/// Holds the unknowns of the polynomial system for all written unknowns in x. Empty if x may hold a
/// pole, lies outside a domain, or spans over half a turn, so that copies of a root could meet.
[[nodiscard]] std::optional<Box<Float>> lifted(const Recasting& recasting,
                                               const SymbolValues& values, const Box<Float>& x,
                                               int precision);

/// An angle with a cosine and a sine in these sides is `quarters` right angles plus the result, up
/// to whole turns. Empty unless the sides keep to the half plane of those right angles.
[[nodiscard]] std::optional<Interval<Float>> angle_beyond(int quarters, const Interval<Float>& cos,
                                                          const Interval<Float>& sin,
                                                          int precision);
[[nodiscard]] Interval<Float> in_unit(const AngleUnit& unit, const Interval<Float>& radians,
                                      int precision);
/// The multiple of a right angle, from -2 to 2, that is nearest to the angle of a point.
[[nodiscard]] int nearest_quarters(const Float& cos, const Float& sin);

}  // namespace isoroot::written
