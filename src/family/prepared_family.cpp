#include "family/prepared_family.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/parallel.hpp"
#include "base/words.hpp"
#include "homotopy/schedule/prover.hpp"
#include "homotopy/schedule/scheduler.hpp"
#include "homotopy/search/budgets.hpp"
#include "homotopy/search/root_set.hpp"
#include "homotopy/search/verdict.hpp"
#include "number/decimal.hpp"
#include "poly/angles.hpp"
#include "proof/count/bounds.hpp"
#include "solve/engine_choice.hpp"
#include "solve/ranges.hpp"
#include "solve/solve.hpp"
#include "solve/stability/stable_roots.hpp"
#include "solve/written/attempts.hpp"
#include "solve/written/rounded_roots.hpp"
#include "solve/written/written_terms.hpp"

namespace isoroot {
namespace {

// A line from one start may pass close to a singular instance, and the line from another then does
// not. The second is followed with more care.
constexpr std::size_t wanted_starts = 2;
constexpr int tries_for_starts = 6;
// A family without a bound keeps its homotopy if one of so many typical instances gets a proof.
constexpr std::size_t pilot_instances = 3;
// What a run does besides its paths, where no bound is met; and how much more with --prove.
constexpr Work work_besides_paths = milliseconds_of_work(10);
constexpr double proof_factor = 10;
// A search for a bound that fails must not hold up the first answers of a long sweep for long.
constexpr std::uint64_t most_instances_counted = 3000;
constexpr std::size_t paths_in_share = 256;
constexpr std::size_t most_instances_in_share = 32;
constexpr std::uint64_t sample_stream = 0xfa3;
// A refusal can take a second, so only so many instances are asked whether they share it.
constexpr std::size_t tries_before_refusal = 8;

std::vector<Values> spread_over(std::span<const Values> instances, std::size_t most) {
  const std::size_t count = std::min(instances.size(), most);
  std::vector<Values> some;
  some.reserve(count);
  for (std::size_t k = 0; k < count; ++k)
    some.push_back(instances[(2 * k + 1) * instances.size() / (2 * count)]);
  return some;
}

// Short, which keeps the counts cheap, and yet unlikely to be special.
std::string random_decimal(double centre, double spread, Random& random) {
  constexpr int digits = 4;
  const Float value = centre + spread * (2 * random.uniform() - 1);
  return nearest_decimal(value, place_below(spread) - digits).to_string();
}

std::vector<PathResult> landings(const std::vector<std::vector<TwoDoubles>>& roots,
                                 const std::vector<std::int64_t>& shifts, const Problem& problem) {
  std::vector<PathResult> ends(roots.size());
  for (std::size_t k = 0; k < roots.size(); ++k) {
    ends[k].kind = PathResult::Kind::landed;
    std::vector<double>& parts = ends[k].doubles = affine_doubles(roots[k]);
    for (std::size_t j = 0; j < parts.size() && shifts != problem.shifts; ++j)
      parts[j] = std::scalbln(parts[j], shifts[j / 2] - problem.shifts[j / 2]);
  }
  return ends;
}

Result unsolved(const PolynomialSystem& system, const Options& options, Conclusion conclusion) {
  Result result;
  conclude(std::move(conclusion), system.variables, options, result);
  return result;
}

Options checked(const WrittenSystem& family, Options options) {
  static_cast<void>(stop_for(options));
  // The sample's run does not see every option.
  check_options(family, options);
  options.checkpoint.clear();
  options.progress = nullptr;
  if (options.threads == 0) options.threads = usable_cores();
  return options;
}

// Whether an instance with values that are nothing special needs no auxiliary unknown.
bool has_lone_unknown(const WrittenSystem& family, const Options& options) {
  if (family.variables.size() > 1) return false;
  Random random(options.seed, sample_stream);
  std::vector<ParameterValue> values;
  for (const std::string& name : family.parameters)
    values.push_back({name, random_decimal(2, 1, random)});
  try {
    return recasting_for(with_values(family, values), options, {}).value().unknowns.size() == 1;
  } catch (const InputError&) {
    return false;
  }
}

// Empty where each instance is better recast by itself: for the sake of its constants, of its
// non-real roots, or of a lone unknown; and where the graph takes it.
std::optional<Recasting> recasting_for_all(const WrittenSystem& family, const Options& options) {
  if (family.is_polynomial()) return std::nullopt;
  check_shape({family.variables, family.equations});
  if (!has_polynomial_form(family) || takes_the_graph(family, options)) return std::nullopt;
  std::optional<Recasting> r;
  try {
    r = recasting_for(family, options, written::first_choices(options));
  } catch (const expr::PastLimit&) {
    return std::nullopt;
  }
  const bool suits = r && r->undefined.empty() && !r->has_enclosed_constants() &&
                     (r->is_rational || !options.list_nonreal) &&
                     !has_lone_unknown(family, options);
  return suits ? r : std::nullopt;
}

WrittenSystem followed_system(const WrittenSystem& family, const std::optional<Recasting>& r) {
  if (r) return {{r->unknowns, r->equations(), family.parameters}};
  return family.is_polynomial() ? family : WrittenSystem{{{}, {}, family.parameters}};
}

}  // namespace

struct PreparedFamily::Instance {
  std::vector<ExactValue> exact;
  std::vector<ParameterValue> named;
  ParameterPoint point;
  std::vector<std::vector<TwoDoubles>> ends = {};  // Of the paths from every start so far.
  std::optional<Result> result = {};
};

PreparedFamily::PreparedFamily(WrittenSystem family, Options options,
                               std::span<const Values> typical, std::uint64_t instances,
                               const Stop& stop)
    : written_(std::move(family)),
      options_(checked(written_, std::move(options))),
      recasting_(recasting_for_all(written_, options_)),
      system_(followed_system(written_, recasting_)),
      equations_(system_),
      path_options_(recasting_ ? written::options_for(*recasting_, options_) : options_),
      region_(recasting_ ? Region(region_of(*recasting_))
                         : region_for(written_.variables, options_, true)),
      kernels_(kernels_named(options_.instruction_set)) {
  if (is_beyond_paths(written_, options_)) return;
  const std::vector<Scatter> scatter = scatter_of(typical);
  Random random(options_.seed, sample_stream);
  Values values;
  std::vector<double> sizes;
  for (const auto& [centre, spread] : scatter) {
    values.push_back(random_decimal(centre, spread, random));
    sizes.push_back(std::abs(centre) + spread);
  }
  if (system_.equations.empty() || !sample_repays(values, typical, instances)) {
    refuse_if_all_are(typical, stop);
    return;
  }
  Fibre sample;
  try {
    sample = roots_of_sample(values, stop);
  } catch (const InputError&) {
    if (typical.empty() && !graph_may_stand_in(written_, options_)) throw;
    refuse_if_all_are(typical, stop);
  }
  if (sample.roots.empty() || system_.equations.size() != system_.variables.size()) return;
  const Problem problem = problem_at(values, stop);
  if (problem.shape != Problem::Shape::square || !problem.square_free_parts.empty()) return;
  shifts_ = problem.shifts;
  homotopy_.emplace(equations_, shifts_, std::move(sizes));
  // An ordinary run may track in far fewer unknowns, where most equations are linear.
  if (homotopy_->work_of(sample.roots.size()) > 2 * (work_ + work_besides_paths)) return;
  find_starts(sample, problem, scatter, random, stop);
  if (starts_.empty()) return;
  const double separate = static_cast<double>(std::min(instances, most_instances_counted)) *
                          static_cast<double>(work_ + work_besides_paths) *
                          (options_.prove ? proof_factor : 1);
  bound_ = find_family_bound(system_.equations, problem, sample.roots.size(), separate,
                             options_.seed, stop);
  if (bound_) bound_->forget_system();
  if (!bound_ && !options_.prove &&
      !proves_any(typical.empty() ? std::span(&values, 1) : typical, stop))
    starts_.clear();
}

// Where the given values make the leading terms vanish, the sample can cost more than they all do.
bool PreparedFamily::sample_repays(const Values& sample, std::span<const Values> typical,
                                   std::uint64_t instances) const {
  const auto paths_at = [&](const Values& values) -> std::optional<Integer> {
    const std::vector<ExactValue> exact = read(values).exact;
    if (!equations_.fits(exact)) return std::nullopt;
    return bezout_number(equations_.at(exact));
  };
  const std::optional<Integer> of_sample = paths_at(sample);
  return !of_sample || typical.empty() || std::ranges::any_of(typical, [&](const Values& values) {
    const std::optional<Integer> paths = paths_at(values);
    return !paths || *paths * instances >= *of_sample;
  });
}

// The family is refused only if the instances that were asked for are.
void PreparedFamily::refuse_if_all_are(std::span<const Values> typical, const Stop& stop) {
  const std::vector<Values> some = spread_over(typical, tries_before_refusal);
  for (const Values& values : some) {
    try {
      if (system_.equations.empty()) {
        const WrittenSystem one = instance(values);
        if (!takes_the_graph(one, options_)) static_cast<void>(first_question(one, options_, stop));
      } else {
        static_cast<void>(roots_of_sample(values, stop));
      }
      return;
    } catch (const TooManyPaths& refusal) {
      if (graph_may_stand_in(written_, options_)) return;
      if (&values != &some.back()) continue;
      throw recasting_ ? written::in_written_terms(refusal, *recasting_) : refusal;
    } catch (const expr::PastLimit&) {
      if (graph_may_stand_in(written_, options_)) return;
      if (&values == &some.back()) throw;
    } catch (const InputError&) {
      if (&values == &some.back()) throw;
    }
  }
}

// By quartiles, so that a few far values do not take the start away from all the others.
std::vector<PreparedFamily::Scatter> PreparedFamily::scatter_of(
    std::span<const Values> typical) const {
  // A narrow range may be about a singular instance, from which the start should keep away.
  constexpr double least_relative_spread = 0.1;
  constexpr double largest = 1e150;
  std::vector<std::vector<double>> columns(system_.parameters.size());
  constexpr std::size_t enough_values = 100;
  for (std::size_t k = 0; k < typical.size(); k += 1 + typical.size() / enough_values) {
    const ParameterPoint point = read(typical[k]).point;
    for (std::size_t j = 0; j < point.size(); ++j)
      columns[j].push_back(std::clamp(point[j].real(), -largest, largest));
  }
  std::vector<Scatter> scatter(columns.size());
  for (std::size_t j = 0; j < columns.size() && !typical.empty(); ++j) {
    std::vector<double>& column = columns[j];
    std::ranges::sort(column);
    const std::size_t quarter = column.size() / 4;
    const double centre = column[column.size() / 2];
    const double spread = std::max(column[column.size() - 1 - quarter] - column[quarter],
                                   least_relative_spread * std::abs(centre));
    scatter[j] = {centre, spread > 1 / largest ? spread : 1};
  }
  return scatter;
}

Problem PreparedFamily::problem_at(const Values& values, const Stop& stop) const {
  return prepare(with_values(system_, read(values).named), options_.seed, stop);
}

// By an ordinary run, which also refuses what it would refuse for any instance. There are none if
// it follows no path, as where exclusion searches a box.
Fibre PreparedFamily::roots_of_sample(const Values& values, const Stop& stop) {
  Question question{problem_at(values, stop), region_, path_options_};
  Options& quick = question.options;
  quick.prove = false;
  // One unknown would be solved without paths, but a few paths in full lanes are quicker still.
  constexpr std::size_t most_degree_for_paths = 16;
  if (question.problem.unknowns() == 1 &&
      question.problem.written.equations[0].degree() <=
          std::min<std::uint64_t>(most_degree_for_paths, quick.max_paths))
    quick.start = Start::total_degree;
  Run run(question, stop);
  const std::optional<Findings> found =
      run.can_isolate() && !quick.list_nonreal ? run.try_paths_first() : run.search();
  Fibre fibre{read(values).point, {}};
  if (!found || !found->regular || found->statistics.paths == 0) return fibre;
  work_ = found->evidence.paths.work;
  if (verdict(found->evidence).completeness == Completeness::incomplete) return fibre;
  for (const ProvedRoot& root : found->regular->reals())
    fibre.roots.push_back(homogeneous_root(root.centre()));
  for (const ProvedPair& pair : found->regular->pairs()) {
    Point z = pair.centre();
    fibre.roots.push_back(homogeneous_root(z));
    for (Complex<Float>& c : z) c.im = -c.im;
    fibre.roots.push_back(homogeneous_root(z));
  }
  return fibre;
}

// A start is kept if its roots lead back to all those of the sample.
void PreparedFamily::find_starts(const Fibre& sample, const Problem& problem,
                                 const std::vector<Scatter>& scatter, Random& random,
                                 const Stop& stop) {
  for (int tries = 0; tries < tries_for_starts && starts_.size() < wanted_starts; ++tries) {
    ParameterPoint point;
    for (const auto& [centre, spread] : scatter) {
      // Well away from the real line, where the singular instances that matter are.
      const double angle = std::numbers::pi * (0.25 + random.uniform() / 2 + random.below(2));
      point.push_back(centre + std::polar(spread, angle));
    }
    const auto go = [&](const Fibre& from, const ParameterPoint& to) {
      return homotopy_->follow(from, std::span(&to, 1), 1, kernels_, options_.threads, stop)[0];
    };
    Fibre start = go(sample, point);
    std::vector<PathResult> ends = landings(go(start, sample.point).roots, shifts_, problem);
    if (ends.size() < sample.roots.size()) continue;
    prove_ends(problem, kernels_, stop, ends);
    RootSet roots(*problem.proof);
    roots.add(RootSet::no_start, ends);
    if (roots.count() >= sample.roots.size()) starts_.push_back(std::move(start));
  }
}

bool PreparedFamily::proves_any(std::span<const Values> instances, const Stop& stop) const {
  for (const Values& values : spread_over(instances, pilot_instances)) {
    Instance pilot = read(values);
    follow(std::span(&pilot, 1), options_, stop);
    if (pilot.result) return true;
  }
  return false;
}

std::size_t PreparedFamily::share_size() const {
  if (starts_.empty() || !bound_) return 1;
  return std::clamp<std::size_t>(paths_in_share / starts_[0].roots.size(), 1,
                                 most_instances_in_share);
}

PreparedFamily::Instance PreparedFamily::read(const Values& values) const {
  if (values.size() != system_.parameters.size()) {
    throw InputError("an instance has " + counted(values.size(), "value"),
                     "give one for each of the parameters " + joined(system_.parameters));
  }
  Instance instance;
  instance.exact.reserve(values.size());
  instance.named.reserve(values.size());
  for (std::size_t j = 0; j < values.size(); ++j) {
    const ExactValue& value = instance.exact.emplace_back(values[j]);
    instance.named.push_back({system_.parameters[j], value.text()});
    instance.point.emplace_back(value.to_double());
  }
  return instance;
}

WrittenSystem PreparedFamily::instance(const Values& values) const {
  return with_values(written_, read(values).named);
}

void PreparedFamily::follow(std::span<Instance> instances, const Options& options,
                            const Stop& stop) const {
  for (std::size_t round = 0; round < starts_.size(); ++round) {
    std::vector<Instance*> open;
    std::vector<ParameterPoint> targets;
    for (Instance& instance : instances) {
      if (instance.result) continue;
      open.push_back(&instance);
      targets.push_back(instance.point);
    }
    std::vector<Fibre> fibres = homotopy_->follow(starts_[round], targets, static_cast<int>(round),
                                                  kernels_, options.threads, stop);
    for (std::size_t k = 0; k < open.size() && !stop.requested(); ++k) {
      std::ranges::move(fibres[k].roots, std::back_inserter(open[k]->ends));
      open[k]->result = from_paths(*open[k], options, stop);
    }
  }
}

std::optional<Result> PreparedFamily::from_paths(const Instance& instance, const Options& options,
                                                 const Stop& stop) const {
  if (!equations_.fits(instance.exact)) return std::nullopt;
  // The explanations are for the equations as written, not for multiples of them.
  PolynomialSystem exact = options.explain
                               ? PolynomialSystem(with_values(system_, instance.named))
                               : PolynomialSystem{system_.variables, equations_.at(instance.exact)};
  if (std::ranges::count(exact.equations, 0U, &Polynomial::degree) > 0) return std::nullopt;
  Problem problem = bound_ && bound_->coordinates() != Coordinates::reduced
                        ? prepare_as_written(std::move(exact), shifts_)
                        : prepare(exact, options.seed, stop);
  if (problem.shape != Problem::Shape::square || !problem.square_free_parts.empty())
    return std::nullopt;
  Question question{std::move(problem), region_, path_options_};
  question.options.threads = options.threads;
  ParameterPaths paths{landings(instance.ends, shifts_, question.problem), starts_[0].roots.size(),
                       work_};
  if (bound_) paths.bound = bound_->for_instance(question.problem, stop);
  std::optional<Findings> found = Run(question, stop).complete(std::move(paths));
  if (!found) return std::nullopt;
  if (!recasting_) {
    Result result = answer_from(std::move(*found), question, stop).result;
    // In one unknown, a run of its own decides every border.
    if (question.problem.unknowns() == 1 && !is_settled(result)) return std::nullopt;
    return result;
  }
  std::vector<Rational> values;
  std::ranges::transform(instance.exact, std::back_inserter(values), expr::to_rational);
  const Origin origin{*recasting_, {*recasting_, values}};
  question.origin = &origin;
  Result result = answer_from(std::move(*found), question, stop).result;
  return is_settled(result) ? std::optional(std::move(result)) : std::nullopt;
}

Result PreparedFamily::afresh(const Instance& instance, const Options& options,
                              const Stop& stop) const {
  if (stop.requested()) {
    Evidence evidence;
    evidence.stopped = true;
    return unsolved(written_, options, verdict(evidence));
  }
  try {
    return solve_with(with_values(written_, instance.named), options, stop);
  } catch (const InputError& error) {
    return unsolved(
        written_, options,
        {Completeness::incomplete, error.fault, {{Unresolved::Kind::not_searched, {}, 0, {}}}});
  }
}

std::vector<Result> PreparedFamily::solve(std::span<const Values> instances, int threads,
                                          const Stop& stop) const {
  Options options = options_;
  options.threads = threads;
  std::vector<Instance> all;
  all.reserve(instances.size());
  for (const Values& values : instances) all.push_back(read(values));
  follow(all, options, stop);
  std::vector<Result> results;
  results.reserve(all.size());
  for (Instance& instance : all) {
    if (instance.result && has_all_rates(written_))
      add_stability(with_values(written_, instance.named), options, stop, *instance.result);
    results.push_back(instance.result ? std::move(*instance.result)
                                      : afresh(instance, options, stop));
    results.back().parameters = std::move(instance.named);
  }
  return results;
}

}  // namespace isoroot
