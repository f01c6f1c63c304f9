// A file that the command line is told to write.
#pragma once

#include <string>
#include <string_view>

namespace isoroot::cli {

/// Whether both name one regular file, or would once it exists. "-" is standard input.
[[nodiscard]] bool is_same_file(const std::string& a, const std::string& b);
/// Whether a regular file is there that holds anything but an SVG picture.
[[nodiscard]] bool holds_other_than_svg(const std::string& path);

/// Throws the std::system_error that `write_file` would be sure to throw. Changes nothing.
void check_writable(const std::string& path);
/// Replaces a regular file whole or not at all, provided that its folder can be written. A device
/// or a pipe is written directly. Throws std::system_error.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace isoroot::cli
