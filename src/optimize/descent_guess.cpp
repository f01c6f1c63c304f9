#include "optimize/descent_guess.hpp"

#include <vector>

#include "optimize/point_guesses.hpp"

namespace isoroot::optimize {
namespace {

using Curve = std::vector<EndlessDescent::Coordinate>;

// A coordinate is on its way out if it is this large, or its distance to a simple number so small.
constexpr double least_escape = 100;
constexpr int highest_curve_degree = 4;
// As shares of their sizes: how far coordinates are moved to simple numbers, and factors.
constexpr double fine_rounding = 1e-6, rough_rounding = 0.02;
constexpr Work work_of_curve_node = 3000;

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
  Curve curve;
  for (const double value : x) {
    const Rational near =
        std::abs(value) < least_escape ? rounded_number(value, fine_rounding) : Rational(0);
    const double rest = value - Float::from(near, Float::least_precision).to_double();
    if (rest == 0 || (std::abs(rest) < 1 && !nears_poles)) {
      curve.push_back({near, 0, 0});
      continue;
    }
    const double degree = std::round(std::log(std::abs(rest)) / std::log(s));
    const int exponent =
        static_cast<int>(std::clamp(std::abs(rest) < 1 ? std::min(degree, -1.0) : degree,
                                    -2.0 * highest_curve_degree, 1.0 * highest_curve_degree));
    const Rational factor = rounded_number(rest / std::pow(s, exponent), rough_rounding);
    curve.push_back({near, factor == 0 ? Rational(rest > 0 ? 1 : -1) : factor, exponent});
  }
  return curve;
}

}  // namespace

std::optional<EndlessDescent> descent_through(const NonlinearProgram& program,
                                              std::span<const double> point, Budget& budget) {
  std::optional<EndlessDescent> descent;
  const auto descends_along = [&](const Curve& curve) {
    if (budget.spend(work_of_curve_node * program.model.graph.nodes.size()))
      descent = EndlessDescent::check(program, curve, budget);
    return descent || budget.exhausted();
  };
  const auto lead = std::ranges::max_element(point, {}, [](double x) { return std::abs(x); });
  if (std::abs(*lead) >= least_escape) {
    for (const double share : {fine_rounding, rough_rounding}) {
      if (descends_along(ray_through(point, lead - point.begin(), share))) return descent;
    }
    for (int degree = 1; degree <= highest_curve_degree; ++degree) {
      for (const bool nears_poles : {true, false}) {
        const double s = std::pow(std::abs(*lead), 1.0 / degree);
        if (descends_along(monomials_through(point, s, nears_poles))) return descent;
      }
    }
    return descent;
  }
  // All coordinates may be nearing a pole; or one alone has reached it, from either side.
  if (descends_along(monomials_through(point, 1 / (fine_rounding * fine_rounding), true)))
    return descent;
  const Curve rest = monomials_through(point, least_escape, false);
  for (std::size_t j = 0; j < point.size(); ++j) {
    for (const int sign : {1, -1}) {
      Curve curve = rest;
      curve[j] = {rounded_number(point[j], fine_rounding), sign, -1};
      if (descends_along(curve)) return descent;
    }
  }
  return descent;
}

}  // namespace isoroot::optimize
