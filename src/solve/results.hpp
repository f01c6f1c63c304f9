// Small questions about a Result.
#pragma once

#include <algorithm>
#include <complex>
#include <string>
#include <vector>

#include "isoroot/result.hpp"

namespace isoroot {

[[nodiscard]] inline bool has_border(const Result& result) {
  return std::ranges::any_of(result.real_roots, &RealRoot::on_border);
}

[[nodiscard]] inline bool is_settled(const Result& result) {
  return result.completeness == Completeness::proved && !has_border(result);
}

[[nodiscard]] inline bool has_unresolved(const Result& result, Unresolved::Kind kind) {
  return std::ranges::count(result.unresolved, kind, &Unresolved::kind) > 0;
}

[[nodiscard]] inline std::complex<double> rough_value(const ComplexDecimal& z) {
  return {Side{z.real, z.real}.value(), Side{z.imaginary, z.imaginary}.value()};
}

/// Angles that were sought alike, so that words can name them together.
struct TurnGroup {
  std::vector<std::string> names;
  const Turn* turn;  ///< The first of them.
};

[[nodiscard]] inline std::vector<TurnGroup> grouped(const std::vector<Turn>& turns) {
  std::vector<TurnGroup> groups;
  for (const Turn& turn : turns) {
    auto group = std::ranges::find_if(groups, [&](const TurnGroup& known) {
      return known.turn->range == turn.range && known.turn->period == turn.period;
    });
    if (group == groups.end()) group = groups.insert(group, {{}, &turn});
    group->names.push_back(turn.variable);
  }
  return groups;
}

}  // namespace isoroot
