#include "proof/optimum/quadratic_model.hpp"

#include <numeric>

#include "proof/optimum/quadratic_form.hpp"

namespace isoroot::optimize {
namespace {

// Every side is shifted by this share of the largest coefficient, so that the factor is regular.
constexpr double least_convexity = 1e-7;
// The square of an equation outweighs the matrix by at most this.
constexpr double heaviest_penalty = 64;
// The least shift is sought between a sufficient one and 2^-8 times that, by so many bisections.
constexpr int shift_octaves = 8, shift_bisections = 4;

double largest_of(std::span<const double> numbers) {
  double largest = 0;
  for (const double x : numbers) largest = std::max(largest, std::abs(x));
  return largest;
}

}  // namespace

QuadraticModel::QuadraticModel(const NonlinearProgram& program)
    : program_(program),
      at_centre_(program),
      centre_(program.unknowns()),
      radii_(program.unknowns()),
      slopes_(program.unknowns()),
      shifts_(program.unknowns()),
      losses_(program.unknowns()) {}

bool QuadraticModel::add_line(std::uint32_t i, const Derivatives& over) {
  const Constraint& g = program_.constraints[i];
  Line line{i, std::vector<double>(centre_.size()), 0, 0};
  Ends rest = at_centre_.value(g);
  const Ends* slope = over.gradient(g.step).data();
  for (const std::uint32_t j : program_.support(g.step)) {
    const Ends by_t = radii_[j] * (g.factor * *slope++);
    if (!has_bounds(by_t)) return false;
    rest += reach_from(line.slopes[j] = centre_of(by_t), by_t) * Ends{-1, 1};
  }
  if (!has_bounds(rest)) return false;
  line.error = reach_from(line.value = centre_of(rest), rest);
  work_ += 40 * program_.support(g.step).size() + 50;
  lines_.push_back(std::move(line));
  return std::isfinite(lines_.back().error);
}

bool QuadraticModel::expand(std::span<const Ends> box, const Derivatives& over) {
  for (std::size_t j = 0; j < centre_.size(); ++j) {
    radii_[j] = reach_from(centre_[j] = centre_of(box[j]), box[j]);
    if (!std::isfinite(radii_[j])) return false;
  }
  if (at_centre_.evaluate_at(centre_) != expr::Domain::smooth) return false;
  at_centre_.differentiate();
  gradient_.assign(centre_.size(), just(0));
  at_centre_.add_gradient(program_.objective, just(1), gradient_);
  lines_.clear();
  for (std::uint32_t i = 0; i < program_.constraints.size(); ++i) {
    const Constraint& g = program_.constraints[i];
    if (g.bound || g.relation == Relation::unequal || over.value(g).lower > 0) continue;
    if (!add_line(i, over)) return false;
  }
  return true;
}

void QuadraticModel::add_penalties(std::vector<Ends>& linear) {
  const std::size_t n = centre_.size();
  const double size = largest_of(matrix_);
  for (const auto& [i, a, value, error] : lines_) {
    const double squares = std::inner_product(a.begin(), a.end(), a.begin(), 0.0);
    // With this weight, the loss falls faster than the matrix as the box shrinks.
    const double weight =
        size * std::min(heaviest_penalty, std::sqrt(squares) / (2 * error)) / squares;
    if (!program_.constraints[i].is_equation() || !(weight > 0 && std::isfinite(weight))) continue;
    constant_ += weight * (squared(just(value)) - squared(just(error)));
    for (std::size_t j = 0; j < n; ++j) {
      if (a[j] == 0) continue;
      const Ends weighted = weight * just(a[j]);
      linear[j] += 2 * (value * weighted);
      for (std::size_t k = 0; k <= j; ++k) square_[j * n + k] += a[k] * weighted;
      work_ += 4 * n;
    }
  }
}

// A side that the matrix does not have needs no shift.
bool QuadraticModel::is_convex_with(double shift) {
  const std::size_t n = centre_.size();
  const double least = least_convexity * std::max(largest_of(slopes_), largest_of(matrix_));
  for (std::size_t j = 0; j < n; ++j) {
    double lack = -matrix_[j * n + j];  // By Gershgorin's theorem, this is enough.
    for (std::size_t k = 0; k < n; ++k) lack += k == j ? 0 : std::abs(matrix_[j * n + k]);
    shifts_[j] = least + 0x1p-600 + shift * std::max(lack, 0.0);
  }
  work_ += n * n * (n + 24) / 6;
  return is_semidefinite(matrix_, shifts_, factor_);
}

bool QuadraticModel::make_convex() {
  if (is_convex_with(0)) return true;
  double enough = 0, too_little = -shift_octaves;
  for (int k = 0; k < shift_bisections; ++k) {
    const double middle = (enough + too_little) / 2;
    (is_convex_with(std::exp2(middle)) ? enough : too_little) = middle;
  }
  return is_convex_with(std::exp2(enough));
}

bool QuadraticModel::bend(Derivatives& over, std::span<const double> multipliers) {
  const std::size_t n = centre_.size();
  std::vector<Ends> linear = gradient_, weights;
  constant_ = at_centre_.objective();
  for (std::size_t k = 0; k < lines_.size(); ++k) {
    const Constraint& g = program_.constraints[lines_[k].constraint];
    const double y = multipliers[k];
    if (!std::isfinite(y) || y == 0 || (y < 0 && !g.is_equation())) continue;
    weights.resize(program_.constraints.size(), just(0));
    weights[lines_[k].constraint] = just(y);
    constant_ += -y * at_centre_.value(g);
    at_centre_.add_gradient(g.step, -y * g.factor, linear);
  }
  const std::vector<Ends>& hessian = over.hessian(weights);
  square_.assign(n * n, just(0));
  std::ranges::fill(losses_, 0);
  for (std::size_t j = 0; j < n; ++j) {
    linear[j] = radii_[j] * linear[j];
    slopes_[j] = linear[j].lower;
    for (std::size_t k = 0; k <= j; ++k) {
      if (hessian[j * n + k] == just(0)) continue;
      const Ends entry = square_[j * n + k] = 0.5 * (radii_[j] * (radii_[k] * hessian[j * n + k]));
      losses_[j] += breadth(entry) / 2;
      if (k < j) losses_[k] += breadth(entry) / 2;
    }
  }
  work_ += 16 * n * n;
  if ((matrix_ = matrix_below(square_, n)).empty()) return false;
  if (program_.equations() > 0 && !is_convex_with(0)) {
    add_penalties(linear);
    if ((matrix_ = matrix_below(square_, n)).empty()) return false;
  }
  for (std::size_t j = 0; j < n; ++j) {
    if (!has_bounds(linear[j])) return false;
    constant_ += reach_from(slopes_[j] = centre_of(linear[j]), linear[j]) * Ends{-1, 1};
  }
  if (!make_convex()) return false;
  for (std::size_t j = 0; j < n; ++j) {
    constant_ += just(-shifts_[j]);
    losses_[j] += shifts_[j];
  }
  return true;
}

// With A the shifted matrix, q(t) >= constant - p'Ap + (slopes + 2 A p) t for any p.
LinearProgram& QuadraticModel::tangent_at(std::span<const double> t, Ends objective) {
  const auto n = static_cast<std::uint32_t>(centre_.size());
  tangent_.columns.assign(n, {-1, 1});
  tangent_.columns.push_back(objective);
  tangent_.rows.clear();
  tangent_.entries.clear();
  for (const auto& [i, a, value, error] : lines_) {
    for (std::uint32_t j = 0; j < n; ++j) {
      if (a[j] != 0) tangent_.entries.push_back({j, a[j]});
    }
    const bool is_equation = program_.constraints[i].is_equation();
    tangent_.end_row(Ends{-error, is_equation ? error : lane::infinity} - just(value));
  }
  if (!std::ranges::all_of(t, [](double x) { return std::isfinite(x); })) return tangent_;
  Ends constant = constant_;
  for (std::uint32_t j = 0; j < n; ++j) {
    Ends product = t[j] * just(shifts_[j]);
    for (std::size_t k = 0; k < n; ++k) product += t[k] * just(matrix_[j * n + k]);
    const Ends slope = just(slopes_[j]) + product + product;
    if (!has_bounds(slope)) return tangent_;
    tangent_.entries.push_back({j, -centre_of(slope)});
    constant += -t[j] * product + reach_from(centre_of(slope), slope) * Ends{-1, 1};
  }
  work_ += 8 * n * n;
  tangent_.entries.push_back({n, 1});
  tangent_.end_row({constant.lower, lane::infinity});
  return tangent_;
}

double QuadraticModel::bound_by(std::span<const RowMultiplier> multipliers) const {
  if (tangent_.rows.size() <= lines_.size()) return -lane::infinity;
  std::vector<double> factors(tangent_.columns.size());
  double bound = 0;
  for (const auto& [i, y] : multipliers) {
    const LinearProgram::Row& row = tangent_.rows.at(i);
    bound += y * (y > 0 ? row.range.lower : row.range.upper);
    for (const auto& [j, a] : tangent_.entries_of(row)) factors[j] += y * a;
  }
  for (std::size_t j = 0; j < centre_.size(); ++j) bound -= std::abs(factors[j]);
  return bound;
}

}  // namespace isoroot::optimize
