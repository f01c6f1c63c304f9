#include "boxes/uniqueness.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "proof/box/inflation.hpp"
#include "proof/box/sparse_newton.hpp"

namespace isoroot {
namespace {

// Empty unless x is bounded.
Box<double> bounded_box(const std::vector<Ends>& x) {
  Box<double> box;
  for (const Ends& side : x) {
    if (!std::isfinite(side.upper - side.lower)) return {};
    box.emplace_back(side.lower, side.upper);
  }
  return box;
}

std::vector<double> centre_of(const Box<double>& box) {
  std::vector<double> centre;
  for (const Interval<double>& side : box) centre.push_back(middle_of(side));
  return centre;
}

double largest_of(const Box<double>& x) {
  double largest = 0;
  for (const Interval<double>& side : x) largest = std::max(largest, magnitude_of(side));
  return largest;
}

std::optional<ProvedRoot> prove_about(const SquareSystem& f, const Box<double>& box,
                                      const std::vector<double>& centre) {
  // Shares of a coordinate's own size, and of the largest. The first suits most roots, the next
  // ones ill-conditioned roots, and the last ones coordinates of very different sizes.
  constexpr std::array<std::pair<double, double>, 6> shares{{{0x1p-20, 0x1p-24},
                                                             {0x1p-28, 0x1p-32},
                                                             {0x1p-36, 0x1p-40},
                                                             {0x1p-46, 0x1p-50},
                                                             {0x1p-28, 0x1p-70},
                                                             {0x1p-36, 0x1p-120}}};
  const double largest = std::max(1.0, largest_of(point_at(centre)));
  std::vector<Margin<double>> margins;
  margins.reserve(shares.size() + 1);
  for (const auto& [own, common] : shares) margins.push_back({2, own, common * largest});
  // Beside a huge coordinate, all of those are too wide for the others.
  if (largest * shares.back().second > shares[1].second)
    margins.push_back({2, shares[1].first, shares[1].second});
  for (const bool sharp : {false, true}) {
    const KrawczykOperator<double> k(f, centre, sharp);
    if (std::optional<ProvedRoot> root = prove_by_inflation(k, box, margins, 0)) return root;
  }
  return std::nullopt;
}

// Newton's method, damped until the next step with the same Jacobian is shorter (Deuflhard).
bool converges(const SquareSystem& f, std::vector<double>& x, Budget& budget) {
  constexpr int most_steps = 100;
  constexpr double least_damping = 0x1p-20, settled = 0x1p-40, nearly_settled = 0x1p-20;
  for (int k = 0; k < most_steps; ++k) {
    const Box<double> point = point_at(x);
    const std::unique_ptr<const SparseNewton> newton = SparseNewton::at(f, point, budget);
    const auto step_from = [&](const Box<double>& start) {
      const Box<double> values = f.enclose_values(start);
      return values.empty() ? values : newton->step_for(values);
    };
    const Box<double> step = newton ? step_from(point) : Box<double>();
    if (step.empty()) return false;
    const double length = largest_of(step), size = std::max(largest_of(point), 1.0);
    for (double damping = 1;; damping /= 2) {
      if (damping < least_damping) return false;
      for (std::size_t j = 0; j < x.size(); ++j)
        x[j] = point[j].lower() - damping * step[j].lower();
      const Box<double> next = step_from(point_at(x));
      if (next.empty()) continue;
      if (largest_of(next) <= settled * size) return true;
      if (largest_of(next) < (1 - damping / 4) * length) break;
      // Rounding errors keep it from getting any nearer.
      if (length < nearly_settled * size) return true;
    }
  }
  return false;
}

}  // namespace

std::optional<ProvedRoot> prove_around(const SquareSystem& f, const std::vector<Ends>& x) {
  const Box<double> box = bounded_box(x);
  return box.empty() ? std::nullopt : prove_about(f, box, centre_of(box));
}

std::optional<ProvedRoot> prove_if_regular(const SquareSystem& f, const std::vector<Ends>& x,
                                           Budget& budget) {
  Box<double> box = bounded_box(x);
  if (box.empty()) return std::nullopt;
  std::vector<double> centre = centre_of(box);
  const auto newton = SparseNewton::at(f, point_at(centre), budget);
  if (!newton || !newton->is_regular_on(box, budget) || !converges(f, centre, budget))
    return std::nullopt;
  for (std::size_t j = 0; j < box.size(); ++j)
    box[j] = {std::min(box[j].lower(), centre[j]), std::max(box[j].upper(), centre[j])};
  return newton->is_regular_on(box, budget) ? prove_about(f, box, centre) : std::nullopt;
}

std::optional<ProvedRoot> prove_from_centre(const SquareSystem& f, const std::vector<Ends>& x,
                                            Budget& budget) {
  std::vector<double> centre = centre_of(bounded_box(x));
  if (centre.empty() || !converges(f, centre, budget)) return std::nullopt;
  return prove_about(f, point_at(centre), centre);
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
