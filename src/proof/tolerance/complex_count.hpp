// That polynomials with tolerances have no further root, by a count of the complex ones.
//
// The mixed volume of the supports in the unknowns, with the origin, bounds the isolated roots for
// all data. Where so many distinct regular roots exist, and at least one, there is no other root of
// any kind (proof/count/bounds.hpp). A root that is not real is one of the real and imaginary parts
// of the equations, and has a conjugate.
#pragma once

#include <cstdint>
#include <span>

#include "proof/tolerance/varied_root.hpp"

namespace isoroot {

/// True proves that, for all data, each root of the model is that of one of `real`. Each start is
/// near one of a pair of other roots at the centre of the data: the real parts, then the imaginary.
[[nodiscard]] bool meet_mixed_volume(const VariedSystem& system, std::span<const VariedRoot> real,
                                     std::span<const Box<Float>> starts, const Paver& paver,
                                     Budget& budget);

}  // namespace isoroot
