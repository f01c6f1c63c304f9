// Start systems: equations with known roots, each of which is made from its index alone.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "homotopy/track/homotopy.hpp"
#include "proof/count/mixed/cells.hpp"
#include "proof/count/multidegrees.hpp"

namespace isoroot {

using LanePaths = std::vector<Path<TwoDoubles>>;

class StartRoots {
 public:
  virtual ~StartRoots() = default;
  [[nodiscard]] const StartEquations& equations() const { return equations_; }
  /// If not empty: the homotopy that leads from `paths` to the roots of the equations.
  [[nodiscard]] const std::optional<HomotopyFamily>& approach() const { return approach_; }
  /// A path for each index, with x at that root of the equations or at the start of its approach.
  [[nodiscard]] virtual LanePaths paths(std::span<const std::uint64_t> indices) const = 0;

 protected:
  StartEquations equations_;
  std::optional<HomotopyFamily> approach_;
};

/// Random coefficients on the supports, which lean towards the target's. Its roots are found by
/// Huber and Sturmfels' polyhedral homotopy, from one binomial system for each mixed cell. `cells`
/// must outlive the result.
[[nodiscard]] std::unique_ptr<StartRoots> polyhedral_start(const ComplexSystem& target,
                                                           std::vector<Support> supports,
                                                           const MixedSubdivision& cells,
                                                           Random random);

/// Each equation is a product of linear forms, as many in each group as its degree there. It has
/// `degrees.roots()` roots, and needs no approach. `degrees` must outlive the result.
[[nodiscard]] std::unique_ptr<StartRoots> multihomogeneous_start(const Multidegrees& degrees,
                                                                 Random random);

/// The path that starts at (1, exp(i angle_1), ..., exp(i angle_n)).
[[nodiscard]] Path<TwoDoubles> path_from_angles(std::uint64_t index,
                                                std::span<const double> angles);

}  // namespace isoroot
