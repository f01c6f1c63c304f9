// Counts in words.
#pragma once

#include <cstdint>
#include <string>

namespace isoroot::write {

/// "1 root" or "2 roots", for a noun whose plural ends in s.
[[nodiscard]] inline std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

}  // namespace isoroot::write
