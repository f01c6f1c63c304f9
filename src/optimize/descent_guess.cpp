#include "optimize/descent_guess.hpp"

#include <vector>

#include "optimize/point_guesses.hpp"

namespace isoroot::optimize {
namespace {

using Curve = std::vector<EndlessDescent::Coordinate>;

// A coordinate is on its way out if it is this large, or its distance to a simple number so small.
constexpr double least_escape = 100;
constexpr int highest_curve_degree = 4;

Rational rounded_number(double x, double share) {
  return simple_number_near(x, share * std::max(std::abs(x), 1.0)).value_or(Rational(x));
}

// The coordinate `lead` is s or -s, and each that is large is linear in it.
Curve ray_through(std::span<const double> x, std::size_t lead, double share) {
  const double s = std::abs(x[lead]);
  Curve curve;
  for (const double value : x) {
    const Rational factor = rounded_number(value / s, std::max(share, least_escape / s));
    const double rest = value - Float::from(factor, Float::least_precision).to_double() * s;
    curve.push_back({rounded_number(rest, share), factor, 1});
  }
  return curve;
}

// Each coordinate that is on its way is a power of s.
Curve monomials_through(std::span<const double> x, double s, bool nears_poles) {
  constexpr double rough = 0.02, fine = 1e-6;
  Curve curve;
  for (const double value : x) {
    const Rational near =
        std::abs(value) < least_escape ? rounded_number(value, fine) : Rational(0);
    const double rest = value - Float::from(near, Float::least_precision).to_double();
    if (rest == 0 || (std::abs(rest) < 1 && !nears_poles)) {
      curve.push_back({near, 0, 0});
      continue;
    }
    const double degree = std::round(std::log(std::abs(rest)) / std::log(s));
    const int exponent =
        static_cast<int>(std::clamp(std::abs(rest) < 1 ? std::min(degree, -1.0) : degree,
                                    -2.0 * highest_curve_degree, 1.0 * highest_curve_degree));
    const Rational factor = rounded_number(rest / std::pow(s, exponent), rough);
    curve.push_back({near, factor == 0 ? Rational(rest > 0 ? 1 : -1) : factor, exponent});
  }
  return curve;
}

}  // namespace

std::optional<EndlessDescent> descent_through(const NonlinearProgram& program,
                                              std::span<const double> point, Budget& budget) {
  std::vector<Curve> curves;
  const auto lead = std::ranges::max_element(point, {}, [](double x) { return std::abs(x); });
  const bool is_far = std::abs(*lead) >= least_escape;
  if (is_far) {
    for (const double share : {1e-7, 1e-2})
      curves.push_back(ray_through(point, lead - point.begin(), share));
  }
  for (int degree = 1; degree <= (is_far ? highest_curve_degree : 1); ++degree) {
    const double s = is_far ? std::pow(std::abs(*lead), 1.0 / degree) : 1e12;
    curves.push_back(monomials_through(point, s, true));
    if (is_far) curves.push_back(monomials_through(point, s, false));
  }
  // One coordinate alone may have reached a pole, from either side.
  for (std::size_t j = 0; j < point.size() && !is_far; ++j) {
    for (const int sign : {1, -1}) {
      curves.push_back(monomials_through(point, least_escape, false));
      curves.back()[j] = {rounded_number(point[j], 1e-6), sign, -1};
    }
  }
  for (const Curve& curve : curves) {
    if (budget.exhausted()) break;
    if (auto descent = EndlessDescent::check(program, curve, budget)) return descent;
  }
  return std::nullopt;
}

}  // namespace isoroot::optimize
