#include "proof/fit/pattern_tape.hpp"

#include <utility>

#include "expr/row_pattern.hpp"
#include "proof/exclude/frame.hpp"

namespace isoroot::squares {
namespace {

Range range_around(const Rational& q) {
  return range_of({directed_double(q, Round::down), directed_double(q, Round::up)});
}

// The numbers are not all equal.
PatternTape::Column table_column(const std::vector<Rational>& numbers) {
  Integer above;
  Integer below = 1;
  for (const Rational& q : numbers) {
    const Rational lag = q - numbers[0];
    above = gcd(above, top(lag));
    below = below / gcd(below, bottom(lag)) * bottom(lag);
  }
  const Rational spacing = ratio(above, below);
  PatternTape::Column column{{}, range_around(spacing), {}};
  for (const Rational& q : numbers) {
    column.rows.push_back(range_around(q));
    column.is_odd_multiple.push_back(bottom((q - numbers[0]) / spacing / 2) != 1);
  }
  return column;
}

}  // namespace

std::optional<PatternTape> pattern_tape(const expr::Model& model) {
  std::optional<expr::RowPattern> rows = expr::row_pattern(model);
  if (!rows) return std::nullopt;
  const std::size_t n = model.variables.size();
  PatternTape pattern{
      tape_of(
          {std::vector<std::string>(n + rows->columns.size()), {}, std::move(rows->graph), {}, {}}),
      n,
      rows->rows,
      {},
      {},
      {}};
  for (const std::vector<Rational>& numbers : rows->columns)
    pattern.columns.push_back(table_column(numbers));
  const Tape& tape = pattern.tape;
  for (std::uint32_t k = 0; k < tape.steps.size(); ++k) {
    bool has_column = k >= n && k < tape.unknowns;
    bool has_unknown = k < n;
    tape.for_each_operand(tape.steps[k], [&](std::uint32_t u) {
      has_column = has_column || pattern.has_column[u];
      has_unknown = has_unknown || pattern.has_unknown[u];
    });
    pattern.has_column.push_back(has_column);
    pattern.has_unknown.push_back(has_unknown);
  }
  return pattern;
}

}  // namespace isoroot::squares
