#include "proof/box/sparse_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.hpp"

namespace isoroot {
namespace {

using SolverReals = LaneInterval<1>;

// A solution that is this many times the usual size leaves doubles only a few bits.
constexpr double most_amplification = 0x1p46;
// Elimination is good enough while it widens a solution no more than this.
constexpr double most_widening = 0x1p16;
// Wider entries, against their row, seldom pass the theorem's test.
constexpr double widest_for_a_bound = 0x1p-8;

SolverReals thin(double x) { return lane::between<1>(x, x); }
SolverReals up_to(double size) { return lane::between<1>(-size, size); }
double size_of(const SolverReals& x) { return lane::magnitude(x).v; }
double at_least_ratio(double a, double b) { return (thin(a) * lane::reciprocal(thin(b))).upper.v; }
bool has_finite_ends(const Interval<double>& x) { return std::isfinite(x.upper() - x.lower()); }

template <class V, class Convert>
SparseMatrix<V> in_order(const SparseMatrix<Interval<double>>& a, const PivotOrder& order,
                         Convert convert) {
  std::vector<std::uint32_t> places(a.rows());
  for (std::uint32_t k = 0; k < a.rows(); ++k) places[order.columns[k]] = k;
  SparseMatrix<V> ordered;
  for (const std::uint32_t i : order.rows) {
    for (std::uint32_t e = a.starts[i]; e < a.starts[i + 1]; ++e)
      ordered.add(places[a.columns[e]], convert(a.entries[e]));
    ordered.end_row();
  }
  return ordered;
}

bool is_permutation(const std::vector<std::uint32_t>& numbers, std::size_t n) {
  std::vector<char> is_seen(n);
  return numbers.size() == n && std::ranges::all_of(numbers, [&](std::uint32_t k) {
           return k < n && std::exchange(is_seen[k], 1) == 0;
         });
}

}  // namespace

std::optional<RoughSolver> RoughSolver::of(const SparseMatrix<Interval<double>>& a,
                                           Budget& budget) {
  const auto middle = [](const Interval<double>& x) { return middle_of(x); };
  SparseMatrix<double> middles{a.starts, a.columns};
  std::ranges::transform(a.entries, std::back_inserter(middles.entries), middle);
  std::optional<PivotOrder> order = pivot_order(middles, budget);
  if (!order) return std::nullopt;
  const SparseMatrix<double> ordered = in_order<double>(a, *order, middle);
  const auto invert = [](double x) { return x == 0 ? std::nullopt : std::optional(1 / x); };
  auto factors = SparseFactors<double>::of(ordered, 0, invert, budget);
  if (!factors) return std::nullopt;
  return RoughSolver(std::move(*order), ordered, std::move(*factors));
}

RoughSolver::RoughSolver(PivotOrder order, const SparseMatrix<double>& ordered,
                         SparseFactors<double> factors)
    : order_(std::move(order)),
      factors_(std::move(factors)),
      s_(ordered.rows()),
      c_(ordered.rows(), lane::tiny) {
  for (std::size_t e = 0; e < ordered.entries.size(); ++e)
    s_[ordered.columns[e]] = std::max(s_[ordered.columns[e]], std::abs(ordered.entries[e]));
  for (double& s : s_) s = 1 / std::clamp(s, lane::tiny, 1 / lane::tiny);
  for (std::size_t i = 0; i < c_.size(); ++i) {
    for (std::uint32_t e = ordered.starts[i]; e < ordered.starts[i + 1]; ++e)
      c_[i] += std::abs(ordered.entries[e]) * s_[ordered.columns[e]];
  }
}

std::vector<double> RoughSolver::solve(const Box<double>& b) const {
  std::vector<double> side;
  for (const std::uint32_t i : order_.rows) side.push_back(middle_of(b[i]));
  const std::vector<double> ordered = factors_.solve(side);
  for (std::size_t k = 0; k < side.size(); ++k) side[order_.columns[k]] = ordered[k];
  return side;
}

bool RoughSolver::is_well_conditioned() const {
  Random random(0);
  std::vector<double> side = c_;
  for (double& b : side) b *= random.uniform();
  return std::ranges::equal(factors_.solve(side), s_, [](double z, double s) {
    return std::abs(z) < most_amplification * s;
  });
}

SparseSolver::SparseSolver(const SparseMatrix<Interval<double>>& a, const RoughSolver& rough)
    : rough_(&rough), a_(in_order<Reals>(a, rough.order_, [](const Interval<double>& x) {
        return lane::between<1>(x.lower(), x.upper());
      })) {}

std::optional<SparseSolver> SparseSolver::of(const SparseMatrix<Interval<double>>& a,
                                             const RoughSolver& rough, Budget& budget) {
  if (!std::ranges::all_of(a.entries, has_finite_ends) ||
      !is_permutation(rough.order_.rows, a.rows()) ||
      !is_permutation(rough.order_.columns, a.rows())) {
    return std::nullopt;
  }
  SparseSolver solver(a, rough);
  if (solver.eliminate(budget) || solver.bound_inverse(budget) || solver.factors_) return solver;
  return std::nullopt;
}

// Whether it gave factors that are good enough.
bool SparseSolver::eliminate(Budget& budget) {
  const auto invert = [](const Reals& x) {
    return lane::any(lane::holds_zero(x)) ? std::nullopt : std::optional(lane::reciprocal(x));
  };
  factors_ = SparseFactors<Reals>::of(a_, thin(0), invert, budget);
  if (!factors_) return false;
  std::vector<Reals> any_side;
  std::ranges::transform(rough_->c_, std::back_inserter(any_side), up_to);
  const std::vector<Reals> wide = factors_->solve(any_side);
  const std::vector<double> usual = rough_->factors_.solve(rough_->c_);
  double widest = 0, largest = 1;
  for (std::size_t j = 0; j < wide.size(); ++j) {
    widest = std::max(widest, size_of(wide[j]) / rough_->s_[j]);
    largest = std::max(largest, std::abs(usual[j]) / rough_->s_[j]);
  }
  return widest < most_widening * largest;
}

bool SparseSolver::bound_inverse(Budget& budget) {
  const std::size_t n = a_.rows();
  const std::vector<double>&s = rough_->s_, &c = rough_->c_;
  const auto is_positive = [](double x) { return 0 < x && x < lane::infinity; };
  if (!std::ranges::all_of(s, is_positive) || !std::ranges::all_of(c, is_positive)) return false;
  for (std::size_t i = 0; i < n; ++i) {
    for (std::uint32_t e = a_.starts[i]; e < a_.starts[i + 1]; ++e) {
      const double width = a_.entries[e].upper.v - a_.entries[e].lower.v;
      if (width * s[a_.columns[e]] > widest_for_a_bound * c[i]) return false;
    }
  }
  constexpr Work work_of_entry = 6;
  const Work of_a_row =
      rough_->factors_.work_of_solving() + (a_.entries.size() + 2 * n) * work_of_entry;
  std::vector<double> t(n), q(n);
  double r = 0, largest = 0;
  for (std::size_t i = 0; i < n; ++i) {
    std::vector<double> y(n);
    y[i] = 1;
    y = rough_->factors_.solve_from_left(std::move(y));
    std::vector<Reals> residue(n, thin(0));
    residue[i] = thin(1);
    Reals reach = thin(0), spread = thin(0);
    for (std::size_t k = 0; k < n; ++k) {
      if (!std::isfinite(y[k])) return false;
      // Any Y will do, and subnormal numbers are slow.
      if (std::abs(y[k]) * c[k] < 0x1p-200 * s[i]) continue;
      reach = reach + thin(std::abs(y[k])) * thin(c[k]);
      for (std::uint32_t e = a_.starts[k]; e < a_.starts[k + 1]; ++e)
        residue[a_.columns[e]] = residue[a_.columns[e]] - thin(y[k]) * a_.entries[e];
    }
    for (std::size_t j = 0; j < n; ++j) spread = spread + lane::absolute(residue[j]) * thin(s[j]);
    t[i] = reach.upper.v;
    q[i] = spread.upper.v;
    if (!std::isfinite(t[i] + q[i])) return false;
    r = std::max(r, at_least_ratio(q[i], s[i]));
    largest = std::max(largest, at_least_ratio(t[i], s[i]));
    if (!(r < 1) || !std::isfinite(largest) || !budget.spend(of_a_row)) return false;
  }
  const Reals factor = thin(largest) * lane::reciprocal(thin(1) - thin(r));
  for (std::size_t i = 0; i < n; ++i) bounds_.push_back((thin(t[i]) + thin(q[i]) * factor).upper.v);
  return true;
}

// With any d, z - d solves the system for b - A d.
std::vector<SparseSolver::Reals> SparseSolver::solve_by_bound(const std::vector<Reals>& b) const {
  std::vector<double> d;
  d.reserve(b.size());
  for (const Reals& x : b) d.push_back(x.lower.v / 2 + x.upper.v / 2);
  d = rough_->factors_.solve(std::move(d));
  if (!std::ranges::all_of(d, [](double x) { return std::isfinite(x); })) return {};
  double times_c = 0;
  for (std::size_t i = 0; i < b.size(); ++i) {
    Reals rest = b[i];
    for (std::uint32_t e = a_.starts[i]; e < a_.starts[i + 1]; ++e)
      rest = rest - a_.entries[e] * thin(d[a_.columns[e]]);
    if (!std::isfinite(size_of(rest))) return {};
    times_c = std::max(times_c, at_least_ratio(size_of(rest), rough_->c_[i]));
  }
  std::vector<Reals> z;
  z.reserve(b.size());
  for (std::size_t j = 0; j < b.size(); ++j)
    z.push_back(thin(d[j]) + up_to(times_c) * up_to(bounds_[j]));
  return z;
}

Box<double> SparseSolver::solve(const Box<double>& b) const {
  if (b.size() != a_.rows() || !std::ranges::all_of(b, has_finite_ends)) return {};
  std::vector<Reals> side;
  for (const std::uint32_t i : rough_->order_.rows)
    side.push_back(lane::between<1>(b[i].lower(), b[i].upper()));
  side = bounds_.empty() ? factors_.value().solve(std::move(side)) : solve_by_bound(side);
  Box<double> z(side.size());
  for (std::size_t k = 0; k < side.size(); ++k)
    z[rough_->order_.columns[k]] = {side[k].lower.v, side[k].upper.v};
  return std::ranges::all_of(z, has_finite_ends) ? z : Box<double>();
}

}  // namespace isoroot
