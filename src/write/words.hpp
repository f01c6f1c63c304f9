// Counts and verdicts in words.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "isoroot/result.hpp"

namespace isoroot::write {

/// "1 root" or "2 roots", for a noun whose plural ends in s.
[[nodiscard]] inline std::string counted(std::uint64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

[[nodiscard]] inline std::string_view verdict_name(Completeness completeness) {
  if (completeness == Completeness::proved) return "proved";
  return completeness == Completeness::numerical ? "numerical" : "incomplete";
}

}  // namespace isoroot::write
