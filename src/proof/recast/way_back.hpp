// From a real root of a recast system to the boxes of the written one; see docs/recasting.md.
//
// A printed box B is accepted only if the auxiliary unknowns, enclosed over all of B, lie in a box
// that holds no other root of the polynomial system. So B holds no other written root.
#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "proof/recast/recasting.hpp"
#include "proof/roots/real_solution.hpp"
#include "proof/roots/zero_test.hpp"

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

/// Threads may share one.
struct WayBack {
  /// The zero test and the accuracy are those of the polynomial system.
  WayBack(const Recasting& r, const SymbolValues& symbols, const ZeroTest& test,
          const Accuracy& scaled, const Stop& end);

  [[nodiscard]] Image image_of(RealSolution& root) const;

  const Recasting& recasting;
  const SymbolValues& values;
  const ZeroTest& zero_test;
  Accuracy accuracy;  ///< For the written unknowns.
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
