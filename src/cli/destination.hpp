// The files that the command line is told to write.
#pragma once

#include <string>
#include <string_view>

#include "cli/arguments.hpp"

namespace isoroot::cli {

/// Throws InputError if -o or --plot would overwrite a file that the run uses, or --plot one that
/// is no SVG picture; and std::system_error if either cannot be written. Changes nothing.
void check_destinations(const Request& request);

/// Replaces a regular file whole or not at all, provided that its folder can be written. A device
/// or a pipe is written directly. Throws std::system_error.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace isoroot::cli
