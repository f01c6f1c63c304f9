// The account of a model under branch and prune, with all that has been proved of its boxes.
#pragma once

#include <vector>

#include "proof/asymptotic/point.hpp"
#include "proof/asymptotic/tail.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/exclude/box_account.hpp"
#include "proof/fine/fine_cover.hpp"
#include "proof/graph/graph_space.hpp"

namespace isoroot {

class BlockCover;

[[nodiscard]] bool has_infinite_side(const std::vector<Ends>& box);
/// The least box of doubles that holds x.
[[nodiscard]] std::vector<Ends> ends_around(const Box<Float>& x);

/// Whatever is called, and in whatever order, every root of the space is in a box that is open,
/// dealt or set aside, or in a cluster, or is one of `roots` or `exact_roots`. All that is added
/// must be proved for the space's system or its model.
class GraphPaving : public BoxAccount {
 public:
  /// The space must outlive this.
  explicit GraphPaving(const GraphSpace& space) : BoxAccount(space), space_(space) {}

  [[nodiscard]] const GraphSpace& space() const { return space_; }
  /// Of the system. They may repeat each other, and need not be roots of the model.
  [[nodiscard]] const std::vector<ProvedRoot>& roots() const { return roots_; }
  /// Each has a root of the model, and no two have the same. One may be among `roots`.
  [[nodiscard]] const std::vector<Neighbourhood>& exact_roots() const { return exact_roots_; }
  [[nodiscard]] const std::vector<Box<Float>>& clusters() const { return clusters_; }

  /// Drops the stack's boxes that lie in its outer box.
  void add(ProvedRoot root, BoxStack& stack);
  /// Drops the open boxes that lie in its outer box.
  void add(ProvedRoot root);
  /// Each cuts out its box. What a FineCover has left is kept in `clusters`, unless it
  /// `is_settled`.
  void add(const RootFreeBox& box) { cut_out(box.sides()); }
  void add(Neighbourhood neighbourhood);
  void add(const FineCover& cover);
  /// Whether it lies in a neighbourhood that was added.
  [[nodiscard]] bool is_settled(const Box<Float>& cluster) const;
  /// Cuts out the parts of a box that lie beyond `bounds_by_linear_part`. False if it gives none.
  bool bound_linear_part(const std::vector<Ends>& box, Budget& budget);
  /// Replaces the last open box by its parts in the pieces, and returns their number. The cover
  /// must be for that box.
  std::size_t split_last(const BlockCover& cover);
  /// Gives up on a box, and cuts it out of all others.
  void give_up(std::vector<Ends> box);

  /// Whether no box is left, in a space without a window.
  [[nodiscard]] bool is_cleared() const {
    return !has_dealt() && open_.empty() && aside_.empty() && clusters_.empty() &&
           space_.window().empty();
  }

 private:
  const GraphSpace& space_;
  std::vector<ProvedRoot> roots_;
  std::vector<Box<Float>> clusters_;
  std::vector<Neighbourhood> exact_roots_;
  std::vector<std::vector<Ends>> neighbourhoods_;
};

}  // namespace isoroot
