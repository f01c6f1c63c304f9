#include "solve/run.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/float_environment.hpp"
#include "base/parallel.hpp"
#include "base/words.hpp"
#include "count/bounds.hpp"
#include "poly/system_access.hpp"
#include "search/search.hpp"
#include "search/singular.hpp"
#include "solve/explain.hpp"
#include "solve/report.hpp"

namespace isoroot {
namespace {

// Counts that need no tracking to be set against get this much work.
constexpr Work standalone_count_work = 2'000'000'000;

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

// One run, from the checks on its input to its Result.
class Run {
 public:
  Run(const System& system, const Options& options, Remote* remote)
      : options_(options),
        stop_(stop_for(options)),
        report_(system.variables(), options),
        problem_(prepare(SystemAccess::exact(system), options.seed, stop_)),
        starts_(problem_, options.seed, stop_),
        scheduler_(problem_, starts_, options, stop_, remote),
        counter_(problem_, starts_, options.seed, stop_) {
    statistics_.instruction_set = scheduler_.kernels().name;
    statistics_.preparing_seconds = stop_.elapsed();
  }

  Result solve() {
    if (problem_.shape == Problem::Shape::contradiction) {
      return finish({Completeness::proved, "the equations contradict each other", {}}, nullptr);
    }
    RootSet roots(*problem_.proof);
    Conclusion conclusion =
        Search(problem_, options_, stop_, starts_, scheduler_, counter_, roots).run(statistics_);
    if (problem_.shape == Problem::Shape::square) return finish(std::move(conclusion), &roots);
    return finish(conclude_from_slice(std::move(conclusion), roots), nullptr);
  }

  Result certify(const std::vector<std::vector<std::array<Rational, 2>>>& zeros) {
    for (const auto& zero : zeros) {
      if (zero.size() == problem_.unknowns()) continue;
      throw InputError("a zero has " + counted(zero.size(), "coordinate"),
                       "give one for each of " + joined(problem_.written.variables));
    }
    // With too few independent equations there is no isolated root to prove.
    if (problem_.shape != Problem::Shape::square) return solve();
    std::vector<PathResult> ends(zeros.size());
    parallel_for(scheduler_.threads(), zeros.size(),
                 [&](std::size_t k) { ends[k] = prove_zero(zeros[k], k); });
    RootSet roots(*problem_.proof);
    roots.add(RootSet::no_start, ends);
    statistics_.proving_seconds = stop_.elapsed() - statistics_.preparing_seconds;
    return finish(conclude_from_zeros(roots.count(), ends), &roots);
  }

 private:
  [[nodiscard]] Work count_allowance() const {
    return options_.prove ? unlimited_work : standalone_count_work;
  }

  // Fewer equations than unknowns have no isolated root, so one root is infinitely many.
  Conclusion conclude_from_slice(Conclusion sliced, RootSet& roots) {
    if (stop_.requested()) return stopped_conclusion();
    Unresolved curve{Unresolved::Kind::not_isolated, {}, 0, {}};
    Point z = roots.pairs().empty() ? Point() : roots.pairs()[0].centre();
    if (!roots.reals().empty()) z = roots.reals()[0].centre();
    curve.near = unresolved_near(problem_, curve.kind, z).near;
    bool infinite = roots.count() > 0;
    for (const Unresolved& entry : sliced.unresolved) {
      if (infinite || entry.kind == Unresolved::Kind::path_failure) continue;
      infinite = true;
      curve.near = entry.near;
    }
    if (const ModularCount* guide =
            roots.count() > 0 ? nullptr : counter_.guide(0, count_allowance())) {
      if (auto words = counter_.count_met(0, count_allowance()))
        return {Completeness::proved, std::move(*words), {}};
      infinite = infinite || !guide->finite;
    }
    if (!infinite) return sliced;
    return {Completeness::incomplete,
            "the equations are dependent, so the complex roots form a curve or a surface",
            {curve}};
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

  Conclusion conclude_from_zeros(std::uint64_t found, const std::vector<PathResult>& unproved) {
    std::optional<std::string> words = counter_.bound_met(found, standalone_count_work);
    if (!words && counter_.guide(found, count_allowance()) != nullptr)
      words = counter_.count_met(found, count_allowance());
    if (words) return {Completeness::proved, std::move(*words), {}};
    if (stop_.requested()) return stopped_conclusion();
    Conclusion conclusion;
    conclusion.evidence = "the given zeros lead to " + counted(found, "distinct complex root") +
                          ", which meets no bound";
    for (const PathResult& end : unproved) {
      conclusion.unresolved.push_back(
          unresolved_near(problem_, Unresolved::Kind::path_failure, end.point()));
    }
    conclusion.unresolved.push_back({Unresolved::Kind::not_searched, {}, 0, {}});
    return conclusion;
  }

  Result finish(Conclusion conclusion, RootSet* roots) {
    Result result;
    result.variables = problem_.written.variables;
    result.seed = options_.seed;
    const Stop clock;
    if (roots != nullptr &&
        !report_.list_roots(problem_, *roots, scheduler_.threads(), stop_, result)) {
      if (!stop_.requested())
        throw std::runtime_error("a box could not be narrowed as far as was asked");
      conclusion = stopped_conclusion();
    }
    result.completeness = conclusion.completeness;
    result.evidence = std::move(conclusion.evidence);
    result.unresolved = std::move(conclusion.unresolved);
    sort_unresolved(result.unresolved);
    if (!options_.explain) return result;
    statistics_.proving_seconds += clock.elapsed();
    statistics_.counting_seconds += counter_.seconds();
    if (roots != nullptr) {
      statistics_.nonreal_empirical =
          explain_roots(problem_, result.real_roots, roots->pairs(), scheduler_.threads(), stop_);
    }
    result.statistics = statistics_;
    return result;
  }

  const FloatEnvironment environment_;
  const Options& options_;
  Stop stop_;
  Report report_;
  Problem problem_;
  Starts starts_;
  Scheduler scheduler_;
  Counter counter_;
  Statistics statistics_;
};

}  // namespace

Result solve_with(const System& system, const Options& options, Remote* remote) {
  return Run(system, options, remote).solve();
}

Result solve(const System& system, const Options& options) {
  return solve_with(system, options, nullptr);
}

Result certify_exact(const System& system,
                     const std::vector<std::vector<std::array<Rational, 2>>>& zeros,
                     const Options& options) {
  return Run(system, options, nullptr).certify(zeros);
}

Result certify(const System& system, const std::vector<std::vector<std::complex<double>>>& zeros,
               const Options& options) {
  const FloatEnvironment environment;
  std::vector<std::vector<std::array<Rational, 2>>> exact;
  for (const std::vector<std::complex<double>>& zero : zeros) {
    auto& point = exact.emplace_back();
    for (const std::complex<double>& z : zero) {
      if (!std::isfinite(z.real()) || !std::isfinite(z.imag())) {
        throw InputError("zero number " + std::to_string(exact.size()) + " is not finite",
                         "leave it out");
      }
      point.push_back({Float(z.real()).to_rational(), Float(z.imag()).to_rational()});
    }
  }
  return certify_exact(system, exact, options);
}

Forecast forecast(const System& system, const Options& options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const Problem problem = prepare(SystemAccess::exact(system), options.seed, stop);
  Forecast result;
  result.is_square = problem.shape == Problem::Shape::square;
  if (!result.is_square) return result;
  Starts starts(problem, options.seed, stop);
  const StartChoice choice = first_start(problem, starts, options);
  result.polyhedral = choice.polyhedral;
  result.paths = starts.paths(choice);
  const Work allowance = options.prove ? unlimited_work : standalone_count_work;
  const std::vector<Polynomial>& equations = problem.forms[0].equations;
  result.bezout = bezout_number(equations);
  result.mixed_volume = starts.mixed_volume(0, allowance);
  Budget budget(allowance, stop);
  if (const auto torus = mixed_cells(supports_of(equations, false), options.seed, budget)) {
    result.torus_mixed_volume = torus->mixed_volume;
  }
  return result;
}

double Side::value() const {
  const FloatEnvironment environment;
  const Decimal low = Decimal::parse(lower);
  const Decimal high = Decimal::parse(upper);
  const std::int64_t place = std::min(low.place, high.place);
  const Integer middle = (low.at_place(place).digits + high.at_place(place).digits) * 5;
  // Without a decimal point, the locale has no say.
  return std::strtod((middle.str() + "e" + std::to_string(place - 1)).c_str(), nullptr);
}

}  // namespace isoroot
