// The files that the command line is told to write.
#pragma once

#include <string>
#include <string_view>

#include "apps/cli/arguments.hpp"
#include "apps/cli/files.hpp"

namespace isoroot::cli {

/// Throws InputError if -o or --plot would overwrite a file that the run uses, or --plot one that
/// is no SVG picture; and std::system_error if either cannot be written. Changes nothing.
void check_destinations(const Request& request);

/// Replaces a regular file whole or not at all, provided that its folder can be written. A device
/// or a pipe is written directly, and an empty path is standard output. Throws std::system_error.
class Destination {
 public:
  explicit Destination(const std::string& path);
  /// Without `commit`, the old file stays.
  ~Destination();
  Destination(const Destination&) = delete;
  Destination& operator=(const Destination&) = delete;

  void write(std::string_view bytes);
  void commit();

 private:
  std::string name_, draft_, target_;
  OwnedFile file_;
};

/// All at once.
void write_file(const std::string& path, std::string_view bytes);

}  // namespace isoroot::cli
