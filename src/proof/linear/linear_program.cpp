#include "proof/linear/linear_program.hpp"

#include "proof/linear/ends_arithmetic.hpp"

namespace isoroot {

bool narrow_by_combination(LinearProgram& program, std::span<const RowMultiplier> multipliers) {
  std::vector<Ends> factors(program.columns.size(), Ends{0, 0});
  Ends slack{0, 0};  // Its upper end is at least the greatest value of the sum, less its least.
  for (const auto& [i, y] : multipliers) {
    const LinearProgram::Row& row = program.rows.at(i);
    if (!std::isfinite(y) || std::isinf(y > 0 ? row.range.lower : row.range.upper)) continue;
    slack += -(y * row.range);
    for (const auto& [j, a] : program.entries_of(row)) factors[j] += y * just(a);
  }
  std::vector<Ends> terms(factors.size());
  for (std::size_t j = 0; j < terms.size(); ++j)
    slack += terms[j] = factors[j] * program.columns[j];
  if (slack.upper < 0) return false;
  for (std::size_t j = 0; j < terms.size(); ++j) {
    if (!(breadth(terms[j]) > slack.upper) || has_zero(factors[j])) continue;
    const Ends term = just(terms[j].upper) - Ends{0, slack.upper};
    Ends& column = program.columns[j];
    column = common_part(column, term * inverted(factors[j]));
    if (column.upper < column.lower) return false;
  }
  return true;
}

}  // namespace isoroot
