// A set of a tape's steps, which are taken out in rising or in falling order.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "number/target.hpp"

namespace isoroot {
inline namespace ISOROOT_ISA {

/// The time goes by the span of its members, and not by the length of the tape.
class StepSet {
 public:
  explicit StepSet(std::size_t steps) : words_(steps / word_bits + 1), first_(words_.size()) {}

  [[nodiscard]] bool empty() const { return end_ == 0; }
  void insert(std::uint32_t k) {
    words_[k / word_bits] |= std::uint64_t{1} << (k % word_bits);
    first_ = std::min(first_, k / word_bits);
    end_ = std::max(end_, k / word_bits + 1);
  }
  /// These two need a member.
  std::uint32_t take_first() { return take(first_, std::countr_zero(words_[first_])); }
  std::uint32_t take_last() { return take(end_ - 1, std::bit_width(words_[end_ - 1]) - 1); }
  void clear() {
    for (; first_ < end_; ++first_) words_[first_] = 0;
    first_ = words_.size();
    end_ = 0;
  }

 private:
  static constexpr std::size_t word_bits = 64;

  std::uint32_t take(std::size_t word, std::size_t bit) {
    if ((words_[word] &= ~(std::uint64_t{1} << bit)) == 0) {
      while (first_ < end_ && words_[first_] == 0) ++first_;
      while (first_ < end_ && words_[end_ - 1] == 0) --end_;
      if (first_ == end_) clear();
    }
    return static_cast<std::uint32_t>(word * word_bits + bit);
  }

  std::vector<std::uint64_t> words_;
  std::size_t first_, end_ = 0;  // Of the words that are not 0.
};

}  // namespace ISOROOT_ISA
}  // namespace isoroot
