// The order of the first pass. With symmetry, a part of the paths mostly leads to every orbit.
#pragma once

#include <cstdint>
#include <vector>

#include "homotopy/schedule/job_queue.hpp"

namespace isoroot {

class Portions {
 public:
  /// `leading` has a path of each orbit, or is empty if the group of that order does not permute
  /// them. Without symmetry there is one portion.
  Portions(std::uint64_t paths, double order, std::vector<std::uint64_t> leading);

  /// What `advance` will pass over.
  [[nodiscard]] const Selection& next() const { return next_; }
  void advance();
  /// The paths that are in no portion so far.
  [[nodiscard]] std::uint64_t left() const { return paths_ - taken_.size(); }
  /// Whether the last portion was the leading one.
  [[nodiscard]] bool has_just_led() const { return has_leading_ && portions_ == 1; }

 private:
  void draw();

  std::uint64_t paths_;
  double order_;
  bool has_leading_;
  int portions_ = 0;
  double share_ = 0;  // Of all paths, that the random portions hold.
  Selection taken_, next_;
};

}  // namespace isoroot
