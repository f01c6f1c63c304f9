#include "optimize/doors.hpp"

#include <memory>
#include <utility>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "expr/enclosure.hpp"
#include "expr/objective.hpp"
#include "expr/row_pattern.hpp"
#include "family/values.hpp"
#include "number/decimal.hpp"
#include "optimize/find_optimum.hpp"
#include "optimize/fit/fit_search.hpp"
#include "optimize/off_seams.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"
#include "poly/tolerances.hpp"
#include "read/model_text.hpp"
#include "read/read.hpp"
#include "solve/listing.hpp"
#include "solve/solve.hpp"

namespace isoroot {
namespace {

void check_gap(const std::string& gap) {
  constexpr int most_decimals = 10'000;
  if (gap.empty() || read_number(gap) * power_of_ten(most_decimals) >= 1) return;
  throw InputError("cannot close the gap to " + gap, "give a positive gap, such as 1e-3");
}

// With the options' region and the turns of angles as conditions. An objective must be among the
// equations, since it has to be periodic in an angle too.
SearchedModel checked_and_limited(expr::Model model, const Options& options) {
  const WrittenSystem system = unexpanded(std::make_shared<const expr::Model>(std::move(model)));
  refuse_tolerances(system, "a fit");
  if (!system.parameters.empty()) {
    throw InputError("no value is given for " + joined(system.parameters),
                     "give each parameter a value when the text is read");
  }
  if (system.variables.empty())
    throw InputError("there is no unknown to choose", "write an unknown in the objective");
  check_options(system, options);
  check_gap(options.gap);
  return searched_model(system, options, TurnsFor::optimum);
}

Optimum described(Optimum optimum, const SearchedModel& searched, const WrittenSystem& system,
                  const Options& options) {
  optimum.variables = system.variables;
  optimum.constraints = read::condition_texts(searched.model, read::FreeNames(system));
  optimum.turns = searched.turns;
  optimum.seed = options.seed;
  return optimum;
}

// Empty unless all have bounds.
std::vector<Side> residuals_over(const std::vector<Side>& point, const expr::Model& model,
                                 int digits) {
  const int precision = Float::least_precision + 4 * digits;
  const Box<Float> box = box_around(point);
  expr::Enclosing arithmetic(box, precision);
  const std::vector<expr::Enclosure> outputs = expr::evaluate(model.graph, arithmetic);
  std::vector<Side> residuals;
  for (std::size_t k = 0; k < model.equations(); ++k) {
    const std::optional<Interval<Float>>& r = outputs[k].values;
    if (!r) return {};
    if (magnitude_of(*r).sign() == 0) {
      residuals.push_back({"0", "0"});
      continue;
    }
    const std::int64_t place =
        place_below(std::max(width_of(*r), ldexp(magnitude_of(*r), -4 * std::int64_t{digits}))) - 1;
    residuals.push_back({to_decimal(r->lower(), place, Round::down).to_string(),
                         to_decimal(r->upper(), place, Round::up).to_string()});
  }
  return residuals;
}

Optimum best_fit(const expr::Model& residuals, const expr::Model& squared, const Options& options,
                 const Stop& stop) {
  const Stop clock;
  const squares::FitBoxes found = squares::boxes_of_fit(residuals, options, stop);
  Optimum optimum = optimize::find_optimum(squared, options, stop, found.start);
  optimum.boxes += found.visits;
  if (found.visits > 0) {
    optimum.evidence.insert(0, "after variable projection on " + std::to_string(found.visits) +
                                   (found.visits == 1 ? " box, " : " boxes, "));
  }
  if (optimum.statistics) optimum.statistics->proving_seconds = clock.elapsed();
  return optimum;
}

// Whether they look like measurements: more than the unknowns, and all of one form.
bool are_rows_of_a_table(const expr::Model& residuals) {
  const std::optional<expr::RowPattern> pattern = row_pattern(residuals);
  return pattern && pattern->rows == residuals.equations() &&
         pattern->rows > residuals.variables.size();
}

}  // namespace

Optimum minimize_with(const WrittenSystem& problem, const Options& options, const Stop& stop) {
  const FloatEnvironment environment;
  const expr::Model model = model_of(problem);
  if (!model.objective) {
    throw InputError("there is no objective",
                     "add a line such as 'minimize x^2 + y', or ask for roots");
  }
  const auto search = [&](SearchedModel searched) {
    searched.model =
        with_last_equation_as_objective(std::move(searched.model), model.objective->is_maximized);
    const std::optional<expr::Model> residuals = residuals_of(searched.model);
    Optimum optimum = residuals && are_rows_of_a_table(*residuals)
                          ? best_fit(*residuals, searched.model, options, stop)
                          : optimize::find_optimum(searched.model, options, stop);
    optimum.is_maximum = model.objective->is_maximized;
    return described(std::move(optimum), searched, problem, options);
  };
  return off_seams(checked_and_limited(with_objective_as_equation(model), options), options,
                   search);
}

Optimum fit_with(const WrittenSystem& system, const Options& options, const Stop& stop) {
  const FloatEnvironment environment;
  if (has_objective(system)) {
    throw InputError("a fit has its own objective, and the text has another",
                     "remove the objective, or do not ask for a fit");
  }
  const auto search = [&](const SearchedModel& searched) {
    Optimum optimum = best_fit(searched.model, least_squares_of(searched.model), options, stop);
    optimum.is_fit = true;
    if (!optimum.best_point.empty())
      optimum.residuals = residuals_over(optimum.best_point, searched.model, options.digits);
    return described(std::move(optimum), searched, system, options);
  };
  return off_seams(checked_and_limited(model_of(system), options), options, search);
}

Optimum minimize(const System& problem, const Options& options) {
  return minimize_with(SystemAccess::exact(problem), options, stop_for(options));
}

Optimum fit(const System& system, const Options& options) {
  return fit_with(SystemAccess::exact(system), options, stop_for(options));
}

Optimum fit(std::string_view text, const Inputs& inputs, const Options& options) {
  const TextReading reading = read_as_written(text, inputs);
  for (const ParameterValue& value : inputs.set) require_use(text, inputs, reading, value.name);
  return fit(with_set_values(reading.system, inputs.set), options);
}

}  // namespace isoroot
