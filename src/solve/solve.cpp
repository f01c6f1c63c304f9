#include "solve/solve.hpp"

#include <cmath>
#include <utility>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "homotopy/search/search.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"
#include "poly/tolerances.hpp"
#include "proof/count/bounds.hpp"
#include "solve/engine_choice.hpp"
#include "solve/graph/graph_certify.hpp"
#include "solve/listing.hpp"
#include "solve/ranges.hpp"
#include "solve/stability/stable_roots.hpp"
#include "solve/tolerance/varied_answer.hpp"
#include "solve/written/attempts.hpp"

namespace isoroot {
namespace {

void refuse_objective(const WrittenSystem& system) {
  if (!has_objective(system)) return;
  throw InputError("this asks for roots, and the text has an objective",
                   "remove the objective, or ask for its optimum, at one value of each parameter");
}

// Before any work is spent.
void check_input(const WrittenSystem& system, const Options& options) {
  check_options(system, options);
  check_shape(system);
}

Question question_for(const PolynomialSystem& system, const Options& options, const Stop& stop) {
  const Stop clock;
  return {prepare(system, options.seed, stop), region_for(system.variables, options), options,
          nullptr, clock.elapsed()};
}

Result certified(const WrittenSystem& system, const Zeros& zeros, const Options& options,
                 const Stop& stop) {
  if (takes_the_graph(system, options)) return certify_on_graph(system, zeros, options, stop);
  if (!system.is_polynomial())
    return std::move(written::attempts(system, &zeros, options, stop)[0].answer.result);
  const Question question = question_for(system, options, stop);
  return answer_from(Run(question, stop).certify(zeros), question, stop).result;
}

}  // namespace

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

void check_options(const WrittenSystem& system, const Options& options) {
  refuse_objective(system);
  static_cast<void>(region_for(system.variables, options, !system.is_polynomial()));
  static_cast<void>(accuracy_for(options));
  if (options.list_nonreal) refuse_tolerances(system, "a list of non-real roots");
  if (options.list_nonreal && !system.is_expanded) {
    throw InputError("non-real roots are found only for a system that has a polynomial form",
                     "ask for the real roots alone");
  }
}

Result solve_with(const WrittenSystem& system, const Options& options, const Stop& stop,
                  Remote* remote) {
  const FloatEnvironment environment;
  check_input(system, options);
  if (has_tolerances(system)) return answer_with_tolerances(system, options, stop);
  Result result = answer_by_either(system, options, stop, remote, [&](const Rival& rival) {
    if (!system.is_polynomial())
      return std::move(
          written::attempts(system, nullptr, options, stop, remote, rival)[0].answer.result);
    Question question = question_for(system, options, stop);
    question.rival = rival;
    return answer_to(question, stop, remote).result;
  });
  add_stability(system, options, stop, result);
  return result;
}

Result solve(const System& system, const Options& options) {
  return solve_with(SystemAccess::exact(system), options, stop_for(options));
}

Result certify_exact(const System& system, const Zeros& zeros, const Options& options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const WrittenSystem& exact = SystemAccess::exact(system);
  refuse_tolerances(exact, "a proof at given zeros");
  check_input(exact, options);
  for (const auto& zero : zeros) {
    if (zero.size() == exact.variables.size()) continue;
    throw InputError("a zero has " + counted(zero.size(), "coordinate"),
                     "give one for each of " + joined(exact.variables));
  }
  Result result = certified(exact, zeros, options, stop);
  add_stability(exact, options, stop, result);
  return result;
}

Result certify(const System& system, const std::vector<std::vector<std::complex<double>>>& zeros,
               const Options& options) {
  const FloatEnvironment environment;
  Zeros exact;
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

Question first_question(const WrittenSystem& system, const Options& options, const Stop& stop) {
  if (system.is_polynomial()) return question_for(system, options, stop);
  check_input(system, options);
  return written::first_question(system, options, stop);
}

Forecast forecast(const System& system, Options options) {
  const FloatEnvironment environment;
  const Stop stop = stop_for(options);
  const WrittenSystem& exact = SystemAccess::exact(system);
  refuse_objective(exact);
  refuse_tolerances(exact, "a count of paths");
  if (!exact.is_expanded) {
    throw InputError("this system has no polynomial form, and so no bounds and no paths to count",
                     "solve it, which counts its real roots");
  }
  // Only a recasting depends on the region.
  if (exact.is_polynomial()) options.region.clear();
  const Question question = first_question(exact, options, stop);
  const Problem& problem = question.problem;
  options = question.options;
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
  result.start = choice.name();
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
