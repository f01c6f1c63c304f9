// How far a root moves with the data: tubes that cover all data, and a tight box around them.
//
// The greatest value of a coordinate is found by branch and bound. Where its slope in a datum has
// one sign, that value is taken at one end of the datum. So a monotone coordinate needs two
// corners, and only the other data are ever cut.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "proof/tolerance/tube.hpp"

namespace isoroot {

/// For every choice of the data, `hull` holds the root of each tube that has this choice, and there
/// is such a tube.
class RootRange {
 public:
  /// From near a root for the middle of the data. Failure says nothing.
  [[nodiscard]] static std::optional<RootRange> follow(const VariedSystem& system,
                                                       const Box<Float>& start, int precision,
                                                       const Paver& paver, Budget& budget);

  [[nodiscard]] const VariedSystem& system() const { return *system_; }
  [[nodiscard]] int precision() const { return precision_; }
  [[nodiscard]] const std::vector<Tube>& tubes() const { return tubes_; }
  [[nodiscard]] const Box<Float>& hull() const { return hull_; }

  enum class Fit : std::uint8_t {
    tight,     ///< Each end is within `slack` times the width of the true range.
    constant,  ///< The side is as narrow as was asked, and the coordinate was not seen to move.
    loose
  };
  static constexpr double slack = 0.002;
  /// Narrows side j of the hull. One that does not move need be no narrower than `enough`.
  void tighten(std::size_t j, const Float& enough, Budget& budget) {
    fits_[j] = fit_after_search(j, enough, budget);
  }
  [[nodiscard]] Fit fit(std::size_t j) const { return fits_[j]; }

 private:
  RootRange(const VariedSystem& system, int precision)
      : system_(&system), precision_(precision), fits_(system.unknowns(), Fit::loose) {}
  Fit fit_after_search(std::size_t j, const Float& enough, Budget& budget);
  [[nodiscard]] std::size_t most_tubes() const;

  const VariedSystem* system_;
  int precision_;
  std::vector<Tube> tubes_;
  std::vector<Tube> probes_;  // For single choices of the data, once a coordinate seems constant.
  Box<Float> hull_;
  std::vector<Fit> fits_;
};

/// The datum that moves the tube most, against the widths of its range.
[[nodiscard]] std::size_t weightiest_datum(const Tube& tube);

}  // namespace isoroot
