#include "poly/newton.hpp"

#include <algorithm>
#include <utility>

#include "number/linear_system.hpp"

namespace isoroot {

std::vector<Float> coefficients_at(const ExactProgram& f, int precision) {
  std::vector<Float> rounded;
  rounded.reserve(f.coefficients.size());
  for (const Float& c : f.coefficients) rounded.push_back(c.with_precision(precision));
  return rounded;
}

Point with_precision(Point z, int precision) {
  for (Complex<Float>& c : z) c = {c.re.with_precision(precision), c.im.with_precision(precision)};
  return z;
}

Float norm_of(const Point& z) {
  Float largest;
  for (const Complex<Float>& c : z) largest = std::max(largest, size_of(c));
  return largest;
}

Float distance(const Point& a, const Point& b) {
  Float largest;
  for (std::size_t j = 0; j < a.size(); ++j) largest = std::max(largest, size_of(a[j] - b[j]));
  return largest;
}

Point to_point(const std::vector<Float>& parts) {
  Point z;
  for (std::size_t k = 0; k + 1 < parts.size(); k += 2) z.push_back({parts[k], parts[k + 1]});
  return z;
}

std::vector<Float> to_parts(const Point& z) {
  std::vector<Float> parts;
  for (const Complex<Float>& c : z) parts.insert(parts.end(), {c.re, c.im});
  return parts;
}

Float scale_at(const DyadicPolynomial& p, const Point& z) {
  Float largest;
  for (const DyadicTerm& term : p) {
    std::int64_t shift = 0;
    for (const Power& power : term.monomial) {
      shift +=
          power.exponent * std::max<std::int64_t>(0, size_of(z[power.variable]).magnitude() - 1);
    }
    largest = std::max(largest, ldexp(abs(term.coefficient), shift));
  }
  return largest;
}

Float refine(const ExactProgram& f, Point& z, int precision, const Stop& stop) {
  constexpr int most_steps = 24;
  const std::size_t n = z.size();
  const std::vector<Float> coefficients = coefficients_at(f, precision);
  z = with_precision(std::move(z), precision);
  LinearSystem<Float> system(n, 1, stop);
  Float size;
  for (int k = 0; k < most_steps && !stop.requested(); ++k) {
    const Point outputs = outputs_at(f.program, coefficients, z);
    for (std::size_t i = 0; i < n; ++i) {
      std::copy_n(&outputs[n + i * n], n, system.row(i));
      system.row(i)[n] = outputs[i];
    }
    system.solve(1, 0.5);
    Point step;
    for (std::size_t j = 0; j < n; ++j) step.push_back(system.row(j)[n]);
    const Float previous = std::exchange(size, norm_of(step));
    // A step that leaves the neighbourhood, or that no longer shrinks, is not taken.
    if (k == 0 ? size > norm_of(z) + 1.0 : size * 3.0 > previous) break;
    for (std::size_t j = 0; j < n; ++j) z[j] = z[j] - step[j];
    Float next = k > 0 ? size * size * size / (previous * previous) : size;
    if (next <= ldexp(norm_of(z), -precision)) return next;
  }
  return size;
}

}  // namespace isoroot
