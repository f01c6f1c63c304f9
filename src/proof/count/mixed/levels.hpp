// The levels of the lifted points along a line, and the ratio test on them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "proof/count/mixed/line.hpp"
#include "proof/count/mixed/points.hpp"

namespace isoroot::mixed {

/// The first inequality to fail along a line. At position + t * direction, both over det, its
/// slack is (slack - t * fall) / det. The initial value stands for t = infinity.
template <class Int>
struct Event {
  static constexpr std::uint32_t no_point = ~std::uint32_t{0};

  Int slack = 1;
  Int fall = 0;
  std::uint32_t point = no_point;  ///< The point that becomes lowest; none for a coordinate.
  bool tied = false;               ///< Another inequality fails at the same t.
};

template <class Arithmetic>
class Levels {
 public:
  using Int = typename Arithmetic::Int;
  using Wide = typename Arithmetic::Wide;

  Levels(const Points& points, const std::vector<std::int64_t>& heights)
      : points_(points), heights_(heights), values_(points.n + 1 + points.sums.size()) {}

  /// Takes up a line of stage k, and evaluates supports 0 to k on it. Subtracting the last
  /// coordinate from the others shifts all levels of a support alike, and takes it out of play.
  void load(const Line<Arithmetic>& line) {
    det_ = line.det;
    const std::size_t n = points_.n;
    const std::size_t k = line.stage;
    for (std::size_t r = 0; r <= k; ++r)
      values_[line.order[r]] = {line.position[r], line.row(r)[k]};
    for (std::size_t r = k + 1; r <= n; ++r) values_[line.order[r]] = {};
    const Affine last = values_[n];
    for (std::size_t j = 0; j <= n; ++j) {
      values_[j] = {values_[j].start - last.start, values_[j].rate - last.rate};
    }
    evaluate(0, k + 1);
  }

  /// Evaluates the supports in [from, to), given the earlier ones.
  void evaluate(std::size_t from, std::size_t to) {
    Affine* values = values_.data();
    Affine* out = values + points_.n + 1;
    const auto* sums = points_.sums.data();
    const std::size_t end = points_.first_sum[to];
    for (std::size_t s = points_.first_sum[from]; s < end; ++s) {
      const Affine& a = values[sums[s][0]];
      const Affine& b = values[sums[s][1]];
      out[s] = {a.start + b.start, a.rate + b.rate};
    }
  }

  /// Brings `event` forward to where the function slack + t * rate reaches 0, if it falls and does
  /// so no later. The function must be non-negative at some t before the event.
  static void consider(const Int& slack, const Int& rate, std::uint32_t point, Event<Int>& event) {
    const Wide at_event = Wide{slack} * event.fall + Wide{rate} * event.slack;
    if (at_event < static_cast<int>(rate < 0)) event = {slack, -rate, point, at_event == 0};
  }

  /// Considers every point of support i against `base`, which is lowest at some t before the event.
  [[nodiscard]] Event<Int> scan(std::size_t i, std::uint32_t base, Event<Int> event) const {
    const Affine floor = level(base);
    const std::uint32_t end = points_.first[i + 1];
    for (std::uint32_t p = points_.first[i]; p < end; ++p) {
      const Affine own = level(p);
      consider(own.start - floor.start, own.rate - floor.rate, p, event);
    }
    return event;
  }

  /// The lowest point of support i at a finite event. Empty if there are several.
  [[nodiscard]] std::optional<std::uint32_t> lowest(std::size_t i, const Event<Int>& event) const {
    const auto at_event = [&](std::uint32_t p) -> Wide {
      const Affine own = level(p);
      return Wide{own.start} * event.fall + Wide{own.rate} * event.slack;
    };
    std::uint32_t best = points_.first[i];
    Wide least = at_event(best);
    bool tied = false;
    for (std::uint32_t p = best + 1; p < points_.first[i + 1]; ++p) {
      const Wide own = at_event(p);
      if (own > least) continue;
      tied = own == least;
      least = own;
      best = p;
    }
    if (tied) return std::nullopt;
    return best;
  }

 private:
  /// (start + t * rate) / det.
  struct Affine {
    Int start = 0;
    Int rate = 0;
  };

  [[nodiscard]] Affine level(std::uint32_t p) const {
    const Affine& value = values_[points_.value[p]];
    return {value.start + det_ * heights_[p], value.rate};
  }

  const Points& points_;
  const std::vector<std::int64_t>& heights_;
  std::vector<Affine> values_;
  Int det_ = 1;
};

}  // namespace isoroot::mixed
