// What ranks tell each other besides jobs and their results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "isoroot/options.hpp"
#include "isoroot/system.hpp"
#include "prepare/problem.hpp"

namespace isoroot::mpi {

[[nodiscard]] std::string pack_parts(const std::vector<std::string>& parts);
/// Throws std::runtime_error if the bytes are malformed.
[[nodiscard]] std::vector<std::string> unpack_parts(std::string_view bytes);

/// Only the options that bear on a job travel, and whether there is a checkpoint.
struct Setup {
  std::string text;
  Format format = Format::automatic;
  Options options;
};
[[nodiscard]] std::string pack_setup(const Setup& setup);
/// Throws std::runtime_error if it is from another version.
[[nodiscard]] Setup unpack_setup(std::string_view bytes);

/// The scaled system that roots are proved for. Rank 0 trusts the others' proofs, and the scaling
/// comes from floating-point arithmetic, so each rank must confirm that it has the same.
[[nodiscard]] std::string identity_of(const Problem& problem);

}  // namespace isoroot::mpi
