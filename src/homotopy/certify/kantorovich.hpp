// The paper's estimates of how far an approximate zero is from its root, in the maximum norm.
// They choose which proof to try, and on which box. They prove nothing.
#pragma once

#include <optional>
#include <vector>

#include "poly/newton.hpp"
#include "proof/box/proof_system.hpp"

namespace isoroot {

/// Beyond this many unknowns the n^3 entries of the Hessians cost more than they save.
inline constexpr std::size_t most_unknowns_for_hessians = 40;

struct KantorovichBound {
  Float inverse_norm;  ///< B
  Float lipschitz;     ///< K: the greatest sum of all entries of one equation's Hessian.
  Float newton_step;   ///< eta
  Float h;             ///< B K eta
  /// 2 eta / (1 + sqrt(1 - 2h)); empty if h > 1/2.
  std::optional<Float> radius;
};

/// The paper's Algorithm 1 at a real point. Its loop of Newton steps is `refine`, which the
/// caller runs first.
[[nodiscard]] KantorovichBound init_width(const ProofSystem& f, const std::vector<Float>& x);

/// The paper's empirical radius; empty where its denominator is not positive.
[[nodiscard]] std::optional<Float> empirical_radius(const ProofSystem& f, const Point& z);

/// The paper's Algorithm 2: is an imaginary part larger than the empirical radius?
[[nodiscard]] bool is_complex(const ProofSystem& f, const Point& z);

/// How many of these points Algorithm 2 calls non-real, working in doubles as the paper does.
[[nodiscard]] std::size_t count_complex(const ProofSystem& f, const std::vector<Point>& points);

}  // namespace isoroot
