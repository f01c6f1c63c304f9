#include "boxes/cluster_point.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "proof/fine/elimination.hpp"
#include "proof/fine/half_lines.hpp"
#include "proof/fine/taylor_contractor.hpp"

namespace isoroot {
namespace {

// At a root of multiplicity m, Newton's steps need m times the bits that are wanted of it.
constexpr int most_located_multiplicity = 8;
// Extrapolation needs a few dozen; plain steps gain a bit for every few.
constexpr int most_locating_turns = 100;

// Newton's method, on as many equations and unknowns as the Jacobian's rank. It converges linearly
// to a multiple root, so Aitken's extrapolation is taken wherever it shortens the next step.
class RootLocator {
 public:
  using Vector = std::vector<Float>;

  RootLocator(const GraphSystem& f, Float tolerance, Budget& budget)
      : f_(f), tolerance_(std::move(tolerance)), budget_(budget) {}

  [[nodiscard]] static Float norm(const Vector& x) {
    Float size;
    for (const Float& c : x) size = std::max(size, abs(c));
    return size;
  }
  [[nodiscard]] static Vector minus(Vector a, const Vector& b) {
    for (std::size_t j = 0; j < a.size(); ++j) a[j] -= b[j];
    return a;
  }

  // It gives up where a step is longer than `reach`.
  [[nodiscard]] std::optional<Vector> root_from(Vector x, const Float& reach) const {
    std::optional<Vector> step = step_at(x);
    for (int turn = 0; turn < most_locating_turns && step && norm(*step) <= reach; ++turn) {
      if (norm(*step) <= tolerance_) return may_be_root(x) ? std::optional(x) : std::nullopt;
      x = minus(std::move(x), *step);
      std::optional<Vector> next = step_at(x);
      if (!next) break;
      Vector leap = *next;
      for (std::size_t j = 0; j < x.size(); ++j) {
        if (abs(leap[j]) < abs((*step)[j])) leap[j] *= (*step)[j] / ((*step)[j] - leap[j]);
      }
      Vector further = minus(x, leap);
      step = step_at(further);
      if (step && norm(*step) < norm(*next)) {
        x = std::move(further);
      } else {
        step = std::move(next);
      }
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] std::optional<Vector> step_at(const Vector& x) const {
    charge(budget_, work_of_linear_step(f_, x[0].precision()));
    const Box<Float> point(x.begin(), x.end());
    const Box<Float> values = f_.enclose_values(point);
    const Box<Float> slopes = f_.enclose_slopes(point);
    if (values.empty() || slopes.empty()) return std::nullopt;
    Vector step;
    for (const Interval<Float>& c : Elimination(slopes, x.size(), x.size()).solve(values))
      step.push_back(holds_zero(c) ? Float() : middle_of(c));
    return step;
  }

  // A step is short beside a pole too, and where the equations without a pivot do not hold.
  [[nodiscard]] bool may_be_root(const Vector& x) const {
    constexpr int room_bits = 6;
    Box<Float> near;
    for (const Float& c : x) near.push_back(around(c, ldexp(tolerance_, room_bits)));
    return !f_.enclose_values(near).empty() && !shows_no_root(f_.model(), near);
  }

  const GraphSystem& f_;
  Float tolerance_;
  Budget& budget_;
};

}  // namespace

// From a point nearby, Newton's method comes back to an isolated root, but not to one on a curve.
ClusterPoint locate_in_cluster(const GraphSystem& f, const Box<Float>& x, int bits,
                               Budget& budget) {
  constexpr int spare_bits = 16;
  const int precision =
      std::max(x[0].lower().precision(), most_located_multiplicity * (bits + spare_bits));
  ClusterPoint guess;
  RootLocator::Vector start;
  Float width;
  for (const Interval<Float>& side : x) {
    guess.point.push_back(middle_of(side));
    start.push_back(ordinary_member(side, start.size()).with_precision(precision));
    width = std::max(width, width_of(side));
  }
  const bool holds_origin = std::ranges::all_of(x, holds_zero<Interval<Float>>);
  const Float size = std::max(width, holds_origin ? 1.0 : RootLocator::norm(start));
  const Float tolerance = ldexp(size, -bits - spare_bits);
  try {
    if (width <= tolerance) {
      if (!f.enclose_values(x).empty()) guess.look = ClusterPoint::Look::singular;
      return guess;
    }
    const RootLocator locator(f, tolerance, budget);
    const std::optional<RootLocator::Vector> root = locator.root_from(start, ldexp(width, 4));
    if (!root) return guess;
    const Float shift = ldexp(size, -bits / 2);
    for (std::size_t j = 0; j < x.size(); ++j)
      start[j] = (*root)[j] + shift * std::sin(static_cast<double>(j + 1));
    const std::optional<RootLocator::Vector> again = locator.root_from(start, size);
    const bool has_moved =
        again && RootLocator::norm(RootLocator::minus(*again, *root)) > ldexp(shift, -spare_bits);
    return {has_moved ? ClusterPoint::Look::curve : ClusterPoint::Look::singular, *root};
  } catch (const OutOfWork&) {
    return guess;
  }
}

}  // namespace isoroot
