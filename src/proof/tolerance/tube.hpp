// One root for each choice of the data in a box.
//
// Theorem (interval Newton; Neumaier). Let all slopes A of F in the unknowns be regular over boxes
// X and E, and let m be in the interior of X. If every m - A^-1 F(m, e) is in that interior too,
// then X holds exactly one root x(e) for each e in E. With the slopes B in the data, x(e) - x(d) =
// -A^-1 B (e - d).
//
// Theorem (covering). Let no root lie in the border of X for any e in E, and let the slopes be
// regular near each root in X. Then those roots cover E, with as many sheets as there are roots for
// one e. One sheet has, along any line, the slopes of the cells that it passes. That cuts X in
// place of E, which is cheaper where the data are many.
//
// Let k equations vanish wherever k unknowns have some values in X. Then 0 is among their slopes in
// the other unknowns, so their slopes in those k are regular, and x(e) has those values.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "proof/tolerance/root_free.hpp"

namespace isoroot {

/// A function x(e) on a box of data, with F(x(e), e) = 0. All that takes a budget throws OutOfWork.
class Tube {
 public:
  /// `start` is near a root for the middle of the data. The system must outlive the tube.
  [[nodiscard]] static std::optional<Tube> prove(const VariedSystem& system,
                                                 const Box<Float>& start, const Box<Float>& data,
                                                 int precision, Budget& budget);
  /// For the root of `middle`, which is a tube for the middle of the data. `range` is a guess that
  /// holds it for all data, and `outer` is wider.
  [[nodiscard]] static std::optional<Tube> prove_by_covering(const Tube& middle,
                                                             const Box<Float>& data,
                                                             const Box<Float>& range,
                                                             const Box<Float>& outer,
                                                             const Paver& paver, Budget& budget);
  /// The same function on a part of its data.
  [[nodiscard]] Tube on(const Box<Float>& part, Budget& budget) const;

  [[nodiscard]] const Box<Float>& data() const { return data_; }
  /// Holds each x(e).
  [[nodiscard]] const Box<Float>& range() const { return range_; }
  /// Holds each x(e), and no other root of F. It is as wide as is easily proved.
  [[nodiscard]] Box<Float> widest_outer(Budget& budget) const;
  /// Holds x(e) at the `middle_point` of the data.
  [[nodiscard]] const Box<Float>& middle() const { return middle_; }
  /// x_j(e) - x_j(d) is the sum over k of e_k - d_k times a member of this.
  [[nodiscard]] const Interval<Float>& slope(std::size_t j, std::size_t k) const {
    return slopes_[j * data_.size() + k];
  }
  /// Holds x(e) for each e in a part of the data. Beyond the data, it is only a guess.
  [[nodiscard]] Box<Float> extrapolated(const Box<Float>& part) const;

 private:
  Tube(const VariedSystem& system, Box<Float> data, int precision)
      : system_(&system), precision_(precision), data_(std::move(data)) {}
  [[nodiscard]] Box<Float> newton_image(Box<Float> m, const Box<Float>& residual,
                                        const Box<Float>& x, Budget& budget) const;
  bool narrow(const Box<Float>& start, Budget& budget);
  void find_constants(const Box<Float>& outer, Budget& budget);

  const VariedSystem* system_;
  int precision_;
  Box<Float> data_, range_, middle_, slopes_;
  Box<Float> outer_;  // It holds the range, and no other root.
};

/// Margins around a box, in its widths, from the widest.
inline constexpr std::array room_margins = {65536.0, 1024.0,  32.0,    4.0,     1.0,     0.25,
                                            0x1p-6,  0x1p-12, 0x1p-24, 0x1p-48, 0x1p-200};
/// With such a margin. A side that is narrow for its size is widened as the others are, so that
/// doubles can resolve it.
[[nodiscard]] Box<Float> with_room(Box<Float> box, double margin);

/// The two halves of a box, cut across side k.
[[nodiscard]] std::array<Box<Float>, 2> halves_of(const Box<Float>& box, std::size_t k);

}  // namespace isoroot
