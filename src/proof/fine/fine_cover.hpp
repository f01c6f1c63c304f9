// The checks of a search in Floats. Whatever is asked of it, a FineCover keeps this true:
//
// Every root of the model in the box lies in the outer box of one of `roots`, in one of `clusters`,
// or in one of `cells`.
#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "proof/box/krawczyk.hpp"
#include "proof/fine/taylor_contractor.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

class FineCover {
 public:
  struct Cell {
    Box<Float> box;
    int cuts = 0;
  };

  /// For a bounded box. The system must outlive the calls that change this.
  FineCover(const GraphSystem& f, const std::vector<Ends>& box);

  [[nodiscard]] const std::vector<Ends>& box() const { return box_; }
  /// Of the GraphSystem. One may lie outside the box, or fail a condition of the model.
  [[nodiscard]] const std::vector<ProvedRoot>& roots() const { return roots_; }
  /// What has been given up.
  [[nodiscard]] const std::vector<Box<Float>>& clusters() const { return clusters_; }
  /// What is still to be searched.
  [[nodiscard]] const std::deque<Cell>& cells() const { return cells_; }

  /// Narrows the first cell at that precision, or returns false and drops it: it holds no root, or
  /// only one that is proved. Throws OutOfWork, and then changes nothing.
  [[nodiscard]] bool contract(int precision, std::size_t most_order, Sighting& seen,
                              Budget& budget);
  /// Puts the two parts of the first cell last.
  void cut(std::size_t side, const Float& at);
  /// Makes the first cell a cluster.
  void leave();
  /// Leaves all cells, and joins the clusters that are no further apart than they are wide.
  void gather();

 private:
  [[nodiscard]] std::optional<Box<Float>> by_krawczyk(Box<Float> x, Budget& budget);

  const GraphSystem* f_;
  std::vector<Ends> box_;
  std::vector<ProvedRoot> roots_;
  std::vector<Box<Float>> clusters_;
  std::deque<Cell> cells_;
};

}  // namespace isoroot
