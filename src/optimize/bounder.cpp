#include "optimize/bounder.hpp"

#include "optimize/branching.hpp"

namespace isoroot::optimize {
namespace {

// The dense methods are left out beyond these numbers of unknowns and of columns.
constexpr std::size_t most_bent_unknowns = 200, most_relaxed_columns = 600;
// So many times, tangents are added that cut off the optimum of the relaxation.
constexpr int separating_rounds = 2;
// A side is narrowed by a linear program of its own only if this share of it may be gained.
constexpr double least_side_gain = 0.1;
// A cell is worked on again, uncut, if a side has shrunk to this share.
constexpr double shrunk_enough = 0.5;
// A basin is tried within so many of the cell's widths, or within this share of the scales.
constexpr double basin_reach = 2, finest_reach = 1e-6;
// Most poles go by cuts alone, so they are examined once in so many.
constexpr std::uint32_t cuts_for_one_pole = 4;
// A bound that is so many times the size of the best value is as good as none.
constexpr double no_bound = 0x1p200;
// For one step of the tape: the allowances of the expansions at infinity, and at a point.
constexpr Work work_for_first_tails = 2'000'000, work_for_tails = 50'000, work_for_point = 200'000;

}  // namespace

Bounder::Bounder(const Landscape& landscape, const Stop& stop)
    : landscape_(landscape), program_(landscape.program), stop_(stop), at_(program_) {
  std::vector<bool> is_nonlinear(program_.unknowns());
  for (std::size_t k = 0; k < program_.shapes.size(); ++k) {
    if (program_.shapes[k] < Shape::unary) continue;
    for (const std::uint32_t j : program_.support(k)) is_nonlinear[j] = true;
  }
  for (std::uint32_t j = 0; j < is_nonlinear.size(); ++j) {
    if (is_nonlinear[j]) nonlinear_.push_back(j);
  }
}

Work Bounder::work() const { return work_ + simplex_.work() + quadratic_.work() + at_.work(); }

bool Bounder::try_basins(CellContractor& cell, const Plan& plan) {
  const std::vector<Ends>& sides = cell.cell().sides;
  double reach = finest_reach;
  for (std::size_t j = 0; j < sides.size(); ++j)
    reach = std::max(reach, basin_reach * landscape_.relative_width(j, sides[j]));
  std::optional<std::size_t> nearest;
  for (std::size_t k = 0; k < plan.centres.size(); ++k) {
    const std::vector<double>& p = plan.centres[k];
    double distance = 0;
    for (std::size_t j = 0; j < p.size() && distance < reach; ++j) {
      distance = std::max(distance, std::max(sides[j].lower - p[j], p[j] - sides[j].upper) /
                                        landscape_.scale(j, std::abs(p[j])));
    }
    if (p.empty() || distance >= reach) continue;
    reach = distance;
    nearest = k;
  }
  work_ += 10 * plan.centres.size();
  return !nearest || cell.try_basin(*nearest);
}

// The multipliers of the Lagrangian are those of the linearized program, about.
bool Bounder::bound_by_quadratic(CellContractor& cell) {
  const std::size_t n = program_.unknowns();
  const QuadraticModel* const model = n <= most_bent_unknowns ? cell.expand() : nullptr;
  if (model == nullptr) return cell.is_alive();
  std::vector<QuadraticProgram::Row> rows;
  for (const auto& [i, slopes, value, error] : model->lines()) {
    const bool is_equation = program_.constraints[i].is_equation();
    rows.push_back({slopes, {-error - value, is_equation ? error - value : lane::infinity}});
  }
  const std::vector<Ends> box(n, {-1, 1});
  std::vector<double> multipliers(rows.size());
  if (!rows.empty()) {
    std::vector<double> slopes(n), factor(n * n);
    double steepest = 0x1p-400;
    for (std::size_t j = 0; j < n; ++j) {
      slopes[j] = model->gradient()[j].lower * model->radii()[j];
      steepest = std::max(steepest, std::abs(slopes[j]));
    }
    for (std::size_t j = 0; j < n; ++j) factor[j * n + j] = std::sqrt(1e-5 * steepest);
    if (quadratic_.solve(slopes, factor, box, rows))
      std::copy_n(quadratic_.multipliers().begin(), rows.size(), multipliers.begin());
  }
  if (!cell.bend(multipliers)) return true;
  const bool is_solved = quadratic_.solve(model->slopes(), model->factor(), box, rows);
  std::vector<RowMultiplier> combination{{static_cast<std::uint32_t>(rows.size()), 1}};
  for (std::uint32_t i = 0; i < rows.size(); ++i) {
    if (quadratic_.multipliers()[i] != 0) combination.push_back({i, quadratic_.multipliers()[i]});
  }
  if (!cell.narrow_by_tangent(quadratic_.point(), combination)) return false;
  if (!is_solved) return true;
  bound_ = model->bound_by(combination);
  blame_ = model->losses();
  point_.resize(n);
  for (std::size_t j = 0; j < n; ++j)
    point_[j] = model->centre()[j] + model->radii()[j] * quadratic_.point()[j];
  return true;
}

// An end that some optimum has come near cannot gain much.
bool Bounder::narrow_sides(CellContractor& cell) {
  std::vector<Ends> seen(program_.unknowns(), {1, -1});
  for (const std::uint32_t j : nonlinear_) {
    for (const double sign : {1.0, -1.0}) {
      for (const std::uint32_t k : nonlinear_)
        seen[k] = hull_of(seen[k], just(simplex_.position(k)));
      if ((sign > 0 ? seen[j].lower : -seen[j].upper) + 1 < 2 * least_side_gain) continue;
      if (!has_bounds(cell.cell().sides[j]) || breadth(cell.cell().sides[j]) == 0) continue;
      if (simplex_.minimize(j, sign, least_side_gain) == Simplex::Outcome::gave_up) continue;
      if (!cell.narrow_by_relaxation(simplex_.multipliers())) return false;
    }
    if (stop_.requested()) break;
  }
  return true;
}

bool Bounder::bound_by_relaxation(CellContractor& cell, const Plan& plan) {
  const Relaxation& relaxation = cell.relax();
  const LinearProgram& linear = relaxation.linear_program();
  if (linear.columns.size() > most_relaxed_columns) return true;
  const auto objective = static_cast<std::uint32_t>(linear.columns.size() - 1);
  simplex_.start(linear);
  std::vector<double> optimum(linear.columns.size());
  for (int round = 0;; ++round) {
    const Simplex::Outcome outcome = simplex_.minimize(objective, 1);
    if (outcome == Simplex::Outcome::gave_up) return cell.propagate();
    if (!cell.narrow_by_relaxation(simplex_.multipliers())) return false;
    if (outcome == Simplex::Outcome::infeasible) return cell.propagate();
    for (std::size_t c = 0; c < optimum.size(); ++c) optimum[c] = simplex_.value(c);
    if (round == separating_rounds || !cell.separate(optimum)) break;
    simplex_.add_rows(linear);
  }
  if (has_bounds(linear.columns.back()) && !(optimum.back() < bound_)) {
    bound_ = optimum.back();
    blame_ = blame_for(landscape_, relaxation, cell.values(), optimum, simplex_.multipliers());
    point_.assign(optimum.begin(), optimum.begin() + std::ssize(blame_));
  }
  if (cell.cell().lower < plan.close && !narrow_sides(cell)) return false;
  return cell.propagate();
}

double Bounder::value_at(const std::vector<double>& point) {
  if (program_.equations() > 0 || at_.evaluate_at(point) < expr::Domain::throughout)
    return lane::infinity;
  const auto holds = [&](const Constraint& g) {
    return !g.is_inequality() || at_.value(g).upper >= 0;
  };
  return std::ranges::all_of(program_.constraints, holds) ? at_.objective().upper : lane::infinity;
}

Advice Bounder::advise(CellContractor& cell, const Plan& plan, Finding& finding) {
  const std::vector<Ends>& sides = cell.cell().sides;
  if (!cell.is_alive() || stop_.requested() || !try_basins(cell, plan)) return {};
  const std::vector<Ends> before = sides;
  const bool is_far = !std::ranges::all_of(sides, has_bounds);
  finding.is_wild =
      is_far || cell.cell().lower <
                    -no_bound * std::max(std::isfinite(plan.close) ? std::abs(plan.close) : 0, 1.0);
  if (finding.is_wild && plan.gives_up_wild) return {Advice::Next::tiny};
  if (is_far || (finding.is_wild && cell.cell().cuts % cuts_for_one_pole == 0)) {
    Budget budget(
        cell.values().size() * (cell.cell().cuts < 2 ? work_for_first_tails : work_for_tails),
        stop_);
    const bool is_alive = cell.clip_tails(budget);
    work_ += budget.spent();
    if (!is_alive) return {};
  }
  point_.clear();
  blame_.clear();
  bound_ = -lane::infinity;
  if (!bound_by_quadratic(cell) || !bound_by_relaxation(cell, plan)) return {};

  finding.point.resize(sides.size());
  bool has_shrunk = false;
  for (std::size_t j = 0; j < sides.size(); ++j) {
    finding.point[j] = point_.empty() || !has_bounds(sides[j]) || !std::isfinite(point_[j])
                           ? inner_point(sides[j])
                           : std::clamp(point_[j], sides[j].lower, sides[j].upper);
  }
  finding.lower = cell.cell().lower;
  finding.value = value_at(finding.point);
  // That is mostly on a border, which may be outside a domain.
  if (std::isinf(finding.value)) {
    std::vector<double> centre(sides.size());
    std::ranges::transform(sides, centre.begin(), inner_point);
    finding.value = value_at(centre);
    if (std::isfinite(finding.value)) finding.point = std::move(centre);
  }
  const Advice advice = cut_for(landscape_, cell.cell(), blame_, finding.lower >= plan.close);
  if (advice.next == Advice::Next::cut) {
    has_shrunk = breadth(sides[advice.side]) < shrunk_enough * breadth(before[advice.side]);
    return has_shrunk ? Advice{} : advice;
  }
  if (finding.lower < plan.close) {
    Budget budget(cell.values().size() * work_for_point, stop_);
    cell.expand_at_point(budget);
    work_ += budget.spent();
    finding.is_wild = true;
  }
  return advice;
}

Advice Bounder::work_on(CellContractor& cell, const Plan& plan, Finding& finding) {
  const Work before = work() + cell.work();
  const Advice advice = advise(cell, plan, finding);
  finding.work = work() + cell.work() - before + 40 * cell.values().size() + 1000;
  return advice;
}

}  // namespace isoroot::optimize
