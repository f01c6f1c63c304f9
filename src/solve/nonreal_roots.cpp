#include "solve/nonreal_roots.hpp"

#include <array>
#include <utility>

#include "base/parallel.hpp"
#include "solve/listing.hpp"
#include "solve/nonreal_points.hpp"

namespace isoroot {
namespace {

// To list a non-real root takes about as long as to find it, so a stop must cut the list short.
constexpr double seconds_for_nonreal_after_stop = 0.1;

// The pair, and its conjugate. Unknowns beyond those of the accuracy are left out.
std::array<NonrealRoot, 2> nonreal_boxes(const ProofSystem& f, ProvedPair pair,
                                         const Accuracy& accuracy, const Stop& stop) {
  const std::size_t n = accuracy.shifts.size();
  narrowing(f, pair, accuracy, stop);
  std::array<NonrealRoot, 2> roots;
  for (std::size_t j = 0; j < n; ++j) {
    const Interval<Float> imaginary = pair.side(j, 1);
    const Float margin = ldexp(pair.radius(j), -1);
    roots[0].real.push_back(side_text(round_outward(pair.side(j, 0), margin, accuracy, j)));
    roots[0].imaginary.push_back(side_text(round_outward(imaginary, margin, accuracy, j)));
    roots[1].imaginary.push_back(side_text(round_outward(-imaginary, margin, accuracy, j)));
  }
  roots[1].real = roots[0].real;
  return roots;
}

}  // namespace

std::vector<NonrealRoot> nonreal_roots(const ProofSystem& f, const RootSet& roots,
                                       const ExactRoots& exact, const Accuracy& accuracy,
                                       int threads, const Stop& stop) {
  const std::size_t n = accuracy.shifts.size();
  std::vector<std::array<NonrealRoot, 2>> conjugates;
  std::vector<Box<Float>> boxes;
  const Stop grace(nullptr, seconds_for_nonreal_after_stop);
  const auto list = [&](const ProofSystem& of, const std::vector<ProvedPair>& pairs) {
    const std::size_t first = boxes.size();
    conjugates.resize(first + pairs.size());
    boxes.resize(first + pairs.size());
    parallel_for(threads, pairs.size(), [&](std::size_t k) {
      if (stop.requested() && grace.requested()) return;
      auto& both = conjugates[first + k];
      both = nonreal_boxes(of, pairs[k], stop.requested() ? accuracy.hasty() : accuracy, stop);
      for (std::size_t j = 0; j < n; ++j) boxes[first + k].push_back(pairs[k].side(j, 0));
      std::size_t j = 0;
      while (j + 1 < n && holds_zero(pairs[k].side(j, 1))) ++j;
      if (pairs[k].side(j, 1).upper() < 0.0) std::swap(both[0], both[1]);
    });
  };
  if (!exact.replaces_pairs()) list(f, roots.pairs());
  for (const ExactRoots::Nonreal* set : exact.nonreal()) {
    const ProofSystem defining(defining_system(set->points, accuracy.shifts));
    list(defining, conjugate_pairs(defining, set->points, accuracy.shifts, set->count, stop));
  }
  std::erase_if(conjugates, [](const auto& pair) { return pair[0].real.empty(); });
  std::vector<const Box<Float>*> listed;
  for (const Box<Float>& box : boxes) {
    if (!box.empty()) listed.push_back(&box);
  }
  std::vector<NonrealRoot> all;
  for (const std::size_t k : sorted_order(listed)) {
    for (NonrealRoot& root : conjugates[k]) all.push_back(std::move(root));
  }
  return all;
}

}  // namespace isoroot
