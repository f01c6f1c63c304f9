// One line on a terminal that shows how far a long run has come.
#pragma once

#include <string>
#include <utility>

#include "base/budget.hpp"
#include "isoroot/options.hpp"

namespace isoroot::cli {

/// Draws on standard error once a second has passed, and clears the line when it is destroyed.
class ProgressBar {
 public:
  /// `unit` is what `Progress::paths` counts.
  explicit ProgressBar(std::string unit = "paths") : unit_(std::move(unit)) {}
  ~ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;

  void update(const Progress& progress);

  bool counts_roots = true;  ///< Else the stage says all, as in the search for an optimum.

 private:
  std::string unit_;
  Stop clock_;
  Progress last_;
  // The time left is estimated from the pace since this moment, early in the current pass.
  double paced_from_ = 0;
  std::uint64_t done_then_ = 0;
  double drawn_at_ = 0;
};

}  // namespace isoroot::cli
