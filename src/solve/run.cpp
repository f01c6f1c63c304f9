#include "solve/run.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/search/search.hpp"
#include "homotopy/search/singular.hpp"
#include "homotopy/search/surplus.hpp"

namespace isoroot {
namespace {

// Whether one pass of paths is likely to find all roots of a form in one unknown, and to cost less
// than isolation.
bool paths_are_cheaper(const Form& form) {
  // Longer coefficients, on average over the degrees, mostly cancel beyond what doubles can follow.
  constexpr double most_bits = 128;
  // In units of work, as measured on random polynomials and on trinomials.
  constexpr double for_a_pass = 3e6, for_a_path = 5000, for_a_term_on_a_path = 70;
  constexpr double for_the_degree_cubed = 0.05;
  const double n = form.equations[0].degree();
  const auto terms = static_cast<double>(form.equations[0].terms().size());
  return terms * static_cast<double>(form.bits) <= most_bits * n &&
         for_a_pass + n * (for_a_path + terms * for_a_term_on_a_path) <
             for_the_degree_cubed * n * n * n;
}

}  // namespace

Run::Run(const Question& question, const Stop& stop, Remote* remote)
    : problem_(question.problem),
      region_(question.region),
      options_(question.options),
      rival_(question.rival),
      stop_(stop),
      starts_(problem_, options_.seed, stop_),
      scheduler_(problem_, starts_, options_, stop_, remote) {
  statistics_.instruction_set = scheduler_.kernels().name;
  statistics_.preparing_seconds = question.preparing_seconds;
}

Findings Run::no_roots_yet() const {
  Findings found{.regular = std::make_unique<RootSet>(*problem_.proof)};
  found.exact = std::make_unique<ExactRoots>(problem_, *found.regular);
  return found;
}

Findings Run::with_statistics(Findings found) const {
  found.statistics = statistics_;
  return found;
}

Search Run::search_for(Evidence::Task task, Findings& found, const Budgets& budgets) {
  return {task,    problem_,   options_,       budgets,      region_,    stop_,
          starts_, scheduler_, *found.regular, *found.exact, statistics_};
}

Findings Run::search() {
  using Task = Evidence::Task;
  if (problem_.forms.empty()) {
    Findings none;
    none.evidence.stopped = problem_.shape == Problem::Shape::stopped;
    none.evidence.proof = Contradiction::check(problem_);
    return with_statistics(std::move(none));
  }
  Findings found = no_roots_yet();
  const auto run = [&](Task task) {
    return search_for(task, found, budgets_for(options_)).run(rival_);
  };
  if (problem_.shape == Problem::Shape::sliced) return with_statistics({run(Task::slice)});
  Evidence& e = found.evidence;
  e = run(problem_.shape == Problem::Shape::square ? Task::search : Task::surplus);
  if (e.task == Task::surplus && !e.exact.has_all && !e.stopped && !e.proof) {
    // What an unlucky prime left there would be found again by the paths, and counted twice.
    found.exact = std::make_unique<ExactRoots>(problem_, *found.regular);
    e = settle_surplus(problem_, region_, run(Task::square_part), *found.regular, *found.exact,
                       stop_);
  }
  return with_statistics(std::move(found));
}

bool Run::can_isolate() const {
  return problem_.unknowns() == 1 && problem_.shape == Problem::Shape::square &&
         options_.start == Start::automatic;
}

Findings Run::isolate() {
  const std::string stage = "isolation";
  if (options_.progress && options_.report_stages) options_.progress({0, 0, 0, stage});
  const Stop clock;
  Budget budget(unlimited_work, stop_);
  Findings found;
  found.evidence.proof = AllIsolated::check(problem_, found.isolated.emplace(), budget);
  found.evidence.stopped = !found.evidence.proof;
  if (!found.evidence.proof && !stop_.requested()) return search();
  statistics_.stages.push_back({stage, clock.elapsed()});
  statistics_.proving_seconds += clock.elapsed();
  return with_statistics(std::move(found));
}

std::optional<Findings> Run::try_paths_first() {
  const Form& form = problem_.forms[0];
  if (form.equations[0].degree() > options_.max_paths || !paths_are_cheaper(form))
    return std::nullopt;
  Findings found = no_roots_yet();
  found.evidence = search_for(Evidence::Task::search, found, {.first_pass_only = true}).run();
  return with_statistics(std::move(found));
}

PathResult Run::prove_zero(const Zeros& zeros, std::size_t k) const {
  std::int64_t bits = 128;
  for (const auto& parts : zeros[k]) {
    for (const Rational& part : parts) bits = std::max(bits, bit_length(top(part)) + 16);
  }
  const auto precision = static_cast<int>(std::min<std::int64_t>(bits, 1 << 14));
  PathResult end;
  end.path = k;
  for (std::size_t j = 0; j < zeros[k].size(); ++j) {
    const auto part = [&](int which) {
      return ldexp(Float::from(zeros[k][j][which], precision), -problem_.shifts[j]);
    };
    end.approach.point.push_back({part(0), part(1)});
  }
  const auto enough =
      static_cast<int>(std::min<std::int64_t>(precision + 2 * problem_.forms[0].bits, 1 << 14));
  end.proof = prove_point(*problem_.proof, end.approach.point, precision, enough, stop_);
  return end;
}

Findings Run::certify(const Zeros& zeros) {
  // With too few independent equations there is no isolated root to prove, and
  // with too many no approximation can show that all of them hold.
  if (problem_.shape != Problem::Shape::square) return search();
  std::vector<PathResult> ends(zeros.size());
  parallel_for(scheduler_.threads(), zeros.size(),
               [&](std::size_t k) { ends[k] = prove_zero(zeros, k); });
  Findings found = no_roots_yet();
  found.regular->add(RootSet::no_start, ends);
  statistics_.proving_seconds = stop_.elapsed() - statistics_.preparing_seconds;
  const Stop clock;
  const std::uint64_t roots = found.regular->count();
  const Work allowance = budgets_for(options_).standalone_count;
  Counter counter(problem_, *found.exact, starts_, options_.seed, stop_);
  if (roots > 0 && !counter.proof()) counter.find_mixed_volumes(roots, Budgets().standalone_count);
  if (!counter.proof()) counter.count_modulo_prime(roots, allowance);
  if (counter.evidence(roots).degree == roots) counter.count_over_rationals(allowance);
  statistics_.counting_seconds = clock.elapsed();
  Evidence& e = found.evidence;
  e.task = Evidence::Task::given_zeros;
  e.roots = roots;
  e.proof = counter.proof();
  e.stopped = stop_.requested();
  for (const PathResult& end : ends)
    e.endgame.failures.push_back(
        unresolved_near(problem_, Unresolved::Kind::path_failure, end.point()));
  return with_statistics(std::move(found));
}

std::optional<Findings> Run::complete(ParameterPaths paths) {
  statistics_.start_system = "parameter";
  statistics_.paths = paths.roots;
  prove_ends(problem_, scheduler_.kernels(), stop_, paths.ends);
  Findings found = no_roots_yet();
  found.regular->add(RootSet::no_start, paths.ends);
  if (found.regular->count() < paths.roots) return std::nullopt;
  if (paths.bound) found.evidence.proof = BoundMet::check(*paths.bound, *found.regular);
  if (!found.evidence.proof) {
    found.evidence =
        search_for(Evidence::Task::search, found, budgets_for(options_)).prove_complete(paths.work);
  }
  if (!found.evidence.proof) return std::nullopt;
  return with_statistics(std::move(found));
}

}  // namespace isoroot
