// Small helpers for messages.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace isoroot {

/// "1 root", "2 roots".
[[nodiscard]] inline std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

/// "x, y, z".
[[nodiscard]] inline std::string joined(const std::vector<std::string>& words) {
  std::string text;
  for (const std::string& word : words) text += (text.empty() ? "" : ", ") + word;
  return text;
}

}  // namespace isoroot
