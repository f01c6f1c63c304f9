#include "poly/angles.hpp"

#include <algorithm>

#include "number/elementary.hpp"
#include "poly/algebra.hpp"
#include "poly/call_cures.hpp"

namespace isoroot {
namespace {

// Follows, call by call, what each symbol depends on.
class AngleFinder {
 public:
  explicit AngleFinder(const WrittenSystem& system)
      : system_(system),
        first_use_(system.variables.size()),
        units_(first_use_.size()),
        fractions_(system.first_call()) {
    for (std::size_t k = 0; k < system.first_call(); ++k)
      kinds_.push_back(k < first_use_.size() ? Kind::varying : Kind::parameter);
    for (const Call& call : system.calls) {
      kinds_.push_back(kind_of(call.argument));
      const Polynomial argument = with_coordinates(call.argument, fractions_);
      fractions_.emplace_back();
      if (call.function == Function::reciprocal && argument.degree() == 0)
        fractions_.back() = argument.is_zero() ? 0 : 1 / evaluate(argument, {});
      if (kinds_.back() != Kind::varying || is_algebraic(call.function)) continue;
      if (!takes_an_angle(call.function))
        refuse(call, "'" + name_of(call.function) + "' of an unknown is not algebraic");
      for (const Term& term : argument.terms()) take_term_of_angle(call, term);
    }
  }

  [[nodiscard]] std::vector<std::optional<AngleUnit>> angles() const {
    for (const Polynomial& p : system_.equations) refuse_bare_angle(p);
    for (const Call& call : system_.calls) {
      if (!takes_an_angle(call.function)) refuse_bare_angle(call.argument);
    }
    for (const Inequality& condition : system_.conditions) {
      for (const Term& term : condition.p.terms()) {
        const Power* const angle = angle_in(term.monomial);
        if (angle == nullptr || is_linear_in_an_unknown(term.monomial)) continue;
        throw condition.place.error(
            "this condition is not linear in the angle " + system_.variables[angle->variable],
            "compare sums of constant multiples of angles, or their sines and cosines");
      }
    }
    std::vector<std::optional<AngleUnit>> units(units_.size());
    for (std::size_t j = 0; j < units.size(); ++j) {
      if (first_use_[j] == nullptr) continue;
      const AngleUnit unit = units_[j].value_or(AngleUnit());
      units[j] = unit.has_pi || bottom(unit.factor) > 1 ? unit : AngleUnit();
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
    return m[0].variable < first_use_.size() && m[0].exponent == 1 &&
           kind_of(std::span(m).subspan(1)) != Kind::varying;
  }

  [[nodiscard]] const Power* angle_in(const Monomial& m) const {
    const auto angle = std::ranges::find_if(m, [&](const Power& power) {
      return power.variable < first_use_.size() && first_use_[power.variable] != nullptr;
    });
    return angle == m.end() ? nullptr : &*angle;
  }

  [[noreturn]] void refuse(const Call& call, const std::string& fault,
                           const std::string& cure = "") const {
    throw call.place.error(fault, cure_for_call(system_, call, cure));
  }

  void take_term_of_angle(const Call& call, const Term& term) {
    if (kind_of(term.monomial) != Kind::varying) return;
    const std::string name = "'" + name_of(call.function) + "'";
    if (!is_linear_in_an_unknown(term.monomial)) {
      refuse(call, name + " of an expression that is not linear in the unknowns is not algebraic");
    }
    const std::uint32_t j = term.monomial[0].variable;
    if (first_use_[j] == nullptr) first_use_[j] = &call;
    const std::span<const Power> factors = std::span(term.monomial).subspan(1);
    if (kind_of(factors) == Kind::parameter) return;
    const bool has_pi =
        factors.size() == 1 && factors[0].exponent == 1 &&
        system_.calls[factors[0].variable - system_.first_call()].function == Function::pi;
    std::optional<AngleUnit>& unit = units_[j];
    if (!unit) unit = AngleUnit{{abs(term.coefficient), has_pi}};
    if (has_pi != unit->has_pi || has_pi == factors.empty()) {
      const std::string& x = system_.variables[j];
      refuse(call, name + " takes rational multiples either of " + x + " or of pi*" + x,
             "round this factor to a short fraction");
    }
    unit->factor /= bottom(term.coefficient / unit->factor);
  }

  void refuse_bare_angle(const Polynomial& p) const {
    for (const Term& term : p.terms()) {
      const Power* const angle = angle_in(term.monomial);
      if (angle == nullptr) continue;
      const Call& call = *first_use_[angle->variable];
      const std::string& name = system_.variables[angle->variable];
      const bool is_definable = system_.equations.size() > 1 && is_linear(system_, p) &&
                                std::ranges::count(system_.equations, p) > 0;
      refuse(
          call,
          name + " stands in '" + name_of(call.function) +
              "' here, and on its own elsewhere, which is not algebraic",
          is_definable ? "write the linear equation as a definition, such as c := pi - a - b" : "");
    }
  }

  const WrittenSystem& system_;
  std::vector<const Call*> first_use_;           // Of each unknown as an angle.
  std::vector<std::optional<AngleUnit>> units_;  // The greatest that divides each use so far.
  std::vector<Kind> kinds_;
  // Of each symbol. A parameter's value leaves a call such as 1/2 behind, and 1/0 has no root.
  std::vector<std::optional<Rational>> fractions_;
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

std::vector<std::optional<AngleUnit>> angles_of(const WrittenSystem& system) {
  return AngleFinder(system).angles();
}

}  // namespace isoroot
