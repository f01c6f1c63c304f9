#include "solve/graph/graph_answer.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <utility>

#include "base/words.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/verdict.hpp"
#include "solve/answer.hpp"
#include "solve/graph/block_search.hpp"
#include "solve/graph/graph_checkpoint.hpp"
#include "solve/graph/graph_listing.hpp"
#include "solve/graph/searched_model.hpp"
#include "solve/graph/window.hpp"

namespace isoroot {
namespace {

using GraphObstacle = GraphSearch::Obstacle;

bool is_far(GraphObstacle obstacle) {
  return obstacle == GraphObstacle::oscillation || obstacle == GraphObstacle::tail;
}

// The torn relaxation is quadratic, and propagation may do without it. So a long recurrence first
// gets a search that is not torn, for some dozens of boxes.
constexpr std::size_t long_recurrence = 300;
constexpr Work untorn_work_of_an_unknown = 250'000;

// Listing a root takes longer than finding it, and more of an endless list would help nobody.
constexpr std::size_t most_listed_in_haste = 2000;

std::vector<ProvedRoot> nearest_roots(const std::vector<ProvedRoot>& roots) {
  std::vector<std::pair<double, std::size_t>> order;
  order.reserve(roots.size());
  for (const ProvedRoot& root : roots)
    order.emplace_back(std::abs(root.inner()[0].lower().to_double()), order.size());
  std::ranges::sort(order);
  std::vector<ProvedRoot> nearest;
  nearest.reserve(most_listed_in_haste);
  for (std::size_t k = 0; k < most_listed_in_haste; ++k) nearest.push_back(roots[order[k].second]);
  return nearest;
}

}  // namespace

class GraphEngine::State {
 public:
  State(const WrittenSystem& written, const Options& options, const Stop& stop, Remote* remote)
      : options_(options),
        stop_(stop),
        remote_(remote),
        kernels_(kernels_named(options.instruction_set)),
        searched_(searched_model(written, options)),
        system_(searched_.model),
        whole_(system_, {}, 0, kernels_.contractor, options.digits, stop) {
    if (!options.checkpoint.empty()) checkpoint_.emplace(written, options).resume(whole_.search);
    std::vector<expr::Block> blocks = expr::blocks_of(searched_.model);
    if (blocks.size() > 1 && whole_.search.work() == 0)
      blocks_.emplace(whole_.search, std::move(blocks), kernels_.contractor, options, stop);
    if (!blocks_ && whole_.search.work() == 0 && whole_.space.is_torn() &&
        system_.size() >= long_recurrence)
      untorn_ = std::make_unique<SpaceAndSearch>(system_, std::vector<StepLimit>(), 0,
                                                 kernels_.contractor, options.digits, stop, false);
    statistics_.instruction_set = kernels_.name;
    statistics_.preparing_seconds = clock_.elapsed();
  }

  bool search(Work allowance) {
    const Stop clock;
    const auto before = [&] {
      return blocks_ ? blocks_->work() : untorn_ ? untorn_->search.work() : 0;
    };
    while (blocks_ && blocks_->is_running() && before() < allowance && !stop_.requested())
      blocks_->advance(allowance - before(), runner_for(nullptr));
    if (untorn_)
      run(untorn_->search, std::min(allowance, system_.size() * untorn_work_of_an_unknown),
          nullptr);
    if (before() < allowance && !ended_untorn()) run(whole_.search, allowance - before(), remote_);
    if (is_far(whole_.search.obstacle()) && allowance >= full_graph_allowance(options_) && !window_)
      search_windows();
    searching_ += clock.elapsed();
    return !whole_.search.is_running() || ended_untorn() || stop_.requested();
  }

  Result answer() {
    const Stop clock;
    const GraphSearch& search = window_ ? window_->search : main_search();
    statistics_.stages = {{stage, searching_}};

    DisjointRoots roots(system_);
    Evidence evidence;
    const bool is_cut_short = stop_.requested() || search.obstacle() == GraphObstacle::many_roots;
    if (is_cut_short && search.paving().roots().size() > most_listed_in_haste) {
      roots.add(nearest_roots(search.paving().roots()));
    } else {
      evidence.proof = GraphCleared::check(search.paving(), roots);
    }
    GraphListing listing =
        list_graph_roots(system_, roots, options_, stop_, search.paving().exact_roots());
    statistics_.proving_seconds = clock.elapsed();
    Result result;
    result.variables = searched_.model.variables;
    result.real_roots = std::move(listing.roots);
    if (!listing.is_finished || !listing.doubtful.empty() ||
        (has_border(result) && stop_.requested()))
      evidence.proof.reset();
    evidence.stopped = stop_.requested();
    conclude(evidence.proof || evidence.stopped ? verdict(evidence)
                                                : what_is_left(search, std::move(listing), result),
             searched_.model.variables, options_, result);
    result.real_only = true;
    result.turns = searched_.turns;
    for (const auto& [names, turn] : grouped(result.turns))
      result.evidence +=
          "; " + joined(names) + (names.size() == 1 ? " is" : " are") + " sought in " + turn->range;
    if (options_.explain) result.statistics = statistics_;
    return result;
  }

 private:
  static constexpr const char* stage = "branch and prune";

  [[nodiscard]] bool ended_untorn() const {
    return untorn_ && untorn_->search.paving().open().empty();
  }
  [[nodiscard]] const GraphSearch& main_search() const {
    return ended_untorn() ? untorn_->search : whole_.search;
  }

  [[nodiscard]] BoxRunner runner_for(Remote* remote) const {
    return
        [this, remote](std::span<BoxJob> jobs) { run_graph_jobs(jobs, options_, stop_, remote); };
  }

  void run(GraphSearch& search, Work allowance, Remote* remote) {
    const BoxRunner runner = runner_for(remote);
    while (search.is_running() && search.work() < allowance && !stop_.requested()) {
      if (options_.progress && options_.report_stages)
        options_.progress({0, 0, search.paving().roots().size(), stage, search.share_cleared()});
      search.advance(allowance - search.work(), runner);
      if (checkpoint_ && &search == &whole_.search && !stop_.requested())
        checkpoint_->offer(search);
    }
  }

  // Widens the window while it has few roots and costs little. The unknowns are limited too if the
  // angles' limits are not enough.
  void search_windows() {
    constexpr double first_angles = 16, angle_growth = 4, first_unknowns = 32, widest = 1e15;
    constexpr std::size_t enough_roots = 6;
    constexpr Work for_the_first = 1'000'000'000, for_a_wider_one = 20'000'000;
    double unknowns = whole_.search.obstacle() == GraphObstacle::tail ? first_unknowns : 0;
    for (double angles = first_angles;
         angles < widest && unknowns < widest && !stop_.requested();) {
      auto next =
          std::make_unique<SpaceAndSearch>(system_, window_in(whole_.space, angles, unknowns), 0,
                                           kernels_.contractor, options_.digits, stop_);
      run(next->search, window_ ? for_a_wider_one : for_the_first, nullptr);
      if (is_far(next->search.obstacle()) && unknowns == 0 && !window_) {
        unknowns = first_unknowns;
        continue;
      }
      const bool is_done = next->search.paving().open().empty() && next->search.places().empty();
      if (is_done || !window_) window_ = std::move(next);
      if (!is_done || window_->search.paving().roots().size() >= enough_roots) return;
      angles *= angle_growth;
      unknowns *= first_unknowns;
    }
  }

  [[nodiscard]] Conclusion what_is_left(const GraphSearch& search, GraphListing listing,
                                        const Result& result) const {
    Conclusion conclusion{.evidence = {}, .unresolved = std::move(listing.doubtful)};
    for (const ClusterPoint& place : search.places())
      conclusion.unresolved.push_back(unresolved_at(place, options_.digits));
    const auto count = [&](Unresolved::Kind kind) {
      return static_cast<std::size_t>(
          std::ranges::count(conclusion.unresolved, kind, &Unresolved::kind));
    };
    const auto say = [&](const std::string& words) {
      conclusion.evidence += (conclusion.evidence.empty() ? "" : "; ") + words;
    };
    if (count(Unresolved::Kind::not_isolated) > 0)
      say("the roots seem to form a curve, or to fill a range");
    if (const std::size_t k = count(Unresolved::Kind::singular); k > 0)
      say(counted(k, "place") + (k == 1 ? " looks" : " look") +
          " like a multiple root, but may hold several close roots or none");
    if (const std::size_t k = count(Unresolved::Kind::path_failure); k > 0)
      say("no root could be proved or excluded at " + counted(k, "place"));
    const GraphSearch& whole = main_search();
    if (!whole.paving().open().empty()) {
      conclusion.unresolved.push_back({Unresolved::Kind::not_searched, {}, 0, {}});
      if (is_far(whole.obstacle())) say(words_on_far_box(whole, result));
      if (whole.obstacle() == GraphObstacle::many_roots)
        say("there are too many roots to list; give narrower ranges");
      if (whole.obstacle() == GraphObstacle::many_places) say("the search ended there");
      if (whole.is_running())
        say("the search ran out of work; give narrower ranges, or let it go on with --prove");
    } else if (!conclusion.unresolved.empty()) {
      if (count(Unresolved::Kind::not_isolated) == 0) say("the rest is cleared");
    } else {
      say(listing.is_finished ? "two roots could not be told apart"
                              : "a box could not be narrowed as far as was asked");
      conclusion.unresolved.emplace_back();
    }
    return conclusion;
  }

  const Options& options_;
  Stop stop_, clock_;
  Remote* remote_;
  Kernels kernels_;
  SearchedModel searched_;
  GraphSystem system_;
  SpaceAndSearch whole_;
  std::unique_ptr<SpaceAndSearch> untorn_, window_;
  std::optional<GraphCheckpoint> checkpoint_;
  std::optional<BlockSearch> blocks_;
  Statistics statistics_;
  double searching_ = 0;  // In seconds.
};

GraphEngine::GraphEngine(const WrittenSystem& system, const Options& options, const Stop& stop,
                         Remote* remote) {
  const FloatEnvironment environment;
  state_ = std::make_unique<State>(system, options, stop, remote);
}

GraphEngine::~GraphEngine() = default;

bool GraphEngine::search(Work allowance) {
  const FloatEnvironment environment;
  return state_->search(allowance);
}

Result GraphEngine::answer() {
  const FloatEnvironment environment;
  return state_->answer();
}

Work full_graph_allowance(const Options& options) {
  constexpr Work about_a_minute = 60'000'000'000;
  return options.prove ? unlimited_work : about_a_minute;
}

Result answer_on_graph(const WrittenSystem& system, const Options& options, Work allowance,
                       const Stop& stop, Remote* remote) {
  GraphEngine engine(system, options, stop, remote);
  engine.search(allowance);
  return engine.answer();
}

}  // namespace isoroot
