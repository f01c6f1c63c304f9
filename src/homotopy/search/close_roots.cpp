#include "homotopy/search/close_roots.hpp"

#include <utility>

#include "base/parallel.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/track/siblings.hpp"

namespace isoroot {

std::vector<Point> CloseRoots::untried() const {
  std::vector<Point> points;
  for (std::size_t k = reals_tried_; k < roots_.reals().size(); ++k) {
    const ProvedRoot& root = roots_.reals()[k];
    if (root.inner()[0].lower().precision() > Float::least_precision)
      points.push_back(root.centre());
  }
  for (std::size_t k = pairs_tried_; k < roots_.pairs().size(); ++k) {
    if (!roots_.pairs()[k].is_in_doubles()) points.push_back(roots_.pairs()[k].centre());
  }
  return points;
}

std::optional<Work> CloseRoots::cost(int precision) const {
  const std::size_t count = untried().size();
  if (count == 0) return std::nullopt;
  return count * work_of_proof(*problem_.proof, precision) * (1 + problem_.unknowns() / 4);
}

void CloseRoots::search(int precision, int threads, const Stop& stop) {
  const std::vector<Point> points = untried();
  reals_tried_ = roots_.reals().size();
  pairs_tried_ = roots_.pairs().size();
  const ProofSystem& f = *problem_.proof;
  std::vector<PathResult> ends(points.size() * f.size());
  parallel_for(threads, points.size(), [&](std::size_t k) {
    std::size_t place = k * f.size();
    for (Point& guess : sibling_guesses(f.exact(), points[k], precision, stop)) {
      // Paths to roots that are further apart, against their size, are told apart.
      constexpr int least_common_bits = 12;
      if (distance(guess, points[k]) > ldexp(norm_of(points[k]) + 1.0, -least_common_bits))
        continue;
      ends[place++].proof = prove_point(f, std::move(guess), precision, precision, stop);
    }
  });
  roots_.add(RootSet::no_start, ends);
}

}  // namespace isoroot
