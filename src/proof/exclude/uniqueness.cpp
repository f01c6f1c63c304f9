#include "proof/exclude/uniqueness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace isoroot {

bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer) {
  return std::ranges::equal(inner, outer, [](const Ends& a, const Ends& b) {
    return b.lower <= a.lower && a.upper <= b.upper;
  });
}

std::vector<Ends> doubles_within(const ProvedRoot& root) {
  std::vector<Ends> x;
  for (const Interval<Float>& side : root.outer()) {
    x.push_back({side.lower().to_double(Round::up), side.upper().to_double(Round::down)});
  }
  return x;
}

std::optional<ProvedRoot> prove_around(const ProofSystem& f, const std::vector<Ends>& x) {
  // Shares of a coordinate's own size, and of the largest. The first suits most roots, the next
  // ones ill-conditioned roots, and the last ones coordinates of very different sizes.
  constexpr std::array<std::pair<double, double>, 6> margins{{{0x1p-20, 0x1p-24},
                                                              {0x1p-28, 0x1p-32},
                                                              {0x1p-36, 0x1p-40},
                                                              {0x1p-46, 0x1p-50},
                                                              {0x1p-28, 0x1p-70},
                                                              {0x1p-36, 0x1p-120}}};
  std::vector<double> centre;
  double largest = 1;
  for (const Ends& side : x) {
    if (!std::isfinite(side.upper - side.lower)) return std::nullopt;
    centre.push_back(middle_of(Interval<double>(side.lower, side.upper)));
    largest = std::max(largest, std::abs(centre.back()));
  }
  for (const bool sharp : {false, true}) {
    const KrawczykOperator<double> k(f, centre, sharp);
    for (const auto& [own, common] : margins) {
      Box<double> box;
      for (std::size_t j = 0; j < x.size(); ++j) {
        const double radius =
            2 * magnitude_of(k.newton_step()[j]) + own * std::abs(centre[j]) + common * largest;
        if (!std::isfinite(radius)) return std::nullopt;
        box.push_back(Interval<double>(x[j].lower, x[j].upper) + around(0.0, radius));
      }
      if (std::optional<ProvedRoot> root = ProvedRoot::prove(k, box)) return root;
    }
  }
  return std::nullopt;
}

}  // namespace isoroot
