#include "poly/angles.hpp"

#include <algorithm>

#include "number/elementary.hpp"
#include "poly/algebra.hpp"

namespace isoroot {
namespace {

// Follows, call by call, what each symbol depends on.
class AngleFinder {
 public:
  explicit AngleFinder(const WrittenSystem& system)
      : system_(system), is_angle_(system.variables.size()), units_(is_angle_.size()) {}

  // Empty if there is no polynomial form.
  [[nodiscard]] std::optional<std::vector<std::optional<AngleUnit>>> angles() {
    if (!system_.is_expanded || !take_calls() || has_bare_angle()) return std::nullopt;
    std::vector<std::optional<AngleUnit>> units(units_.size());
    for (std::size_t j = 0; j < units.size(); ++j) {
      if (is_angle_[j]) units[j] = in_radians_if_whole(units_[j].value_or(AngleUnit()));
    }
    return units;
  }

 private:
  enum class Kind : std::uint8_t { constant, parameter, varying };

  [[nodiscard]] Kind kind_of(std::span<const Power> m) const {
    Kind kind = Kind::constant;
    for (const Power& power : m) kind = std::max(kind, kinds_[power.variable]);
    return kind;
  }
  [[nodiscard]] Kind kind_of(const Polynomial& p) const {
    Kind kind = Kind::constant;
    for (const Term& term : p.terms()) kind = std::max(kind, kind_of(term.monomial));
    return kind;
  }

  [[nodiscard]] bool is_linear_in_an_unknown(const Monomial& m) const {
    return m[0].variable < is_angle_.size() && m[0].exponent == 1 &&
           kind_of(std::span(m).subspan(1)) != Kind::varying;
  }

  bool take_calls() {
    kinds_.resize(is_angle_.size(), Kind::varying);
    kinds_.resize(system_.first_call(), Kind::parameter);
    // Of each symbol. A parameter's value leaves a call such as 1/2 behind, and 1/0 has no root.
    std::vector<std::optional<Rational>> fractions(system_.first_call());
    for (const Call& call : system_.calls) {
      kinds_.push_back(kind_of(call.argument));
      const Polynomial argument = with_coordinates(call.argument, fractions);
      fractions.emplace_back();
      if (call.function == Function::reciprocal && argument.degree() == 0)
        fractions.back() = argument.is_zero() ? 0 : 1 / evaluate(argument, {});
      if (kinds_.back() != Kind::varying || is_algebraic(call.function)) continue;
      if (!takes_an_angle(call.function)) return false;
      for (const Term& term : argument.terms()) {
        if (!take_term_of_angle(term)) return false;
      }
    }
    return true;
  }

  bool take_term_of_angle(const Term& term) {
    if (kind_of(term.monomial) != Kind::varying) return true;
    if (!is_linear_in_an_unknown(term.monomial)) return false;
    const std::uint32_t j = term.monomial[0].variable;
    is_angle_[j] = true;
    const std::span<const Power> factors = std::span(term.monomial).subspan(1);
    if (kind_of(factors) == Kind::parameter) return true;
    const bool has_pi =
        factors.size() == 1 && factors[0].exponent == 1 &&
        system_.calls[factors[0].variable - system_.first_call()].function == Function::pi;
    return has_pi != factors.empty() && take_multiple(units_[j], {term.coefficient, has_pi});
  }

  // A condition may have one, if it is linear in it.
  [[nodiscard]] bool has_bare_angle() const {
    const auto is_angle = [&](std::uint32_t k) { return k < is_angle_.size() && is_angle_[k]; };
    for (const Inequality& condition : system_.conditions) {
      for (const Term& term : condition.p.terms()) {
        if (std::ranges::any_of(term.monomial, is_angle, &Power::variable) &&
            !is_linear_in_an_unknown(term.monomial))
          return true;
      }
    }
    const auto has_angle = [&](const Polynomial& p) { return any_variable(p, is_angle); };
    return std::ranges::any_of(system_.equations, has_angle) ||
           std::ranges::any_of(system_.calls, [&](const Call& call) {
             return !takes_an_angle(call.function) && has_angle(call.argument);
           });
  }

  const WrittenSystem& system_;
  std::vector<bool> is_angle_;
  std::vector<std::optional<AngleUnit>> units_;  // The greatest that divides each use so far.
  std::vector<Kind> kinds_;                      // Of each symbol.
};

}  // namespace

Interval<Float> PiMultiple::enclosure(int precision) const {
  const Interval<Float> value = elementary::enclosure(factor, precision);
  return has_pi ? value * elementary::pi(precision) : value;
}

std::string PiMultiple::text() const {
  if (!has_pi) return factor.str();
  return (top(factor) == 1 ? "pi" : top(factor).str() + "*pi") +
         (bottom(factor) == 1 ? "" : '/' + bottom(factor).str());
}

bool take_multiple(std::optional<AngleUnit>& unit, const PiMultiple& multiple) {
  if (!unit) unit = AngleUnit{{abs(multiple.factor), multiple.has_pi}};
  if (multiple.has_pi != unit->has_pi) return false;
  unit->factor /= bottom(multiple.factor / unit->factor);
  return true;
}

AngleUnit in_radians_if_whole(const AngleUnit& unit) {
  return unit.has_pi || bottom(unit.factor) > 1 ? unit : AngleUnit();
}

bool has_polynomial_form(const WrittenSystem& system) {
  return system.is_expanded && (system.calls.empty() || AngleFinder(system).angles());
}

std::vector<std::optional<AngleUnit>> angles_of(const WrittenSystem& system) {
  if (auto units = AngleFinder(system).angles()) return std::move(*units);
  throw InputError("no change of unknowns makes this system polynomial", "");
}

}  // namespace isoroot
