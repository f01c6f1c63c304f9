// The command line, shared by isoroot and isoroot-mpi.
#pragma once

namespace isoroot::cli {

class Cluster;

/// Prints the answer or one message, and returns the exit status.
[[nodiscard]] int run(int argc, const char* const* argv, Cluster* cluster = nullptr);

}  // namespace isoroot::cli
