#include "proof/count/groebner/monomials.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "proof/count/groebner/limits.hpp"

namespace isoroot::groebner {

/// The slot that holds the monomial with these words, or the vacant one where it belongs.
template <class WordAt>
inline std::size_t Monomials::slot_of(WordAt word_at) const {
  Word hash = 0;
  for (std::size_t k = 0; k < width_; ++k) {
    hash += word_at(k);
    hash = (hash ^ (hash >> 29U)) * 0x9e3779b97f4a7c15U;
  }
  const std::size_t last = slots_.size() - 1;
  for (std::size_t slot = hash >> std::countl_zero(Word{last});; slot = (slot + 1) & last) {
    if (slots_[slot] == vacant) return slot;
    const Word* stored = words(slots_[slot]);
    std::size_t k = 0;
    while (k < width_ && stored[k] == word_at(k)) ++k;
    if (k == width_) return slot;
  }
}

template <class WordAt>
inline Id Monomials::intern(std::uint64_t degree, WordAt word_at) {
  give_up_unless(degree <= max_degree);
  const std::size_t slot = slot_of(word_at);
  if (slots_[slot] != vacant) return slots_[slot];
  for (std::size_t k = 0; k < width_; ++k) scratch_[k] = word_at(k);
  return add_scratch(degree, slot);
}

Id Monomials::add_scratch(std::uint64_t degree, std::size_t slot) {
  give_up_unless(size() * (width_ + 32) * sizeof(Word) < max_bytes);
  const auto id = static_cast<Id>(size());
  words_.insert(words_.end(), scratch_.begin(), scratch_.end());
  degrees_.push_back(static_cast<std::uint32_t>(degree));
  // Each unknown has a share of the mask, in which its exponent is written in unary.
  const auto share = static_cast<std::uint32_t>(std::max<std::size_t>(16 / width_, 1));
  Word mask = 0;
  for (std::size_t v = 0; v < unknowns_; ++v) {
    mask |= ((Word{1} << std::min(exponent(id, v), share)) - 1) << (v * share % 64);
  }
  masks_.push_back(mask);
  slots_[slot] = id;
  if (4 * size() > slots_.size()) {
    slots_.assign(4 * slots_.size(), vacant);
    for (Id m = 0; m <= id; ++m) slots_[slot_of([&](std::size_t k) { return words(m)[k]; })] = m;
  }
  return id;
}

Monomials::Monomials(std::vector<std::uint32_t> weights)
    : weights_(std::move(weights)),
      unknowns_(weights_.size()),
      width_(std::max<std::size_t>((unknowns_ + 3) / 4, 1)),
      scratch_(width_),
      slots_(256, vacant) {
  add_scratch(0, slot_of([](std::size_t) { return Word{0}; }));
}

Id Monomials::make(std::span<const std::uint32_t> exponents) {
  std::uint64_t sum = 0;
  std::fill(scratch_.begin(), scratch_.end(), 0);
  for (std::size_t v = 0; v < unknowns_; ++v) {
    const std::size_t field = unknowns_ - 1 - v;
    const Word weighted = Word{exponents[v]} * weights_[v];
    give_up_unless(weighted <= max_degree);
    scratch_[field / 4] |= weighted << shift(field);
    sum += weighted;
  }
  return intern(sum, [&](std::size_t k) { return scratch_[k]; });
}

Id Monomials::variable(std::size_t index) {
  const std::size_t field = unknowns_ - 1 - index;
  const Word weight = weights_[index];
  return intern(weight, [&](std::size_t k) { return k == field / 4 ? weight << shift(field) : 0; });
}

Id Monomials::product(Id a, Id b) {
  return intern(degree(a) + degree(b), [&](std::size_t k) { return words(a)[k] + words(b)[k]; });
}

void Monomials::multiply(Id factor, std::span<const Id> terms, std::vector<Id>& out) {
  out.insert(out.end(), terms.begin(), terms.end());
  if (factor == one) return;
  for (Id& m : std::span(out).last(terms.size())) {
    const Word* a = words(factor);
    const Word* b = words(m);
    const Id known = slots_[slot_of([=](std::size_t k) { return a[k] + b[k]; })];
    m = known != vacant ? known : product(factor, m);
  }
}

Id Monomials::quotient(Id a, Id b) {
  return intern(degree(a) - degree(b), [&](std::size_t k) { return words(a)[k] - words(b)[k]; });
}

Monomials::Word Monomials::field_maxima(Word a, Word b) {
  const Word a_wins = ((a | guards) - b) & guards;
  const Word from_a = a_wins - (a_wins >> 15U);
  return (a & from_a) | (b & ~from_a);
}

std::uint32_t Monomials::lcm_degree(Id a, Id b) const {
  Word sums = 0;  // The total is at most 2 * max_degree, so no field overflows.
  for (std::size_t k = 0; k < width_; ++k) sums += field_maxima(words(a)[k], words(b)[k]);
  return static_cast<std::uint32_t>((sums * 0x0001'0001'0001'0001U) >> 48U);
}

Id Monomials::lcm(Id a, Id b) {
  return intern(lcm_degree(a, b),
                [&](std::size_t k) { return field_maxima(words(a)[k], words(b)[k]); });
}

}  // namespace isoroot::groebner
