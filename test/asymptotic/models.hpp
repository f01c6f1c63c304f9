// Shared by the tests of expansions.
#pragma once

#include <limits>
#include <string>

#include "expr/model.hpp"
#include "support.hpp"

namespace isoroot::testing {

inline constexpr double without_end = std::numeric_limits<double>::infinity();

inline expr::Model model_written_as(const std::string& text) {
  return *SystemAccess::exact(parse(text)).model;
}

}  // namespace isoroot::testing
