// The library's entry points, with what only the command line and the families need.
#pragma once

#include "poly/written_system.hpp"
#include "solve/run.hpp"

namespace isoroot {

/// From now on. Throws InputError for a time limit or a number of threads that cannot be used.
[[nodiscard]] Stop stop_for(const Options& options);

/// Throws InputError for an accuracy or a region that cannot be used.
void check_options(const WrittenSystem& system, const Options& options);

/// `solve`, with a stop in place of the options' own, and other processes to share the paths with.
[[nodiscard]] Result solve_with(const WrittenSystem& system, const Options& options,
                                const Stop& stop, Remote* remote = nullptr);

/// `certify`, for zeros of any precision.
[[nodiscard]] Result certify_exact(const System& system, const Zeros& zeros,
                                   const Options& options);

/// What `solve_with` shares out, without its origin.
[[nodiscard]] Question first_question(const WrittenSystem& system, const Options& options,
                                      const Stop& stop);

/// What can be said before any path is tracked. A bound is missing if it took too long.
struct Forecast {
  bool is_square =
      true;  ///< False if the system reduces to fewer equations; then nothing else is set.
  Integer bezout;
  std::optional<std::uint64_t> mixed_volume, torus_mixed_volume;
  std::string start;  ///< The kind that would be taken.
  bool isotropic = false;
  Integer paths;
};
[[nodiscard]] Forecast forecast(const System& system, Options options);

}  // namespace isoroot
