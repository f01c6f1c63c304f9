#include "solve/run.hpp"

#include <algorithm>
#include <utility>

#include "base/float_environment.hpp"
#include "base/parallel.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/search/search.hpp"
#include "homotopy/search/singular.hpp"
#include "homotopy/search/surplus.hpp"
#include "homotopy/search/verdict.hpp"
#include "proof/count/bounds.hpp"
#include "solve/explain.hpp"
#include "solve/report.hpp"

namespace isoroot {

Stop stop_for(const Options& options) {
  constexpr int most_threads = 4096;
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw InputError("the time limit is not a number of seconds", "give 0 or more");
  }
  if (options.threads < 0 || options.threads > most_threads) {
    throw InputError("cannot use " + std::to_string(options.threads) + " threads",
                     "ask for 1 to " + std::to_string(most_threads));
  }
  return {options.cancel, options.time_limit};
}

namespace {

void sort_unresolved(std::vector<Unresolved>& entries) {
  std::ranges::stable_sort(entries, {}, [](const Unresolved& entry) {
    std::vector<double> place;
    for (const ComplexDecimal& z : entry.near) {
      place.insert(place.end(),
                   {Side{z.real, z.real}.value(), Side{z.imaginary, z.imaginary}.value()});
    }
    return std::pair(entry.kind, place);
  });
}

std::vector<Point> centres_of(RootSet& roots) {
  std::vector<Point> centres;
  for (const ProvedRoot& root : roots.reals()) centres.push_back(root.centre());
  for (const ProvedPair& pair : roots.pairs()) {
    centres.insert(centres.end(), 2, pair.centre());
    for (Complex<Float>& z : centres.back()) z.im = -z.im;
  }
  return centres;
}

// One run, from its problem to its Result.
class Run {
 public:
  Run(Problem problem, const Options& options, const Stop& stop, const RunHooks& hooks)
      : hooks_(hooks),
        options_(options),
        stop_(stop),
        report_(problem.written.variables, options),
        problem_(std::move(problem)),
        starts_(problem_, options.seed, stop_),
        scheduler_(problem_, starts_, options, stop_, hooks.remote) {
    statistics_.instruction_set = scheduler_.kernels().name;
    statistics_.preparing_seconds = hooks.preparing_seconds;
  }

  std::optional<Result> solve_from(HeadStart start) {
    statistics_.start_system = "parameter";
    statistics_.paths = start.roots;
    prove_ends(problem_, scheduler_.kernels(), stop_, start.ends);
    RootSet roots(*problem_.proof);
    roots.add(RootSet::no_start, start.ends);
    if (roots.count() < start.roots) return std::nullopt;
    ExactRoots exact(problem_, roots);
    Evidence evidence;
    if (start.bound) evidence.proof = BoundMet::check(*start.bound, roots);
    if (!evidence.proof) {
      evidence = search(Evidence::Task::search, roots, exact).prove_complete(start.work);
    }
    if (!evidence.proof) return std::nullopt;
    Result result = finish(std::move(evidence), &roots, &exact);
    // In one unknown, a run of its own decides every border.
    if (problem_.unknowns() == 1 && !is_settled(result)) return std::nullopt;
    return result;
  }

  Result solve() {
    if (problem_.forms.empty()) {
      Evidence evidence;
      evidence.stopped = problem_.shape == Problem::Shape::stopped;
      evidence.proof = Contradiction::check(problem_);
      return finish(evidence);
    }
    if (problem_.unknowns() == 1 && problem_.shape == Problem::Shape::square &&
        options_.start == Start::automatic) {
      if (std::optional<Result> result = solve_one_unknown()) return std::move(*result);
    }
    if (problem_.shape == Problem::Shape::square) return by_paths();
    RootSet roots(*problem_.proof);
    ExactRoots exact(problem_, roots);
    using Task = Evidence::Task;
    const auto run = [&](Task task) { return search(task, roots, exact).run(); };
    if (problem_.shape == Problem::Shape::sliced) return finish(run(Task::slice));
    const Evidence evidence = run(Task::surplus);
    if (evidence.exact.has_all || evidence.stopped || evidence.proof)
      return finish(evidence, &roots, &exact);
    // What an unlucky prime left in `exact` would be found again by the paths, and counted twice.
    ExactRoots rational(problem_, roots);
    Evidence of_part = search(Task::square_part, roots, rational).run();
    return finish(
        settle_surplus(problem_, report_.region(), std::move(of_part), roots, rational, stop_),
        &roots, &rational);
  }

  Result certify(const Zeros& zeros) {
    // With too few independent equations there is no isolated root to prove, and
    // with too many no approximation can show that all of them hold.
    if (problem_.shape != Problem::Shape::square) return solve();
    std::vector<PathResult> ends(zeros.size());
    parallel_for(scheduler_.threads(), zeros.size(),
                 [&](std::size_t k) { ends[k] = prove_zero(zeros[k], k); });
    RootSet roots(*problem_.proof);
    roots.add(RootSet::no_start, ends);
    statistics_.proving_seconds = stop_.elapsed() - statistics_.preparing_seconds;
    ExactRoots none(problem_, roots);
    return finish(evidence_from_zeros(none, ends), &roots, &none);
  }

 private:
  Result by_paths(const std::optional<Budgets>& budgets = {}) {
    RootSet roots(*problem_.proof);
    ExactRoots exact(problem_, roots);
    return finish(search(Evidence::Task::search, roots, exact, budgets).run(), &roots, &exact);
  }

  static bool is_settled(const Result& result) {
    return result.completeness == Completeness::proved &&
           std::ranges::none_of(result.real_roots, &RealRoot::on_border);
  }

  Search search(Evidence::Task task, RootSet& roots, ExactRoots& exact,
                const std::optional<Budgets>& budgets = {}) {
    return {task,
            problem_,
            options_,
            budgets.value_or(budgets_for(options_)),
            report_.region(),
            stop_,
            starts_,
            scheduler_,
            roots,
            exact,
            statistics_};
  }

  // Empty if isolation gave up without a stop, so that the whole search is needed after all.
  std::optional<Result> solve_one_unknown() {
    const Polynomial& p = problem_.forms[0].equations[0];
    if (p.degree() <= options_.max_paths && paths_are_cheaper(problem_.forms[0])) {
      Result result = by_paths(Budgets{.first_pass_only = true});
      const bool stopped =
          std::ranges::count(result.unresolved, Unresolved::Kind::stopped, &Unresolved::kind) > 0;
      if (is_settled(result) || stopped) return result;
    }
    const std::string stage = "isolation";
    if (options_.progress && options_.report_stages) options_.progress({0, 0, 0, stage});
    const Stop clock;
    Budget budget(unlimited_work, stop_);
    IsolatedRoots found;
    const std::optional<AllIsolated> proof = AllIsolated::check(problem_, found, budget);
    if (!proof && !stop_.requested()) return std::nullopt;
    Result result;
    Evidence evidence;
    evidence.stopped =
        hooks_.list ? !hooks_.list(problem_, {.isolated = &found}, evidence, result)
                    : !list_isolated(problem_, std::move(found), report_.region(),
                                     report_.accuracy(), scheduler_.threads(), stop_, result);
    statistics_.stages.push_back({stage, clock.elapsed()});
    statistics_.proving_seconds += clock.elapsed();
    if (options_.explain) explain(result, {});
    // Only paths give the boxes of non-real roots. Whatever else they miss is known by now.
    if (options_.list_nonreal && result.nonreal_count > 0) {
      Result all = by_paths();
      if (is_settled(all)) return all;
      if (all.nonreal_roots.size() < result.nonreal_count || stop_.requested()) {
        all.real_roots = std::move(result.real_roots);
        all.outside_region = result.outside_region;
        return all;
      }
      result.nonreal_roots = std::move(all.nonreal_roots);
    }
    if (!evidence.stopped) evidence.proof = proof;
    return conclude(evidence, std::move(result));
  }

  PathResult prove_zero(const std::vector<std::array<Rational, 2>>& zero,
                        std::uint64_t index) const {
    std::int64_t bits = 128;
    for (const auto& parts : zero) {
      for (const Rational& part : parts) bits = std::max(bits, bit_length(top(part)) + 16);
    }
    const auto precision = static_cast<int>(std::min<std::int64_t>(bits, 1 << 14));
    PathResult end;
    end.path = index;
    for (std::size_t j = 0; j < zero.size(); ++j) {
      const auto part = [&](int k) {
        return ldexp(Float::from(zero[j][k], precision), -problem_.shifts[j]);
      };
      end.approach.point.push_back({part(0), part(1)});
    }
    const auto enough =
        static_cast<int>(std::min<std::int64_t>(precision + 2 * problem_.forms[0].bits, 1 << 14));
    end.proof = prove_point(*problem_.proof, end.approach.point, precision, enough, stop_);
    return end;
  }

  Evidence evidence_from_zeros(const ExactRoots& roots, const std::vector<PathResult>& unproved) {
    const std::uint64_t found = roots.regular().count();
    const Stop clock;
    const Work allowance = budgets_for(options_).standalone_count;
    Counter counter(problem_, roots, starts_, options_.seed, stop_);
    if (found > 0 && !counter.proof())
      counter.find_mixed_volumes(found, Budgets().standalone_count);
    if (!counter.proof()) counter.count_modulo_prime(found, allowance);
    if (counter.evidence(found).degree == found) counter.count_over_rationals(allowance);
    statistics_.counting_seconds = clock.elapsed();
    Evidence evidence;
    evidence.task = Evidence::Task::given_zeros;
    evidence.roots = found;
    evidence.proof = counter.proof();
    evidence.stopped = stop_.requested();
    for (const PathResult& end : unproved) {
      evidence.endgame.failures.push_back(
          unresolved_near(problem_, Unresolved::Kind::path_failure, end.point()));
    }
    return evidence;
  }

  Result finish(Evidence evidence, RootSet* roots = nullptr, ExactRoots* exact = nullptr) {
    Result result;
    if (hooks_.survey != nullptr && roots != nullptr && statistics_.paths > 0)
      *hooks_.survey = {centres_of(*roots), evidence.paths.work};
    const Stop clock;
    const bool listed =
        hooks_.list ? hooks_.list(problem_, {roots, exact}, evidence, result)
                    : roots == nullptr || report_.list_roots(problem_, *roots, *exact,
                                                             scheduler_.threads(), stop_, result);
    if (!listed) {
      if (!stop_.requested())
        throw std::runtime_error("a box could not be narrowed as far as was asked");
      evidence.proof.reset();
      evidence.stopped = true;
    }
    statistics_.proving_seconds += clock.elapsed();
    if (options_.explain && roots != nullptr) explain(result, roots->pairs());
    return conclude(evidence, std::move(result));
  }

  // The paper's quantities need boxes in the problem's own unknowns.
  void explain(Result& result, const std::vector<ProvedPair>& pairs) {
    if (hooks_.list) return;
    statistics_.nonreal_empirical =
        explain_roots(problem_, result.real_roots, pairs, scheduler_.threads(), stop_);
  }

  // For a result that has its roots.
  [[nodiscard]] Result conclude(const Evidence& evidence, Result result) const {
    result.variables = problem_.written.variables;
    result.seed = options_.seed;
    Conclusion conclusion = verdict(evidence);
    result.real_only = conclusion.real_only;
    result.completeness = conclusion.completeness;
    result.evidence = std::move(conclusion.evidence);
    result.unresolved = std::move(conclusion.unresolved);
    sort_unresolved(result.unresolved);
    if (options_.explain) result.statistics = statistics_;
    return result;
  }

  const FloatEnvironment environment_;
  const RunHooks& hooks_;
  const Options& options_;
  Stop stop_;
  Report report_;
  Problem problem_;
  Starts starts_;
  Scheduler scheduler_;
  Statistics statistics_;
};

}  // namespace

Result solve_prepared(Problem problem, const Options& options, const Stop& stop,
                      const RunHooks& hooks) {
  return Run(std::move(problem), options, stop, hooks).solve();
}

std::optional<Result> solve_from(HeadStart start, Problem problem, const Options& options,
                                 const Stop& stop, const RunHooks& hooks) {
  return Run(std::move(problem), options, stop, hooks).solve_from(std::move(start));
}

Result certify_prepared(Problem problem, const Zeros& zeros, const Options& options,
                        const Stop& stop, const RunHooks& hooks) {
  return Run(std::move(problem), options, stop, hooks).certify(zeros);
}

Forecast forecast(const Problem& problem, const Options& options, const Stop& stop) {
  if (problem.shape == Problem::Shape::stopped)
    throw InputError("the run was stopped before the equations were reduced", "allow more time");
  Forecast result;
  result.is_square = problem.shape == Problem::Shape::square || !problem.surplus.empty();
  if (!result.is_square) return result;
  Starts starts(problem, options.seed, stop);
  const Budgets budgets = budgets_for(options);
  const StartChoice choice =
      first_start(problem, starts, kernels_named(options.instruction_set), options, budgets, stop)
          .choice;
  result.polyhedral = choice.polyhedral;
  result.isotropic = choice.coordinates == Coordinates::isotropic;
  result.paths = starts.paths(choice);
  const Work allowance = budgets.standalone_count;
  const std::vector<Polynomial>& equations = problem.forms[0].equations;
  result.bezout = bezout_number(equations);
  result.mixed_volume = starts.mixed_volume(Coordinates::written, allowance);
  Budget budget(allowance, stop);
  if (const auto torus = mixed_cells(supports_of(equations, false), options.seed, budget)) {
    result.torus_mixed_volume = torus->mixed_volume;
  }
  return result;
}

}  // namespace isoroot
