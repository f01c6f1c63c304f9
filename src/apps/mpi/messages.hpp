// What ranks tell each other besides jobs and their results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "apps/cli/cluster.hpp"
#include "base/bytes.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot::mpi {

/// The other ranks read rank 0's arguments for themselves.
struct Setup {
  cli::Task task;
  cli::Request request;
};
[[nodiscard]] std::string pack_setup(const Setup& setup);
/// Throws std::runtime_error if it is from another version.
[[nodiscard]] Setup unpack_setup(std::string_view bytes);

/// The scaled system that roots are proved for. Rank 0 trusts the others' proofs, and the scaling
/// comes from floating-point arithmetic, so each rank must confirm that it has the same.
[[nodiscard]] std::string identity_of(const Problem& problem);

}  // namespace isoroot::mpi
