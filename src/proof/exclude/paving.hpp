// The account of a region under branch and prune: no part of it is dropped without a proof.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "proof/exclude/box_stack.hpp"
#include "proof/exclude/cleared.hpp"

namespace isoroot {

/// Whether each side of `inner` is within that of `outer`.
[[nodiscard]] bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer);

/// Whatever is called, and in whatever order, every real root in the cover's region is in a box
/// that is open, dealt or set aside, or in the outer box of a root that was added.
class Paving {
 public:
  /// The roots that are added must be proved for one system, of which the real roots of the
  /// cover's equations are roots: `system`, unless that is null. The cover must outlive this.
  Paving(const Cover& cover, const ProofSystem* system);
  Paving(const Paving&) = delete;
  Paving& operator=(const Paving&) = delete;

  [[nodiscard]] const std::vector<SearchBox>& open() const { return open_; }
  /// Of the open boxes; stable.
  void sort(bool (*before)(const SearchBox&, const SearchBox&) noexcept);

  /// Deals the last open boxes like cards, onto at least one stack. The stacks last until `collect`
  /// or the next deal, and each may go to another thread until then.
  [[nodiscard]] std::span<BoxStack> deal(std::size_t boxes, std::size_t stacks);
  /// Opens all that is left on the stacks.
  void collect();

  /// `system` in the cover's local unknowns, if they differ from the given ones; otherwise null.
  [[nodiscard]] const ProofSystem* local_system() const { return local_ ? &*local_ : nullptr; }
  /// Adds a box of uniqueness, and returns its number. That is the outer box of `local`, which must
  /// be proved for `local_system`, if it holds the root; otherwise the root's own.
  std::size_t add(ProvedRoot root, const std::optional<ProvedRoot>& local = {});
  /// They are in the local unknowns.
  [[nodiscard]] const std::vector<std::vector<Ends>>& unique() const { return unique_; }
  /// Drops the stack's boxes that lie in that box of uniqueness.
  void drop_within(std::size_t unique, BoxStack& stack) const;
  /// Gives up on a neighbourhood, and drops the stack's boxes that lie in it.
  void set_aside(SearchBox neighbourhood, BoxStack& stack);
  [[nodiscard]] const std::vector<SearchBox>& aside() const { return aside_; }

  /// In the given unknowns. Holds every real root in the region that is in no box of uniqueness.
  /// Empty if cleared.
  [[nodiscard]] std::vector<Ends> hull() const;
  [[nodiscard]] std::optional<Cleared> cleared() const;

 private:
  template <class Predicate>
  void drop_if(BoxStack& stack, Predicate is_accounted_for) const;
  [[nodiscard]] bool lists_all() const;

  const Cover& cover_;
  const ProofSystem* system_;
  std::optional<ProofSystem> local_;
  std::vector<SearchBox> open_, aside_;
  std::vector<BoxStack> stacks_;
  std::vector<ProvedRoot> roots_;
  std::vector<std::vector<Ends>> unique_;  // One for each root.
};

}  // namespace isoroot
