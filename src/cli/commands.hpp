// The command line, shared by isoroot and isoroot-mpi.
#pragma once

#include <functional>
#include <string>

#include "cli/arguments.hpp"

namespace isoroot {
class Remote;
}

namespace isoroot::cli {

/// Called before a system is solved, with the text it was read from. It may settle the number of
/// threads, and returns other processes to share the paths with, or null.
using Enlist = std::function<Remote*(const std::string& text, Request& request)>;

/// Prints the answer or one message, and returns the exit status.
[[nodiscard]] int run(int argc, const char* const* argv, const Enlist& enlist = {});

}  // namespace isoroot::cli
