#include "homotopy/search/next_move.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "homotopy/search/verdict.hpp"

namespace isoroot {
namespace {

// A computation that starts again gets this many times its last allowance, or more.
constexpr Work restart_growth = 3;
// Another start system seldom finds what the ladder would not, and each one less often.
constexpr double new_start_handicap = 4;
// Few roots have another so close that their paths are confused.
constexpr double close_roots_handicap = 20;
// Its first tries seldom have the precision, and its basis may be out of reach.
constexpr double eigenvalues_handicap = 1.5;
// A try that fails is wasted, while paths that climb are not.
constexpr double exact_handicap = 2;
constexpr std::size_t most_starts = 4;
// So many paths take seconds, and the choice of their start a noticeable part of one.
constexpr std::uint64_t many_paths = 100'000;
// Where the terms cancel, all paths climb the ladder, and cost some hundred times their estimate.
constexpr Work far_out_factor = 100;
// A success of exclusion ends the search, while one rung of the ladder often does not.
constexpr double exclusion_advantage = 2;
// An estimate of exclusion can be this many times too high. So where no other proof is left, it may
// spend its allowance unless the estimate is beyond even that.
constexpr double worst_overestimate = 50;
// Scouts are worth sending only if they cost less than this share of following every path.
constexpr double most_share_of_scouts = 0.3;
// The numbers of a Groebner basis have about as many bits as the coefficients, times the roots.
constexpr std::uint64_t short_basis_bits = 1000;
// A rung costs about this many times the one below.
constexpr double growth_by_rung = 6;
// Beside a curve, a finite path that is still unexplained gets this many rungs more.
constexpr int rungs_beyond_separation = 2;
// Without a count, more open paths than this end on a curve, and their endgame would cost more
// than their tracking and change no verdict.
constexpr std::uint64_t most_ends_to_refine = 1000;

// Keeps the offer with the lowest price.
class Cheapest {
 public:
  void offer(double price, const Move& move) {
    if (move_ && price >= price_) return;
    price_ = price;
    move_ = move;
  }
  [[nodiscard]] const std::optional<Move>& move() const { return move_; }

 private:
  double price_ = 0;
  std::optional<Move> move_;
};

class Planner {
 public:
  Planner(const Evidence& evidence, const Budgets& budgets)
      : e_(evidence), paths_(evidence.paths), counts_(evidence.counts), budgets_(budgets) {}

  [[nodiscard]] std::optional<Move> choose() const {
    if (e_.task == Evidence::Task::surplus) return without_paths();
    if (paths_.starts == 0) return opening();
    if (budgets_.first_pass_only) return std::nullopt;
    if (std::optional<Move> move = by_symmetry()) return move;
    if (std::optional<Move> move = count()) return move;
    if (std::optional<Move> move = multiple_roots()) return move;
    if (!e_.endgame.current) return Move{Kind::endgame, budgets_.local_dimension.of(paths_.work)};
    const Doubt doubt = main_doubt(e_);
    // Of a slice, one root is all that is wanted.
    const bool settled =
        doubt == Doubt::none || (e_.task == Evidence::Task::slice && e_.endgame.curve);
    std::optional<Move> move = settled ? cheap_proof() : repair(doubt);
    if (!move && doubt == Doubt::curve) move = curve_point();
    return move || !budgets_.until_proved ? move : proof_at_any_cost(doubt);
  }

 private:
  using Kind = Move::Kind;

  static bool is_worth(const Effort& effort, Work allowance) {
    return effort.pending && allowance / restart_growth >= effort.tried;
  }
  static std::optional<Move> if_worth(const Effort& effort, Kind kind, Work allowance) {
    return is_worth(effort, allowance) ? std::optional(Move{kind, allowance}) : std::nullopt;
  }
  [[nodiscard]] std::uint64_t lacking() const { return *counts_.degree - e_.found(); }

  // Exclusion can be resumed, so it advances in steps that double what it has spent, and each step
  // gives a new estimate.
  [[nodiscard]] Move exclusion_step() const {
    return {Kind::exclusion,
            std::min(std::max(e_.exclusion.spent, budgets_.exclusion_probe.of(paths_.work)),
                     budgets_.exclusion_step)};
  }
  [[nodiscard]] double exclusion_cost() const {
    return static_cast<double>(e_.exclusion.spent) + static_cast<double>(e_.exclusion.left);
  }
  [[nodiscard]] bool exclusion_may_end() const {
    return e_.exclusion.possible && !e_.exclusion.spent_at_obstacle &&
           !e_.endgame.singular_in_region && !e_.exact.in_region;
  }

  [[nodiscard]] bool exclusion_is_quick() const {
    return exclusion_may_end() && exclusion_cost() <= budgets_.optional_exclusion.of(paths_.work);
  }
  [[nodiscard]] bool exclusion_is_last_hope() const {
    const Work allowance = budgets_.optional_exclusion.of(paths_.work);
    return exclusion_may_end() && e_.found() == e_.roots && e_.exclusion.spent < allowance &&
           exclusion_cost() <= worst_overestimate * allowance;
  }
  [[nodiscard]] bool basis_is_short() const {
    return counts_.coefficient_bits * e_.roots <= short_basis_bits;
  }

  [[nodiscard]] std::optional<Move> opening() const {
    const ExclusionEvidence& boxes = e_.exclusion;
    Work homotopy = paths_.new_start_cost.value_or(unlimited_work);
    if (boxes.far_out)
      homotopy = std::min(homotopy, unlimited_work / far_out_factor) * far_out_factor;
    if (!paths_.start_is_chosen) {
      const bool ahead = boxes.leads && exclusion_may_end() &&
                         boxes.spent < budgets_.exclusion_head_start &&
                         (boxes.far_out || counts_.least_bound.value_or(UINT64_MAX) > many_paths);
      return ahead ? exclusion_step() : Move{Kind::choice_of_start};
    }
    if (boxes.spent_at_obstacle && paths_.new_start_cost) return Move{Kind::new_start};
    const bool futile =
        boxes.spent_at_obstacle
            ? boxes.spent > budgets_.exclusion_past_obstacle.of(*boxes.spent_at_obstacle)
            : boxes.spent > budgets_.work_to_tell_hopeless &&
                  boxes.left > budgets_.hopeless_exclusion;
    if (boxes.leads && boxes.possible && !futile && homotopy > budgets_.cheap_homotopy &&
        (boxes.spent < budgets_.exclusion_probe.of(homotopy) || exclusion_cost() < homotopy)) {
      return exclusion_step();
    }
    return paths_.new_start_cost ? std::optional(Move{Kind::new_start}) : std::nullopt;
  }

  // The first pass ends early only at a count, which is sought once the roots seem to be all.
  [[nodiscard]] std::optional<Move> by_symmetry() const {
    const SymmetryEvidence& symmetry = e_.symmetry;
    if (const Work allowance = budgets_.symmetric_count.of(paths_.first_pass);
        is_worth(symmetry.count, allowance)) {
      return Move{Kind::symmetric_count, allowance};
    }
    if (symmetry.unfollowed == 0 || count_is_met()) return std::nullopt;
    const bool has_count = symmetry.is_counted || counts_.degree || counts_.infinite;
    const std::optional<Move> move = symmetry.may_have_all && !has_count ? count() : std::nullopt;
    // Exclusion would end the search with less to say than the paths that are left may give.
    return move && move->kind != Kind::exclusion ? move : Move{Kind::portion};
  }

  // For surplus equations: count, find all roots in exact form, and prove the count.
  [[nodiscard]] std::optional<Move> without_paths() const {
    const Work allowance = budgets_.exact_roots.floor;
    if (!counts_.degree && !counts_.infinite)
      return if_worth(counts_.modular, Kind::modular_count, budgets_.longest_modular_count.floor);
    if (!e_.exact.has_all) return if_worth(e_.exact.all_roots, Kind::exact_roots, allowance);
    if (counts_.infinite) return curve_point();
    if (!count_is_met()) return std::nullopt;
    return if_worth(counts_.rational, Kind::rational_count,
                    std::max(budgets_.count_after_exact_roots.floor, budgets_.standalone_count));
  }

  [[nodiscard]] std::optional<Move> multiple_roots() const {
    if (e_.task != Evidence::Task::search || !counts_.distinct_roots || e_.has_multiple_roots())
      return std::nullopt;
    return if_worth(e_.exact.multiple_roots, Kind::exact_multiple_roots,
                    budgets_.exact_roots.of(paths_.work));
  }

  [[nodiscard]] std::optional<Move> curve_point() const {
    if (e_.exact.curve_point.tried > 0 || e_.task == Evidence::Task::square_part)
      return std::nullopt;
    return Move{Kind::curve_point, budgets_.curve_point.of(paths_.work)};
  }

  // The counts that tell what is lacking.
  [[nodiscard]] std::optional<Move> count() const {
    if (counts_.infinite) {
      if (e_.task != Evidence::Task::search) return std::nullopt;
      return if_worth(counts_.distinct, Kind::distinct_count,
                      budgets_.ladder_beside_curve.of(paths_.first_pass));
    }
    if (counts_.degree) {
      const Work allowance = budgets_.distinct_count.of(paths_.work);
      // Symmetric paths into a multiple root keep so close together that they often fail.
      const std::uint64_t meeting = e_.symmetry.is_found ? paths_.open.count : paths_.still_finite;
      if (lacking() < 2 || (meeting < 2 && !e_.eigenvalues_cost) ||
          !is_worth(counts_.distinct, allowance))
        return std::nullopt;
      return Move{Kind::distinct_count, allowance};
    }
    const Work for_cells = budgets_.mixed_volumes.of(paths_.first_pass);
    if (e_.roots > 0 && is_worth(counts_.mixed_volumes, for_cells))
      return Move{Kind::mixed_volumes, for_cells};
    // With long numbers the count leads to no proof, and a quick exclusion makes it needless.
    if (exclusion_is_quick() && !basis_is_short()) return exclusion_step();
    // Once a scout has found a root, the other paths must climb whatever a count says.
    if (paths_.diverging.count > 0 && paths_.far_root_level > paths_.diverging.level)
      return std::nullopt;
    const Work spared =
        (diverging_paths_must_climb(paths_) ? paths_.diverging.cost.value_or(0) : 0) +
        paths_.open.cost.value_or(0);
    Work allowance = std::min(budgets_.modular_count.of(static_cast<double>(paths_.work + spared)),
                              budgets_.longest_modular_count.of(paths_.work));
    // A few stragglers may be cheaper to follow than to count, and may then meet a bound.
    if (paths_.open.cost && paths_.open.level == 0 && counts_.least_bound &&
        e_.roots + 2 * paths_.open.count >= *counts_.least_bound)
      allowance = std::min(allowance, *paths_.open.cost);
    if (!is_worth(counts_.modular, allowance)) return std::nullopt;
    return Move{Kind::modular_count, allowance};
  }

  [[nodiscard]] bool count_is_met() const { return counts_.degree && lacking() == 0; }

  [[nodiscard]] std::optional<Move> cheap_proof() const {
    const bool excluding = exclusion_is_quick();
    // The count says more than exclusion does, so it goes first where its numbers stay short.
    // It always costs more than the count modulo a prime did.
    const bool last = !excluding && e_.task == Evidence::Task::search;
    const Work allowance =
        (last ? budgets_.last_rational_count : budgets_.rational_count).of(paths_.work);
    if (count_is_met() && is_worth(counts_.rational, allowance) &&
        counts_.modular.spent < allowance && (!excluding || basis_is_short())) {
      return Move{Kind::rational_count, allowance};
    }
    if (excluding || exclusion_is_last_hope()) return exclusion_step();
    if (!count_is_met() || e_.found() == e_.roots) return std::nullopt;
    return if_worth(counts_.rational, Kind::rational_count,
                    budgets_.count_after_exact_roots.of(paths_.work));
  }

  // The one that has had least goes next, so the first to succeed costs a few times its own work.
  [[nodiscard]] std::optional<Move> proof_at_any_cost(Doubt doubt) const {
    Cheapest turn;
    const auto offer = [&](const Effort& effort, Kind kind) {
      const Work allowance = std::clamp((restart_growth + 1) * effort.tried,
                                        budgets_.rational_count.floor, unlimited_work);
      if (is_worth(effort, allowance)) turn.offer(allowance, {kind, allowance});
    };
    if (doubt != Doubt::curve && !counts_.degree) offer(counts_.modular, Kind::modular_count);
    if (count_is_met()) offer(counts_.rational, Kind::rational_count);
    if (doubt != Doubt::curve && e_.task == Evidence::Task::search && counts_.degree &&
        !count_is_met() && !e_.has_multiple_roots()) {
      offer(counts_.distinct_roots ? e_.exact.multiple_roots : counts_.distinct,
            counts_.distinct_roots ? Kind::exact_multiple_roots : Kind::distinct_count);
    }
    if (doubt != Doubt::curve && e_.roots > 0 && (!counts_.degree || count_is_met()))
      offer(counts_.mixed_volumes, Kind::mixed_volumes);
    if (exclusion_may_end()) turn.offer(e_.exclusion.spent / exclusion_advantage, exclusion_step());
    return turn.move();
  }

  // Which paths could remove a doubt.
  struct Wanted {
    bool open = false, scouts = false, diverging = false, loops = false, new_start = false;
    bool refine_ends = true;
  };
  [[nodiscard]] Wanted wanted_for(Doubt doubt) const {
    const int separating = paths_.separating_level;
    const bool too_deep = paths_.open.count > 0 && paths_.open.level > separating;
    if (doubt == Doubt::lacking_roots) {
      // While enough paths are still finite, they are the likeliest to lead to what is lacking.
      const bool elsewhere = paths_.still_finite < lacking() + e_.exact.multiplicity ||
                             (too_deep && !e_.endgame.clusters_confirmed);
      const bool scouting =
          paths_.far_root_level <= paths_.diverging.level &&
          paths_.scouts.cost.value_or(0) < most_share_of_scouts * paths_.diverging.cost.value_or(0);
      return {true,
              elsewhere && scouting,
              elsewhere,
              elsewhere,
              elsewhere || paths_.new_start_is_sharper,
              lacking() > 1 && !e_.has_multiple_roots()};
    }
    if (doubt == Doubt::curve) {
      if (counts_.distinct_roots && e_.lacking_isolated() == 0) return {};
      const int enough =
          separating + (e_.endgame.unexplained_finite > 0 ? rungs_beyond_separation : 0);
      // Paths that seem to be on the curve teach nothing new unless they go all the way.
      const double whole_way = paths_.open.cost.value_or(0) *
                               std::pow(growth_by_rung, separating - paths_.open.level - 1);
      const bool useful = paths_.open.level == 0 || e_.endgame.unexplained_finite > 0 ||
                          whole_way < budgets_.ladder_beside_curve.of(paths_.first_pass);
      return {useful && paths_.open.level < enough, false, paths_.diverging.level <= separating,
              true, paths_.jumped};
    }
    if (doubt == Doubt::multiple_roots) return {};
    const bool all = diverging_paths_must_climb(paths_);
    const bool lost = e_.endgame.unexplained > 0;
    return {lost,
            !all,
            all,
            true,
            lost && too_deep,
            budgets_.until_proved || paths_.open.count <= most_ends_to_refine};
  }

  [[nodiscard]] std::optional<Move> repair(Doubt doubt) const {
    const Share& share = doubt == Doubt::curve        ? budgets_.ladder_beside_curve
                         : doubt == Doubt::lost_paths ? budgets_.ladder_without_count
                                                      : budgets_.ladder;
    const Work limit = share.of(paths_.first_pass);
    const Wanted wanted = wanted_for(doubt);
    Cheapest cheapest;
    const auto offer = [&](bool is_wanted, const WaitingPaths& waiting, Kind kind) {
      if (is_wanted && waiting.cost && paths_.work + *waiting.cost <= limit)
        cheapest.offer(*waiting.cost, {kind, 0, wanted.refine_ends});
    };
    offer(wanted.open, paths_.open, Kind::open_paths);
    offer(wanted.scouts, paths_.scouts, Kind::scouts);
    offer(wanted.diverging, paths_.diverging, Kind::diverging_paths);
    const bool simple_may_lack =
        !counts_.distinct_roots || e_.roots < counts_.distinct_roots->simple;
    if (doubt == Doubt::lacking_roots && paths_.close_roots_cost && simple_may_lack &&
        paths_.work + *paths_.close_roots_cost <= limit) {
      cheapest.offer(close_roots_handicap * *paths_.close_roots_cost, {Kind::close_roots});
    }
    if (doubt == Doubt::lacking_roots && e_.eigenvalues_cost && simple_may_lack &&
        paths_.work + *e_.eigenvalues_cost <= limit) {
      cheapest.offer(eigenvalues_handicap * *e_.eigenvalues_cost, {Kind::eigenvalues});
    }
    if (e_.task == Evidence::Task::search && !e_.exact.has_all && e_.has_multiple_roots() &&
        e_.lacking_isolated() > 0) {
      const Effort& effort = e_.exact.all_roots;
      const Work allowance =
          std::max((restart_growth + 1) * effort.tried, budgets_.first_exact_simple_roots);
      if (effort.pending && effort.tried < budgets_.exact_roots.of(paths_.first_pass))
        cheapest.offer(exact_handicap * allowance, {Kind::exact_roots, allowance});
    }
    // Loops are the cheapest way to a lost root, so they get the whole budget in every case.
    if (wanted.loops && loops_may_find_more(e_.loops) &&
        paths_.work + *e_.loops.cost <= budgets_.ladder.of(paths_.first_pass)) {
      cheapest.offer((1.0 + e_.loops.fruitless) * *e_.loops.cost, {Kind::loop});
    }
    if (wanted.new_start && paths_.new_start_cost && paths_.starts < most_starts &&
        paths_.work + *paths_.new_start_cost <= limit) {
      const double handicap =
          paths_.new_start_is_sharper ? 0.5 : new_start_handicap * paths_.starts * paths_.starts;
      cheapest.offer(handicap * *paths_.new_start_cost, {Kind::new_start});
    }
    // Its price counts what it has spent, so a hopeful estimate cannot keep it going for ever.
    if (exclusion_may_end() && exclusion_cost() <= limit) {
      const Move step = exclusion_step();
      cheapest.offer(std::max(exclusion_cost() / exclusion_advantage, 1.0 * step.allowance), step);
    }
    return cheapest.move();
  }

  const Evidence& e_;
  const PathEvidence& paths_;
  const CountEvidence& counts_;
  const Budgets& budgets_;
};

}  // namespace

std::optional<Move> next_move(const Evidence& evidence, const Budgets& budgets) {
  if (evidence.proof || evidence.stopped) return std::nullopt;
  return Planner(evidence, budgets).choose();
}

Work expected_work(const Evidence& evidence, const Move& move, const Budgets& budgets) {
  // An estimate of exclusion may be far too high, so it counts for at most this times the work so
  // far.
  constexpr Work most_ahead = 32;
  // After the paths, a quicker exclusion is left to end: with them, it tells more.
  constexpr Work quick = milliseconds_of_work(10);
  const ExclusionEvidence& boxes = evidence.exclusion;
  const Work spent = evidence.paths.work + boxes.spent;
  if (move.kind == Move::Kind::exclusion && (evidence.paths.starts == 0 || boxes.spent > quick))
    return spent + std::min(boxes.left, most_ahead * spent);
  std::optional<Work> ahead;
  if (move.kind == Move::Kind::new_start) ahead = evidence.paths.new_start_cost;
  if (move.kind == Move::Kind::open_paths) ahead = evidence.paths.open.cost;
  if (move.kind == Move::Kind::diverging_paths) ahead = evidence.paths.diverging.cost;
  const Work expected = spent + ahead.value_or(0);
  return expected > budgets.cheap_homotopy ? expected : 0;
}

}  // namespace isoroot
