// Some of a model's equations and conditions, as a model of their own.
#pragma once

#include <cstdint>
#include <vector>

#include "expr/structure.hpp"
#include "proof/graph/graph_system.hpp"

namespace isoroot {

/// Its unknowns are those of the block and then its inputs, which are all others that it holds.
/// Whatever block it was given, each root of the whole model gives one of this.
class BlockModel {
 public:
  class Source;
  BlockModel(Source& whole, const expr::Block& block);
  BlockModel(const BlockModel&) = delete;
  BlockModel& operator=(const BlockModel&) = delete;

  [[nodiscard]] const expr::Model& whole() const { return whole_; }
  [[nodiscard]] const expr::Model& model() const { return model_; }
  [[nodiscard]] const GraphSystem& system() const { return system_; }
  /// For each of its unknowns, the number in the whole model.
  [[nodiscard]] const std::vector<std::uint32_t>& places() const { return places_; }
  /// The sides of its unknowns in a box of the whole model.
  [[nodiscard]] std::vector<Ends> sides_in(const std::vector<Ends>& box) const;

 private:
  const expr::Model& whole_;
  std::vector<std::uint32_t> places_;
  expr::Model model_;
  GraphSystem system_;
};

/// A model in a form from which each block is taken in time for its own size.
class BlockModel::Source {
 public:
  /// It has no parameters, and must outlive this and the blocks.
  explicit Source(const expr::Model& whole);

 private:
  friend class BlockModel;
  [[nodiscard]] expr::Model model_of(const expr::Block& block, std::vector<std::uint32_t>& places);

  const expr::Model& whole_;
  expr::Meter meter_ = expr::Meter::unlimited();
  expr::GraphBuilder graph_{meter_};
  std::vector<expr::Expr> outputs_;
};

}  // namespace isoroot
