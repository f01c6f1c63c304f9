// Mixed cells by their definition, in unbounded integers: slow, and independent of the search.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "number/exact.hpp"
#include "proof/count/mixed/cells.hpp"

namespace isoroot::mixed_test {

using Matrix = std::vector<std::vector<Integer>>;
using Supports = std::vector<Support>;
using Edges = std::vector<std::array<std::uint32_t, 2>>;
using Lifting = std::vector<std::vector<std::int64_t>>;

inline Integer determinant(Matrix m) {
  Integer previous = 1;
  int sign = 1;
  for (std::size_t k = 0; k < m.size(); ++k) {
    std::size_t r = k;
    while (r < m.size() && m[r][k] == 0) ++r;
    if (r == m.size()) return 0;
    if (r != k) sign = -sign;
    m[r].swap(m[k]);
    for (r = k + 1; r < m.size(); ++r) {
      for (std::size_t c = k + 1; c < m.size(); ++c) {
        m[r][c] = (m[r][c] * m[k][k] - m[r][k] * m[k][c]) / previous;
      }
    }
    previous = m[k][k];
  }
  return sign * previous;
}

/// The volume of the edges if they are a mixed cell with strict inequalities, and otherwise 0.
/// The normal comes from Cramer's rule.
inline Integer cell_volume(const Supports& supports, const Lifting& lifting, const Edges& edges) {
  const std::size_t n = supports.size();
  Matrix m(n, std::vector<Integer>(n));
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t j = 0; j < n; ++j) {
      m[i][j] = Integer{supports[i].at(edges[i][1])[j]} - supports[i].at(edges[i][0])[j];
    }
  }
  const Integer det = determinant(m);
  if (det == 0) return 0;
  std::vector<Integer> normal;
  for (std::size_t j = 0; j < n; ++j) {
    Matrix replaced = m;
    for (std::size_t i = 0; i < n; ++i) {
      replaced[i][j] = lifting[i][edges[i][0]] - lifting[i][edges[i][1]];
    }
    normal.push_back(determinant(replaced));
  }
  for (std::size_t i = 0; i < n; ++i) {
    const auto level = [&](std::size_t p) {
      Integer sum = det * lifting[i][p];
      for (std::size_t j = 0; j < n; ++j) sum += normal[j] * supports[i][p][j];
      return det > 0 ? sum : -sum;
    };
    const Integer floor = level(edges[i][0]);
    for (std::size_t p = 0; p < supports[i].size(); ++p) {
      if (p != edges[i][0] && p != edges[i][1] && level(p) <= floor) return 0;
    }
  }
  return det > 0 ? det : -det;
}

/// Tries every choice of edges, under a lifting of its own and with no point left out.
inline Integer brute_force(const Supports& supports, Random& random) {
  Lifting lifting;
  for (const Support& support : supports) {
    for (auto& height : lifting.emplace_back(support.size())) {
      height = static_cast<std::int64_t>(random.next() >> 16U);
    }
  }
  Edges edges(supports.size());
  const auto extend = [&](const auto& self, std::size_t i) -> Integer {
    if (i == supports.size()) return cell_volume(supports, lifting, edges);
    Integer sum = 0;
    for (std::uint32_t b = 0; b < supports[i].size(); ++b) {
      for (std::uint32_t a = 0; a < b; ++a) {
        edges[i] = {a, b};
        sum += self(self, i + 1);
      }
    }
    return sum;
  };
  return extend(extend, 0);
}

}  // namespace isoroot::mixed_test
