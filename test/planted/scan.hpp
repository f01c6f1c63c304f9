// An answer, held against the values of its equations. A fault is reported only where the values
// leave no doubt, so that any report is the solver's to explain.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "isoroot/result.hpp"
#include "planted/sowing.hpp"

namespace isoroot::oracle {

/// What is wrong with the boxes, or with the verdict `proved`; empty if nothing is seen to be.
[[nodiscard]] std::string fault_of(const Plot& plot, const Result& result);

}  // namespace isoroot::oracle
