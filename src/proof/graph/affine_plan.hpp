// In what order a tape's steps get affine forms, and which entries those have.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "proof/exclude/sparse_pattern.hpp"
#include "proof/graph/tape.hpp"

namespace isoroot {

/// Its pattern is that of the equations' forms. Form k brings column 1 + k, and the first
/// `unknowns` forms are those of the unknowns that are free. Any other unknown is torn off: it is
/// the sum that one equation gives for it, and that equation has no row.
struct AffinePlan : SparsePattern {
  struct Form {
    std::uint32_t step;
    bool is_sum = false;  ///< Of its offset and its sources. Otherwise those are its operands.
    Ends offset = {0, 0};
    std::uint32_t first_source = 0, last_source = 0;
    std::uint32_t first = 0, last = 0;  ///< Its entries: column 0 is first, and its own is last.
  };
  struct Source {
    std::uint32_t form;  ///< An earlier one.
    double factor = 1;   ///< In a sum, rounded as that of a tape's term is.
  };

  std::vector<Form> forms;
  std::vector<Source> sources;
  std::vector<std::uint32_t> column_of_entry;
  std::vector<std::uint32_t> row_forms;
  /// For each entry of those forms, row by row, its place in the pattern.
  std::vector<std::uint32_t> places;

  /// Of one relaxation, in multiplications.
  std::uint64_t operations = 0;
};

/// With all unknowns free. Empty if it would be too large.
[[nodiscard]] std::optional<AffinePlan> full_plan(const Tape& tape);
/// With few of them free, as in a recurrence, whose first values fix the rest. Empty if the
/// equations do not allow that.
[[nodiscard]] std::optional<AffinePlan> torn_plan(const Tape& tape);

}  // namespace isoroot
