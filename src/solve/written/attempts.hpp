// Solving a system that is not polynomial as written: recast it, run, and take the way back. Where
// the answer falls short, other choices of the recasting get their turn.
#pragma once

#include <functional>

#include "homotopy/search/first_start.hpp"
#include "solve/run.hpp"
#include "solve/written/way_back.hpp"

namespace isoroot::written {

/// Throws InputError where non-real roots have no meaning, and as `recasting_of` does.
[[nodiscard]] Result solve(const WrittenSystem& system, const Options& options, const Stop& stop,
                           Remote* remote);
[[nodiscard]] Result certify(const WrittenSystem& system, const Zeros& zeros,
                             const Options& options, const Stop& stop);

/// The refusal of a recast system, with the cures that suit the written one.
[[nodiscard]] TooManyPaths in_written_terms(const TooManyPaths& refusal,
                                            const WrittenSystem& system,
                                            const Recasting& recasting);

/// Of the first attempt.
[[nodiscard]] RecastChoices first_choices(const Options& options);
[[nodiscard]] Problem first_problem(const WrittenSystem& system, Options& options,
                                    const Stop& stop);

/// Sees a real root of a recast system, with its image.
using Observer =
    std::function<void(const Recasting&, const SymbolValues&, const RealSolution&, const Image&)>;
/// As `solve` with no zeros, and else as `certify`. Each attempt shows its roots.
void observe(const WrittenSystem& system, const Zeros* zeros, const Options& options,
             const Stop& stop, const Observer& observer);

}  // namespace isoroot::written
