#include "poly/angles.hpp"

#include <algorithm>
#include <array>

namespace isoroot {
namespace {

bool takes_an_angle(Function f) {
  return f == Function::sin || f == Function::cos || f == Function::tan;
}

bool is_algebraic(Function f) {
  return f == Function::reciprocal || f == Function::power || f == Function::cbrt ||
         f == Function::abs;
}

// Follows, call by call, what each symbol depends on.
class AngleFinder {
 public:
  explicit AngleFinder(const WrittenSystem& system)
      : system_(system), first_use_(system.variables.size()) {
    for (std::size_t k = 0; k < system.first_call(); ++k)
      kinds_.push_back(k < first_use_.size() ? Kind::varying : Kind::parameter);
    for (const Call& call : system.calls) {
      kinds_.push_back(kind_of(call.argument));
      if (kinds_.back() != Kind::varying || is_algebraic(call.function)) continue;
      if (!takes_an_angle(call.function)) refuse_transcendental(call);
      for (const Term& term : call.argument.terms()) take_term_of_angle(call, term);
    }
  }

  [[nodiscard]] std::vector<bool> angles() const {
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
    std::vector<bool> is_angle;
    is_angle.reserve(first_use_.size());
    for (const Call* const use : first_use_) is_angle.push_back(use != nullptr);
    return is_angle;
  }

  // The unknown of a condition that compares one multiple of it with a constant.
  [[nodiscard]] std::optional<std::uint32_t> limited_angle(const Polynomial& p) const {
    std::optional<std::uint32_t> angle;
    for (const Term& term : p.terms()) {
      if (kind_of(term.monomial) == Kind::constant) continue;
      if (angle || term.monomial.size() > 1 || angle_in(term.monomial) == nullptr) return {};
      angle = term.monomial[0].variable;
    }
    return angle;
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

  [[noreturn]] static void refuse_transcendental(const Call& call) {
    const std::string name = name_of(call.function);
    const bool is_inverse = call.function != Function::exp && call.function != Function::log;
    throw call.place.error(
        "'" + name + "' of an unknown is not algebraic",
        is_inverse ? "name the angle, and write its '" + name.substr(1) + "' in an equation"
                   : "if the unknown appears in no other way, give this value a name of its own; "
                     "if it is a constant, declare it under 'parameters'");
  }

  void take_term_of_angle(const Call& call, const Term& term) {
    if (kind_of(term.monomial) != Kind::varying) return;
    const std::string name = "'" + name_of(call.function) + "'";
    if (!is_linear_in_an_unknown(term.monomial)) {
      throw call.place.error(
          name + " of an expression that is not linear in the unknowns is not algebraic",
          "take it only of whole multiples of unknowns, their sums, and a constant");
    }
    const std::uint32_t j = term.monomial[0].variable;
    const bool is_whole = term.monomial.size() == 1 && bottom(term.coefficient) == 1;
    if (!is_whole && kind_of(std::span(term.monomial).subspan(1)) != Kind::parameter) {
      throw call.place.error(
          name + " takes only whole multiples of " + system_.variables[j],
          "give the least multiple a name of its own, which is then the angle in radians");
    }
    if (first_use_[j] == nullptr) first_use_[j] = &call;
  }

  void refuse_bare_angle(const Polynomial& p) const {
    for (const Term& term : p.terms()) {
      const Power* const angle = angle_in(term.monomial);
      if (angle == nullptr) continue;
      const Call& call = *first_use_[angle->variable];
      const std::string& name = system_.variables[angle->variable];
      throw call.place.error(name + " stands in '" + name_of(call.function) +
                                 "' here, and on its own elsewhere, which is not algebraic",
                             "outside sin, cos and tan, use an angle only in linear conditions");
    }
  }

  const WrittenSystem& system_;
  std::vector<const Call*> first_use_;  // Of each unknown as an angle.
  std::vector<Kind> kinds_;
};

}  // namespace

std::string name_of(Function function) {
  constexpr std::array names = {"",    "",    "cbrt", "abs",  "sin",  "cos", "tan",
                                "exp", "log", "asin", "acos", "atan", "pi"};
  return names.at(static_cast<std::size_t>(function));
}

std::vector<bool> angles_of(const WrittenSystem& system) { return AngleFinder(system).angles(); }

std::vector<std::string> warnings_about_angles(const WrittenSystem& system) {
  constexpr int precision = Float::least_precision;
  constexpr double just_above_pi = 3.15;
  const AngleFinder finder(system);
  // Only the constants matter, so whatever else has no value counts as 0.
  Box<Float> values(system.first_call(), Interval<Float>(Float()));
  for (const Call& call : system.calls) {
    const Interval<Float> argument = enclose(call.argument, values, precision);
    values.push_back(enclose(call, argument, precision).value_or(Interval<Float>(Float())));
  }
  for (const Inequality& condition : system.conditions) {
    const std::optional<std::uint32_t> angle = finder.limited_angle(condition.p);
    if (!angle) continue;
    const auto is_positive_at = [&](double value) {
      Box<Float> x = values;
      x[*angle] = Interval<Float>(Float(value));
      return enclose(condition.p, x, precision).lower() > 0.0;
    };
    if (is_positive_at(-just_above_pi) != is_positive_at(just_above_pi)) continue;
    const std::string& name = system.variables[*angle];
    return {"line " + std::to_string(condition.place.line) + ", column " +
            std::to_string(condition.place.column) + ": this limit is outside (-pi, pi], where " +
            name + " is given; for other turns use a range, such as --box " + name + "=0:6.2831"};
  }
  return {};
}

}  // namespace isoroot
