#include "homotopy/certify/kantorovich.hpp"

#include <algorithm>

#include "number/linear_system.hpp"

namespace isoroot {
namespace {

template <class Real>
Real modulus_of(const Complex<Real>& z) {
  return sqrt(squared_modulus(z));
}

template <class Real>
struct Norms {
  Real inverse = 0.0, residual = 0.0, step = 0.0;
};

// From the outputs of `values_and_jacobian`.
template <class Real>
Norms<Real> norms_from(const std::vector<Complex<Real>>& outputs, std::size_t n) {
  LinearSystem<Real> system(n, n + 1);
  Norms<Real> norms;
  for (std::size_t i = 0; i < n; ++i) {
    std::copy_n(&outputs[n + i * n], n, system.row(i));
    system.row(i)[n + i].re = 1.0;
    system.row(i)[2 * n] = outputs[i];
    norms.residual = larger(norms.residual, modulus_of(outputs[i]));
  }
  system.solve(n + 1, 0.5);
  for (std::size_t i = 0; i < n; ++i) {
    Real sum = 0.0;
    for (std::size_t j = 0; j < n; ++j) sum = sum + modulus_of(system.row(i)[n + j]);
    norms.inverse = larger(norms.inverse, sum);
    norms.step = larger(norms.step, modulus_of(system.row(i)[2 * n]));
  }
  return norms;
}

template <class Real, class Entry, class Size>
Real greatest_hessian_sum(const std::vector<Entry>& hessians, std::size_t n, Size size) {
  Real greatest = 0.0;
  for (std::size_t i = 0; i < n; ++i) {
    Real sum = 0.0;
    for (std::size_t k = 0; k < n * n; ++k) sum = sum + size(hessians[i * n * n + k]);
    greatest = larger(greatest, sum);
  }
  return greatest;
}

// B |F| / (1 - lambda B^2 |F|), for coefficients in any precision.
template <class Real, class Coefficient>
std::optional<Real> radius_by_formula(const ProofSystem& f, const std::vector<Coefficient>& first,
                                      const std::vector<Coefficient>& second,
                                      const std::vector<Complex<Real>>& z) {
  const Norms<Real> norms = norms_from(outputs_at(f.exact().program, first, z), f.size());
  const Real lambda = greatest_hessian_sum<Real>(outputs_at(f.hessians().program, second, z),
                                                 f.size(), modulus_of<Real>);
  const Real error = norms.inverse * norms.residual;
  const Real denominator = Real(1.0) - lambda * norms.inverse * error;
  if (lanes_of(Mask<Real>(Real(0.0) < denominator)) == 0) return std::nullopt;
  return error / denominator;
}

template <class Real>
bool beyond_radius(const std::vector<Complex<Real>>& z, const std::optional<Real>& radius) {
  return radius && std::ranges::any_of(z, [&](const Complex<Real>& c) {
           return lanes_of(Mask<Real>(*radius < abs(c.im))) != 0;
         });
}

std::vector<double> coefficients_in_doubles(const ExactProgram& program) {
  std::vector<double> result;
  result.reserve(program.coefficients.size());
  for (const Float& c : program.coefficients) result.push_back(c.to_double());
  return result;
}

}  // namespace

KantorovichBound init_width(const ProofSystem& f, const std::vector<Float>& x) {
  Point z;
  for (const Float& c : x) z.push_back({c, {}});
  const Norms<Float> norms =
      norms_from(outputs_at(f.exact().program, f.exact().coefficients, z), f.size());
  Box<Float> ball;
  for (const Float& c : x) ball.push_back(around(c, norms.step * 2.0));
  KantorovichBound bound;
  bound.inverse_norm = norms.inverse;
  bound.newton_step = norms.step;
  bound.lipschitz = greatest_hessian_sum<Float>(f.enclose_hessians(ball), f.size(),
                                                magnitude_of<Interval<Float>>);
  bound.h = bound.inverse_norm * bound.lipschitz * bound.newton_step;
  if (bound.h <= 0.5) bound.radius = norms.step * 2.0 / (sqrt(1.0 - bound.h * 2.0) + 1.0);
  return bound;
}

std::optional<Float> empirical_radius(const ProofSystem& f, const Point& z) {
  return radius_by_formula(f, f.exact().coefficients, f.hessians().coefficients, z);
}

bool is_complex(const ProofSystem& f, const Point& z) {
  return beyond_radius(z, empirical_radius(f, z));
}

std::size_t count_complex(const ProofSystem& f, const std::vector<Point>& points) {
  const std::vector<double> first = coefficients_in_doubles(f.exact());
  const std::vector<double> second = coefficients_in_doubles(f.hessians());
  return std::ranges::count_if(points, [&](const Point& point) {
    std::vector<Complex<Pack<1>>> z;
    for (const Complex<Float>& c : point) z.push_back({c.re.to_double(), c.im.to_double()});
    return beyond_radius(z, radius_by_formula(f, first, second, z));
  });
}

}  // namespace isoroot
