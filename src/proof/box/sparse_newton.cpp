#include "proof/box/sparse_newton.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace isoroot {
namespace {

// A step gains fewer bits than a double has. One that gains less than the second is the last.
constexpr int usual_bits_of_a_step = 32, least_bits_of_a_step = 4;

// A box of Floats as one of doubles times 2^exponent, which keeps it within their range.
struct ScaledBox {
  explicit ScaledBox(const Box<Float>& x) {
    Float largest;
    for (const Interval<Float>& side : x) largest = std::max(largest, magnitude_of(side));
    exponent = largest.sign() == 0 ? 0 : largest.magnitude();
    is_zero = largest.sign() == 0;
    for (const Interval<Float>& side : x)
      sides.push_back(to_doubles({ldexp(side.lower(), -exponent), ldexp(side.upper(), -exponent)}));
  }
  // For the solution of a linear system that has this box as its right-hand side.
  [[nodiscard]] Box<Float> unscaled(const Box<double>& z) const {
    Box<Float> x(z.size());
    for (std::size_t j = 0; j < z.size() && !is_zero; ++j)
      x[j] = {ldexp(Float(z[j].lower()), exponent), ldexp(Float(z[j].upper()), exponent)};
    return x;
  }

  Box<double> sides;
  std::int64_t exponent;
  bool is_zero;
};

}  // namespace

std::unique_ptr<const SparseNewton> SparseNewton::at(const SquareSystem& f,
                                                     const Box<double>& point, Budget& budget) {
  const SparseMatrix<Interval<double>> jacobian = f.enclose_sparse_jacobian(point);
  if (jacobian.rows() != f.size()) return nullptr;
  std::optional<RoughSolver> rough = RoughSolver::of(jacobian, budget);
  return rough ? std::make_unique<SparseNewton>(f, std::move(*rough)) : nullptr;
}

Box<double> SparseNewton::step_for(const Box<double>& values) const {
  const std::vector<double> step = rough_.solve(values);
  if (!std::ranges::all_of(step, [](double x) { return std::isfinite(x); })) return {};
  return point_at(step);
}

Box<Float> SparseNewton::step_for(const Box<Float>& values) const {
  const ScaledBox scaled(values);
  return scaled.unscaled(step_for(scaled.sides));
}

std::optional<SparseSolver> SparseNewton::solver_on(const Box<double>& x, Budget& budget) const {
  const SparseMatrix<Interval<double>> slopes = f_.enclose_sparse_jacobian(x);
  if (slopes.rows() != f_.size()) return std::nullopt;
  return SparseSolver::of(slopes, rough_, budget);
}

bool SparseNewton::is_regular_on(const Box<double>& x, Budget& budget) const {
  return solver_on(x, budget).has_value();
}

Box<double> SparseNewton::image(const Box<double>& x, const std::vector<double>& centre,
                                const Box<double>& values, Budget& budget) const {
  const std::optional<SparseSolver> solver = solver_on(x, budget);
  Box<double> image = solver ? solver->solve(values) : Box<double>();
  for (std::size_t j = 0; j < image.size(); ++j) image[j] = centre[j] - image[j];
  return image;
}

Box<Float> SparseNewton::image(const Box<Float>& x, std::vector<Float> centre, Box<Float> values,
                               Budget& budget) const {
  Box<double> around_x;
  for (const Interval<Float>& side : x) around_x.push_back(to_doubles(side));
  const std::optional<SparseSolver> solver = solver_on(around_x, budget);
  if (!solver) return {};
  const int precision = centre[0].precision();
  Box<Float> image;
  std::int64_t last_exponent = std::numeric_limits<std::int64_t>::max();
  for (int steps = precision / usual_bits_of_a_step; !values.empty(); --steps) {
    const ScaledBox scaled(values);
    const Box<Float> step = scaled.unscaled(solver->solve(scaled.sides));
    if (step.empty()) break;
    image.resize(x.size());
    for (std::size_t j = 0; j < x.size(); ++j) {
      image[j] = centre[j] - step[j];
      centre[j] =
          std::clamp(middle_of(image[j]).with_precision(precision), x[j].lower(), x[j].upper());
    }
    if (steps <= 1 || scaled.exponent + least_bits_of_a_step > last_exponent ||
        budget.stop().requested()) {
      break;
    }
    last_exponent = scaled.exponent;
    values = f_.enclose_values(point_at(centre));
  }
  return image;
}

}  // namespace isoroot
