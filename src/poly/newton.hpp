// Values and Newton's method at complex points of any precision. These are approximations.
#pragma once

#include <cstddef>
#include <vector>

#include "base/budget.hpp"
#include "number/complex.hpp"
#include "number/float_lane.hpp"
#include "poly/dyadic.hpp"
#include "poly/run_program.hpp"

namespace isoroot {

using Point = std::vector<Complex<Float>>;

/// All outputs of a program at z.
template <class Real, class Coefficient>
[[nodiscard]] std::vector<Complex<Real>> outputs_at(const Program& program,
                                                    const std::vector<Coefficient>& coefficients,
                                                    std::vector<Complex<Real>> z) {
  z.resize(program.nodes(), {Real(1.0), Real(0.0)});
  run_products(program, z.data());
  std::vector<Complex<Real>> outputs;
  outputs.reserve(program.outputs());
  for (std::size_t k = 0; k < program.outputs(); ++k) {
    outputs.push_back(
        run_output<Real>(program, k, coefficients.data(), z.data(), complex_zero<Real>()));
  }
  return outputs;
}

/// The program's coefficients, each rounded toward zero to that precision.
[[nodiscard]] std::vector<Float> coefficients_at(const ExactProgram& f, int precision);
[[nodiscard]] Point with_precision(Point z, int precision);
/// The greatest `size_of` a coordinate.
[[nodiscard]] Float norm_of(const Point& z);
[[nodiscard]] Float distance(const Point& a, const Point& b);
/// From real and imaginary parts in turn.
[[nodiscard]] Point to_point(const std::vector<Float>& parts);
[[nodiscard]] std::vector<Float> to_parts(const Point& z);

/// About the largest term of p at z, with coordinates below 1 counted as 1.
[[nodiscard]] Float scale_at(const DyadicPolynomial& p, const Point& z);

/// Takes Newton steps at that precision for as long as they shrink fast, and returns an estimate
/// of the error that is left. `f` comes from `values_and_jacobian` of a square system.
Float refine(const ExactProgram& f, Point& z, int precision, const Stop& stop);

}  // namespace isoroot
