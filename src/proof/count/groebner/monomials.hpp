// Monomials as small numbers, ordered by weighted degree and then reverse lexicographically.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace isoroot::groebner {

/// A monomial's number in its table. Two monomials are equal exactly when their numbers are.
using Id = std::uint32_t;

/// Stores each monomial once. Making a monomial throws OutOfWork if its degree is above
/// `max_degree` or the table is full, so an exponent never wraps round.
class Monomials {
 public:
  static constexpr Id one = 0;
  static constexpr std::uint32_t max_degree = 0x7fff;

  explicit Monomials(std::size_t unknowns) : Monomials(std::vector<std::uint32_t>(unknowns, 1)) {}
  /// With the degree of each unknown, which is at least 1.
  explicit Monomials(std::vector<std::uint32_t> weights);

  /// From one exponent for each unknown.
  [[nodiscard]] Id make(std::span<const std::uint32_t> exponents);
  [[nodiscard]] Id variable(std::size_t index);
  [[nodiscard]] Id product(Id a, Id b);
  /// Appends factor * m to `out` for each m of `terms`.
  void multiply(Id factor, std::span<const Id> terms, std::vector<Id>& out);
  /// a / b, where b divides a.
  [[nodiscard]] Id quotient(Id a, Id b);
  [[nodiscard]] Id lcm(Id a, Id b);

  [[nodiscard]] std::size_t unknowns() const { return unknowns_; }
  [[nodiscard]] std::size_t size() const { return degrees_.size(); }
  /// The words in a monomial, to which the cost of each operation is proportional.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] std::uint32_t degree(Id m) const { return degrees_[m]; }
  [[nodiscard]] const std::vector<std::uint32_t>& weights() const { return weights_; }
  [[nodiscard]] std::uint32_t exponent(Id m, std::size_t variable) const {
    return degree_in(m, variable) / weights_[variable];
  }
  /// The exponent times the weight.
  [[nodiscard]] std::uint32_t degree_in(Id m, std::size_t variable) const {
    const std::size_t field = unknowns_ - 1 - variable;
    return (words(m)[field / 4] >> shift(field)) & max_degree;
  }
  [[nodiscard]] std::uint32_t lcm_degree(Id a, Id b) const;

  [[nodiscard]] bool divides(Id a, Id b) const {
    if ((masks_[a] & ~masks_[b]) != 0) return false;
    for (std::size_t k = 0; k < width_; ++k) {
      if ((((words(b)[k] | guards) - words(a)[k]) & guards) != guards) return false;
    }
    return true;
  }
  [[nodiscard]] bool greater(Id a, Id b) const {
    if (degrees_[a] != degrees_[b]) return degrees_[a] > degrees_[b];
    for (std::size_t k = 0; k < width_; ++k) {
      if (words(a)[k] != words(b)[k]) return words(a)[k] < words(b)[k];
    }
    return false;
  }

 private:
  // A word holds four weighted exponents in fields of 16 bits, the last unknown first. The top bit
  // of each field is clear, so that four additions or comparisons are made at once.
  using Word = std::uint64_t;
  static constexpr Word guards = 0x8000'8000'8000'8000U;
  static constexpr Id vacant = ~Id{0};

  static std::size_t shift(std::size_t field) { return 48 - 16 * (field % 4); }
  static Word field_maxima(Word a, Word b);
  [[nodiscard]] const Word* words(Id m) const { return &words_[m * width_]; }
  template <class WordAt>
  [[nodiscard]] std::size_t slot_of(WordAt word_at) const;
  template <class WordAt>
  [[nodiscard]] Id intern(std::uint64_t degree, WordAt word_at);
  Id add_scratch(std::uint64_t degree, std::size_t slot);

  std::vector<std::uint32_t> weights_;
  std::size_t unknowns_, width_;
  std::vector<Word> words_, scratch_;
  std::vector<std::uint32_t> degrees_;
  std::vector<Word> masks_;  // If a divides b, each bit of a's mask is in b's.
  std::vector<Id> slots_;    // A hash table with linear probing.
};

}  // namespace isoroot::groebner
