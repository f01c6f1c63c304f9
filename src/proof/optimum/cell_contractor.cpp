#include "proof/optimum/cell_contractor.hpp"

#include <utility>

#include "proof/asymptotic/point.hpp"
#include "proof/asymptotic/tail.hpp"
#include "proof/graph/propagation.hpp"
#include "proof/optimum/account.hpp"
#include "proof/optimum/step_calculus.hpp"
#include "proof/optimum/tails.hpp"

namespace isoroot::optimize {
namespace {

constexpr int sweeps_in_a_cell = 6;
// A step of this size is examined as if it had no bound, since its powers may overflow.
constexpr double least_far_size = 0x1p28;
constexpr Work work_of_propagation_unit = 5;

// A huge or a tiny end would hide the orders of growth, so it moves out to infinity or to 0.
Ends without_extremes(Ends x) {
  const auto raised = [](double end) {
    return end > least_far_size ? lane::infinity : end < 0 && -end * least_far_size < 1 ? 0 : end;
  };
  return {-raised(-x.lower), raised(x.upper)};
}

// The inequalities that may stop one unknown from moving one way.
struct Blockers {
  int count = 0;  // An equation counts as two.
  const Constraint* last = nullptr;
};

}  // namespace

struct CellContractor::Steps : Propagation<1> {
  using Propagation::Propagation;
};

CellContractor::CellContractor(const Account& account)
    : account_(account),
      program_(account.program()),
      over_(program_),
      quadratic_(program_),
      relaxation_(program_),
      values_(program_.tape.steps.size()) {}

CellContractor::~CellContractor() = default;

void CellContractor::start(Cell cell) {
  cell_ = std::move(cell);
  is_alive_ = true;
  is_expanded_ = is_bent_ = is_relaxed_ = false;
  growth_.clear();
  std::vector<LaneInterval<1>> sides;
  sides.reserve(cell_.sides.size());
  for (const Ends side : cell_.sides) sides.push_back(in_lane(side));
  // Steps that the last cell left due would make this one depend on it.
  steps_ = std::make_unique<Steps>(program_.tape);
  steps_->start(sides.data());
  narrow(program_.objective, {-lane::infinity, account_.cutoff()});
  propagate();
}

void CellContractor::narrow(std::uint32_t k, Ends x) { steps_->narrow(k, in_lane(x)); }

bool CellContractor::raise_lower(double lower) {
  cell_.lower = std::max(cell_.lower, lower);
  return keep_if(cell_.lower <= account_.cutoff());
}

bool CellContractor::propagate() {
  if (!is_alive_) return false;
  const std::uint64_t before = steps_->work();
  for (std::size_t c = 0; is_relaxed_ && c < relaxation_.steps().size(); ++c) {
    const std::uint32_t k = relaxation_.steps()[c];
    if (k != program_.objective) narrow(k, relaxation_.linear_program().columns[c]);
  }
  steps_->run(sweeps_in_a_cell);
  for (const std::uint32_t k : program_.entropies) {
    if (!steps_->is_alive()) break;
    narrow(k, UnaryStep(program_, k).value(from_lane(steps_->values()[program_.arguments[k]])));
  }
  if (!program_.entropies.empty()) steps_->run(sweeps_in_a_cell);
  work_ += work_of_propagation_unit * (steps_->work() - before + values_.size());
  if (!keep_if(steps_->is_alive())) return false;
  for (std::size_t k = 0; k < values_.size(); ++k) values_[k] = from_lane(steps_->values()[k]);
  std::copy_n(values_.begin(), cell_.sides.size(), cell_.sides.begin());
  for (const Constraint& g : program_.constraints) {
    if (cell_.is_tested) break;
    const Ends value = g.value_for(values_[g.step]);
    keep_if(g.relation != Relation::greater || value.upper > 0);
    keep_if(g.relation != Relation::unequal || value != just(0));
  }
  return raise_lower(values_[program_.objective].lower);
}

bool CellContractor::clip_tails(Budget& budget) {
  if (!is_alive_) return false;
  std::vector<std::uint32_t> far;
  for (std::uint32_t j = 0; j < cell_.sides.size(); ++j) {
    if (!has_bounds(values_[j])) far.push_back(j);
  }
  const bool has_far_side = !far.empty();
  std::vector<Ends> values = values_;
  for (std::uint32_t k = 0; k < values_.size() && !has_far_side; ++k) {
    const bool may_be_far =
        k < program_.unknowns() || program_.tape.steps[k].calls(Function::reciprocal);
    if (may_be_far && greatest_size(values_[k]) > least_far_size) far.push_back(k);
    if (k != program_.objective) values[k] = without_extremes(values[k]);
    values[k] = common_part(values[k], program_.tape.ranges[k]);
  }
  if (far.empty()) return true;
  if (const std::optional<double> bound = bound_on_tails(program_, values, far, budget)) {
    for (const std::uint32_t k : far) narrow(k, {-*bound, *bound});
    return propagate();
  }
  for (std::uint32_t j = 0; j < cell_.sides.size(); ++j) {
    const Ends side = cell_.sides[j];
    if (has_bounds(side) || has_zero(side) || cell_.is_tested || budget.exhausted()) continue;
    const bool upward = side.lower > 0;
    const Tail tail =
        Tail::clear(program_.level_set(account_.cutoff()), cell_.sides, j, upward, budget);
    if (!tail.cleared) continue;
    const Ends cleared = tail.cleared->sides()[j];
    if (!keep_if(cleared != side)) return false;
    narrow(j, upward ? Ends{side.lower, cleared.lower} : Ends{cleared.upper, side.upper});
  }
  return propagate();
}

bool CellContractor::expand_at_point(Budget& budget) {
  if (!is_alive_) return false;
  if (cell_.is_tested) return true;
  const NearPoint near =
      NearPoint::settle(program_.level_set(account_.cutoff()), cell_.sides, budget);
  if (!near.settled) return true;
  for (std::size_t j = 0; j < cell_.sides.size(); ++j) {
    if (common_part(cell_.sides[j], near.settled->sides()[j]) != cell_.sides[j]) return true;
  }
  if (!keep_if(near.settled->root().has_value())) return false;
  for (std::uint32_t j = 0; j < cell_.sides.size(); ++j) {
    const Interval<double> x =
        to_doubles((*near.settled->root())[j].enclosure(Float::least_precision));
    narrow(j, {x.lower(), x.upper()});
  }
  return propagate();
}

bool CellContractor::try_basin(std::size_t basin) {
  if (!is_alive_) return false;
  is_expanded_ = is_bent_ = false;
  basin_ = basin;
  growth_ = account_.basins().at(basin).point.growth_on(cell_.sides, over_);
  work_ += cell_.sides.size() * cell_.sides.size() * (cell_.sides.size() + 60);
  return keep_if(growth_.empty());
}

// An unknown that is free to move both ways has a slope of 0, and a second derivative that is not
// negative.
void CellContractor::test_stationary(std::size_t j, const std::vector<Ends>& hessian) {
  const std::size_t n = cell_.sides.size();
  const auto offset = [&](std::size_t k) {
    return from_lane(steps_->values()[k]) - just(quadratic_.centre()[k]);
  };
  Ends rest = quadratic_.gradient()[j];
  for (std::size_t k = 0; k < n; ++k) {
    if (k != j) rest += hessian[j * n + k] * offset(k);
  }
  const Ends d = from_lane(
      lane::solved_factor(in_lane(offset(j)), in_lane(hessian[j * n + j]), in_lane(-rest)));
  if (keep_if(hessian[j * n + j].upper >= 0 && d.lower <= d.upper))
    narrow(static_cast<std::uint32_t>(j), just(quadratic_.centre()[j]) + d);
}

void CellContractor::test_optimality() {
  const std::size_t n = cell_.sides.size();
  std::vector<Blockers> down(n), up(n);
  for (const Constraint& g : program_.constraints) {
    if (!g.is_equation() && over_.value(g).lower > 0) continue;
    const Ends* entry = over_.gradient(g.step).data();
    for (const std::uint32_t j : program_.support(g.step)) {
      const Ends slope = g.factor * *entry++;
      const int count = g.is_inequality() ? 1 : 2;
      if (!g.is_inequality() || slope.upper >= 0) down[j] = {down[j].count + count, &g};
      if (!g.is_inequality() || slope.lower <= 0) up[j] = {up[j].count + count, &g};
    }
  }
  std::vector<Ends> gradient(n, just(0));
  over_.add_gradient(program_.objective, just(1), gradient);
  for (std::size_t j = 0; j < n && keep_if(steps_->is_alive()); ++j) {
    const Blockers& downhill = gradient[j].lower > 0 ? down[j] : up[j];
    if (!has_zero(gradient[j]) && keep_if(downhill.count > 0) && downhill.count == 1) {
      narrow(downhill.last->step, -downhill.last->offset * inverted(downhill.last->factor));
    } else if (is_alive_ && down[j].count + up[j].count == 0 && quadratic_.lines().empty()) {
      test_stationary(j, over_.hessian({}));
    }
  }
  cell_.is_tested = true;
}

const QuadraticModel* CellContractor::expand() {
  is_expanded_ = is_bent_ = false;
  if (!is_alive_ || !std::ranges::all_of(cell_.sides, has_bounds)) return nullptr;
  if (over_.evaluate(cell_.sides) != expr::Domain::smooth) return nullptr;
  over_.differentiate();
  if (!quadratic_.expand(cell_.sides, over_)) return nullptr;
  if (std::isfinite(account_.cutoff())) test_optimality();
  is_expanded_ = propagate();
  return is_expanded_ ? &quadratic_ : nullptr;
}

bool CellContractor::bend(std::span<const double> multipliers) {
  return is_bent_ = is_expanded_ && multipliers.size() == quadratic_.lines().size() &&
                    quadratic_.bend(over_, multipliers);
}

bool CellContractor::narrow_by_tangent(std::span<const double> t,
                                       std::span<const RowMultiplier> multipliers) {
  if (!is_alive_ || !is_bent_ || t.size() != cell_.sides.size()) return is_alive_;
  LinearProgram& linear = quadratic_.tangent_at(t, values_[program_.objective]);
  if (linear.rows.size() == quadratic_.lines().size()) return true;
  if (!keep_if(narrow_by_combination(linear, multipliers))) return false;
  for (std::uint32_t j = 0; j < t.size(); ++j) narrow(j, quadratic_.side_for(j, linear.columns[j]));
  return raise_lower(linear.columns.back().lower) && propagate();
}

const Relaxation& CellContractor::relax() {
  if (is_alive_) relaxation_.build(values_);
  is_relaxed_ = is_alive_;
  return relaxation_;
}

bool CellContractor::separate(std::span<const double> point) {
  return is_relaxed_ && point.size() > relaxation_.steps().size() && relaxation_.separate(point);
}

bool CellContractor::narrow_by_relaxation(std::span<const RowMultiplier> multipliers) {
  if (!is_alive_ || !is_relaxed_) return is_alive_;
  work_ += 30 * (relaxation_.steps().size() + multipliers.size());
  return keep_if(relaxation_.narrow(multipliers)) &&
         raise_lower(relaxation_.linear_program().columns.back().lower);
}

Work CellContractor::work() const {
  return work_ + over_.work() + quadratic_.work() + relaxation_.work();
}

}  // namespace isoroot::optimize
