#include "boxes/uniqueness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "proof/box/inflation.hpp"

namespace isoroot {

std::optional<ProvedRoot> prove_around(const SquareSystem& f, const std::vector<Ends>& x) {
  // Shares of a coordinate's own size, and of the largest. The first suits most roots, the next
  // ones ill-conditioned roots, and the last ones coordinates of very different sizes.
  constexpr std::array<std::pair<double, double>, 6> shares{{{0x1p-20, 0x1p-24},
                                                             {0x1p-28, 0x1p-32},
                                                             {0x1p-36, 0x1p-40},
                                                             {0x1p-46, 0x1p-50},
                                                             {0x1p-28, 0x1p-70},
                                                             {0x1p-36, 0x1p-120}}};
  Box<double> box;
  std::vector<double> centre;
  double largest = 1;
  for (const Ends& side : x) {
    if (!std::isfinite(side.upper - side.lower)) return std::nullopt;
    centre.push_back(middle_of(box.emplace_back(side.lower, side.upper)));
    largest = std::max(largest, std::abs(centre.back()));
  }
  std::vector<Margin<double>> margins;
  margins.reserve(shares.size());
  for (const auto& [own, common] : shares) margins.push_back({2, own, common * largest});
  for (const bool sharp : {false, true}) {
    const KrawczykOperator<double> k(f, centre, sharp);
    if (std::optional<ProvedRoot> root = prove_by_inflation(k, box, margins, 0)) return root;
  }
  return std::nullopt;
}

std::optional<ProvedRoot> prove_as_given(const ProofSystem& f, const Frame& frame,
                                         const ProofSystem& local_system, const ProvedRoot& local,
                                         const Stop& stop) {
  // The test loses the cancelled bits twice: in the Newton step, and in the Jacobian over its box.
  constexpr int least_bits = 128, most_bits = 1 << 16;
  Point u = local.centre();
  for (int bits = least_bits; bits <= most_bits && !stop.requested(); bits *= 2) {
    refine(local_system.exact(), u, bits, stop);
    std::vector<Float> x;
    for (std::size_t j = 0; j < u.size(); ++j)
      x.push_back(Float::from(frame.to_given(j, u[j].re.to_rational()), bits));
    std::optional<ProvedRoot> root = prove_near(f, x, stop);
    if (root && frame.lies_in(root->inner(), local.outer())) return root;
  }
  return std::nullopt;
}

}  // namespace isoroot
