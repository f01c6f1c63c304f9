// Settles the neighbourhood of a pole, a gap, an edge of a domain or a multiple root.
//
// Theorem. If a box has no root with x_j < a_j and none with x_j > a_j, all its roots have
// x_j = a_j, and that may be put in to show the same for another unknown. What is left is decided
// by exact values. If that is a root at which the model is smooth, and all unknowns but one can be
// solved for on a regular curve through it, its multiplicity is the least order to which an
// equation vanishes along that curve.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "expr/model.hpp"
#include "proof/asymptotic/exact_coordinate.hpp"
#include "proof/exclude/contractor.hpp"

namespace isoroot {

/// A closed box that holds no root of the model it was proved for, but `root` if there is that.
class Neighbourhood {
 public:
  [[nodiscard]] const std::vector<Ends>& sides() const { return sides_; }
  /// It is in the interior of the box and in all domains, and meets all conditions.
  [[nodiscard]] const std::optional<std::vector<ExactCoordinate>>& root() const { return root_; }
  /// Of the root: 1 if the model is not smooth there, and 0 if it is not known.
  [[nodiscard]] int multiplicity() const { return multiplicity_; }

 private:
  Neighbourhood() = default;
  friend struct NearPoint;
  std::vector<Ends> sides_;
  std::optional<std::vector<ExactCoordinate>> root_;
  int multiplicity_ = 0;
};

struct NearPoint {
  /// Tries exact points in or near a small box, which has a side for each variable. A side without
  /// such a point may be of any size. Failure says nothing about the box.
  [[nodiscard]] static NearPoint settle(const expr::Model& model, const std::vector<Ends>& box,
                                        Budget& budget);

  /// It reaches to the box that was asked about, but need not cover it.
  std::optional<Neighbourhood> settled;
};

}  // namespace isoroot
