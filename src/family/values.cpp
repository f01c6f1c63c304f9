#include "family/values.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/words.hpp"
#include "expr/calculus.hpp"
#include "expr/objective.hpp"
#include "number/decimal.hpp"
#include "poly/algebra.hpp"
#include "poly/angles.hpp"
#include "poly/from_model.hpp"
#include "read/model/builder.hpp"
#include "read/read.hpp"

namespace isoroot {
namespace {

std::vector<std::string> all_names(const PolynomialSystem& system) {
  std::vector<std::string> names = system.variables;
  names.insert(names.end(), system.parameters.begin(), system.parameters.end());
  return names;
}

// For each unit of the exponent, to within a factor of two.
std::int64_t bits_in_power(const Integer& above, const Integer& below) {
  return std::max(bit_length(above), bit_length(below)) - 1;
}

// For each name of a system: its number in another, or else its value.
struct Renaming {
  std::vector<std::uint32_t> numbers;
  std::vector<std::optional<Rational>> point;
};

void rewrite_polynomials(const WrittenSystem& from, Renaming renaming, WrittenSystem& to) {
  std::vector<std::uint32_t>& numbers = renaming.numbers;
  const std::vector<std::optional<Rational>>& point = renaming.point;
  for (std::size_t k = 0; k < from.calls.size(); ++k) numbers.push_back(to.first_call() + k);
  const auto image = [&](const Polynomial& p) {
    for (const Term& term : p.terms()) {
      std::int64_t bits = 0;
      for (const auto& [name, exponent] : term.monomial) {
        if (name < point.size() && point[name])
          bits += exponent * bits_in_power(top(*point[name]), bottom(*point[name]));
      }
      if (bits > expr::max_bits)
        expr::over_limit("the number of digits in a coefficient", expr::max_digits,
                         "give the parameters shorter values");
    }
    return renumbered(with_coordinates(p, point), numbers);
  };
  std::ranges::transform(from.equations, std::back_inserter(to.equations), image);
  for (const Call& call : from.calls)
    to.calls.push_back({call.function, image(call.argument), call.exponent, call.place});
  for (const Inequality& condition : from.conditions)
    to.conditions.push_back({image(condition.p), condition.relation, condition.place});
}

// An exponent that comes to a whole number makes a whole power, as it would in a text.
std::shared_ptr<const expr::Model> rewritten_model(const expr::Model& from, Renaming renaming,
                                                   const PolynomialSystem& names) {
  if (from.objective) {
    return std::make_shared<const expr::Model>(with_last_equation_as_objective(
        *rewritten_model(with_objective_as_equation(from), renaming, names),
        from.objective->is_maximized));
  }
  expr::Model model{names.variables, names.parameters, {}, from.conditions, from.text};
  for (; model.tolerances < from.tolerances; ++model.tolerances) {
    renaming.numbers.push_back(names.variables.size() + model.parameters.size());
    model.parameters.push_back(from.parameters[renaming.point.size() - from.variables.size()]);
    renaming.point.emplace_back();
  }
  if (std::ranges::none_of(renaming.point, &std::optional<Rational>::has_value)) {
    model.graph = from.graph;
    model.graph.renumber(renaming.numbers);
  } else {
    expr::Meter meter;
    read::ModelBuilder graph(meter, read::Forms::written);
    std::map<std::uint32_t, expr::Expr> images;
    for (std::uint32_t k = 0; k < renaming.point.size(); ++k) {
      const std::optional<Rational>& value = renaming.point[k];
      images[k] =
          value ? graph.constant(expr::fraction_of(*value)) : graph.variable(renaming.numbers[k]);
    }
    model.graph = graph.graph_of(graph.take(from.graph, images));
  }
  for (const auto& [unknown, equation] : from.rates) {
    if (renaming.numbers[unknown] < names.variables.size())
      model.rates.push_back({renaming.numbers[unknown], equation});
  }
  return std::make_shared<const expr::Model>(std::move(model));
}

// Writes `from` in the names of `to`. Any other name must have a value.
WrittenSystem rewritten(const WrittenSystem& from, const std::map<std::string, Rational>& values,
                        WrittenSystem to) {
  const std::vector<std::string> new_names = all_names(to);
  Renaming renaming;
  for (const std::string& name : all_names(from)) {
    const auto found = std::ranges::find(new_names, name);
    renaming.numbers.push_back(found - new_names.begin());
    renaming.point.push_back(found == new_names.end() ? std::optional(values.at(name))
                                                      : std::nullopt);
  }
  if (from.model && (!from.is_polynomial() || !from.model->rates.empty()))
    to.model = rewritten_model(*from.model, renaming, to);
  to.is_expanded = from.is_expanded;
  rewrite_polynomials(from, std::move(renaming), to);
  if (values.empty() || !to.model || has_polynomial_form(to)) return to;
  try {
    return system_of(to.model);
  } catch (const expr::PastLimit&) {
    throw;
  } catch (const InputError&) {
    return unexpanded(to.model);  // An instance with log(-1) is no fault: it has no root.
  }
}

}  // namespace

std::string ExactValue::text() const {
  // The reader leaves a power of ten under a decimal.
  Decimal decimal{above, -(bit_length(below) * 30'103 / 100'000)};
  if (power_of_ten(-decimal.place) != below) {
    const Rational q = expr::to_rational(*this);
    const Integer unit = power_of_ten(bit_length(bottom(q)));
    if (unit % bottom(q) != 0) return top(q).str() + '/' + bottom(q).str();
    decimal = {top(q) * (unit / bottom(q)), -bit_length(bottom(q))};
  }
  while (decimal.place < 0 && decimal.digits % 10 == 0)
    decimal = {decimal.digits / 10, decimal.place + 1};
  return decimal.to_string();
}

double ExactValue::to_double() const {
  constexpr std::int64_t most_bits_in_double = 1000;
  if (std::max(bit_length(above), bit_length(below)) < most_bits_in_double)
    return above.convert_to<double>() / below.convert_to<double>();
  return (Float(above, 0) / Float(below, 0)).to_double(above.sign() < 0 ? Round::down : Round::up);
}

WrittenSystem with_parameters(const WrittenSystem& system, const std::vector<std::string>& names) {
  const std::vector<std::string> known = all_names(system);
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0)
      throw InputError("the system has no name '" + name + "'", "use one of " + joined(known));
    if (std::ranges::count(names, name) > 1)
      throw InputError("the parameter " + name + " is listed twice", "list each once");
  }
  for (const std::string& name : system.parameters) {
    if (std::ranges::count(names, name) > 0) continue;
    throw InputError("no value is given for " + name,
                     "give one for each of the parameters " + joined(system.parameters));
  }
  WrittenSystem family{{system.variables, {}, names}};
  for (const std::string& name : names) std::erase(family.variables, name);
  return rewritten(system, {}, std::move(family));
}

WrittenSystem with_order(const WrittenSystem& system, const std::vector<std::string>& unknowns) {
  if (!std::ranges::is_permutation(unknowns, system.variables))
    throw InputError("the order does not list each unknown once",
                     "use " + joined(system.variables));
  return rewritten(system, {}, {{unknowns, {}, system.parameters}});
}

WrittenSystem with_signs(WrittenSystem system, const std::vector<SignCondition>& signs) {
  if (signs.empty()) return system;
  expr::Model model = model_of(system);
  expr::Meter meter = expr::Meter::unlimited();
  expr::GraphBuilder graph(meter);
  std::vector<expr::Expr> outputs = expr::substituted(
      graph, model.graph, {}, [&](expr::Expr u, expr::Expr v) { return graph.power(u, v); });
  for (const auto& [unknown, sign, relation] : signs) {
    outputs.push_back(sign < 0 ? graph.negate(graph.variable(unknown)) : graph.variable(unknown));
    model.conditions.push_back({relation, 0});
    const Polynomial side = Rational(sign) * Polynomial::variable(unknown);
    system.conditions.push_back({system.is_expanded ? side : Polynomial(), relation});
  }
  model.graph = graph.graph_of(outputs);
  system.model = std::make_shared<const expr::Model>(std::move(model));
  return system;
}

WrittenSystem with_values(const WrittenSystem& system, const std::vector<ParameterValue>& values) {
  WrittenSystem instance{{system.variables, {}, system.parameters}};
  std::map<std::string, Rational> exact;
  for (const auto& [name, value] : values) {
    std::erase(instance.parameters, name);
    exact[name] = read_number(value);
  }
  return rewritten(system, exact, std::move(instance));
}

ParametricEquations::ParametricEquations(const PolynomialSystem& family) {
  const auto unknowns = static_cast<std::uint32_t>(family.variables.size());
  for (const Polynomial& written : family.equations) {
    std::map<Monomial, std::vector<Part>> coefficients;
    std::map<std::uint32_t, std::uint32_t> degrees;
    const Polynomial whole = primitive(written);
    for (const auto& [monomial, coefficient] : whole.terms()) {
      Monomial own;
      Part part{{}, top(coefficient)};
      for (const auto& [variable, exponent] : monomial) {
        if (variable < unknowns) {
          own.push_back({variable, exponent});
          continue;
        }
        part.monomial.push_back({variable - unknowns, exponent});
        degrees[variable - unknowns] = std::max(degrees[variable - unknowns], exponent);
      }
      coefficients[own].push_back(std::move(part));
    }
    Equation& equation = equations_.emplace_back();
    for (auto& [monomial, parts] : coefficients)
      equation.terms.push_back({monomial, std::move(parts)});
    for (const auto& [parameter, exponent] : degrees)
      equation.degrees.push_back({parameter, exponent});
  }
}

bool ParametricEquations::fits(std::span<const ExactValue> values) const {
  return std::ranges::all_of(equations_, [&](const Equation& equation) {
    std::int64_t bits = 0;
    for (const auto& [parameter, degree] : equation.degrees)
      bits += degree * bits_in_power(values[parameter].above, values[parameter].below);
    return bits <= expr::max_bits;
  });
}

// Each equation is multiplied by b^d, for each parameter a / b in which it has the degree d.
std::vector<Polynomial> ParametricEquations::at(std::span<const ExactValue> values) const {
  std::vector<Polynomial> instance;
  instance.reserve(equations_.size());
  for (const Equation& equation : equations_) {
    std::vector<isoroot::Term> terms;
    terms.reserve(equation.terms.size());
    for (const Term& term : equation.terms) {
      Integer sum;
      for (const Part& part : term.coefficient) {
        Integer product = part.factor;
        for (const auto& [parameter, degree] : equation.degrees) {
          const std::uint32_t exponent = exponent_of(part.monomial, parameter);
          for (std::uint32_t k = 0; k < degree; ++k)
            product *= k < exponent ? values[parameter].above : values[parameter].below;
        }
        sum += product;
      }
      terms.push_back({term.monomial, Rational(sum)});
    }
    instance.emplace_back(std::move(terms));
  }
  return instance;
}

}  // namespace isoroot
