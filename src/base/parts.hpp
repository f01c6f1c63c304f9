// A list of strings as one string of whole words.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "base/bytes.hpp"

namespace isoroot {

[[nodiscard]] inline std::string pack_parts(const std::vector<std::string>& parts) {
  std::string bytes;
  for (const std::string& part : parts) {
    put_word(bytes, part.size());
    bytes.append(part).append(-part.size() % 8, '\0');
  }
  return bytes;
}

/// Throws std::runtime_error if the bytes are malformed.
[[nodiscard]] inline std::vector<std::string> unpack_parts(std::string_view bytes) {
  std::vector<std::string> parts;
  while (!bytes.empty()) {
    if (bytes.size() % 8 != 0 || get_word(bytes, 0) > bytes.size() - 8)
      throw std::runtime_error("a message is malformed; does it come from the same program?");
    const std::size_t size = parts.emplace_back(bytes.substr(8, get_word(bytes, 0))).size();
    bytes.remove_prefix(8 + size + -size % 8);
  }
  return parts;
}

}  // namespace isoroot
