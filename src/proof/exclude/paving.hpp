// The account of a cover under branch and prune, with the roots that are proved in it.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "proof/exclude/box_account.hpp"
#include "proof/exclude/cleared.hpp"

namespace isoroot {

/// Whatever is called, and in whatever order, every real root in the cover's region is in a box
/// that is open, dealt or set aside, or in the outer box of a root that was added.
class Paving : public BoxAccount {
 public:
  /// The roots that are added must be proved for one system, of which the real roots of the
  /// cover's equations are roots: `system`, unless that is null. The cover must outlive this.
  Paving(const Cover& cover, const ProofSystem* system);

  /// `system` in the cover's local unknowns, if they differ from the given ones; otherwise null.
  [[nodiscard]] const ProofSystem* local_system() const { return local_ ? &*local_ : nullptr; }
  /// Adds a box of uniqueness, and returns its number. That is the outer box of `local`, which must
  /// be proved for `local_system`, if it holds the root; otherwise the root's own.
  std::size_t add(ProvedRoot root, const std::optional<ProvedRoot>& local = {});
  /// They are in the local unknowns.
  [[nodiscard]] const std::vector<std::vector<Ends>>& unique() const { return unique_; }
  /// Drops the stack's boxes that lie in that box of uniqueness.
  void drop_within(std::size_t unique, BoxStack& stack) const;

  /// In the given unknowns. Holds every real root in the region that is in no box of uniqueness.
  /// Empty if cleared.
  [[nodiscard]] std::vector<Ends> hull() const;
  [[nodiscard]] std::optional<Cleared> cleared() const;

 private:
  [[nodiscard]] bool lists_all() const;

  const Cover& cover_;
  const ProofSystem* system_;
  std::optional<ProofSystem> local_;
  std::vector<ProvedRoot> roots_;
  std::vector<std::vector<Ends>> unique_;  // One for each root.
};

}  // namespace isoroot
