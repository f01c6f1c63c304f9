// Solves the blocks of a triangular system one after another, depth first. Each puts a few narrow
// sides in the place of its wide ones, so the whole search is left with a small box around each
// root. The paving keeps the account, and nothing here is trusted.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <vector>

#include "boxes/graph_search.hpp"
#include "isoroot/options.hpp"
#include "proof/graph/block_cover.hpp"

namespace isoroot {

/// A search, with the space that it refers to.
struct SpaceAndSearch {
  SpaceAndSearch(const GraphSystem& system, std::vector<StepLimit> window, std::uint32_t inputs,
                 const Contractor& contractor, int digits, const Stop& stop, bool may_tear = true)
      : space(system, std::move(window), inputs, may_tear),
        search(space, contractor, digits, stop) {}
  GraphSpace space;
  GraphSearch search;
};

class BlockSearch {
 public:
  /// The whole search has not begun. It and the options must outlive this.
  BlockSearch(GraphSearch& whole, std::vector<expr::Block> blocks, const Contractor& contractor,
              const Options& options, const Stop& stop);

  [[nodiscard]] bool is_running() const { return !levels_.empty(); }
  /// One step, of at most about that much work.
  void advance(Work allowance, const BoxRunner& runner);
  [[nodiscard]] Work work() const { return work_; }

 private:
  struct Stage {
    Stage(BlockModel::Source& source, const expr::Block& block);

    BlockModel model;
    std::uint32_t unknowns;
    std::optional<BlockPolynomials> polynomials;
    Work work_of_paths = unlimited_work;  // The graph gets as much, before they are followed.
    std::optional<BlockCover> cover;      // The last one, which may serve again.
    bool is_left_out = false;             // It is left to the whole search.
  };

  void work_on(Stage& stage, const std::vector<Ends>& sides, Work allowance,
               const BoxRunner& runner);
  void split_by(const BlockCover& cover);

  GraphSearch& whole_;
  Contractor contractor_;
  const Options& options_;
  Stop stop_;
  std::deque<Stage> stages_;
  // The first open boxes are done. The others have each been through so many stages.
  std::size_t done_ = 0;
  std::deque<std::size_t> levels_{0};
  // The first stages have no inputs. So many of them have been looked at before any split.
  std::size_t independent_ = 0, looked_ahead_ = 0;
  std::unique_ptr<SpaceAndSearch> current_;
  bool has_tried_paths_ = false;
  Work work_ = 0;
};

}  // namespace isoroot
