#include "proof/graph/block_cover.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "expr/dependence.hpp"
#include "poly/expand.hpp"
#include "proof/graph/graph_paving.hpp"
#include "proof/reduce/problem.hpp"
#include "proof/verdict/theorems.hpp"

namespace isoroot {
namespace {

Box<Float> inputs_in(const std::vector<Ends>& box, std::size_t unknowns) {
  Box<Float> constants(box.size());
  for (std::size_t j = unknowns; j < box.size(); ++j) {
    if (!std::isfinite(box[j].upper - box[j].lower))
      throw std::logic_error("an input of a block has no bounds");
    constants[j] = {Float(box[j].lower), Float(box[j].upper)};
  }
  return constants;
}

std::vector<Ends> whole_space_of(const BlockModel& block) {
  constexpr double endless = std::numeric_limits<double>::infinity();
  return std::vector<Ends>(block.places().size(), {-endless, endless});
}

bool nearly_touch(Ends s, Ends t) {
  // Doubles blur a double root over less than this.
  constexpr double relative_gap = 0x1p-24;
  const double from = std::min(s.upper, t.upper), to = std::max(s.lower, t.lower);
  const double widths = std::min(s.upper - s.lower, t.upper - t.lower);
  return to - from <= relative_gap * std::abs(to) + widths;
}

}  // namespace

std::optional<BlockPolynomials> BlockPolynomials::of(const BlockModel& block) {
  const expr::Model& model = block.model();
  const std::span outputs(model.graph.outputs.data(), model.equations());
  const expr::Model equations{model.variables, {}, expr::subgraph(model.graph, outputs), {}, {}};
  const auto varies_by_call = [](const expr::Node& node) { return node.varies && node.has_call; };
  if (std::ranges::any_of(equations.graph.nodes, varies_by_call)) return std::nullopt;
  try {
    WrittenSystem expansion = expr::expand(equations);
    if (expansion.is_polynomial()) return BlockPolynomials(block, std::move(expansion.equations));
  } catch (const InputError&) {
    // It is too large. The whole model has been checked for any other fault.
  }
  return std::nullopt;
}

EnclosedBlock::EnclosedBlock(const BlockPolynomials& polynomials, std::vector<Ends> box,
                             std::vector<std::int64_t> shifts)
    : block_(polynomials.block()),
      box_(std::move(box)),
      shifts_(std::move(shifts)),
      constants_(inputs_in(box_, shifts_.size())),
      system_(polynomials.equations(), shifts_,
              [this](int /*precision*/) -> const Box<Float>& { return constants_; }) {
  if (shifts_.size() != polynomials.equations().size() || box_.size() != block_.places().size())
    throw std::logic_error("a box or units of another block");
}

BlockCover BlockCover::left_by(const BlockModel& block, const GraphPaving& paving) {
  if (&paving.space().system() != &block.system() || paving.has_dealt())
    throw std::logic_error("a paving of another block, or one in mid-round");
  BlockCover cover(block, whole_space_of(block));
  for (const auto& [step, range] : paving.space().window()) {
    Ends& side = cover.box_.at(step);
    side = {std::max(side.lower, range.lower), std::min(side.upper, range.upper)};
  }
  std::vector<std::vector<Ends>> pieces;
  for (const SearchBox& box : paving.open()) pieces.push_back(box.sides);
  for (const SearchBox& box : paving.aside()) pieces.push_back(box.sides);
  for (const Box<Float>& cluster : paving.clusters()) pieces.push_back(ends_around(cluster));
  for (const ProvedRoot& root : paving.roots()) pieces.push_back(ends_around(root.inner()));
  for (const Neighbourhood& root : paving.exact_roots()) pieces.push_back(root.sides());
  cover.add_all(std::move(pieces));
  return cover;
}

std::optional<BlockCover> BlockCover::by_count(const EnclosedBlock& f, int precision,
                                               const RootBound& bound, const DisjointRoots& roots) {
  if (bound.system().roots_of != &f.system().at(precision) || !BoundMet::check(bound, roots))
    return std::nullopt;
  BlockCover cover(f.block_, f.box_);
  cover.add_reals(roots, f.shifts_);
  return cover;
}

std::optional<BlockCover> BlockCover::by_count(const BlockPolynomials& block,
                                               const Problem& problem, const RootBound& bound,
                                               const DisjointRoots& roots) {
  const std::size_t n = block.block().places().size();
  if (n != block.equations().size() || problem.unknowns() != n ||
      problem.shape != Problem::Shape::square || problem.written.equations != block.equations() ||
      bound.system().roots_of != problem.proof.get() || !BoundMet::check(bound, roots))
    return std::nullopt;
  BlockCover cover(block.block(), whole_space_of(block.block()));
  cover.add_reals(roots, problem.shifts);
  return cover;
}

void BlockCover::add_reals(const DisjointRoots& roots, const std::vector<std::int64_t>& shifts) {
  std::vector<std::vector<Ends>> pieces;
  for (const ProvedRoot& root : roots.reals()) {
    std::vector<Ends>& piece = pieces.emplace_back(box_);
    std::ranges::copy(ends_around(unscaled(root.inner(), shifts)), piece.begin());
  }
  add_all(std::move(pieces));
}

void BlockCover::add_all(std::vector<std::vector<Ends>> pieces) {
  std::ranges::stable_sort(pieces, {},
                           [](const std::vector<Ends>& piece) { return piece[0].lower; });
  for (std::vector<Ends>& piece : pieces) add(std::move(piece));
}

void BlockCover::add(std::vector<Ends> piece) {
  for (std::size_t j = 0; j < piece.size(); ++j) {
    piece[j] = {std::max(piece[j].lower, box_[j].lower), std::min(piece[j].upper, box_[j].upper)};
    if (piece[j].upper < piece[j].lower) return;
  }
  // They come in the order of their first sides, so only the last few can be near.
  for (std::size_t k = pieces_.size(); k-- > 0 && nearly_touch(piece[0], pieces_[k][0]);) {
    if (!std::ranges::equal(piece, pieces_[k], nearly_touch)) continue;
    for (std::size_t j = 0; j < piece.size(); ++j) {
      piece[j] = {std::min(piece[j].lower, pieces_[k][j].lower),
                  std::max(piece[j].upper, pieces_[k][j].upper)};
    }
    pieces_.erase(pieces_.begin() + static_cast<std::ptrdiff_t>(k));
    k = pieces_.size();
  }
  pieces_.push_back(std::move(piece));
}

}  // namespace isoroot
