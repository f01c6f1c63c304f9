#include "solve/engine_choice.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "homotopy/search/first_start.hpp"
#include "poly/angles.hpp"
#include "solve/graph/graph_answer.hpp"
#include "solve/graph_prospects.hpp"
#include "solve/results.hpp"

namespace isoroot {
namespace {

// With no more branches, the polynomial form takes a millisecond or two, and says more.
constexpr double few_branches = 16;
// About the least that a branch costs in polynomial form. The graph gets as much, and goes first.
constexpr double work_of_a_branch = 30'000;
// One call with more makes coefficients and degrees that cost seconds.
constexpr double high_index = 100;

// With more paths, or so many unknowns, the graph goes before the polynomials are even reduced. It
// gets about as long as that would take: the first, and the second for each entry of the Jacobian.
constexpr double bits_of_many_paths = 17, many_unknowns = 32;
constexpr double head_start = 1'000'000, head_start_for_an_entry = 10'000;
// Blocks seldom fail, but then the reduction may see at once what they cannot.
constexpr double head_starts_for_blocks = 4;
// A long expansion may take so much before its first path, and hardly ever ends in a proof sooner.
constexpr double head_start_if_long = 1e9;
// Sparsity seldom brings so many down to a number that can be followed.
constexpr double bits_of_hopeless_paths = 48;
// Beyond this, exclusion declines.
constexpr std::size_t most_excluded_unknowns = 512;
// The graph's share of what the polynomial engine expects to spend, which it slows by as much if it
// loses. That engine's matrices are dense, so the share grows with the sparsity. It is largest
// where the graph is far shorter than the expansion.
constexpr double share_if_dense = 1.0 / 8, largest_share = 4;
// Blocks that spare few paths still keep the troubles of one from the paths of the others. They
// take about so many times their paths, and get a turn once the whole expects to take twice that. A
// quicker answer is left to end, since it counts the non-real roots.
constexpr double times_the_paths_of_blocks = 2, least_before_blocks = 5e8;
// For a proof that the polynomial engine did not reach.
constexpr double for_a_missing_proof = 1e9;

// Only the polynomial form has non-real roots and start systems.
bool may_take_the_graph(const WrittenSystem& system, const Options& options) {
  return (system.model != nullptr || system.is_polynomial()) && !options.list_nonreal &&
         options.start == Start::automatic;
}

bool suits_the_graph(const WrittenSystem& system, const Options& options) {
  return may_take_the_graph(system, options) &&
         (has_all_ranges(system, options) || falls_into_blocks(system) ||
          (has_long_expansion(system) && is_bounded_in_turns(system, options)));
}

double share_of_the_graph(const WrittenSystem& system) {
  if (has_long_expansion(system)) return largest_share;
  return std::min(share_if_dense * sparsity_of(system), largest_share);
}

// The graph's side of the turns that the two engines take.
class GraphTurns {
 public:
  GraphTurns(const WrittenSystem& system, const Options& options, const Stop& stop, Remote* remote)
      : system_(system), options_(options), stop_(stop), remote_(remote) {}

  // Until its work in all is that much. Whether it has the answer, or was stopped.
  bool wins_within(double work) {
    if (!engine_) {
      // A checkpoint is for the paths.
      (alone_ = options_).checkpoint.clear();
      engine_.emplace(system_, alone_, stop_, remote_);
    }
    const Work full = full_graph_allowance(options_);
    if (has_won_ || (has_ended_ && work < 1.0 * full)) return has_won_;
    has_ended_ = engine_->search(static_cast<Work>(std::min(work, 1.0 * full)));
    result_.reset();
    // Paths that are not too many would tell each multiplicity.
    const auto says_enough = [&] {
      return has_many_paths(system_) ||
             std::ranges::count(result().real_roots, 0, &RealRoot::multiplicity) == 0;
    };
    has_won_ = has_ended_ && ((is_settled(result()) && says_enough()) || stop_.requested());
    return has_won_;
  }
  bool wins() { return wins_within(static_cast<double>(unlimited_work)); }

  [[nodiscard]] bool has_begun() const { return engine_.has_value(); }
  [[nodiscard]] bool is_suited() {
    if (!is_suited_) is_suited_ = suits_the_graph(system_, options_);
    return *is_suited_;
  }
  // Where the polynomial engine expects to spend so much.
  [[nodiscard]] double share_for_blocks(double expected) {
    if (expected < least_before_blocks || !may_take_the_graph(system_, options_)) return 0;
    if (!for_blocks_) for_blocks_ = times_the_paths_of_blocks * work_of_blocks(system_);
    return *for_blocks_ > 0 && *for_blocks_ < expected / 2 ? expected / 2 : 0;
  }
  [[nodiscard]] Result& result() {
    if (!result_) result_ = engine_.value().answer();
    return *result_;
  }

 private:
  const WrittenSystem& system_;
  const Options& options_;
  Stop stop_;
  Remote* remote_;
  Options alone_;
  std::optional<GraphEngine> engine_;
  std::optional<Result> result_;
  std::optional<bool> is_suited_;
  std::optional<double> for_blocks_;
  bool has_ended_ = false, has_won_ = false;
};

// The work that the graph gets before anything else is done.
double head_start_of(const WrittenSystem& system, const Options& options, GraphTurns& graph) {
  if (!may_take_the_graph(system, options)) return 0;
  const Branches branches = system.is_polynomial() ? Branches() : branches_of(system);
  const double for_branches =
      std::max(branches.all > few_branches ? branches.all * work_of_a_branch : 0,
               work_of_bernstein_search(system));
  const auto n = static_cast<double>(system.variables.size());
  const double for_paths = share_if_dense * work_of_total_degree(system.equations);
  const bool is_long = has_long_expansion(system);
  const bool is_large = has_many_paths(system) || ((n >= many_unknowns || is_long) &&
                                                   for_paths > 1.0 * Budgets().cheap_homotopy);
  if (!is_large || !graph.is_suited()) return for_branches;
  if (is_long) return std::max(for_branches, std::min(for_paths, head_start_if_long));
  // Without exclusion, only the paths are left to compare with.
  if (n > most_excluded_unknowns) return std::max(for_branches, for_paths);
  const double for_entries =
      head_start_for_an_entry * n * n * std::max(share_of_the_graph(system), 1.0);
  return std::max(for_branches, (head_start + for_entries) *
                                    (falls_into_blocks(system) ? head_starts_for_blocks : 1));
}

struct Overtaken : std::exception {};

}  // namespace

bool takes_the_graph(const WrittenSystem& system, const Options& options) {
  if (!system.is_expanded) return true;
  return !system.is_polynomial() && may_take_the_graph(system, options) &&
         branches_of(system).of_one_call > high_index;
}

bool graph_may_stand_in(const WrittenSystem& system, const Options& options) {
  return !has_polynomial_form(system) || suits_the_graph(system, options) ||
         (!system.is_polynomial() && may_take_the_graph(system, options) &&
          branches_of(system).all > few_branches);
}

bool has_many_paths(const WrittenSystem& system) {
  return bits_of_paths(system) > bits_of_many_paths;
}

bool is_beyond_paths(const WrittenSystem& system, const Options& options) {
  return static_cast<double>(system.variables.size()) >= many_unknowns &&
         bits_of_paths(system) > bits_of_hopeless_paths && suits_the_graph(system, options);
}

Result answer_by_either(const WrittenSystem& system, const Options& options, const Stop& stop,
                        Remote* remote, const PolynomialEngine& by_polynomials) {
  if (!system.is_expanded)
    return answer_on_graph(system, options, full_graph_allowance(options), stop, remote);
  GraphTurns graph(system, options, stop, remote);
  if (takes_the_graph(system, options) &&
      (graph.wins() || !has_unresolved(graph.result(), Unresolved::Kind::not_searched))) {
    return std::move(graph.result());
  }
  const double first = head_start_of(system, options, graph);
  if (first > 0 && graph.wins_within(first)) return std::move(graph.result());
  double offered = first;
  const Rival rival = [&](Work expected) {
    const auto work = static_cast<double>(expected);
    const double share = std::max(graph.is_suited() ? share_of_the_graph(system) * work : 0,
                                  graph.share_for_blocks(work));
    if (share == 0) return;
    offered = std::max(offered, first + share);
    if (graph.wins_within(offered)) throw Overtaken();
  };
  try {
    Result result = by_polynomials(rival);
    const bool lacks_proof = result.completeness != Completeness::proved && !stop.requested() &&
                             !has_unresolved(result, Unresolved::Kind::not_isolated);
    if (lacks_proof && may_take_the_graph(system, options) && is_bounded_in_turns(system, options))
      graph.wins_within(offered + for_a_missing_proof);
    if (lacks_proof && graph.has_begun() && is_settled(graph.result()))
      return std::move(graph.result());
    if (result.completeness != Completeness::incomplete || !graph.has_begun() ||
        graph.result().real_roots.size() <= result.real_roots.size()) {
      return result;
    }
  } catch (const Overtaken&) {
  } catch (const expr::PastLimit&) {
    if (!graph.has_begun() && !graph.is_suited()) throw;
    graph.wins();
  }
  return std::move(graph.result());
}

}  // namespace isoroot
