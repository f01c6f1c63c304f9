// The file of --values, as pieces of decoded text that end at line breaks.
#pragma once

#include <string>

#include "apps/cli/files.hpp"

namespace isoroot::cli {

/// Throws InputError if the file cannot be read, or is no text.
class TableFile {
 public:
  /// "-" is standard input.
  explicit TableFile(std::string path);

  /// The current piece; empty at the end. The first is long enough to hold a header.
  [[nodiscard]] const std::string& piece() const { return piece_; }
  void advance();

 private:
  [[nodiscard]] bool read_more();
  [[nodiscard]] std::size_t end_of_last_line(std::size_t searched) const;
  void find_encoding();

  std::string path_;
  OwnedFile owned_;
  std::string bytes_, piece_;
  std::string mark_;  // Of UTF-16 or UTF-32, which each piece needs.
};

}  // namespace isoroot::cli
