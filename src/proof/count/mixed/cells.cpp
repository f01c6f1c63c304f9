#include "proof/count/mixed/cells.hpp"

#include <algorithm>
#include <cstddef>

#include "base/random.hpp"
#include "proof/count/mixed/points.hpp"
#include "proof/count/mixed/search.hpp"

namespace isoroot {
namespace mixed {
namespace {

// A tie becomes likely only after millions of steps. Each new draw is wider, so that a long search
// does not meet ties for ever.
constexpr int first_height_bits = 28;
constexpr int height_bits_step = 4;
constexpr int last_height_bits = 48;

Heights draw_heights(std::size_t count, int bits, Random& random) {
  Heights heights{.values = std::vector<std::int64_t>(count), .bits = bits};
  for (auto& height : heights.values) {
    height = static_cast<std::int64_t>(random.next() >> (64 - bits));
  }
  return heights;
}

/// A dropped point is a convex combination of kept ones, and is lifted above them all: so it is
/// never lowest.
std::vector<std::vector<std::int64_t>> full_lifting(const std::vector<Support>& supports,
                                                    const Points& points, const Heights& heights) {
  std::vector<std::vector<std::int64_t>> lifting;
  lifting.reserve(supports.size());
  for (const Support& support : supports) {
    lifting.emplace_back(support.size(), std::int64_t{1} << heights.bits);
  }
  for (std::size_t p = 0; p < heights.values.size(); ++p) {
    lifting[points.given_support[points.support[p]]][points.given_point[p]] = heights.values[p];
  }
  return lifting;
}

}  // namespace
}  // namespace mixed

std::optional<MixedSubdivision> mixed_cells(const std::vector<Support>& supports,
                                            std::uint64_t seed, Budget& budget) {
  MixedSubdivision result;
  if (supports.empty()) {  // The empty determinant is 1.
    result.cells.push_back({.edges = {}, .volume = 1});
    result.mixed_volume = 1;
    return result;
  }
  if (std::any_of(supports.begin(), supports.end(),
                  [](const Support& s) { return s.size() < 2; })) {
    for (const Support& support : supports) result.lifting.emplace_back(support.size(), 0);
    return result;
  }
  const auto points = mixed::prepare(supports, budget);
  if (!points) return std::nullopt;
  Random random{seed, hash_bytes("lifting")};
  for (int bits = mixed::first_height_bits; bits <= mixed::last_height_bits;
       bits += mixed::height_bits_step) {
    const mixed::Heights heights = mixed::draw_heights(points->value.size(), bits, random);
    const mixed::Outcome outcome = mixed::search(*points, heights, budget, result);
    if (outcome == mixed::Outcome::tie) continue;
    if (outcome != mixed::Outcome::complete) break;
    result.lifting = mixed::full_lifting(supports, *points, heights);
    return result;
  }
  return std::nullopt;
}

}  // namespace isoroot
