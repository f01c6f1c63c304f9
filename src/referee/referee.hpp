// An independent check of a saved answer, in exact arithmetic.
#pragma once

#include <string>
#include <string_view>

#include "base/budget.hpp"
#include "poly/written_system.hpp"

namespace isoroot {

struct Verdict {
  /// Every claim that the report lists as checked is proved. False means that a claim is false or
  /// could not be confirmed, or that the check was stopped; the report says which.
  bool accepted = false;
  /// Lines of text: the outcome, then the claims that were checked and those that were not.
  std::string report;
};

namespace referee {

/// Checks that the answer has the system's unknowns, that each box as printed holds exactly one
/// real root, and that the boxes are pairwise disjoint. Throws InputError if the text is not an
/// answer in format 1. An optimum is checked as in referee/optimum.hpp.
[[nodiscard]] Verdict check(const WrittenSystem& system, std::string_view answer_json,
                            const Stop& stop);

}  // namespace referee
}  // namespace isoroot
