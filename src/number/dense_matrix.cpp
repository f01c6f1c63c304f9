#include "number/dense_matrix.hpp"

#include <algorithm>

#include "number/float_lane.hpp"
#include "number/linear_system.hpp"

namespace isoroot {

std::vector<Float> matrix_inverse(const std::vector<Float>& a, std::size_t n, const Stop& stop) {
  const int precision = std::ranges::max(a, {}, &Float::precision).precision();
  LinearSystem<Float> system(n, n, stop);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j)
      system.row(i)[j].re = a[i * n + j].with_precision(precision);
    system.row(i)[n + i].re = 1.0;
  }
  system.solve(n, 0.5);
  std::vector<Float> inverse;
  for (std::size_t k = 0; k < n * n; ++k) {
    inverse.push_back(system.row(k / n)[n + k % n].re.with_precision(precision));
  }
  return inverse;
}

std::vector<Float> matrix_product(const std::vector<Float>& a, const std::vector<Float>& b,
                                  std::size_t n, const Stop& stop) {
  std::vector<Float> c(n * n);
  for (std::size_t s = 0; s < n; ++s) {
    if (stop.requested()) return {};
    for (std::size_t j = 0; j < n; ++j) {
      if (b[s * n + j].sign() == 0) continue;
      for (std::size_t i = 0; i < n; ++i) c[i * n + j] += a[i * n + s] * b[s * n + j];
    }
  }
  return c;
}

}  // namespace isoroot
