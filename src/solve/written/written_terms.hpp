// What a run on a recast system says, in the terms of the written one.
#pragma once

#include "homotopy/search/first_start.hpp"
#include "isoroot/result.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot::written {

/// For a result whose real roots are in those terms already. Of what is unresolved, it drops each
/// claim that need not hold for the written system, and the multiple roots that seem to be none of
/// its own, but never the last entry.
void in_written_terms(Result& result, const Recasting& recasting, int digits);

/// The refusal of a recast system, with the cures that suit the written one.
[[nodiscard]] TooManyPaths in_written_terms(const TooManyPaths& refusal,
                                            const Recasting& recasting);

}  // namespace isoroot::written
