// Boxes that hold all roots of one block, for all values of its inputs within their sides.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "proof/box/disjoint.hpp"
#include "proof/box/enclosed_system.hpp"
#include "proof/count/root_bound.hpp"
#include "proof/graph/block_model.hpp"

namespace isoroot {

class GraphPaving;
struct Problem;

/// A block's equations as polynomials in its own unknowns. Its inputs are enclosed constants.
class BlockPolynomials {
 public:
  /// Empty unless the equations are polynomials. The block must outlive the result.
  [[nodiscard]] static std::optional<BlockPolynomials> of(const BlockModel& block);

  [[nodiscard]] const BlockModel& block() const { return *block_; }
  [[nodiscard]] const std::vector<Polynomial>& equations() const { return equations_; }

 private:
  BlockPolynomials(const BlockModel& block, std::vector<Polynomial> equations)
      : block_(&block), equations_(std::move(equations)) {}
  const BlockModel* block_;
  std::vector<Polynomial> equations_;
};

/// Those polynomials for the inputs in a box, with unknown j in units of 2^shifts[j].
class EnclosedBlock {
 public:
  /// The sides of the inputs are bounded.
  EnclosedBlock(const BlockPolynomials& polynomials, std::vector<Ends> box,
                std::vector<std::int64_t> shifts);

  [[nodiscard]] const EnclosedSystem& system() const { return system_; }

 private:
  friend class BlockCover;
  const BlockModel& block_;
  std::vector<Ends> box_;
  std::vector<std::int64_t> shifts_;
  Box<Float> constants_;
  EnclosedSystem system_;
};

/// Each root of the block's model that lies in `box` lies in one of the pieces.
class BlockCover {
 public:
  /// All that a search has found or left. Its space is of the block's system, with a window on
  /// unknowns alone, and it has no stack dealt.
  [[nodiscard]] static BlockCover left_by(const BlockModel& block, const GraphPaving& paving);
  /// The real ones of roots that were proved for `f.system().at(precision)`, if they meet the
  /// bound.
  [[nodiscard]] static std::optional<BlockCover> by_count(const EnclosedBlock& f, int precision,
                                                          const RootBound& bound,
                                                          const DisjointRoots& roots);
  /// The same for a block without inputs, from roots that were proved for its own equations.
  [[nodiscard]] static std::optional<BlockCover> by_count(const BlockPolynomials& block,
                                                          const Problem& problem,
                                                          const RootBound& bound,
                                                          const DisjointRoots& roots);

  [[nodiscard]] const BlockModel& block() const { return *block_; }
  [[nodiscard]] const std::vector<Ends>& box() const { return box_; }
  [[nodiscard]] const std::vector<std::vector<Ends>>& pieces() const { return pieces_; }

 private:
  BlockCover(const BlockModel& block, std::vector<Ends> box)
      : block_(&block), box_(std::move(box)) {}
  /// For roots of the block's own unknowns, in units of 2^shifts[j].
  void add_reals(const DisjointRoots& roots, const std::vector<std::int64_t>& shifts);
  /// Pieces that nearly touch become their hull, so that one root does not go on as several.
  void add_all(std::vector<std::vector<Ends>> pieces);
  void add(std::vector<Ends> piece);

  const BlockModel* block_;
  std::vector<Ends> box_;
  std::vector<std::vector<Ends>> pieces_;
};

}  // namespace isoroot
