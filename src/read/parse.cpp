// From bytes to a System, or to a number.
#include <algorithm>
#include <functional>
#include <utility>

#include "base/float_environment.hpp"
#include "base/words.hpp"
#include "expr/objective.hpp"
#include "poly/from_model.hpp"
#include "poly/system_access.hpp"
#include "read/files/solver_files.hpp"
#include "read/lex/numbers.hpp"
#include "read/model/assemble.hpp"
#include "read/model/functions.hpp"
#include "read/model/index_faults.hpp"
#include "read/model/indices.hpp"
#include "read/model/misreadings.hpp"
#include "read/model/tolerances.hpp"
#include "read/named_items.hpp"
#include "read/programs/program.hpp"
#include "read/programs/statements.hpp"
#include "read/read.hpp"
#include "read/tables/data_columns.hpp"
#include "read/tables/value_table.hpp"

namespace isoroot {
namespace read {
namespace {

// Takes the conditions out of a system's items.
std::vector<Item> take_conditions(std::vector<Item>& items) {
  const auto first = std::stable_partition(items.begin(), items.end(),
                                           [](const Item& item) { return !item.relation; });
  std::vector<Item> conditions(first, items.end());
  items.erase(first, items.end());
  return conditions;
}

[[noreturn]] void refuse_long_system() {
  over_limit("the size of the system in MiB", max_system_bytes >> 20,
             "check that this is the right file, and write repeated parts once, under a name");
}

using Reading = TextReading;

void take_inputs(Grammar& g, const Inputs& inputs, const std::vector<DataColumn>& columns) {
  std::vector<std::string> parameters = inputs.parameters;
  for (const auto& [name, value] : inputs.set) {
    if (std::ranges::count(parameters, name) == 0) parameters.push_back(name);
    g.indices.set[name] = signed_value(value);
  }
  if (!inputs.varied.empty() && std::ranges::count(parameters, inputs.varied) == 0)
    parameters.push_back(inputs.varied);
  g.indices.varied = inputs.varied;
  g.unknowns.offer_parameters(parameters);
  if (inputs.data && !reads_indices(g)) {
    throw InputError("only plain text without a solver's call takes a table of data",
                     "write the equations as plain text, or leave out the table");
  }
  for (const DataColumn& column : columns) define_column(g, column.name, column.numbers);
}

// What is assumed in one reading of a text, and what that shows.
struct Attempt {
  bool expands = true;
  bool may_redefine = true;
  Forms forms = Forms::undecided;
  bool reads_ambiguous_rates = false;
  bool has_redefined = false, has_passed_rate = false;
  std::optional<Forms> better = {};  // Those that suit the system, if others were taken.
  NamedItems* named = nullptr;       // If not null, it gets the model, and nothing is judged.

  [[nodiscard]] bool has_alternative() const { return has_redefined || has_passed_rate; }
};

// Only the notes after a PHCpack or HOM4PS system may go on past the limit on a system's size.
Reading read_with(const Decoded& decoded, const Inputs& inputs,
                  const std::vector<DataColumn>& columns, std::size_t equation, Attempt& attempt) {
  const std::string_view text = std::string_view(decoded.text).substr(0, max_system_bytes);
  const bool is_cut = text.size() < decoded.text.size();
  Source source(text);
  const Syntax syntax = recognise(source, inputs.format);
  if (is_cut && syntax.format != Format::phcpack && syntax.format != Format::hom4ps) {
    refuse_long_system();
  }
  Grammar g(source, syntax, attempt.forms);
  g.may_redefine = attempt.may_redefine;
  g.rates.reads_ambiguous = attempt.reads_ambiguous_rates;
  if (attempt.named != nullptr) g.indices.named_items = &attempt.named->values;
  take_inputs(g, inputs, columns);
  try {
    std::vector<Item> equations = g.dialect.is_solver_file ? read_solver_file(g)
                                  : g.is_program           ? read_program(g)
                                                           : read_statements(g);
    std::vector<Item> conditions = take_conditions(equations);
    if (equations.empty() && !g.objective) {
      source.fail(g.lexer.last().end(), "there is no equation",
                  syntax.format == Format::bertini
                      ? "declare the equations with 'function', and define them"
                      : "write one on each line, such as x^2 + y^2 = 1");
    }
    refuse_late_meanings(g);
    if (decoded.guessed) warn_of_code_page(g, syntax.start);
    if (g.objective) equations.push_back(g.objective->item);
    const std::size_t line_at = equations[std::min(equation, equations.size() - 1)].at;
    Model model = assemble(g, equations, std::move(conditions));
    put_tolerances_last(g, model);
    if (g.objective) {
      model = with_last_equation_as_objective(std::move(model), g.objective->is_maximized);
      equations.pop_back();
    }
    const auto shared = std::make_shared<const Model>(std::move(model));
    if (attempt.named != nullptr) {
      attempt.named->model = *shared;
      return {SystemAccess::make(unexpanded(shared), {}), {}, 0};
    }
    WrittenSystem system = attempt.expands ? system_of(shared) : system_as_written(shared);
    if (!g.objective) judge_unknowns_without_equation(g, system.variables, equations.size());
    judge_expansion(g, equations, system);
    refuse_other_meanings(g, system.variables);
    if (equations.size() > system.variables.size()) refuse_doubtful_constants(g, equations);
    std::set<std::string_view> names(system.variables.begin(), system.variables.end());
    names.insert(system.parameters.begin(), system.parameters.end());
    g.unknowns.keep_only(names);
    g.judge_doubts(system.variables.size() == equations.size());
    if (g.dialect.is_handwritten && !equations.empty())
      warn_of_layout(g, syntax, equations, system.variables.size());
    attempt.has_redefined = g.has_redefined;
    attempt.has_passed_rate = g.rates.has_passed_ambiguous;
    if (g.graph.has_taken(system.is_expanded ? Forms::written : Forms::expanded))
      attempt.better = system.is_expanded ? Forms::expanded : Forms::written;
    return {SystemAccess::make(std::move(system), source.warnings()), std::move(g.indices.taken),
            source.line_of(line_at)};
  } catch (const InputError& error) {
    if (is_cut && g.lexer.second().kind == Kind::end) refuse_long_system();
    attempt.has_redefined = g.has_redefined;
    attempt.has_passed_rate = g.rates.has_passed_ambiguous;
    if (dynamic_cast<const PastLimit*>(&error) != nullptr && !g.graph.has_taken(Forms::written) &&
        g.graph.greatest_dependence() > Dependence::algebraic)
      attempt.better = Forms::written;
    source.locate(with_index_values(g, error), g.working_at);
  }
}

// Which forms suit a text is known only at its end, so a few are read twice.
Reading read_in_best_forms(const std::function<Reading()>& read, Attempt& attempt) {
  const auto is_expanded = [](const Reading& r) {
    return SystemAccess::exact(r.system).is_expanded;
  };
  std::optional<Reading> first;
  try {
    first = read();
    if (!attempt.better) return std::move(*first);
  } catch (const InputError&) {
    if (!attempt.better) throw;
  }
  attempt.forms = *attempt.better;
  if (!first) return read();
  try {
    Reading second = read();
    return std::move(is_expanded(second) == is_expanded(*first) ? second : *first);
  } catch (const InputError&) {
    return std::move(*first);
  }
}

// erf(x) = x - y is an equation after all if, as a definition, it leaves too few. Likewise
// dx/dt = f is a rate if, as a quotient, it does.
Reading read_system(std::string_view bytes, const Inputs& inputs, std::size_t equation,
                    bool expands) {
  const Decoded decoded = decode(bytes, max_file_bytes);
  std::vector<DataColumn> columns;
  if (inputs.data) columns = data_columns(decoded.text, *inputs.data);
  Attempt attempt{expands};
  const auto read = [&] { return read_with(decoded, inputs, columns, equation, attempt); };
  for (;;) {
    try {
      Reading reading = read_in_best_forms(read, attempt);
      const WrittenSystem& system = SystemAccess::exact(reading.system);
      if (!attempt.has_alternative() || system.equations.size() >= system.variables.size() ||
          (has_objective(system) && !attempt.has_passed_rate))
        return reading;
    } catch (const InputError&) {
      if (!attempt.has_alternative()) throw;
    }
    attempt = {.expands = expands,
               .may_redefine = !attempt.has_redefined,
               .reads_ambiguous_rates = attempt.reads_ambiguous_rates || !attempt.has_redefined};
  }
}

}  // namespace
}  // namespace read

System parse(std::string_view text, Format format) { return parse(text, format, {}); }

System parse(std::string_view text, Format format, const std::vector<std::string>& parameters) {
  return read_text(text, {format, parameters}).system;
}

TextReading read_text(std::string_view text, const Inputs& inputs, std::size_t equation) {
  const FloatEnvironment environment;
  return read::read_system(text, inputs, equation, true);
}

TextReading read_as_written(std::string_view text, const Inputs& inputs) {
  const FloatEnvironment environment;
  return read::read_system(text, inputs, 0, false);
}

NamedItems read_with_named_items(std::string_view text, const Inputs& inputs) {
  const FloatEnvironment environment;
  const read::Decoded decoded = read::decode(text, expr::max_file_bytes);
  std::vector<read::DataColumn> columns;
  if (inputs.data) columns = read::data_columns(decoded.text, *inputs.data);
  NamedItems named;
  read::Attempt attempt{.expands = false, .forms = read::Forms::written, .named = &named};
  read::read_with(decoded, inputs, columns, 0, attempt);
  return named;
}

void require_use(std::string_view text, const Inputs& inputs, const TextReading& reading,
                 const std::string& name) {
  const System& system = reading.system;
  if (reading.taken.contains(name) || std::ranges::count(system.parameters(), name) > 0) return;
  const std::string fault = "a value is given for '" + name + "', which the equations do not have";
  if (std::ranges::count(read::names_in(decode_text(text)), name) > 0)
    throw InputError(fault, "leave it out, or remove the definition that the text gives it");
  std::vector<std::string> names = system.parameters();
  if (names.size() < std::max(inputs.parameters.size(), inputs.set.size()))
    names.insert(names.end(), system.variables().begin(), system.variables().end());
  throw InputError(fault, "leave it out, or correct it to one of " + joined(names));
}

Rational read_number(std::string_view text) { return expr::to_rational(read::signed_value(text)); }

}  // namespace isoroot
