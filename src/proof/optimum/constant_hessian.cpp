#include "proof/optimum/constant_hessian.hpp"

#include <algorithm>
#include <cmath>

#include "expr/dependence.hpp"
#include "number/elementary.hpp"

namespace isoroot::optimize {
namespace {

// The shares of the diagonal that are tried for s, as powers of 1/2.
constexpr int first_growth_bits = 48, last_growth_bits = 160, step_of_growth_bits = 16;

bool has_positive_pivots(Box<Float> a, std::size_t n) {
  for (std::size_t k = 0; k < n; ++k) {
    const std::optional<Interval<Float>> inverse =
        elementary::reciprocal(a[k * n + k], bits_for_constant_hessian);
    if (!inverse || a[k * n + k].lower().sign() <= 0) return false;
    for (std::size_t i = k + 1; i < n; ++i) {
      const Interval<Float> factor = a[i * n + k] * *inverse;
      for (std::size_t j = k + 1; j <= i; ++j) a[i * n + j] -= factor * a[j * n + k];
    }
  }
  return true;
}

}  // namespace

bool has_constant_jacobian(const GraphSystem& gradient) {
  const expr::Model& model = gradient.model();
  const std::vector<expr::Dependence> nodes = dependences_in(model.graph, gradient.size());
  return std::all_of(model.graph.outputs.begin(),
                     model.graph.outputs.end() - std::ssize(model.conditions),
                     [&](std::uint32_t k) { return nodes[k] <= expr::Dependence::linear; });
}

std::vector<double> growth_of_quadratic(const GraphSystem& gradient,
                                        const std::vector<Float>& point) {
  const std::size_t n = gradient.size();
  Box<Float> at;
  for (const Float& x : point) at.emplace_back(x.with_precision(bits_for_constant_hessian));
  const Box<Float> hessian = gradient.enclose_jacobian(at);
  for (int bits = first_growth_bits; bits <= last_growth_bits && !hessian.empty();
       bits += step_of_growth_bits) {
    Box<Float> shifted = hessian;
    std::vector<double> growth;
    for (std::size_t j = 0; j < n; ++j) {
      const double s =
          growth.emplace_back(std::ldexp(hessian[j * n + j].lower().to_double(), -bits));
      if (!(s > 0 && std::isfinite(2 * s))) return {};
      shifted[j * n + j] -= Interval<Float>(Float(2 * s));
    }
    if (has_positive_pivots(std::move(shifted), n)) return growth;
  }
  return {};
}

}  // namespace isoroot::optimize
