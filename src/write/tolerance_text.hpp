// The roots of a system with tolerances, for people.
#pragma once

#include <string>

#include "write/write.hpp"

namespace isoroot::write {

[[nodiscard]] inline bool has_influences(const Result& result) {
  return !result.real_roots.empty() && !result.real_roots[0].influences.empty();
}

/// For each root, the range of each unknown, and the data that move it most.
[[nodiscard]] std::string tolerance_tables(const Result& result, const TextStyle& style);

}  // namespace isoroot::write
