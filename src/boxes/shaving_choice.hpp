// Which sides to shave, and for how long. It is never trusted.
//
// Shaving decides some searches and only slows others, so it is held to a price, in the spirit of
// Neveu, Trombettoni and Araya's ACID: the bits of volume that the rest of a step gains for its
// work. Where it does not pay, it rests for ever longer.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "boxes/smear.hpp"
#include "expr/structure.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class ShavingChoice {
 public:
  using P = Pack<W>;

  /// For the first so many unknowns. They have neighbours, or none has.
  ShavingChoice(std::size_t sides, const expr::Incidence& neighbours)
      : sides_(sides), neighbours_(neighbours), watched_(neighbours.size()) {}

  /// Whether it has lately gained so much that it should go before the relaxation.
  [[nodiscard]] bool goes_first() const { return goes_first_; }
  /// Whether to leave out this step.
  [[nodiscard]] bool rests() { return rests_ > 0 && rests_-- > 0; }

  /// From the volumes before the rest of a step, and its work.
  void set_price(const Propagation<W>& box, P bits_before, Work work) {
    const P gain = lane::min(bits_before - bits_of_volume(box), P(bits_of_emptying));
    const double mean = mean_of(select(box.empty(), P(bits_of_emptying), gain), P(0.0) < P(1.0));
    price_ = discount * (mean + bits_of_a_cut) / static_cast<double>(work + 1);
  }

  /// `work` is that of the contractor so far.
  void begin(const Propagation<W>& box, const Smear<W>& smear, Work work) {
    counted_ = !box.empty();
    first_ = latest_ = bits_of_volume(box);
    began_ = work;
    shaved_ = 0;
    order_.resize(sides_);
    for (std::uint32_t j = 0; j < sides_; ++j)
      order_[j] = {-mean_of(smear.of_side(j), counted_), j};
    std::sort(order_.begin(), order_.end());
    for (std::size_t j = 0; j < watched_.size(); ++j) {
      const P width = counted_width(box.values()[j]);
      watched_[j] = {width, width * least_share_to_follow, true};
    }
  }

  /// The sides come by falling smear, and then those whose neighbours have shrunk. The number of
  /// unknowns ends them.
  [[nodiscard]] std::size_t next(const Propagation<W>& box, Work work) {
    if (shaved_ > 0 && !watched_.empty()) follow(order_[shaved_ - 1].second, box);
    // Measuring the volume takes as long as shaving a few sides of a sparse system.
    constexpr std::size_t most_measurements = 32;
    if (shaved_ < order_.size() && box.is_alive() &&
        shaved_ % (sides_ / most_measurements + 1) != 0) {
      return order_[shaved_++].second;
    }
    latest_ =
        select(box.empty(), lane::min(latest_, first_ - bits_of_emptying), bits_of_volume(box));
    const double gain = mean_of(first_ - latest_, counted_);
    const double cost = price_ * static_cast<double>(work - began_);
    if (shaved_ < order_.size() &&
        gain + credit + credit_of_a_side * static_cast<double>(watched_.size()) > cost &&
        box.is_alive())
      return order_[shaved_++].second;
    goes_first_ = gain > 2 * cost;
    rests_ = last_rest_ = gain > cost ? 0 : std::min(2 * last_rest_ + 1, longest_rest);
    return box.unknowns();
  }

 private:
  struct Watched {
    P width, least_width;  // When it last called its neighbours, and below which it does not.
    bool is_due;
  };

  // In a long chain, a box shrinks along a front, which a pass over all sides moves by just one.
  void follow(std::uint32_t j, const Propagation<W>& box) {
    Watched& side = watched_[j];
    side.is_due = false;
    const P width = counted_width(box.values()[j]);
    const PackMask<W> has_shrunk = width < side.width * share_to_follow;
    if (!lane::any(both(both(has_shrunk, side.least_width < side.width), !box.empty()))) return;
    side.width = width;
    for (const std::uint32_t i : neighbours_[j]) {
      if (!std::exchange(watched_[i].is_due, true)) order_.emplace_back(0, i);
    }
  }

  // What a cut and the emptying of a box count for.
  static constexpr double bits_of_a_cut = 1, bits_of_emptying = 4;
  // A cut that could have been spared near the top doubles the search, so shaving gets a lower
  // price, and some bits in advance.
  static constexpr double discount = 0.5, credit = 4;
  // Among many sides, the one where a front begins may come last.
  static constexpr double credit_of_a_side = 0.125;
  // A side calls its neighbours if it has shrunk to this share, until it is down to the second.
  static constexpr double share_to_follow = 0.95, least_share_to_follow = 0x1p-5;
  static constexpr int longest_rest = 31;

  std::size_t sides_;
  const expr::Incidence& neighbours_;
  std::vector<Watched> watched_;
  std::vector<std::pair<double, std::uint32_t>> order_;
  std::size_t shaved_ = 0;
  P first_{0.0}, latest_{0.0};  // Bits of the volume.
  PackMask<W> counted_ = P(0.0) < P(1.0);
  Work began_ = 0;
  double price_ = 0;  // In bits for a unit of work.
  int rests_ = 0, last_rest_ = 0;
  bool goes_first_ = false;
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
