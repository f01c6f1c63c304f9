#include "solve/graph/block_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/graph/block_paths.hpp"

namespace isoroot {
namespace {

// A block that takes longer is left to the whole search.
constexpr Work most_work_on_a_block = 20'000'000'000;
// Of making a search, beside that for each step of its tape; and of copying a side.
constexpr Work work_of_block_search = 20'000, work_of_setting_up_a_step = 1000, work_of_a_side = 4;
// So large a block, if it has most of the unknowns, is better off with the whole search's tests.
constexpr std::size_t least_large_block = 32;
// The boxes then take some hundred megabytes.
constexpr std::size_t most_split_sides = 1 << 22, most_split_boxes = 1 << 18;

// With a wider input, the block's roots fill too much of its box to be told apart.
bool is_narrow_input(Ends side) {
  constexpr double share = 0x1p-16;
  return side.upper - side.lower < share * std::max(1.0, std::min(-side.lower, side.upper)) ||
         side.upper - side.lower < share * std::max(side.lower, -side.upper);
}

// The tails of so many unknowns take longer than so much tracking, and are seldom cleared.
bool paths_go_first(const GraphSpace& space, const std::vector<Ends>& sides, std::size_t unknowns,
                    Work work_of_paths) {
  constexpr std::size_t many_tails = 8;
  constexpr Work few_paths = 5'000'000'000;
  if (unknowns < many_tails || work_of_paths > few_paths) return false;
  std::vector<Ends> ranges = space.ranges_in(sides);
  ranges.resize(std::min(ranges.size(), unknowns));
  return has_infinite_side(ranges);
}

}  // namespace

BlockSearch::Stage::Stage(BlockModel::Source& source, const expr::Block& block)
    : model(source, block),
      unknowns(static_cast<std::uint32_t>(block.unknowns.size())),
      is_left_out(unknowns >= least_large_block && 2 * unknowns > model.whole().variables.size()) {
  if (!is_left_out) polynomials = BlockPolynomials::of(model);
  if (polynomials) work_of_paths = isoroot::work_of_paths(*polynomials);
}

BlockSearch::BlockSearch(GraphSearch& whole, std::vector<expr::Block> blocks,
                         const Contractor& contractor, const Options& options, const Stop& stop)
    : whole_(whole), contractor_(contractor), options_(options), stop_(stop) {
  // One of these may have no root, which should show before the others are combined.
  std::stable_partition(blocks.begin(), blocks.end(),
                        [](const expr::Block& block) { return !block.has_inputs; });
  BlockModel::Source source(whole.paving().space().system().model());
  for (const expr::Block& block : blocks) {
    stages_.emplace_back(source, block);
    work_ += stages_.back().model.system().tape().steps.size() * work_of_setting_up_a_step;
  }
  independent_ = std::ranges::count(blocks, false, &expr::Block::has_inputs);
}

void BlockSearch::advance(Work allowance, const BoxRunner& runner) {
  const std::vector<SearchBox>& open = whole_.paving().open();
  const std::size_t level = looked_ahead_ < independent_ ? looked_ahead_ : levels_.back();
  if (level == stages_.size()) {
    whole_.put_last_at(done_++);
    // The box that stood there is now the last.
    levels_.back() = levels_.front();
    levels_.pop_front();
    return;
  }
  Stage& stage = stages_[level];
  const std::vector<Ends> sides = stage.model.sides_in(open.back().sides);
  const bool is_ready = !stage.is_left_out &&
                        std::all_of(sides.begin() + stage.unknowns, sides.end(), is_narrow_input);
  if (is_ready && !(stage.cover && is_within(sides, stage.cover->box())))
    return work_on(stage, sides, allowance, runner);
  if (looked_ahead_ < independent_ && !(is_ready && stage.cover->pieces().empty())) {
    ++looked_ahead_;
  } else if (is_ready) {
    split_by(*stage.cover);
  } else {
    ++levels_.back();
  }
  if (open.size() > most_split_boxes ||
      (!open.empty() && open.size() * open[0].sides.size() > most_split_sides)) {
    levels_.clear();
  }
}

void BlockSearch::split_by(const BlockCover& cover) {
  const std::size_t level = levels_.back();
  levels_.pop_back();
  const std::size_t parts = whole_.split_last(cover);
  levels_.insert(levels_.end(), parts, level + 1);
  work_ += work_of_a_side * (cover.box().size() * cover.pieces().size() +
                             (parts > 1 ? parts * cover.block().whole().variables.size() : 0));
}

void BlockSearch::work_on(Stage& stage, const std::vector<Ends>& sides, Work allowance,
                          const BoxRunner& runner) {
  const GraphSystem& system = stage.model.system();
  if (!current_) {
    std::vector<StepLimit> window;
    for (std::uint32_t j = 0; j < sides.size(); ++j) window.push_back({j, sides[j]});
    current_ =
        std::make_unique<SpaceAndSearch>(system, std::move(window), sides.size() - stage.unknowns,
                                         contractor_, options_.digits, stop_);
    has_tried_paths_ = stage.work_of_paths > most_work_on_a_block;
    work_ += work_of_block_search + system.tape().steps.size() * work_of_setting_up_a_step;
  }
  GraphSearch& search = current_->search;
  const bool waits = !has_tried_paths_ && search.work() == 0 &&
                     paths_go_first(current_->space, sides, stage.unknowns, stage.work_of_paths);
  const Work turn = waits ? 0 : has_tried_paths_ ? most_work_on_a_block : stage.work_of_paths;
  if (const Work before = search.work(); search.is_running() && before < turn) {
    search.advance(std::min(allowance, turn - before), runner);
    work_ += search.work() - before;
    return;
  }
  const bool is_done = search.paving().open().empty();
  if (!is_done && !std::exchange(has_tried_paths_, true)) {
    work_ += stage.work_of_paths;
    stage.cover = cover_by_paths(stage.polynomials.value(), sides, options_, stop_);
    if (!stage.cover) return;
  } else if (is_done) {
    stage.cover = BlockCover::left_by(stage.model, search.paving());
  } else {
    stage.is_left_out = true;
  }
  current_.reset();
}

}  // namespace isoroot
