// From a system, a range and the options to the one model that holds them all.
#pragma once

#include <optional>
#include <vector>

#include "expr/model.hpp"
#include "isoroot/options.hpp"
#include "poly/written_system.hpp"
#include "proof/range/span.hpp"

namespace isoroot::parametric {

struct FamilyModel {
  /// The parameter is its last variable. The region and the turns are among its conditions.
  expr::Model model;
  Span range;  ///< With decimal ends.
  std::vector<Turn> turns = {};
  std::vector<bool> seams = {};  ///< For each condition.
  /// For each unknown, its period if it has seams, and else 0.
  std::vector<double> periods = {};
};

/// Throws InputError.
[[nodiscard]] FamilyModel family_model(const WrittenSystem& system, const Range& range,
                                       const Options& options);

}  // namespace isoroot::parametric
