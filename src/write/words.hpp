// Counts and verdicts in words.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "base/words.hpp"
#include "isoroot/result.hpp"
#include "solve/results.hpp"

namespace isoroot::write {

/// Such as " with a, b in (-pi, pi] (period 2*pi)"; empty if there are none.
[[nodiscard]] inline std::string words_on_turns(const std::vector<Turn>& turns) {
  std::string words;
  for (const auto& [names, turn] : grouped(turns)) {
    words += (words.empty() ? " with " : " and ") + joined(names) + " in " + turn->range +
             " (period " + turn->period + ')';
  }
  return words;
}

[[nodiscard]] inline std::string_view verdict_name(Completeness completeness) {
  if (completeness == Completeness::proved) return "proved";
  return completeness == Completeness::numerical ? "numerical" : "incomplete";
}

}  // namespace isoroot::write
