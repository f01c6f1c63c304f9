#include "proof/fit/terms.hpp"

#include <algorithm>
#include <utility>

namespace isoroot::squares {
namespace {

constexpr std::size_t most_terms = 24;
// A column whose coefficient is known to this share goes into the constant.
constexpr double known_share = 0x1p-40;

}  // namespace

RowTerms::RowTerms(const PatternTape& rows, const std::vector<Ends>& sides, double bound,
                   const FormGuide& guide)
    : pattern(rows),
      tape(rows.tape),
      level(bound),
      ratios(rows, sides),
      guide_(guide),
      steps_(tape) {
  take_apart({exactly(1), no_step, tape.equations[0]});
  if (parts_ > most_terms) terms_.clear();
}

void RowTerms::add(std::vector<RowTerm>& terms, const RowTerm& term) {
  for (RowTerm& known : terms) {
    if (known.step != term.step || known.weight != term.weight) continue;
    known.factor = known.factor + term.factor;
    return;
  }
  if (magnitude(term.factor) > 0) terms.push_back(term);
}

void RowTerms::take_apart(const RowTerm& term) {
  const auto [factor, weight, k] = term;
  const Tape::Step& step = tape.steps[k];
  if (!pattern.has_column[k]) return add(terms_, {factor * value(k), weight, no_step});
  if (step.kind == Tape::Kind::sum && parts_ <= most_terms) {
    parts_ += step.right - step.left;
    add(terms_, {factor * steps_.number_of(k), weight, no_step});
    for (std::uint32_t t = step.left; t < step.right; ++t)
      take_apart({steps_.times_factor(t, factor), weight, tape.terms[t].step});
    return;
  }
  for (const auto& [u, v] : {std::pair(step.left, step.right), std::pair(step.right, step.left)}) {
    if (step.kind != Tape::Kind::product) break;
    if (!pattern.has_column[u]) return take_apart({factor * value(u), weight, v});
    if (weight != no_step) continue;
    if (!pattern.has_unknown[u]) return take_apart({factor, u, v});
    if (is_wave(tape.steps[v]) && pattern.has_column[v]) return add_wave(factor, u, v);
  }
  if (!take_square_apart(term)) add(terms_, term);
}

// (s + f c)^2 = s^2 + 2 s f c + f^2 c c, where the rows share s, and c has no unknown.
bool RowTerms::take_square_apart(const RowTerm& term) {
  const Tape::Step& square = tape.steps[term.step];
  if (square.kind != Tape::Kind::power || square.right != 2 || term.weight != no_step) return false;
  const Tape::Step& sum = tape.steps[square.left];
  if (sum.kind != Tape::Kind::sum) return false;
  Range s = steps_.number_of(square.left);
  Range f = exactly(0);
  std::uint32_t c = no_step;
  for (std::uint32_t t = sum.left; t < sum.right; ++t) {
    const std::uint32_t u = tape.terms[t].step;
    if (!pattern.has_column[u]) {
      s = s + steps_.times_factor(t, value(u));
      continue;
    }
    if (c != no_step || pattern.has_unknown[u]) return false;
    c = u;
    f = steps_.times_factor(t, exactly(1));
  }
  add(terms_, {term.factor * lane::whole_power(s, 2), no_step, no_step});
  add(terms_, {term.factor * exactly(2) * s * f, c, no_step});
  add(terms_, {term.factor * f * f, c, c});
  return true;
}

// The shared factors of the weight go to the term's.
void RowTerms::add_wave(Range factor, std::uint32_t weight, std::uint32_t wave) {
  const Tape::Step& step = tape.steps[weight];
  for (const auto& [u, v] : {std::pair(step.left, step.right), std::pair(step.right, step.left)}) {
    if (step.kind == Tape::Kind::product && !pattern.has_column[u])
      return add_wave(factor * value(u), v, wave);
  }
  add(terms_, {factor, weight, wave});
}

std::vector<Range> RowTerms::rows_of(std::uint32_t weight,
                                     const std::function<Range(std::size_t)>& entry) const {
  std::vector<Range> rows;
  for (std::size_t i = 0; i < pattern.rows; ++i)
    rows.push_back(weight == no_step ? entry(i) : value(weight, i) * entry(i));
  return rows;
}

SpanColumn RowTerms::column_of(const RowTerm& term) {
  const std::uint32_t k = term.step;
  SpanColumn plain{term.factor, rows_of(term.weight, [&](std::size_t i) { return value(k, i); })};
  if (k == no_step || !pattern.has_unknown[k]) return plain;
  const auto ratio = [&](std::size_t i, std::size_t l) { return ratios.relative(k, i, l).ratio; };
  std::size_t l = 0;
  for (std::size_t i = 1; i < pattern.rows; ++i) {
    const double gain = magnitude(ratio(i, l));
    if (gain > 1 && gain > magnitude(ratio(l, i))) l = i;
  }
  SpanColumn relative{term.factor * value(k, l),
                      rows_of(term.weight, [&](std::size_t i) { return ratio(i, l); })};
  // A pole's row, or one beside a narrow peak, is lost in either.
  const bool is_of_use =
      2 * std::ranges::count_if(relative.rows, is_bounded) > std::ssize(relative.rows);
  return is_of_use ? std::move(relative) : std::move(plain);
}

double RowTerms::least_norm_in(const Span& span) const {
  ResidualForm::Parts parts{{}, {}, std::vector(pattern.rows, exactly(0)), {}};
  for (const auto& [coefficient, rows] : span) {
    if (is_bounded(coefficient) && width(coefficient) < known_share * magnitude(coefficient)) {
      for (std::size_t i = 0; i < rows.size(); ++i)
        parts.constant[i] = parts.constant[i] + coefficient * rows[i];
      continue;
    }
    parts.sides.push_back(ends_of(coefficient));
    parts.centre.push_back(0);
    parts.slopes.push_back(rows);
  }
  ResidualForm form(std::move(parts), level);
  guide_(form);
  return form.least_norm();
}

}  // namespace isoroot::squares
