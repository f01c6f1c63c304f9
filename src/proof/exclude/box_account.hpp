// The account of a search space under branch and prune: no part of it is dropped without a proof.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <vector>

#include "proof/exclude/box_stack.hpp"

namespace isoroot {

/// Whether each side of `inner` is within that of `outer`.
[[nodiscard]] bool is_within(const std::vector<Ends>& inner, const std::vector<Ends>& outer);
/// Whether `other` holds more of `box` than a face.
[[nodiscard]] bool overlap(const std::vector<Ends>& box, const std::vector<Ends>& other);

/// Whatever is called, and in whatever order, every root of the space is in a box that is open,
/// dealt or set aside, or in one that a derived class has dropped and answers for.
class BoxAccount {
 public:
  BoxAccount(const BoxAccount&) = delete;
  BoxAccount& operator=(const BoxAccount&) = delete;

  [[nodiscard]] const std::vector<SearchBox>& open() const { return open_; }
  /// Of the open boxes; stable.
  void sort(bool (*before)(const SearchBox&, const SearchBox&) noexcept);
  /// Exchanges the last open box with another.
  void put_last_at(std::size_t place) { std::swap(open_.at(place), open_.back()); }

  /// Deals the last open boxes like cards, onto at least one stack. The stacks last until `collect`
  /// or the next deal, and each may go to another thread until then.
  [[nodiscard]] std::span<BoxStack> deal(std::size_t boxes, std::size_t stacks);
  /// Opens all that is left on the stacks.
  void collect();
  [[nodiscard]] bool has_dealt() const { return !stacks_.empty(); }

  /// Replaces the open boxes by those of a stack that `BoxStack::write` saved. This takes on trust
  /// that an equal account, with all that this one holds, had no others. False for other bytes.
  [[nodiscard]] bool resume_on_trust(std::string_view bytes);

  /// Gives up on a neighbourhood, and drops the stack's boxes that lie in it.
  void set_aside(SearchBox neighbourhood, BoxStack& stack);
  [[nodiscard]] const std::vector<SearchBox>& aside() const { return aside_; }

 protected:
  /// The space must outlive this.
  explicit BoxAccount(const SearchSpace& space) : open_(space.charts()), space_(space) {}
  ~BoxAccount() = default;

  void drop_if(BoxStack& stack,
               const std::function<bool(const SearchBox&)>& is_accounted_for) const;
  /// Replaces each open or dealt box that overlaps this one by its parts around it, which are open.
  void cut_out(const std::vector<Ends>& accounted_for);

  std::vector<SearchBox> open_, aside_;

 private:
  const SearchSpace& space_;
  std::vector<BoxStack> stacks_;
};

}  // namespace isoroot
