// The names of events, and the words for what is unresolved. Neither is a claim.
#pragma once

#include <optional>
#include <vector>

#include "isoroot/range.hpp"
#include "range/clearing.hpp"

namespace isoroot::parametric {

/// What is known of a span between pieces.
struct Gap {
  Span span;
  std::vector<const CriticalPoint*> points = {};
  std::vector<const Failure*> failures = {};
  std::optional<std::uint64_t> before = {}, after = {};  ///< The counts at its ends.
  bool has_continuum = false;  ///< At one of its values, the roots seem to form a curve.
};

[[nodiscard]] Event named_event(const Gap& gap, const Account& account, const Options& options);
[[nodiscard]] UnresolvedRange unresolved_in(const Gap& gap, const Grid& grid);

}  // namespace isoroot::parametric
