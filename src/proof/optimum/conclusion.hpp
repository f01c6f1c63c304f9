// What an account proves: bounds on the infimum, boxes that hold every optimizer, and the verdict.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isoroot/result.hpp"
#include "proof/optimum/account.hpp"
#include "proof/optimum/descent.hpp"

namespace isoroot::optimize {

/// How close the bounds must be: relative to their size, or absolutely where they hold 0.
struct Goal {
  Float share;                          ///< For their distance.
  std::optional<Float> tolerance = {};  ///< If set, the distance is at most this too.

  /// It leaves a tenth of the allowance for the rounding of decimals.
  [[nodiscard]] bool is_met_by(const Float& lower, const Float& upper) const;
};

/// A box that may hold optimizers.
struct Location {
  std::vector<Ends> sides;
  Box<Float> fine = {};  ///< If not empty, it lies within the sides, and holds them too.
  bool is_isolated =
      false;  ///< Of the optimizers that no other location has, it holds one at most.
};

class ProvedBounds {
 public:
  ProvedBounds(const Account& account, const std::optional<EndlessDescent>& descent);

  [[nodiscard]] bool is_infeasible() const { return is_infeasible_; }
  [[nodiscard]] bool is_unbounded() const { return is_unbounded_; }
  /// Whether it is proved that a feasible point has the infimum for its value.
  [[nodiscard]] bool is_attained() const { return is_attained_; }
  /// On the infimum. One that is missing is infinite.
  [[nodiscard]] const std::optional<Float>& lower() const { return lower_; }
  [[nodiscard]] const std::optional<Float>& upper() const { return upper_; }
  /// Each optimizer is in one.
  [[nodiscard]] const std::vector<Location>& locations() const { return locations_; }

  /// Moves one end to 0, if they meet the goal only so.
  void settle(const Goal& goal);
  /// `proved` if they meet it, or the infimum is infinite; and the boxes are as was asked.
  [[nodiscard]] Completeness completeness(const Goal& goal, bool has_boxes) const;

 private:
  bool is_infeasible_ = false, is_unbounded_ = false, is_attained_ = false;
  std::optional<Float> lower_, upper_;
  std::vector<Location> locations_;
};

/// Whether it is proved that the feasible points of a box are a compact set, on which f is
/// continuous. It then meets no strict inequality's border, pole, jump or open edge of a domain.
[[nodiscard]] bool is_compact_in(const NonlinearProgram& program, std::span<const Ends> box);

/// Holds the optimizers in the cells of a basin that is live. Empty if there are none.
[[nodiscard]] std::optional<Location> location_of(const Account& account,
                                                  const Account::Basin& basin);

}  // namespace isoroot::optimize
