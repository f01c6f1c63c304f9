// Equations F(x, e) = 0 in n unknowns x, for data e that are each anywhere from -1 to 1.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "poly/written_system.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// F is that of GraphSystem. Each function works in doubles if its precision is 53, and throws
/// OutOfWork.
class VariedSystem {
 public:
  /// The model has as many equations as unknowns, and its only parameters are its tolerances.
  explicit VariedSystem(const expr::Model& model);
  VariedSystem(const VariedSystem&) = delete;
  VariedSystem& operator=(const VariedSystem&) = delete;

  [[nodiscard]] std::size_t unknowns() const { return unknowns_; }
  /// The box of all data.
  [[nodiscard]] const Box<Float>& data() const { return data_; }
  /// The model, with the data as further unknowns that nothing limits.
  [[nodiscard]] const expr::Model& joint() const { return joint_; }

  /// The expansion of the joint equations, if they are polynomials in the unknowns.
  [[nodiscard]] std::optional<WrittenSystem> as_polynomials() const;

  /// Holds F on all of both boxes; or is empty.
  [[nodiscard]] Box<Float> values(const Box<Float>& x, const Box<Float>& e, int precision,
                                  Budget& budget) const;

  /// Row by row; or both empty. If they are not, then for any two points of the boxes,
  /// F(x, e) - F(y, d) = A (x - y) + B (e - d) with members A and B.
  struct Slopes {
    Box<Float> in_unknowns, in_data;
  };
  [[nodiscard]] Slopes slopes(const Box<Float>& x, const Box<Float>& e, int precision,
                              Budget& budget) const;

  /// True proves that all slopes in the unknowns are regular. So no e has two roots in x.
  [[nodiscard]] bool is_one_to_one(const Box<Float>& x, const Box<Float>& e, int precision,
                                   Budget& budget) const;

  /// The first says that the model is defined and its conditions hold at every point of the boxes,
  /// and the second that this is so at none.
  enum class Side : std::uint8_t { inside, outside, undecided };
  [[nodiscard]] Side side_of(const Box<Float>& x, const Box<Float>& e, int precision,
                             Budget& budget) const;

  /// Newton's method, from the middles of the boxes. It proves nothing, and is empty if it fails.
  [[nodiscard]] Box<Float> rough_root(const Box<Float>& start, const Box<Float>& e, int precision,
                                      Budget& budget) const;

 private:
  [[nodiscard]] Box<Float> point_for(const Box<Float>& x, const Box<Float>& e, int precision,
                                     Budget& budget) const;

  std::size_t unknowns_;
  Box<Float> data_;
  expr::Model joint_, square_;  // The second has an equation for each datum, and no conditions.
  GraphSystem system_;
};

/// The box that has just a point near the middle of x.
[[nodiscard]] Box<Float> middle_point(const Box<Float>& x);
/// The least box that holds both.
[[nodiscard]] Box<Float> hull_of(Box<Float> a, const Box<Float>& b);
[[nodiscard]] bool is_in_interior(const Box<Float>& inner, const Box<Float>& outer);

}  // namespace isoroot
