#include "family/values.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/words.hpp"
#include "number/decimal.hpp"
#include "poly/algebra.hpp"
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

// Writes `from` in the names of `to`. Any other name must have a value.
void rewrite(const WrittenSystem& from, const std::map<std::string, Rational>& values,
             WrittenSystem& to) {
  const std::vector<std::string> new_names = all_names(to);
  std::vector<std::uint32_t> numbers;
  std::vector<std::optional<Rational>> point;
  for (const std::string& name : all_names(from)) {
    numbers.push_back(std::ranges::find(new_names, name) - new_names.begin());
    point.push_back(numbers.back() == new_names.size() ? std::optional(values.at(name))
                                                       : std::nullopt);
  }
  for (std::size_t k = 0; k < from.calls.size(); ++k) numbers.push_back(to.first_call() + k);
  const auto rewritten = [&](const Polynomial& p) {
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
  std::ranges::transform(from.equations, std::back_inserter(to.equations), rewritten);
  for (const Call& call : from.calls)
    to.calls.push_back({call.function, rewritten(call.argument), call.exponent, call.place});
  for (const Inequality& condition : from.conditions)
    to.conditions.push_back({rewritten(condition.p), condition.relation, condition.place});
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
  rewrite(system, {}, family);
  return family;
}

WrittenSystem with_values(const WrittenSystem& system, const std::vector<ParameterValue>& values) {
  WrittenSystem instance{{system.variables, {}, system.parameters}};
  std::map<std::string, Rational> exact;
  for (const auto& [name, value] : values) {
    std::erase(instance.parameters, name);
    exact[name] = read_number(value);
  }
  rewrite(system, exact, instance);
  return instance;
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
