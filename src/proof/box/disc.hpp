// The data of a proof about a complex root.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "poly/program.hpp"

namespace isoroot {

/// F and its Jacobian, as `values_and_jacobian` orders them, in one working precision.
/// Each coefficient c stands for an exact one within 2^(1 - p) |c| of it, for that precision p.
/// The high part of TwoDoubles is such a coefficient for doubles.
template <class Scalar>
struct RoundedSystem {
  Program program;
  std::vector<Scalar> coefficients;
};

/// A polydisc: the z with |z_j - centre_j| <= radius_j for each j.
template <class Scalar>
struct DiscTrial {
  explicit DiscTrial(std::vector<Scalar> parts = {}, double times = 1)
      : centre(std::move(parts)), room(times) {}

  std::vector<Scalar> centre;  ///< Given: real and imaginary parts in turn.
  /// Given. Above 1, the radii are that many times what the errors need, to leave room to print in.
  double room;
  std::vector<Scalar> radius;  ///< Found. Empty unless the polydisc holds exactly one root.
  std::vector<Scalar> error;   ///< Found, with room: the root is this near the centre.
};

}  // namespace isoroot
