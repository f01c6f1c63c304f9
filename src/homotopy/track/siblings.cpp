#include "homotopy/track/siblings.hpp"

#include <algorithm>

#include "number/linear_system.hpp"

namespace isoroot {

// With J v = e_i, equation i is s + c s^2 along z + s v, and vanishes again at s = -1 / c.
std::vector<Point> sibling_guesses(const ExactProgram& f, Point z, int precision,
                                   const Stop& stop) {
  const std::size_t n = z.size();
  refine(f, z, precision, stop);
  const std::vector<Float> coefficients = coefficients_at(f, precision);
  const Point here = outputs_at(f.program, coefficients, z);
  LinearSystem<Float> system(n, n);
  for (std::size_t i = 0; i < n; ++i) {
    std::copy_n(&here[n + i * n], n, system.row(i));
    system.row(i)[n + i].re = 1.0;
  }
  system.solve(n, 0.5);

  std::vector<Point> guesses;
  for (std::size_t i = 0; i < n && !stop.requested(); ++i) {
    Point v;
    for (std::size_t j = 0; j < n; ++j) v.push_back(system.row(j)[n + i]);
    const auto along = [&](const Complex<Float>& s) {
      Point point = z;
      for (std::size_t j = 0; j < n; ++j) point[j] = multiply_add(s, v[j], z[j]);
      return point;
    };
    const Float probe =
        power_of_two((norm_of(z) + 1.0).magnitude() - norm_of(v).magnitude() - precision / 2);
    const Point there = outputs_at(f.program, coefficients, along({probe, {}}));
    Complex<Float> bend;
    for (std::size_t j = 0; j < n; ++j)
      bend = multiply_add(there[n + i * n + j] - here[n + i * n + j], v[j], bend);
    Point guess = along(reciprocal(bend) * (probe * -2.0));
    if (distance(guess, z) < norm_of(z)) guesses.push_back(std::move(guess));
  }
  return guesses;
}

}  // namespace isoroot
