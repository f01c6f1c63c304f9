// Making proved roots pairwise distinct, with no loop over all pairs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"

namespace isoroot {

/// Where an entry of a list belongs. The entries that are their own `keeper` are proved to be
/// pairwise distinct roots. Any other entry could not be told from its keeper, which comes earlier.
struct Kinship {
  std::size_t keeper;
  bool mirrored = false;   ///< It matches the keeper's conjugate.
  bool undecided = false;  ///< A real root that is proved neither to be its keeper, nor not to be.
};

/// The paper's Algorithm 5. Boxes that meet are narrowed until they part, or until they are proved
/// to hold the same root. Afterwards the keepers' outer boxes are pairwise disjoint.
[[nodiscard]] std::vector<Kinship> disjoint_process(const SquareSystem& f,
                                                    std::vector<ProvedRoot>& roots);

/// The same for conjugate pairs: the keepers' polydiscs and their mirror images are all disjoint.
[[nodiscard]] std::vector<Kinship> disjoint_process(const std::vector<ProvedPair>& pairs);

/// Roots that are proved for one system, and proved to be distinct.
class DisjointRoots {
 public:
  explicit DisjointRoots(const SquareSystem& f) : f_(f) {}

  /// They must be proved for `system`. Returns the kinship of the old roots and then the new, where
  /// each keeper is a place in the set. Old real roots keep their places.
  std::vector<Kinship> add(std::vector<ProvedRoot> roots);
  std::vector<Kinship> add(std::vector<ProvedPair> pairs);
  void clear() {
    reals_.clear();
    pairs_.clear();
  }

  [[nodiscard]] const SquareSystem& system() const { return f_; }
  /// Conjugates included.
  [[nodiscard]] std::uint64_t count() const { return reals_.size() + 2 * pairs_.size(); }
  /// They may be narrowed.
  [[nodiscard]] std::span<ProvedRoot> reals() { return reals_; }
  [[nodiscard]] std::span<const ProvedRoot> reals() const { return reals_; }
  [[nodiscard]] const std::vector<ProvedPair>& pairs() const { return pairs_; }
  /// False proves that every real root that was added is one of `reals`.
  [[nodiscard]] bool may_have_merged_reals() const { return may_have_merged_reals_; }

 private:
  const SquareSystem& f_;
  std::vector<ProvedRoot> reals_;
  std::vector<ProvedPair> pairs_;
  bool may_have_merged_reals_ = false;
};

}  // namespace isoroot
