#include "homotopy/search/search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "homotopy/schedule/monodromy.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/search/curve_point.hpp"
#include "homotopy/search/open_ends.hpp"
#include "homotopy/search/singular.hpp"
#include "proof/box/inflation.hpp"

namespace isoroot {
namespace {

WaitingPaths waiting(std::uint64_t count, int level, const std::optional<Batch>& next) {
  return {count, level, next ? std::optional(next->work) : std::nullopt};
}

std::optional<ProvedRoot> regular_root_at(const ProofSystem& f, RealPoint& point, Budget& budget) {
  const auto holds_point = [&](const ProvedRoot& root) {
    return room_between(point.box(), root.outer()) > 0.0;
  };
  std::vector<Float> centre;
  for (const Complex<Float>& c : point.centre()) centre.push_back(c.re);
  if (auto root = prove_near(f, centre, budget.stop()); root && holds_point(*root)) return root;
  for (int bits = point.precision(); budget.spend(work_of_proof(f, bits)) && point.narrow(budget);
       bits = point.precision()) {
    Proof proof = prove_point(f, point.centre(), bits, bits, budget.stop());
    if (auto* root = std::get_if<ProvedRoot>(&proof); root != nullptr && holds_point(*root))
      return std::move(*root);
  }
  return std::nullopt;
}

}  // namespace

Budgets budgets_for(const Options& options) {
  return options.prove ? Budgets::for_proof() : Budgets();
}

Search::Search(Evidence::Task task, const Problem& problem, const Options& options,
               const Budgets& budgets, const Region& region, const Stop& stop, Starts& starts,
               Scheduler& scheduler, RootSet& roots, ExactRoots& exact, Statistics& statistics)
    : problem_(problem),
      options_(options),
      region_(region),
      stop_(stop),
      starts_(starts),
      scheduler_(scheduler),
      roots_(roots),
      exact_(exact),
      statistics_(statistics),
      budgets_(budgets),
      horizon_(horizon_of(problem, region.closure(problem.shifts))),
      counter_(problem, exact, starts, options.seed, stop, task == Evidence::Task::surplus),
      close_roots_(problem, roots),
      algebraic_roots_(problem, counter_, roots, options.seed),
      real_search_(problem, region, scheduler, roots, stop) {
  evidence_.task = task;
  evidence_.lists_nonreal = options.list_nonreal;
  evidence_.only_the_region_matters = !region.is_everything() && !options.list_nonreal;
  evidence_.exclusion.possible = !options.list_nonreal;
  evidence_.exclusion.leads =
      !options.list_nonreal && options.start == Start::automatic && region.is_bounded();
}

template <class Step>
double Search::stage(const std::string& name, Step step) {
  const ExclusionEvidence& boxes = evidence_.exclusion;
  const double cleared = name == "exclusion" ? boxes.spent / (1.0 + boxes.spent + boxes.left) : 0;
  if (options_.progress && options_.report_stages)
    options_.progress({0, 0, roots_.reals().size(), name, cleared});
  const Stop clock;
  step();
  const double seconds = clock.elapsed();
  std::vector<StageTime>& stages = statistics_.stages;
  const auto known = std::ranges::find(stages, name, &StageTime::stage);
  (known == stages.end() ? stages.emplace_back(StageTime{name}) : *known).seconds += seconds;
  return seconds;
}

Evidence Search::run(const Rival& rival) {
  if (evidence_.task != Evidence::Task::surplus) solve_linear_system();
  if (evidence_.exclusion.leads && !is_within_path_limit(starts_, starts_.total_degree(), options_))
    real_search_.search_alone();
  evidence_.exclusion.far_out = evidence_.exclusion.leads && real_search_.is_far_out();
  for (gather(); const std::optional<Move> move = next_move(evidence_, budgets_); gather()) {
    if (const Work expected = rival ? work_for_rival(*move) : 0; expected > 0) rival(expected);
    make(*move);
  }
  statistics_.precision = Ladder::precision(highest_level_);
  if (!path_sets_.empty() && !evidence_.stopped)
    statistics_.paths_diverged = path_sets_.front().diverged();
  return std::move(evidence_);
}

Work Search::work_for_rival(const Move& move) {
  Work expected = expected_work(evidence_, move, budgets_);
  if (move.kind == Move::Kind::choice_of_start && evidence_.exclusion.leads)
    expected = std::max(expected, work_of_slow_choice(starts_, options_, budgets_));
  // The rival's turns are not saved. To give them all again could take up the whole of each run.
  if (move.kind != Move::Kind::exclusion) return expected;
  return Share{real_search_.own_share(evidence_.exclusion)}.of(static_cast<double>(expected));
}

Evidence Search::prove_complete(Work work) {
  using Kind = Move::Kind;
  evidence_.paths.starts = 1;
  evidence_.paths.first_pass = evidence_.paths.work = work;
  for (;;) {
    gather();
    evidence_.endgame.current = true;
    // They are the family's, which has tried them.
    evidence_.counts.mixed_volumes.pending = false;
    const std::optional<Move> move = next_move(evidence_, budgets_);
    if (!move || evidence_.counts.infinite ||
        evidence_.counts.degree.value_or(0) > evidence_.roots ||
        (move->kind != Kind::modular_count && move->kind != Kind::rational_count &&
         move->kind != Kind::exclusion)) {
      return std::move(evidence_);
    }
    make(*move);
  }
}

// A system that reduces to one value for each unknown needs no path.
void Search::solve_linear_system() {
  std::vector<PathResult> ends(1);
  PathResult& end = ends[0];
  end.kind = PathResult::Kind::landed;
  end.level = 1;
  end.approach.point.resize(problem_.unknowns());
  for (const DyadicPolynomial& p : problem_.forms[problem_.lowest_form].scaled) {
    if (degree(p) > 1 || (p.size() > 1 && !p[1].monomial.empty())) return;
    if (p.size() == 1) continue;
    end.approach.point[p[0].monomial[0].variable].re =
        -p[1].coefficient.with_precision(128) / p[0].coefficient;
  }
  prove_ends(problem_, scheduler_.kernels(), stop_, ends);
  roots_.add(RootSet::no_start, ends);
}

void Search::choose_first_start() {
  evidence_.paths.start_is_chosen = true;
  statistics_.counting_seconds += stage("choice of start", [&] {
    first_ = first_start(problem_, starts_, scheduler_.kernels(), options_, budgets_, stop_);
  });
  if (stop_.requested()) return;
  if (evidence_.exclusion.leads && !is_within_path_limit(starts_, first_.choice, options_) &&
      real_search_.applies()) {
    return;
  }
  if (stop_.requested()) return;
  check_path_limit(starts_, first_.choice, options_, [&] {
    return !options_.list_nonreal && options_.start == Start::automatic && !region_.is_bounded() &&
           real_search_.applies();
  });
  evidence_.paths.new_start_cost = static_cast<Work>(std::min(first_.work, 1e18));
  plan_first_pass();
  std::vector<PathResult> saved = scheduler_.saved_roots({first_.choice}, portions_->next());
  roots_.add(RootSet::no_start, saved);
}

void Search::plan_first_pass() {
  // Portions are lists, which are drawn from all paths. More would take seconds or gigabytes.
  constexpr std::uint64_t most_paths_in_portions = 1U << 27U;
  constexpr double most_orbits_in_portions = 1U << 21U;
  const auto paths = starts_.paths(first_.choice).convert_to<std::uint64_t>();
  portions_.emplace(paths, 1, std::vector<std::uint64_t>());
  if (evidence_.task != Evidence::Task::search) return;
  const SymmetryGroup& group = starts_.symmetries(Coordinates::written);
  if (group.generators.empty()) return;
  evidence_.symmetry.is_found = true;
  orbits_.emplace(problem_, group, 2 * paths);
  symmetric_sets_ = symmetric_sets(problem_.forms[0].equations, group);
  evidence_.symmetry.count.pending = !symmetric_sets_.empty();
  if (paths <= most_paths_in_portions &&
      static_cast<double>(paths) <= most_orbits_in_portions * group.order) {
    portions_.emplace(paths, group.order, starts_.leading_paths(first_.choice));
  }
}

void Search::complete_orbits() {
  if (!orbits_ || !orbits_->lags_behind(roots_) || bound_met()) return;
  statistics_.proving_seconds +=
      stage("symmetry", [&] { orbits_->complete(roots_, scheduler_.kernels(), stop_); });
}

std::optional<BoundMet> Search::bound_met() const {
  std::optional<BoundMet> met = counter_.proof();
  return met || !symmetric_bound_ ? met : BoundMet::check(*symmetric_bound_, exact_);
}

void Search::gather() {
  if (!evidence_.proof) complete_orbits();
  evidence_.stopped = stop_.requested();
  evidence_.roots = roots_.count();
  ExactEvidence& exact = evidence_.exact;
  static_cast<ExactRoots::Count&>(exact) = exact_.count();
  exact.in_region = std::ranges::any_of(exact_.reals(), [&](const ExactRoot& root) {
    return region_.place_of(root.point.box(), problem_.shifts) != Decision::outside;
  });
  // The roots of a slice are not those that the counts are about.
  const std::uint64_t found = evidence_.task == Evidence::Task::slice ? 0 : evidence_.found();
  evidence_.counts = counter_.evidence(found);
  // An unlucky prime can merge two multiple roots, and still count their total rightly.
  if (const CountEvidence& counts = evidence_.counts;
      counts.degree && evidence_.has_multiple_roots() &&
      counts.distinct_roots.value().simple + exact.multiplicity != *counts.degree) {
    counter_.drop_prime();
    evidence_.counts = counter_.evidence(found);
  }
  // What an unlucky prime showed is proved, but may not be all.
  if (exact.primes_dropped != counter_.primes_dropped()) {
    exact.primes_dropped = counter_.primes_dropped();
    exact.multiple_roots = exact.all_roots = {};
    exact.has_all = false;
  }
  if (std::optional<BoundMet> met = bound_met()) evidence_.proof = std::move(*met);
  if (!path_sets_.empty() && !evidence_.proof && !evidence_.stopped) gather_paths();
}

void Search::gather_paths() {
  const PathSet& paths = best();
  PathEvidence& e = evidence_.paths;
  e.starts = path_sets_.size();
  e.open = waiting(paths.open().size(), paths.open_level(), paths.open_paths());
  e.scouts = waiting(paths.scout_count(), paths.scout_level(), paths.scouts());
  e.diverging = waiting(paths.diverged(), paths.diverged_level(), paths.diverging_paths());
  // A count is allowed as much as it would be after the whole first pass.
  const double whole = static_cast<double>(paths.paths()) / static_cast<double>(paths.followed());
  for (WaitingPaths* const part : {&e.open, &e.diverging}) {
    if (part->cost && whole > 1) part->cost = Share{whole}.of(static_cast<double>(*part->cost));
  }
  e.still_finite = std::ranges::count(paths.open(), PathResult::Kind::open, &PathResult::kind);
  e.separating_level = horizon_.separating_level;
  e.far_root_level = paths.far_root_level();
  e.reach = paths.reach();
  e.jumped = std::ranges::none_of(
      path_sets_, [&](const PathSet& set) { return set.settled() == roots_.count(); });
  if (highest_level_ >= 2)
    e.close_roots_cost = close_roots_.cost(2 * Ladder::precision(highest_level_));
  evidence_.eigenvalues_cost = algebraic_roots_.cost(evidence_.counts);
  const std::size_t loop_roots = roots_.reals().size() + roots_.pairs().size();
  if (loop_roots > 0) evidence_.loops.cost = work_of_loop(problem_, loop_roots);
  const StartChoice next = next_start();
  const Integer more = starts_.paths(next);
  const auto first_paths = static_cast<double>(path_sets_.front().paths());
  e.new_start_cost = static_cast<Work>(e.first_pass * more.convert_to<double>() / first_paths);
  e.new_start_is_sharper = next.coordinates == Coordinates::isotropic && more < paths.paths();
}

// The one with the fewest paths left to explain, and the earliest among equals. One whose paths
// fail at high precision, or have gone deeper than should be needed, gives way to the others.
PathSet& Search::best() {
  return *std::ranges::min_element(path_sets_, {}, [&](const PathSet& a) {
    const bool failing =
        a.open_level() > 2 &&
        std::ranges::count(a.open(), PathResult::Kind::failed, &PathResult::kind) > 0;
    const int beyond =
        std::max(0, std::min(a.open_level(), a.diverged_level()) - horizon_.separating_level);
    return std::ldexp(static_cast<double>(a.paths() - a.settled()), beyond + (failing ? 1 : 0));
  });
}

StartChoice Search::next_start() {
  StartChoice next = path_sets_.empty()       ? first_.choice
                     : path_sets_.size() == 1 ? second_start(starts_, first_.choice, options_)
                                              : best().start();
  next.number = static_cast<std::uint8_t>(path_sets_.size());
  return next;
}

void Search::make(const Move& move) {
  using Kind = Move::Kind;
  const Work allowance = move.allowance;
  const auto climb = [&](std::optional<Batch> batch) {
    batch.value().pass.endgame = move.refine_ends;
    follow(best(), std::move(*batch));
  };
  const auto count = [&](const std::string& name, const auto& step) {
    statistics_.counting_seconds += stage(name, step);
  };
  const std::uint64_t found = evidence_.task == Evidence::Task::slice ? 0 : evidence_.found();
  const bool keeps_endgame = move.kind == Kind::exclusion || move.kind == Kind::mixed_volumes ||
                             move.kind == Kind::curve_point;
  if (!keeps_endgame) evidence_.endgame.current = false;
  switch (move.kind) {
    case Kind::choice_of_start:
      return choose_first_start();
    case Kind::new_start:
      return begin_next_start();
    case Kind::portion:
      return follow_portion();
    case Kind::open_paths:
      return climb(best().open_paths());
    case Kind::scouts:
      return climb(best().scouts());
    case Kind::diverging_paths:
      // With a count, the search can end as soon as it is met.
      return climb(evidence_.counts.degree ? best().part_of(best().diverging_paths().value())
                                           : best().diverging_paths());
    case Kind::loop:
      stage("monodromy", [&] { loop(); });
      return;
    case Kind::close_roots:
      statistics_.proving_seconds += stage("close roots", [&] {
        evidence_.paths.work += evidence_.paths.close_roots_cost.value();
        close_roots_.search(2 * Ladder::precision(highest_level_), scheduler_.threads(), stop_);
      });
      return;
    case Kind::eigenvalues:
      evidence_.paths.work += evidence_.eigenvalues_cost.value();
      return count("eigenvalues",
                   [&] { algebraic_roots_.search(evidence_.counts, scheduler_.threads(), stop_); });
    case Kind::endgame:
      stage("endgame", [&] { run_endgame(allowance); });
      return;
    case Kind::mixed_volumes:
      return count("mixed volume", [&] { counter_.find_mixed_volumes(found, allowance); });
    case Kind::modular_count:
      return count("count modulo a prime", [&] { counter_.count_modulo_prime(found, allowance); });
    case Kind::distinct_count:
      return count("count of multiple roots", [&] { counter_.count_distinct_roots(allowance); });
    case Kind::rational_count:
      return count("count over the rationals", [&] { counter_.count_over_rationals(allowance); });
    case Kind::symmetric_count:
      return count("count of symmetric roots", [&] {
        symmetric_bound_ = attempt(evidence_.symmetry.count, allowance, stop_, [&](Budget& budget) {
          return RootBound::symmetric_basis(problem_, symmetric_sets_, options_.seed, budget);
        });
        evidence_.symmetry.is_counted = symmetric_bound_.has_value();
      });
    case Kind::exclusion:
      statistics_.proving_seconds += stage("exclusion", [&] { exclude(allowance); });
      return;
    case Kind::exact_multiple_roots:
      return find_exact_roots(WhichRoots::multiple, allowance);
    case Kind::exact_roots:
      return find_exact_roots(WhichRoots::all, allowance);
    case Kind::curve_point:
      stage("point of the curve", [&] { find_curve_point(allowance); });
      return;
  }
}

void Search::begin_next_start() {
  const StartChoice start = next_start();
  PathSet& paths = path_sets_.emplace_back(start, starts_.paths(start).convert_to<std::uint64_t>(),
                                           horizon_, scheduler_, roots_);
  if (start.number > 0) return follow(paths, paths.fresh_paths({paths.paths(), {}, true}));
  statistics_.start_system = start.name();
  follow_portion();
}

// Budgets are shares of the whole pass, so that symmetry costs no verdict.
void Search::follow_portion() {
  PathSet& paths = path_sets_.front();
  const Batch batch = paths.fresh_paths(portions_.value().next());
  portions_->advance();
  Work& work = evidence_.paths.work;
  const auto all = static_cast<double>(paths.paths());
  work = Share{static_cast<double>(paths.followed()) / all}.of(static_cast<double>(work));
  follow(paths, batch);
  work = Share{all / static_cast<double>(paths.followed())}.of(static_cast<double>(work));
  evidence_.paths.first_pass = work;
  evidence_.symmetry.unfollowed = portions_->left();
  evidence_.symmetry.may_have_all = portions_->has_just_led() || roots_.count() == evidence_.roots;
  statistics_.paths = paths.followed();
  statistics_.paths_retracked -= batch.selection.size();
}

// Paths that jumped are followed again at once, unless every path has its root after all.
void Search::follow(PathSet& paths, Batch batch) {
  for (std::optional<Batch> next = std::move(batch); next; next = paths.jumped_paths()) {
    JobResult result;
    stage(stage_of(next->pass), [&] { result = paths.follow(*next); });
    highest_level_ = std::max<int>(highest_level_, next->pass.level);
    account_for(result, next->work);
    statistics_.paths_retracked += next->selection.size();
    complete_orbits();
    if (stop_.requested() || roots_.count() == paths.paths() || bound_met()) return;
  }
}

void Search::loop() {
  // Large loops mix the roots well; small ones lose fewer to the other roots of F(x) = c.
  constexpr std::array sizes = {0.25, 1.0 / 64, 2.0, 1.0 / 1024};
  constexpr std::uint64_t first_stream = 256;  // Start systems have those below.
  std::vector<Point> points;
  for (const ProvedRoot& root : roots_.reals()) points.push_back(root.centre());
  for (const ProvedPair& pair : roots_.pairs()) points.push_back(pair.centre());
  JobResult result =
      scheduler_.run_loop(points, sizes.at(loops_ % sizes.size()), first_stream + loops_);
  ++loops_;
  LoopEvidence& e = evidence_.loops;
  account_for(result, e.cost.value());
  ++e.fruitless;
  e.returned += static_cast<double>(result.ends.size()) / static_cast<double>(points.size());
  roots_.add(RootSet::no_start, result.ends);
  if (roots_.count() > evidence_.roots) e = {};
}

void Search::exclude(Work allowance) {
  evidence_.proof = real_search_.advance(allowance, evidence_.exclusion);
  if (roots_.count() > evidence_.roots) evidence_.endgame.current = false;
}

// The work of the paths leaves out idle lanes, which the estimate does not.
void Search::account_for(const JobResult& result, Work estimate) {
  evidence_.paths.work += std::max(result.work, estimate / 2);
  statistics_.newton_steps += result.newton_steps;
  statistics_.tracking_seconds += result.tracking_seconds;
  statistics_.proving_seconds += result.proving_seconds;
}

void Search::run_endgame(Work allowance) {
  EndgameEvidence& e = evidence_.endgame;
  e = examine_open_ends(problem_, best(), evidence_, options_.digits, allowance, stop_);
  if (evidence_.task == Evidence::Task::search) prove_rational_roots(allowance);
  for (Unresolved& root : e.singular)
    root.is_real_root = !root.exact.empty() && may_lie_in(region_, root, options_.digits);
  e.singular_in_region = std::ranges::any_of(e.singular, [&](const Unresolved& root) {
    return may_lie_in(region_, root, options_.digits);
  });
  if (evidence_.task != Evidence::Task::slice) return;
  // Fewer equations than unknowns have no isolated root, so one root is infinitely many.
  if (roots_.count() > 0) {
    e.on_curve = unresolved_near(
        problem_, Unresolved::Kind::not_isolated,
        roots_.reals().empty() ? roots_.pairs()[0].centre() : roots_.reals()[0].centre());
  } else if (!e.singular.empty()) {
    e.on_curve.near = e.singular[0].near;
  }
  e.curve = e.curve || roots_.count() > 0 || !e.singular.empty();
}

void Search::find_exact_roots(WhichRoots which, Work allowance) {
  ExactEvidence& e = evidence_.exact;
  statistics_.proving_seconds += stage("exact roots", [&] {
    const bool all = which == WhichRoots::all;
    const bool found =
        attempt(all ? e.all_roots : e.multiple_roots, allowance, stop_, [&](Budget& budget) {
          return guess_roots(
              problem_.ideal(), counter_.modular(), which, budget,
              [&](const PointSets& guess) { return exact_.add(guess, regular_root_at, budget); });
        });
    if (found) e.has_all = all;
  });
}

// The endgame's rational points need no Groebner basis, so they serve in systems of any size.
void Search::prove_rational_roots(Work allowance) {
  Budget budget(allowance, stop_);
  std::erase_if(evidence_.endgame.singular, [&](const Unresolved& root) {
    const std::vector<Rational> x(root.exact.begin(), root.exact.end());
    return !x.empty() && exact_.add_point(x, root.multiplicity, budget);
  });
}

void Search::find_curve_point(Work allowance) {
  ExactEvidence& e = evidence_.exact;
  e.on_curve = attempt(e.curve_point, allowance, stop_, [&](Budget& budget) {
    return real_point_of_curve(problem_, region_, options_.seed, budget);
  });
  if (evidence_.task != Evidence::Task::slice || (e.on_curve && e.on_curve->infinitely_many))
    return;
  // At a regular root of a slice, the implicit function theorem gives real roots all around.
  for (ProvedRoot& root : roots_.reals()) {
    constexpr int precision = 128;
    root.contract(*problem_.proof, precision, stop_);
    if (std::optional<Unresolved> entry = real_root_on_curve(problem_, region_, root.inner())) {
      entry->infinitely_many = true;
      e.on_curve = std::move(entry);
      return;
    }
  }
}

}  // namespace isoroot
