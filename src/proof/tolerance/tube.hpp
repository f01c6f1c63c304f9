// One root for each choice of the data in a box.
//
// Theorem (interval Newton; Neumaier). Let all slopes A of F in the unknowns be regular over boxes
// X and E, and let m be in the interior of X. If every m - A^-1 F(m, e) is in that interior too,
// then X holds exactly one root x(e) for each e in E. With the slopes B in the data, x(e) - x(d) =
// -A^-1 B (e - d).
//
// Let k equations vanish wherever k unknowns have some values in X. Then 0 is among their slopes in
// the other unknowns, so their slopes in those k are regular, and x(e) has those values.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <utility>

#include "proof/tolerance/varied_system.hpp"

namespace isoroot {

/// A function x(e) on a box of data, with F(x(e), e) = 0. All that takes a budget throws OutOfWork.
class Tube {
 public:
  /// `start` is near a root for the middle of the data. The system must outlive the tube.
  [[nodiscard]] static std::optional<Tube> prove(const VariedSystem& system,
                                                 const Box<Float>& start, const Box<Float>& data,
                                                 int precision, Budget& budget);
  /// The same function on a part of its data.
  [[nodiscard]] Tube on(const Box<Float>& part, Budget& budget) const;

  [[nodiscard]] const Box<Float>& data() const { return data_; }
  /// Holds each x(e).
  [[nodiscard]] const Box<Float>& range() const { return range_; }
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
};

/// The two halves of a box, cut across side k.
[[nodiscard]] std::array<Box<Float>, 2> halves_of(const Box<Float>& box, std::size_t k);

}  // namespace isoroot
