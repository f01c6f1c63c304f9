// Boxes that hold every point at which a fit is as good as the best one known.
//
// Invariant. A point that meets the model's conditions has residuals of a norm of at most `level`.
// Each point that meets them, is in the model's domain, and has a norm of at most `level`, lies in
// one of the cells, and that cell's `least_norm` is at most its norm. The norm over some of the
// rows is no more than that over all, so a cell may be narrowed with a sample of them.
#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <vector>

#include "proof/fit/residuals.hpp"
#include "proof/fit/spans.hpp"
#include "proof/optimum/cell.hpp"

namespace isoroot::squares {

class FitCell {
 public:
  FitCell(const FitCell&) = default;
  FitCell& operator=(const FitCell&) = delete;  ///< So that no cell can take another's place.

  [[nodiscard]] const std::vector<Ends>& sides() const { return sides_; }
  /// Infinite if no point of the invariant is in it.
  [[nodiscard]] double least_norm() const { return least_norm_; }
  [[nodiscard]] bool is_excluded() const { return least_norm_ == lane::infinity; }
  /// For each side, how often it was cut.
  [[nodiscard]] const std::vector<int>& cuts() const { return cuts_; }

 private:
  friend class SublevelCover;
  FitCell() = default;

  std::vector<Ends> sides_;
  double least_norm_ = 0;
  std::vector<int> cuts_;
};

class SublevelCover {
 public:
  /// The model's equations are the residuals. It has no parameters and at most `most_unknowns`, and
  /// must outlive this. Each sample lists some of the equations; all of them are one more sample.
  SublevelCover(const expr::Model& model, const std::vector<std::vector<std::size_t>>& samples);

  [[nodiscard]] double level() const { return level_; }
  /// Lowers the level if the point is proved to meet the conditions, and to be better.
  bool offer(const Vector& point);

  [[nodiscard]] std::size_t samples() const { return samples_.size(); }
  [[nodiscard]] const Residuals& residuals(std::size_t sample) const {
    return samples_[sample].residuals;
  }
  [[nodiscard]] bool has_pattern() const { return samples_.back().pattern.has_value(); }
  /// Holds the conditions' points.
  [[nodiscard]] const std::vector<Ends>& region() const { return region_; }
  /// False if the point is proved to fail a condition.
  [[nodiscard]] bool may_admit(const Vector& point) const;

  /// By the conditions, and by |residual| <= level in the first sample.
  void propagate(FitCell& cell) const;
  /// By a Taylor form at that centre.
  void narrow(FitCell& cell, std::size_t sample, const Vector& centre,
              const std::function<void(ResidualForm&, const Residuals::Steepness&)>& guide) const;
  void bound_by_spans(FitCell& cell, std::size_t sample, const FormGuide& guide) const;

  struct Cut {
    std::size_t side;
    double at;
  };
  /// Shows the oldest open cells to `visit`, which may narrow them, with their numbers in this
  /// round. Each is then dropped if it is excluded, or else cut in two, or else closed.
  void round(std::size_t cells, int threads,
             const std::function<std::optional<Cut>(FitCell&, std::size_t)>& visit);
  [[nodiscard]] std::size_t open_cells() const { return open_.size(); }

  /// Those of the invariant, open or closed, with bounds on the sum of the squares.
  [[nodiscard]] std::vector<optimize::Cell> cells() const;

 private:
  struct Sample {
    Residuals residuals;
    std::optional<PatternTape> pattern;
  };

  const expr::Model& model_;
  std::vector<Sample> samples_;
  Tape conditions_, first_sample_;  // The second has the conditions too.
  std::vector<Ends> region_;
  double level_ = lane::infinity;
  std::deque<FitCell> open_, closed_;
};

}  // namespace isoroot::squares
