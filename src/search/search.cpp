// The moves of the search. assess.cpp and assess_paths.cpp judge where it stands.
#include "search/search.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "schedule/prover.hpp"
#include "track/siblings.hpp"

namespace isoroot {

Conclusion stopped_conclusion() {
  return {Completeness::incomplete,
          "the run was stopped before it finished",
          {{Unresolved::Kind::stopped, {}, 0, {}}}};
}

Conclusion Search::run(Statistics& statistics) {
  if (std::optional<Conclusion> linear = solve_directly()) return std::move(*linear);
  const Stop clock;
  const StartChoice start = first_start(problem_, starts_, options_);
  statistics.counting_seconds += clock.elapsed();
  if (stop_.requested()) return stopped_conclusion();
  check_path_limit(starts_, start, options_);
  begin(start);
  first_work_ = totals_.work;
  Assessment assessment = assess();
  while (!stop_.requested() && escalate(assessment.wants)) assessment = assess();

  statistics.start_system = start.polyhedral ? "polyhedral" : "total-degree";
  statistics.paths = attempts_.front().paths();
  statistics.paths_diverged = totals_.cut_short ? 0 : attempts_.front().diverged();
  statistics.paths_retracked = paths_followed_ - statistics.paths;
  statistics.newton_steps = totals_.newton_steps;
  statistics.precision = Ladder::precision(highest_level_);
  statistics.tracking_seconds = totals_.tracking_seconds;
  statistics.proving_seconds = totals_.proving_seconds;
  const bool proved = assessment.conclusion.completeness == Completeness::proved;
  return stop_.requested() && !proved ? stopped_conclusion() : std::move(assessment.conclusion);
}

// A system that reduces to one value for each unknown needs no path.
std::optional<Conclusion> Search::solve_directly() {
  std::vector<PathResult> ends(1);
  PathResult& end = ends[0];
  end.kind = PathResult::Kind::landed;
  end.level = 1;
  end.approach.point.resize(problem_.unknowns());
  for (const DyadicPolynomial& p : problem_.forms[problem_.lowest_form].scaled) {
    if (degree(p) > 1 || (p.size() > 1 && !p[1].monomial.empty())) return std::nullopt;
    if (p.size() == 1) continue;
    end.approach.point[p[0].monomial[0].variable].re =
        -p[1].coefficient.with_precision(128) / p[0].coefficient;
  }
  prove_ends(problem_, scheduler_.kernels(), stop_, ends);
  roots_.add(RootSet::no_start, ends);
  std::optional<std::string> words = counter_.bound_met(roots_.count(), 0);
  return words ? std::optional(Conclusion{Completeness::proved, std::move(*words), {}})
               : std::nullopt;
}

void Search::make(PathSet& attempt, PathSet::Move move) {
  for (std::optional<PathSet::Move> next = std::move(move); next; next = attempt.repair_jumps()) {
    paths_followed_ += next->selection.size();
    highest_level_ = std::max<int>(highest_level_, next->pass.level);
    attempt.make(std::move(*next));
    if (stop_.requested() || roots_.count() == attempt.paths()) return;
  }
}

void Search::begin(StartChoice start) {
  start.number = static_cast<std::uint8_t>(attempts_.size());
  PathSet& attempt = attempts_.emplace_back(start, starts_.paths(start).convert_to<std::uint64_t>(),
                                            scheduler_, roots_, totals_);
  make(attempt, attempt.begin());
}

// Only roots that doubles could not prove are near enough to another for two paths to be confused.
bool Search::find_siblings() {
  if (highest_level_ < 2) return false;
  std::vector<Point> roots;
  for (; reals_searched_ < roots_.reals().size(); ++reals_searched_) {
    const ProvedRoot& root = roots_.reals()[reals_searched_];
    if (root.inner()[0].lower().precision() > Float::least_precision)
      roots.push_back(root.centre());
  }
  for (; pairs_searched_ < roots_.pairs().size(); ++pairs_searched_) {
    const ProvedPair& pair = roots_.pairs()[pairs_searched_];
    if (!pair.is_in_doubles()) roots.push_back(pair.centre());
  }
  if (roots.empty()) return false;
  const ProofSystem& f = *problem_.proof;
  const int precision = 2 * Ladder::precision(highest_level_);
  std::vector<PathResult> ends(roots.size() * f.size());
  parallel_for(scheduler_.threads(), roots.size(), [&](std::size_t k) {
    std::size_t place = k * f.size();
    for (Point& guess : sibling_guesses(f.exact(), roots[k], precision, stop_)) {
      ends[place++].proof = prove_point(f, std::move(guess), precision, precision, stop_);
    }
  });
  const std::uint64_t before = roots_.count();
  roots_.add(RootSet::no_start, ends);
  return roots_.count() > before;
}

// The one with the fewest paths left to explain, and the earliest among equals. One whose paths
// fail at high precision, or have gone deeper than should be needed, gives way to the others.
PathSet& Search::best() {
  return *std::ranges::min_element(attempts_, {}, [&](const PathSet& a) {
    const bool failing =
        a.open_level() > 2 &&
        std::ranges::count(a.open(), PathResult::Kind::failed, &PathResult::kind) > 0;
    const int beyond =
        std::max(0, std::min(a.open_level(), a.diverged_level()) - separating_level());
    return std::ldexp(static_cast<double>(a.paths() - a.settled()), beyond + (failing ? 1 : 0));
  });
}

int Search::separating_level() const {
  const Form& form = problem_.forms[problem_.lowest_form];
  std::int64_t highest = 4;
  for (const Polynomial& p : form.equations) highest = std::max<std::int64_t>(highest, p.degree());
  return Ladder::level_for_depth(highest * form.bits + 48);
}

Work Search::share(double of_tracking, Work floor) const {
  return floor + static_cast<Work>(std::min(of_tracking * static_cast<double>(totals_.work), 1e18));
}

bool Search::escalate(const Wants& wants) {
  constexpr std::size_t most_attempts = 4;
  const auto first = static_cast<double>(first_work_);
  const double limit =
      wants.essential ? (options_.prove ? 2e11 : 2e10) + 100 * first : 2e9 + 30 * first;

  if (wants.siblings && find_siblings()) return true;

  // The open paths go first, but get at most one level ahead of the diverging ones.
  PathSet& attempt = best();
  std::optional<PathSet::Move> move;
  if (wants.open && (!wants.diverged || attempt.open_level() <= attempt.diverged_level())) {
    move = attempt.deepen_open(wants.endgame);
  }
  if (!move && wants.diverged) move = attempt.deepen_diverged(wants.endgame);
  if (move && move->pass.level > 1 && static_cast<double>(totals_.work) + move->work > limit)
    move.reset();

  // A path that went astray is found sooner from another start than by more precision.
  const double patience =
      (5e7 + 20 * first) * static_cast<double>(attempts_.size() * attempts_.size());
  if (wants.new_start && attempts_.size() < most_attempts && (!move || move->work > patience)) {
    StartChoice start = attempt.start();
    if (options_.start == Start::automatic && attempts_.size() == 1) {
      const StartChoice other = start.polyhedral
                                    ? starts_.total_degree()
                                    : starts_.sparsest(share(5, 100'000'000)).value_or(start);
      if (starts_.paths(other) <=
          std::min<std::uint64_t>(options_.max_paths, 2000 + 20 * attempt.paths()))
        start = other;
    }
    begin(start);
    return true;
  }
  if (move) make(attempt, std::move(*move));
  return move.has_value();
}

}  // namespace isoroot
