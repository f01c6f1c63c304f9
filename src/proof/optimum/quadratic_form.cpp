#include "proof/optimum/quadratic_form.hpp"

#include "proof/linear/ends_arithmetic.hpp"

namespace isoroot::optimize {

// 2 |t_i t_j| <= t_i^2 + t_j^2.
std::vector<double> matrix_below(std::span<const Ends> m, std::size_t n) {
  std::vector<double> a(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    a[i * n + i] = m[i * n + i].lower;
    for (std::size_t j = 0; j < i; ++j) {
      const Ends entry = m[i * n + j];
      if (!has_bounds(entry)) return {};
      a[i * n + j] = a[j * n + i] = centre_of(entry);
      if (entry.lower == entry.upper) continue;
      const double radius = reach_from(a[i * n + j], entry);
      for (const std::size_t k : {i, j}) a[k * n + k] = lane::sum_down<1>(a[k * n + k] - radius).v;
    }
  }
  if (!std::ranges::all_of(a, [](double x) { return std::isfinite(x); })) a.clear();
  return a;
}

bool is_semidefinite(std::span<const double> a, std::span<const double> shifts,
                     std::vector<double>& factor) {
  // Below the first size, the second outweighs all that underflows can lose.
  constexpr double largest_pivot = 0x1p500, for_underflow = 0x1p-700;
  const std::size_t n = shifts.size();
  const double kept = 1 - static_cast<double>((n + 3) * (n + 3)) * lane::unit;
  factor.resize(n * n);
  for (std::size_t i = 0; i < n; ++i) {
    const double diagonal = a[i * n + i] + shifts[i];
    if (!(diagonal < largest_pivot)) return false;
    double* const row = &factor[i * n];
    for (std::size_t j = 0; j <= i; ++j) {
      double rest = j < i ? a[i * n + j] : diagonal * kept - for_underflow;
      const double* const other = &factor[j * n];
      for (std::size_t k = 0; k < j; ++k) rest -= row[k] * other[k];
      if (j == i && !(rest > 0)) return false;
      row[j] = j < i ? rest / other[j] : std::sqrt(rest);
    }
  }
  return true;
}

}  // namespace isoroot::optimize
