// The library's entry points, with what only the command line and the families need.
#pragma once

#include "poly/written_system.hpp"
#include "solve/run.hpp"

namespace isoroot {

/// Throws InputError for an accuracy or a region that cannot be used.
void check_options(const WrittenSystem& system, const Options& options);

/// `solve`, with a stop in place of the options' own, and other processes to share the paths with.
[[nodiscard]] Result solve_with(const WrittenSystem& system, const Options& options,
                                const Stop& stop, Remote* remote = nullptr);

/// `certify`, for zeros of any precision.
[[nodiscard]] Result certify_exact(const System& system, const Zeros& zeros,
                                   const Options& options);

/// The problem that `solve_with` shares out. It sets the options to those of that problem.
[[nodiscard]] Problem first_problem(const WrittenSystem& system, Options& options,
                                    const Stop& stop);

[[nodiscard]] Forecast forecast(const System& system, Options options);

}  // namespace isoroot
