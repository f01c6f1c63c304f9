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

namespace isoroot {
inline namespace ISOROOT_ISA {

template <int W>
class ShavingChoice {
 public:
  using P = Pack<W>;

  explicit ShavingChoice(std::size_t unknowns) : order_(unknowns) {}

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
    for (std::uint32_t j = 0; j < order_.size(); ++j)
      order_[j] = {-mean_of(smear.of_side(j), counted_), j};
    std::sort(order_.begin(), order_.end());
  }

  /// The sides come by falling smear. The number of unknowns ends them.
  [[nodiscard]] std::size_t next(const Propagation<W>& box, Work work) {
    latest_ =
        select(box.empty(), lane::min(latest_, first_ - bits_of_emptying), bits_of_volume(box));
    const double gain = mean_of(first_ - latest_, counted_);
    const double cost = price_ * static_cast<double>(work - began_);
    if (shaved_ < order_.size() && gain + credit > cost && box.is_alive())
      return order_[shaved_++].second;
    goes_first_ = gain > 2 * cost;
    rests_ = last_rest_ = gain > cost ? 0 : std::min(2 * last_rest_ + 1, longest_rest);
    return order_.size();
  }

 private:
  // What a cut and the emptying of a box count for.
  static constexpr double bits_of_a_cut = 1, bits_of_emptying = 4;
  // A cut that could have been spared near the top doubles the search, so shaving gets a lower
  // price, and some bits in advance.
  static constexpr double discount = 0.5, credit = 4;
  static constexpr int longest_rest = 31;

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
