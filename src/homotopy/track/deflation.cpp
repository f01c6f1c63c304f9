#include "homotopy/track/deflation.hpp"

#include <algorithm>

#include "base/random.hpp"
#include "number/dense.hpp"
#include "number/linear_system.hpp"

namespace isoroot {
namespace {

constexpr std::size_t most_deflated_unknowns = 40;
constexpr std::size_t most_deflated_terms = 20'000;
constexpr int most_deflations = 6;

Point values_and_jacobian_at(const DyadicSystem& f, const Point& z) {
  const ExactProgram program = values_and_jacobian(f, static_cast<std::uint32_t>(z.size()));
  return outputs_at(program.program, program.coefficients, z);
}

Pivots numerical_rank(const DyadicSystem& f, const Point& z, const Point& outputs,
                      double threshold) {
  std::vector<std::complex<double>> matrix;
  for (std::size_t i = 0; i < f.size(); ++i) {
    const Float scale = scale_at(f[i], z);
    for (std::size_t j = 0; j < z.size(); ++j) {
      const Float weight = (size_of(z[j]) + 1.0) / scale;
      const Complex<Float> entry = outputs[f.size() + i * z.size() + j] * weight;
      matrix.emplace_back(entry.re.to_double(), entry.im.to_double());
    }
  }
  return dense_pivots(matrix, f.size(), z.size(), threshold);
}

// Adds J v = 0, where v has a new unknown for each pivot column and random integers elsewhere.
void add_null_vector(DyadicSystem& f, Point& z, const Point& outputs, const Pivots& pivots,
                     Random& random) {
  const auto n = static_cast<std::uint32_t>(z.size());
  const std::size_t rank = pivots.rows.size();
  const std::size_t equations = f.size();
  std::vector<DyadicTerm> v(n);
  for (DyadicTerm& entry : v) entry.coefficient = static_cast<double>(64 + random.below(64)) / 64;
  for (std::uint32_t k = 0; k < rank; ++k) v[pivots.columns[k]] = {{{n + k, 1}}, 1.0};

  LinearSystem<Float> system(rank, 1);
  for (std::size_t i = 0; i < rank; ++i) {
    const Complex<Float>* const row = &outputs[equations + pivots.rows[i] * n];
    for (std::size_t k = 0; k < rank; ++k) system.row(i)[k] = row[pivots.columns[k]];
    for (std::size_t j = 0; j < n; ++j) {
      if (v[j].monomial.empty())
        system.row(i)[rank] = system.row(i)[rank] - row[j] * v[j].coefficient;
    }
    for (std::size_t k = 0; k <= rank; ++k) {
      system.row(i)[k] = system.row(i)[k] * Float(1.0).with_precision(z[0].re.precision());
    }
  }
  system.solve(1, 0.5);
  for (std::size_t k = 0; k < rank; ++k) z.push_back(system.row(k)[rank]);

  for (std::size_t i = 0; i < equations; ++i) {
    DyadicPolynomial sum;
    for (std::uint32_t j = 0; j < n; ++j) {
      for (const DyadicTerm& term : derivative(f[i], j)) {
        const Float wide = term.coefficient.with_precision(term.coefficient.precision() + 8);
        sum.push_back({product(term.monomial, v[j].monomial), wide * v[j].coefficient});
      }
    }
    if (!sum.empty()) f.push_back(std::move(sum));
  }
}

}  // namespace

std::optional<Point> deflate(DyadicSystem f, Point z, const Float& error, int bits,
                             const Stop& stop) {
  const std::size_t n = z.size();
  const Point start = z;
  const int precision = bits + 128;
  const double threshold = std::max(1e-11, sqrt(error).to_double());
  Random random(0);
  z = with_precision(std::move(z), precision);
  for (int round = 0;; ++round) {
    std::size_t terms = 0;
    for (const DyadicPolynomial& p : f) terms += p.size();
    if (round > most_deflations || z.size() > most_deflated_unknowns ||
        terms > most_deflated_terms || stop.requested()) {
      return std::nullopt;
    }
    const Point outputs = values_and_jacobian_at(f, z);
    const Pivots pivots = numerical_rank(f, z, outputs, threshold);
    if (pivots.rows.size() < z.size()) {
      add_null_vector(f, z, outputs, pivots, random);
      continue;
    }
    DyadicSystem square;
    for (const std::size_t i : pivots.rows) square.push_back(f[i]);
    refine(values_and_jacobian(square, static_cast<std::uint32_t>(z.size())), z, precision, stop);
    break;
  }
  const Point residuals = values_and_jacobian_at(f, z);
  for (std::size_t i = 0; i < f.size(); ++i) {
    if (size_of(residuals[i]) > ldexp(scale_at(f[i], z), -bits - 64)) return std::nullopt;
  }
  z.resize(n);
  if (distance(z, start) > error * 16.0) return std::nullopt;
  return z;
}

}  // namespace isoroot
