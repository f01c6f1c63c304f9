// The sparse solver in intervals, against exact solutions.
#include <doctest/doctest.h>

#include <algorithm>
#include <vector>

#include "base/random.hpp"
#include "proof/box/sparse_solver.hpp"
#include "support.hpp"
#include "trials.hpp"

namespace isoroot::testing {
namespace {

using SparseIntervals = SparseMatrix<Interval<double>>;

// A band of that width, with its columns turned round. Its diagonal need not dominate.
SparseIntervals random_band(Random& random, std::uint32_t n, std::uint32_t band, double width) {
  SparseIntervals a;
  for (std::uint32_t i = 0; i < n; ++i) {
    for (std::uint32_t k = 0; k < band; ++k) {
      const double entry = 2 * random.uniform() - 1 + (k == band / 2 ? 1.5 : 0);
      a.add((i + k + 3) % n, {entry - width, entry + width});
    }
    a.end_row();
  }
  return a;
}

TEST_CASE("a sparse solver holds the solution for any matrix in its intervals") {
  std::uint64_t solved = 0;
  const std::uint64_t count = trials(200);
  for (std::uint64_t seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto n = static_cast<std::uint32_t>(10 + random.below(150));
    const auto band = static_cast<std::uint32_t>(2 + random.below(6));
    const SparseIntervals a = random_band(random, n, band, seed % 2 == 0 ? 0 : 1e-9);
    std::vector<Rational> z;
    for (std::uint32_t j = 0; j < n; ++j) z.emplace_back(random.uniform() - 0.5);
    Box<double> b;
    for (std::uint32_t i = 0; i < n; ++i) {
      Rational sum;
      for (std::uint32_t e = a.starts[i]; e < a.starts[i + 1]; ++e) {
        const double corner = random.below(2) == 0 ? a.entries[e].lower() : a.entries[e].upper();
        sum += Rational(corner) * z[a.columns[e]];
      }
      b.push_back(to_doubles(
          Interval<Float>(Float::from(sum, 64, Round::down), Float::from(sum, 64, Round::up))));
    }
    Budget budget(unlimited_work, {});
    const std::optional<RoughSolver> rough = RoughSolver::of(a, budget);
    const auto solver = rough ? SparseSolver::of(a, *rough, budget) : std::nullopt;
    const Box<double> found = solver ? solver->solve(b) : Box<double>();
    for (std::size_t j = 0; j < found.size(); ++j)
      CHECK((Rational(found[j].lower()) <= z[j] && z[j] <= Rational(found[j].upper())));
    const auto is_sharp = [](const Interval<double>& x) { return x.upper() - x.lower() < 1e-3; };
    solved += !found.empty() && std::ranges::all_of(found, is_sharp) ? 1 : 0;
  }
  CHECK(2 * solved > count);
}

TEST_CASE("a sparse solver refuses intervals that hold a singular matrix") {
  // The second differences on a ring, to whose diagonal something in [-w, 3w] is added.
  for (const double w : {1e-12, 1e-6, 1e-2}) {
    constexpr std::uint32_t n = 50;
    SparseIntervals a;
    for (std::uint32_t i = 0; i < n; ++i) {
      a.add(i, {2 - w, 2 + 3 * w});
      for (const std::uint32_t j : {(i + 1) % n, (i + n - 1) % n}) a.add(j, {-1.0, -1.0});
      a.end_row();
    }
    Budget budget(unlimited_work, {});
    const std::optional<RoughSolver> rough = RoughSolver::of(a, budget);
    CHECK((rough && !SparseSolver::of(a, *rough, budget)));
  }
}

}  // namespace
}  // namespace isoroot::testing
