// The degrees of a square system in groups of its unknowns, and the multihomogeneous Bezout number.
//
// With k_g unknowns in group g, and degree d_ig of equation i in them, it is the coefficient of
// the product of all z_g^k_g in the product over i of (sum over g of d_ig z_g). For any partition,
// it bounds the isolated roots in C^n (Morgan and Sommese). F - c has no greater degrees, so what
// bounds.hpp says holds for it too.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "poly/polynomial.hpp"

namespace isoroot {

class Multidegrees {
 public:
  /// Unknowns that occur in the same equations form a group. Empty if the groups are too many to
  /// count with, or the number is 0 or does not fit 64 bits.
  [[nodiscard]] static std::optional<Multidegrees> of(const std::vector<Polynomial>& equations);

  /// The unknowns of each.
  [[nodiscard]] const std::vector<std::vector<std::uint32_t>>& groups() const { return groups_; }
  /// By equation, then by group.
  [[nodiscard]] const std::vector<std::vector<std::uint32_t>>& degrees() const { return degrees_; }
  [[nodiscard]] std::uint64_t roots() const { return counts_.back(); }

  /// One of the d_ig that an equation has in a group.
  struct Factor {
    std::uint32_t group = 0, number = 0;
  };
  /// The number counts the choices of a factor for each equation that give each group as many as it
  /// has unknowns. This is the one with that index, which is below `roots`.
  [[nodiscard]] std::vector<Factor> choice(std::uint64_t index) const;

 private:
  Multidegrees() = default;
  bool count();
  [[nodiscard]] std::size_t taken(std::size_t state, std::size_t group) const {
    return state / strides_[group] % (groups_[group].size() + 1);
  }

  std::vector<std::vector<std::uint32_t>> groups_, degrees_;
  // A state has a digit for each group: how many factors the first equations have taken in it.
  std::vector<std::size_t> strides_;
  std::vector<std::uint64_t> counts_;  // The choices that lead to each state.
};

}  // namespace isoroot
