// A bound on the roots that is found once, and holds for the instances of a family.
//
// No claim rests on the number of roots of a generic instance, which only says what bound to seek.
// Each bound here also holds where constants are added to the equations. So an instance with that
// many regular roots has no other root, and no curve of roots; see proof/count/bounds.hpp.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "homotopy/schedule/starts.hpp"
#include "homotopy/search/evidence.hpp"

namespace isoroot {

class FamilyBound {
 public:
  /// Looks for a bound of `roots`, which is at least 1. `starts` is that of a square
  /// instance. The search may take a share of `work`.
  [[nodiscard]] static std::optional<FamilyBound> find(const std::vector<Polynomial>& family,
                                                       Starts& starts, std::uint64_t roots,
                                                       double work, std::uint64_t seed,
                                                       const Stop& stop);

  /// Whether `proof` reads more of an instance than its first form.
  [[nodiscard]] bool needs_reduction() const { return coordinates_ == Coordinates::reduced; }
  /// For a square instance of the family with that many distinct regular roots.
  [[nodiscard]] std::optional<CompletenessProof> proof(const Problem& instance, std::uint64_t found,
                                                       const Stop& stop) const;

 private:
  enum class Kind { bezout, mixed_volume, residual };
  FamilyBound(Kind kind, Coordinates coordinates, std::uint64_t roots,
              std::vector<Polynomial> outline)
      : kind_(kind), coordinates_(coordinates), roots_(roots), outline_(std::move(outline)) {}
  [[nodiscard]] bool covers(const std::vector<Polynomial>& outline) const;

  Kind kind_;
  Coordinates coordinates_;
  std::uint64_t roots_;
  std::vector<Polynomial> outline_;  // Whose supports have that mixed volume.
};

}  // namespace isoroot
