#include "optimize/local_search.hpp"

#include <numeric>

#include "proof/optimum/quadratic_form.hpp"

namespace isoroot::optimize {
namespace {

constexpr int most_local_steps = 80, most_restoring_steps = 12, most_backtracks = 12;
// Its matrices are dense.
constexpr std::size_t most_local_unknowns = 600;
// In scaled lengths: a step that ends the search, and one that does if it has stopped shrinking.
constexpr double last_local_step = 1e-13, noisy_local_step = 1e-8;
// A point is taken for feasible this near to each constraint.
constexpr double feasible_distance = 1e-11;
// A search that has gone so many times as far out as it began is taken to run away.
constexpr double runaway_factor = 1e6;
// Shifts of the diagonal, as shares of each row's sum. The last suffices, by Gershgorin's theorem.
constexpr std::array convexifying_shifts{1e-10, 1e-6, 1e-4, 3e-3, 0.03, 0.3, 1.5};
constexpr double weight_of_active_squares = 16;
// Below this, slopes may have underflowed. Beyond the second, that is no sign of a minimum.
constexpr double flat_objective = 0x1p-400, flat_reach = 16;
// An unknown that the Hessian lacks is given this share of the steepest slope as its curvature.
constexpr double least_curvature = 1e-5;

double middle_or_zero(Ends x) { return has_bounds(x) && !has_zero(x) ? centre_of(x) : 0; }

double largest_size(std::span<const double> numbers) {
  double largest = 0;
  for (const double x : numbers) largest = std::max(largest, std::abs(x));
  return largest;
}

}  // namespace

LocalSearch::LocalSearch(const Landscape& landscape, const Stop& stop)
    : landscape_(landscape),
      program_(landscape.program),
      stop_(stop),
      n_(program_.unknowns()),
      at_(program_),
      box_(n_),
      scales_(n_),
      gradient_(n_) {
  for (std::uint32_t i = 0; i < program_.constraints.size(); ++i) {
    const Constraint& g = program_.constraints[i];
    if (!g.bound && g.relation != Relation::unequal && n_ <= most_local_unknowns)
      lines_.push_back({i, std::vector<double>(n_)});
  }
}

double LocalSearch::violation(const Line& line, double value) const {
  return program_.constraints[line.constraint].is_equation()
             ? std::abs(value)
             : std::max(margin_ * line.length - value, 0.0);
}

double LocalSearch::merit_at(std::span<const double> x) {
  if (at_.evaluate_at(x) < expr::Domain::throughout || !has_bounds(at_.objective()))
    return lane::infinity;
  double merit = centre_of(at_.objective());
  for (const Line& line : lines_) {
    const Ends value = at_.value(program_.constraints[line.constraint]);
    merit += has_bounds(value) ? line.penalty * violation(line, centre_of(value)) : lane::infinity;
  }
  return merit;
}

std::vector<double> LocalSearch::moved(double share) const {
  std::vector<double> x(n_);
  for (std::size_t j = 0; j < n_; ++j) {
    x[j] = std::min(std::max(x_[j] + share * scales_[j] * step_[j], limits_[j].lower),
                    limits_[j].upper);
  }
  return x;
}

bool LocalSearch::linearize() {
  if (!std::isfinite(merit_at(x_))) return false;
  at_.differentiate();
  value_ = centre_of(at_.objective());
  for (std::size_t j = 0; j < n_; ++j) {
    scales_[j] = landscape_.scale(j, std::abs(x_[j]));
    box_[j] = {std::max((limits_[j].lower - x_[j]) / scales_[j], -radius_),
               std::min((limits_[j].upper - x_[j]) / scales_[j], radius_)};
  }
  const auto fill = [&](std::vector<double>& slopes, std::uint32_t step, double factor) {
    const Ends* entry = at_.gradient(step).data();
    for (const std::uint32_t j : program_.support(step))
      slopes[j] = factor * middle_or_zero(*entry++) * scales_[j];
  };
  fill(gradient_, program_.objective, 1);
  for (Line& line : lines_) {
    const Constraint& g = program_.constraints[line.constraint];
    fill(line.slopes, g.step, g.factor.lower);
    line.value = centre_of(at_.value(g));
    line.length = largest_size(line.slopes);
  }
  work_ += 2 * n_ * (lines_.size() + 10) + 500;
  return true;
}

double LocalSearch::distance_to_feasible() const {
  double distance = 0;
  for (const Line& line : lines_) {
    if (const double miss = violation(line, line.value); miss > 0)
      distance = std::max(distance, miss / line.length);
  }
  return distance;
}

void LocalSearch::add_square(std::span<const double> slopes, double value, double weight) {
  for (std::size_t j = 0; j < n_; ++j) {
    if (slopes[j] == 0) continue;
    slopes_[j] += 2 * weight * value * slopes[j];
    for (std::size_t k = 0; k <= j; ++k) matrix_[j * n_ + k] += weight * slopes[j] * slopes[k];
    work_ += j;
  }
}

bool LocalSearch::factor_hessian() {
  std::vector<Ends> weights;
  for (const double y : multipliers_) weights.push_back(just(y));
  const std::vector<Ends>& hessian = at_.hessian(weights);
  const double steepest = largest_size(gradient_);
  std::vector<double> sums(n_), shifts(n_);
  matrix_.resize(n_ * n_);
  for (std::size_t j = 0; j < n_; ++j) {
    for (std::size_t k = 0; k < n_; ++k) {
      matrix_[j * n_ + k] = middle_or_zero(hessian[j * n_ + k]) * scales_[j] * scales_[k] / 2;
      sums[j] += std::abs(matrix_[j * n_ + k]);
    }
  }
  slopes_ = gradient_;
  const double size = std::max({largest_size(sums), steepest, flat_objective});
  is_flat_ = size == flat_objective;
  const double weight = weight_of_active_squares * size;
  for (const Line& line : lines_) {
    const bool is_equation = program_.constraints[line.constraint].is_equation();
    if (line.length > 0 && (is_equation || multipliers_[line.constraint] != 0)) {
      add_square(line.slopes, line.value - (is_equation ? 0 : margin_ * line.length),
                 weight / (line.length * line.length));
    }
  }
  for (std::size_t i = 0; i < multipliers_.size(); ++i) {
    const Constraint& g = program_.constraints[i];
    if (g.bound && multipliers_[i] != 0) matrix_[g.step * (n_ + 1)] += weight;
  }
  for (const double shift : convexifying_shifts) {
    for (std::size_t j = 0; j < n_; ++j)
      shifts[j] = shift * (sums[j] + 1e-3 * size) + (sums[j] == 0 ? least_curvature * steepest : 0);
    work_ += n_ * n_ * (n_ + 24) / 6;
    if (is_semidefinite(matrix_, shifts, factor_)) return true;
  }
  return false;
}

bool LocalSearch::solve_step() {
  std::vector<QuadraticProgram::Row> rows;
  for (const Line& line : lines_) {
    rows.push_back({line.slopes, program_.constraints[line.constraint].is_equation()
                                     ? just(-line.value)
                                     : Ends{margin_ * line.length - line.value, lane::infinity}});
  }
  if (!quadratic_.solve(slopes_, factor_, box_, rows)) return false;
  step_ = quadratic_.point();
  return true;
}

// A step of Levenberg and Marquardt on the constraints alone. False if it gains little.
bool LocalSearch::restore() {
  matrix_.assign(n_ * n_, 0);
  slopes_.assign(n_, 0);
  const auto squares = [&](const auto& value_of) {
    double sum = 0;
    for (const Line& line : lines_) {
      if (line.length > 0) sum += std::pow(violation(line, value_of(line)) / line.length, 2);
    }
    return sum;
  };
  const double before = squares([](const Line& line) { return line.value; });
  for (const Line& line : lines_) {
    const bool is_equation = program_.constraints[line.constraint].is_equation();
    const double miss = is_equation ? line.value : -violation(line, line.value);
    if (line.length > 0 && (is_equation || miss != 0))
      add_square(line.slopes, miss, 1 / (line.length * line.length));
  }
  const std::vector<double> damping(n_, 1e-10 + 1e-3 * std::min(before, 1.0));
  if (!is_semidefinite(matrix_, damping, factor_) || !quadratic_.solve(slopes_, factor_, box_, {}))
    return false;
  step_ = quadratic_.point();
  for (const double share : {1.0, 0.9, 0.4, 0.1, 0.02}) {
    std::vector<double> x = moved(share);
    if (!std::isfinite(merit_at(x))) continue;
    const double after = squares([&](const Line& line) {
      return centre_of(at_.value(program_.constraints[line.constraint]));
    });
    if (!(after < 0.98 * before)) continue;
    x_ = std::move(x);
    return true;
  }
  return false;
}

// Along the step that was solved for. False if no share of it is better.
bool LocalSearch::descend() {
  const std::vector<double>& found = quadratic_.multipliers();
  std::ranges::fill(multipliers_, 0);
  double before = value_, noise = std::abs(value_);
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    Line& line = lines_[k];
    multipliers_[line.constraint] = found[k];
    const double least = line.length > 0 ? 1e-3 * largest_size(gradient_) / line.length : 0;
    line.penalty = std::max(1.5 * std::abs(found[k]) + least, line.penalty / 2);
    before += line.penalty * violation(line, line.value);
    noise += line.penalty * line.length;
  }
  for (std::size_t i = 0; i < multipliers_.size(); ++i) {
    const Constraint& g = program_.constraints[i];
    if (!g.bound || g.relation == Relation::unequal) continue;
    const double y = found[lines_.size() + g.step] / (scales_[g.step] * g.factor.lower);
    const double there = x_[g.step] + scales_[g.step] * step_[g.step];
    const double distance = std::abs(there + g.offset.lower / g.factor.lower) / scales_[g.step];
    if ((y > 0 || g.is_equation()) && distance < noisy_local_step) multipliers_[i] = y;
  }
  before += 8 * lane::unit * noise + breadth(at_.objective());
  const auto takes = [&](double share) {
    std::vector<double> x = moved(share);
    const bool is_better = merit_at(x) <= before;
    if (is_better) x_ = std::move(x);
    return is_better;
  };
  if (takes(1)) {
    radius_ = std::min(2 * radius_, 4.0);
    return true;
  }
  // The step may end on an edge of the domain.
  if (!std::isfinite(merit_at(moved(1)))) {
    if (takes(0.99)) return true;
  } else if (!lines_.empty()) {
    const std::vector<double> plain = step_;
    for (Line& line : lines_) {
      line.value = centre_of(at_.value(program_.constraints[line.constraint])) -
                   std::inner_product(plain.begin(), plain.end(), line.slopes.begin(), 0.0);
    }
    if (solve_step() && takes(1)) return true;
    step_ = plain;
  }
  double share = 1;
  for (int k = 0; k < most_backtracks; ++k) {
    if (!takes(share *= k < 2 ? 0.5 : 0.2)) continue;
    radius_ = std::max(2 * share * largest_size(step_), radius_ / 8);
    return true;
  }
  return false;
}

std::optional<LocalMinimum> LocalSearch::from(std::span<const double> start, double margin) {
  if (n_ > most_local_unknowns) return std::nullopt;
  margin_ = margin;
  radius_ = 1;
  limits_.assign(program_.tape.ranges.begin(), program_.tape.ranges.begin() + std::ssize(start));
  x_.assign(start.begin(), start.end());
  step_.assign(n_, 0);
  x_ = moved(0);
  multipliers_.assign(program_.constraints.size(), 0);
  for (Line& line : lines_) line.penalty = 0;
  double farthest = largest_size(x_);
  for (std::size_t j = 0; j < n_; ++j) {
    if (has_bounds(landscape_.ranges[j]))
      farthest = std::max(farthest, greatest_size(landscape_.ranges[j]));
  }
  farthest = runaway_factor * std::max(farthest, 1.0);

  bool has_converged = false;
  double last = lane::infinity;
  for (int k = 0; k < most_local_steps && !has_converged && largest_size(x_) < farthest; ++k) {
    if (stop_.requested() || !linearize()) return std::nullopt;
    if (!factor_hessian()) break;
    if (!solve_step()) {
      radius_ = std::max(radius_, 1.0);
      if (!linearize() || !restore()) break;
      continue;
    }
    const double length = largest_size(step_);
    has_converged = length < last_local_step || (length < noisy_local_step && length >= last);
    last = length;
    if (descend()) continue;
    has_converged = length < noisy_local_step;
    break;
  }
  has_converged = has_converged && !(is_flat_ && largest_size(x_) > flat_reach);
  radius_ = 1;
  for (int k = 0; k < most_restoring_steps && linearize(); ++k) {
    if (distance_to_feasible() <= (margin > 0 ? margin / 2 : feasible_distance))
      return LocalMinimum{x_, multipliers_, value_, has_converged && k == 0};
    if (!restore()) break;
  }
  return std::nullopt;
}

}  // namespace isoroot::optimize
