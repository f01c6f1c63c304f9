// The data of a proof about a complex root.
#pragma once

#include <cstdint>
#include <vector>

#include "poly/program.hpp"

namespace isoroot {

/// F and its Jacobian, as `values_and_jacobian` orders them, in one working precision.
/// Each coefficient c stands for an exact one within 2^(1 - p) |c| of it, for that precision p.
template <class Scalar>
struct RoundedSystem {
  Program program;
  std::vector<Scalar> coefficients;
};

/// A polydisc: the z with |z_j - centre_j| <= radius_j for each j.
template <class Scalar>
struct DiscTrial {
  std::vector<Scalar> centre;  ///< Given: real and imaginary parts in turn.
  std::vector<Scalar> radius;  ///< Found. Empty unless the polydisc holds exactly one root.
};

}  // namespace isoroot
