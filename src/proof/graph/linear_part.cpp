#include "proof/graph/linear_part.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>

#include "number/dense.hpp"
#include "number/lane_interval.hpp"
#include "proof/box/sparse_solver.hpp"

namespace isoroot {
namespace {

using Reals = LaneInterval<1>;

Reals reals_of(Ends x) { return lane::between<1>(x.lower, x.upper); }
bool is_finite_range(const Reals& x) { return lane::any(lane::is_bounded(x)); }

// The sum of the coefficients times their unknowns lies in `rest`.
struct LinearRow {
  std::vector<std::pair<std::uint32_t, Reals>> coefficients;
  Reals rest;
};

std::optional<LinearRow> linear_row(const Tape& tape, const std::vector<Ends>& ranges,
                                    std::uint32_t equation) {
  LinearRow row{{}, -reals_of(tape.steps[equation].number)};
  for (const Tape::Term& term : tape.terms_of(tape.steps[equation])) {
    const Tape::Step& step = tape.steps[term.step];
    const auto scaled = [&](Ends x) { return lane::scaled(reals_of(x), term.factor); };
    if (is_finite_range(reals_of(ranges[term.step]))) {
      row.rest = row.rest - scaled(ranges[term.step]);
    } else if (term.step < tape.unknowns) {
      row.coefficients.emplace_back(term.step, scaled({1, 1}));
    } else if (step.kind == Tape::Kind::product && step.left < tape.unknowns &&
               is_finite_range(reals_of(ranges[step.right]))) {
      row.coefficients.emplace_back(step.left, scaled(ranges[step.right]));
    } else {
      return std::nullopt;
    }
  }
  return row.coefficients.empty() ? std::nullopt : std::optional(std::move(row));
}

double rough_middle(const Reals& x) { return (x.lower.v + x.upper.v) / 2; }

// For as many rows as columns, of which there are many.
Box<double> solutions_of(const std::vector<LinearRow>& rows,
                         const std::map<std::uint32_t, std::size_t>& columns, Budget& budget) {
  SparseMatrix<Interval<double>> a;
  Box<double> b;
  for (const LinearRow& row : rows) {
    std::map<std::uint32_t, Reals> merged;
    for (const auto& [j, entry] : row.coefficients) {
      if (const auto [known, is_new] = merged.try_emplace(j, entry); !is_new)
        known->second = known->second + entry;
    }
    for (const auto& [j, entry] : merged)
      a.add(static_cast<std::uint32_t>(columns.at(j)), {entry.lower.v, entry.upper.v});
    a.end_row();
    b.emplace_back(row.rest.lower.v, row.rest.upper.v);
  }
  const std::optional<RoughSolver> rough = RoughSolver::of(a, budget);
  const std::optional<SparseSolver> solver =
      rough ? SparseSolver::of(a, *rough, budget) : std::nullopt;
  return solver ? solver->solve(b) : Box<double>();
}

}  // namespace

std::vector<Ends> bounds_by_linear_part(const Tape& tape, const std::vector<Ends>& ranges,
                                        Budget& budget) {
  std::vector<Ends> bounds(tape.unknowns, {-lane::infinity, lane::infinity});
  std::vector<LinearRow> rows;
  std::map<std::uint32_t, std::size_t> columns;
  for (const std::uint32_t equation : tape.equations) {
    std::optional<LinearRow> row = linear_row(tape, ranges, equation);
    if (!row) continue;
    for (const auto& entry : row->coefficients) columns.try_emplace(entry.first, columns.size());
    rows.push_back(std::move(*row));
  }
  const std::size_t n = columns.size();
  if (rows.size() == n && n >= least_sparse_unknowns) {
    const Box<double> x = solutions_of(rows, columns, budget);
    for (const auto& [j, column] : columns) {
      if (!x.empty())
        bounds[j] = {Outward<double>::down(x[column].lower()),
                     Outward<double>::up(x[column].upper())};
    }
    if (!x.empty()) return bounds;
  }
  if (n == 0 || rows.size() < n || !budget.spend(n * n * rows.size())) return bounds;

  // Y is the least-squares inverse of the middle of A.
  std::vector<double> gram(n * n);
  for (const LinearRow& row : rows) {
    for (const auto& [j, a] : row.coefficients) {
      for (const auto& [k, b] : row.coefficients)
        gram[columns[j] * n + columns[k]] += rough_middle(a) * rough_middle(b);
    }
  }
  const std::vector<double> inverse = dense_inverse(gram, n);
  double largest = 0, ratio = 0;
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<Reals> residue(n, reals_of({0, 0}));
    residue[i] = reals_of({1, 1});
    Reals solution = reals_of({0, 0});
    for (const LinearRow& row : rows) {
      double y = 0;
      for (const auto& [j, a] : row.coefficients)
        y += inverse[i * n + columns[j]] * rough_middle(a);
      if (!std::isfinite(y)) return bounds;
      solution = solution + reals_of({y, y}) * row.rest;
      for (const auto& [j, a] : row.coefficients)
        residue[columns[j]] = residue[columns[j]] - reals_of({y, y}) * a;
    }
    Reals sum = reals_of({0, 0});
    for (const Reals& entry : residue) sum = sum + lane::absolute(entry);
    ratio = std::max(ratio, sum.upper.v);
    largest = std::max(largest, lane::magnitude(solution).v);
  }
  if (!(ratio < 1)) return bounds;
  const Reals bound =
      reals_of({0, largest}) * lane::reciprocal(reals_of({1, 1}) - reals_of({ratio, ratio}));
  const double beyond = lane::up(bound.upper).v;
  for (const auto& entry : columns) bounds[entry.first] = {-beyond, beyond};
  return bounds;
}

}  // namespace isoroot
