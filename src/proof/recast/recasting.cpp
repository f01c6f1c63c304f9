#include "proof/recast/recasting.hpp"

#include <algorithm>
#include <utility>

#include "expr/limits.hpp"
#include "poly/translation.hpp"
#include "proof/recast/clearing.hpp"
#include "proof/recast/trigonometry.hpp"

namespace isoroot {
namespace recast {
namespace {

using Relation = Inequality::Relation;

// Holds p over x: as it stands, or expanded about the centres of the sides that are far from 0.
Interval<Float> enclose_centred(const Polynomial& p, Box<Float> x, int precision) {
  // Beyond that size, a centre would be a long fraction. Below that gain, the terms do not cancel.
  constexpr std::int64_t most_magnitude = 4096, least_bits_gained = 4;
  const Interval<Float> plain = enclose(p, x, precision);
  if (p.degree() < 2) return plain;
  std::vector<Rational> centre(x.size());
  for (std::uint32_t k = 0; k < x.size(); ++k) {
    const auto is_short = [](const Float& end) {
      return std::abs(end.magnitude()) <= most_magnitude;
    };
    if (!is_short(x[k].lower()) || !is_short(x[k].upper()) ||
        !any_variable(p, [k](std::uint32_t other) { return other == k; }))
      continue;
    const Rational lower = x[k].lower().to_rational();
    const Rational upper = x[k].upper().to_rational();
    centre[k] = far_centre(lower, upper);
    x[k] = {Float::from(lower - centre[k], precision, Round::down),
            Float::from(upper - centre[k], precision, Round::up)};
  }
  Budget budget(work_to_translate(p.terms().size()));
  const std::optional<Polynomial> q = translated(p, centre, budget);
  const Interval<Float> tight = q ? enclose(*q, x, precision) : plain;
  return ldexp(width_of(tight), least_bits_gained) < width_of(plain) ? tight : plain;
}

// Whether the limits of --box on an angle may let it out of (-pi, pi].
bool reaches_beyond_turn(const AngleUnit& unit, const std::vector<PiMultiple>& lower,
                         const std::vector<PiMultiple>& upper) {
  constexpr int precision = Float::least_precision;
  const Float half = unit.half_turn().enclosure(precision).lower();
  const auto is_below = [&](const PiMultiple& end) {
    return end.enclosure(precision).lower() <= -half;
  };
  const auto is_above = [&](const PiMultiple& end) {
    return end.enclosure(precision).upper() > half;
  };
  return (!lower.empty() && std::ranges::all_of(lower, is_below)) ||
         (!upper.empty() && std::ranges::all_of(upper, is_above));
}

class Recaster {
 public:
  Recaster(const WrittenSystem& written, const WantedRoots& wanted, const RecastChoices& choices)
      : written_(written),
        wanted_(wanted),
        choices_(choices),
        units_(angles_of(written)),
        symbols_(written, units_, choices.most_degree),
        trigonometry_(symbols_, units_) {}

  Recasting run() {
    for (std::uint32_t k = 0; k < written_.first_call(); ++k)
      images_.push_back(Polynomial::variable(k));
    add_angles();
    for (const Call& call : written_.calls) images_.push_back(image_in_place(call));
    for (const Polynomial& p : written_.equations)
      result_.system.equations.push_back(symbols_.without_constant_factor(image_of(p)));
    take_conditions();
    result_.in_equations.resize(symbols_.size());
    for (const Polynomial& p : result_.system.equations) mark(p, result_.in_equations);
    assemble(in_one_unknown(symbols_, result_.in_equations, result_.system));
    return std::move(result_);
  }

 private:
  Polynomial image_of(const Polynomial& p) {
    Polynomial image = symbols_.simplified(symbols_.algebra.composed(p, images_));
    symbols_.check_constants(image);
    return image;
  }

  Polynomial image_in_place(const Call& call) {
    try {
      return image_of(call);
    } catch (const expr::PastLimit& error) {
      throw call.place.error<expr::PastLimit>(error.fault, error.cure);
    }
  }

  Polynomial image_of(const Call& call) {
    const Polynomial argument = image_of(call.argument);
    switch (call.function) {
      case Function::reciprocal:
        return symbols_.reciprocal(argument);
      case Function::power:
        return symbols_.power(argument, call.exponent, common_index(call.argument));
      case Function::cbrt:
        return symbols_.cbrt(argument);
      case Function::abs:
        return symbols_.abs(argument);
      case Function::sin:
        return trigonometry_.phasor(argument).sin;
      case Function::cos:
        return trigonometry_.phasor(argument).cos;
      case Function::tan: {
        const Phasor z = trigonometry_.phasor(argument);
        return symbols_.algebra.product(z.sin, symbols_.reciprocal(symbols_.simplified(z.cos)));
      }
      case Function::pi:
        return symbols_.pi();
      default:
        break;
    }
    return symbols_.transcendental(call.function, argument, call.exponent);
  }

  // x^(1/2) and x^(1/4) share the fourth root.
  [[nodiscard]] Integer common_index(const Polynomial& base) const {
    Integer index = 1;
    for (const Call& call : written_.calls) {
      if (call.function == Function::power && call.argument == base)
        index *= bottom(call.exponent * index);
    }
    return index;
  }

  void add_angles() {
    for (std::uint32_t j = 0; j < units_.size(); ++j) {
      const std::optional<AngleUnit>& unit = units_[j];
      if (!unit) continue;
      const Polynomial cos = trigonometry_.phasor(trigonometry_.in_radians(j)).cos;
      result_.angles.push_back({j, cos.terms()[0].monomial[0].variable, *unit});
    }
  }

  // Those of the options, and then the written ones.
  void take_conditions() {
    std::vector<Inequality> conditions;
    std::vector<Inequality> boxes_of_angles;
    for (std::uint32_t j = 0; j < units_.size(); ++j) {
      const auto& [lower, upper] = wanted_.limits[j];
      const Polynomial x = Polynomial::variable(j);
      std::vector<Inequality>& own = units_[j] ? boxes_of_angles : conditions;
      for (const PiMultiple& end : lower)
        own.push_back({x - end.in_terms_of(symbols_.pi()), Relation::at_least});
      for (const PiMultiple& end : upper)
        own.push_back({end.in_terms_of(symbols_.pi()) - x, Relation::at_least});
      if (wanted_.positive) conditions.push_back({x, Relation::greater});
      if (units_[j] && reaches_beyond_turn(units_[j].value(), lower, upper))
        has_box_beyond_turn_ = true;
    }
    for (const Inequality& c : written_.conditions)
      conditions.push_back({symbols_.without_constant_factor(image_of(c.p)), c.relation});
    const Turns turns(symbols_, units_, conditions, boxes_of_angles, choices_.wants_whole_turns);
    for (Recasting::Angle& angle : result_.angles) angle.range = turns.range_of(angle.unknown);
    result_.system.conditions = std::move(boxes_of_angles);
    for (Inequality& condition : conditions) take_condition(std::move(condition), turns);
  }

  void take_condition(Inequality condition, const Turns& turns) {
    const Role role = symbols_.role_of(condition.p);
    const bool is_strict = condition.relation != Relation::at_least;
    const auto is_enclosed = [&](std::uint32_t k) { return symbols_[k].role == Role::enclosed; };
    if (condition.p.is_zero() && condition.relation == Relation::unequal)
      throw Undefined("a condition is never met");
    if (role == Role::angle) {
      if (is_strict && (choices_.imposes_conditions || condition.relation == Relation::unequal))
        keep_angles_apart(condition, turns);
    } else if (condition.relation == Relation::unequal) {
      // An enclosed constant would cost exact equations their multiple roots.
      if (choices_.imposes_conditions || wanted_.list_nonreal ||
          !any_variable(condition.p, is_enclosed)) {
        static_cast<void>(symbols_.reciprocal(condition.p));
        return;
      }
      result_.is_rational = false;
    } else if (role > Role::parameter && choices_.imposes_conditions) {
      const bool is_a_limit = condition.p.degree() == 1 && condition.p.terms().size() <= 2 &&
                              condition.p.terms().back().monomial.empty();
      const bool is_a_symbol = condition.p.degree() == 1 && condition.p.terms().size() == 1;
      if (!is_a_limit && !is_a_symbol && !is_strict) static_cast<void>(symbols_.slack(condition.p));
      if (is_strict) result_.system.conditions.push_back({symbols_.reciprocal(condition.p)});
      result_.is_rational = false;
    }
    result_.system.conditions.push_back(std::move(condition));
  }

  // For a - b or a - q pi. Where it stays within a turn, it is 0 exactly if its cosine is 1.
  // That may cost an enclosed constant, so the first run does it only within the turn (-pi, pi].
  void keep_angles_apart(const Inequality& condition, const Turns& turns) {
    const Polynomial& p = condition.p;
    const bool is_first_run = !choices_.imposes_conditions;
    if (is_first_run && (has_box_beyond_turn_ || !choices_.keeps_angles_apart)) return;
    const Term& first = p.terms()[0];
    if (p.degree() > 1 || p.terms().size() > 2 ||
        symbols_.role_of(Polynomial({first})) != Role::angle)
      return;
    const std::uint32_t j = first.monomial[0].variable;
    const Polynomial difference =
        1 / first.coefficient * units_[j].value().in_terms_of(symbols_.pi()) * p;
    if (const Polynomial other = trigonometry_.in_radians(j) - difference; !other.is_zero()) {
      const auto& [monomial, q] = other.terms()[0];
      const bool is_an_angle = symbols_.role_of(other) == Role::angle &&
                               other == trigonometry_.in_radians(monomial[0].variable);
      const bool is_in_turn = -1 < q && q <= 1;
      if (!is_an_angle && !(other == q * symbols_.pi() && (is_in_turn || !is_first_run))) return;
    }
    // Where p is positive, it cannot be a negative turn.
    const Polynomial like_p = Rational(first.coefficient.sign()) * difference;
    if (!turns.stays_below_a_turn(like_p) || (condition.relation == Relation::unequal &&
                                              !turns.stays_below_a_turn(Rational(-1) * like_p)))
      return;
    static_cast<void>(
        symbols_.reciprocal(Polynomial(Rational(1)) - trigonometry_.phasor(difference).cos));
  }

  // Marks the symbols of p, and all that their values depend on.
  void mark(const Polynomial& p, std::vector<bool>& marked) const {
    for (const Term& term : p.terms()) {
      for (const auto& [k, exponent] : term.monomial) {
        if (marked[k]) continue;
        marked[k] = true;
        const Role role = symbols_[k].role;
        if (role != Role::auxiliary && role != Role::algebraic) continue;
        mark(symbols_[k].equation, marked);
        if (role == Role::auxiliary) mark(symbols_.call(k).argument, marked);
      }
    }
  }

  // Which symbols are unknowns of the polynomial system. A root that the equations do not have
  // leaves only its domain behind, since its equation would double the paths, and make a root on
  // that domain's edge multiple.
  [[nodiscard]] std::vector<bool> needed_symbols() {
    std::vector<bool> needed = result_.in_equations;
    for (std::uint32_t k = 0; k < symbols_.size(); ++k) {
      if (symbols_[k].role != Role::auxiliary) continue;
      const Call& call = symbols_.call(k);
      const bool is_a_root = call.function == Function::cbrt || call.function == Function::abs ||
                             (call.function == Function::power && call.exponent != 1);
      if (!is_a_root) mark(Polynomial::variable(k), needed);
      if (call.function != Function::reciprocal) result_.is_rational = false;
      if (call.function == Function::power && choices_.imposes_conditions)
        mark(call.argument, needed);
    }
    for (const Inequality& condition : result_.system.conditions) {
      if (choices_.imposes_conditions) mark(condition.p, needed);
    }
    for (std::uint32_t k = 0; k < symbols_.size(); ++k) {
      const Role role = symbols_[k].role;
      if (role != Role::auxiliary && role != Role::algebraic) needed[k] = role == Role::unknown;
      if (role == Role::auxiliary && !needed[k] && symbols_.call(k).function == Function::power)
        result_.branches.push_back({symbols_.call(k).argument, Relation::at_least});
    }
    return needed;
  }

  void assemble(const std::optional<LoneUnknown>& lone) {
    Recasting& r = result_;
    std::vector<bool> needed = lone ? std::vector<bool>(symbols_.size()) : needed_symbols();
    if (lone) needed[lone->symbol] = true;
    if (lone && lone->symbol > 0) {
      r.eliminated = lone->written;
      r.is_rational = false;
    }
    for (std::uint32_t k = 0; k < symbols_.size(); ++k) {
      const Symbol& symbol = symbols_[k];
      r.roles.push_back(symbol.role);
      if (!needed[k]) continue;
      r.order.push_back(k);
      r.unknowns.push_back(name_for(k));
      if (!lone && !symbol.equation.is_zero()) r.system.equations.push_back(symbol.equation);
      if (symbol.branch) r.branches.push_back(*symbol.branch);
      if (symbol.branch) r.is_rational = false;
    }
    for (const bool parameters : {true, false}) {
      for (std::uint32_t k = 0; k < symbols_.size(); ++k) {
        if (!needed[k] && (r.roles[k] == Role::parameter) == parameters) r.order.push_back(k);
      }
    }
    r.numbers.resize(r.order.size());
    for (std::uint32_t place = 0; place < r.order.size(); ++place)
      r.numbers[r.order[place]] = place;
    r.system.variables = written_.variables;
    r.system.parameters = written_.parameters;
    r.system.calls = symbols_.calls();
    r.wanted_degree = symbols_.wanted_degree();
    r.least_precision = symbols_.precision();
  }

  [[nodiscard]] std::string name_for(std::uint32_t k) {
    if (k < written_.variables.size()) return written_.variables[k];
    std::string name = "u" + std::to_string(++auxiliaries_);
    while (std::ranges::count(written_.variables, name) > 0 ||
           std::ranges::count(written_.parameters, name) > 0)
      name.insert(0, "u");
    return name;
  }

  const WrittenSystem& written_;
  const WantedRoots& wanted_;
  const RecastChoices& choices_;
  std::vector<std::optional<AngleUnit>> units_;
  Symbols symbols_;
  Trigonometry trigonometry_;
  std::vector<Polynomial> images_;  // Of the written symbols.
  Recasting result_;
  bool has_box_beyond_turn_ = false;
  int auxiliaries_ = 0;
};

}  // namespace
}  // namespace recast

std::optional<Recasting> recasting_of(const WrittenSystem& written, const WantedRoots& wanted,
                                      const RecastChoices& choices) {
  try {
    return recast::Recaster(written, wanted, choices).run();
  } catch (const recast::Undefined& undefined) {
    Recasting nowhere;
    nowhere.undefined = undefined.reason;
    return nowhere;
  } catch (const recast::NeedsValues&) {
    return std::nullopt;
  }
}

std::vector<Polynomial> Recasting::equations() const {
  std::vector<Polynomial> all;
  all.reserve(system.equations.size());
  for (const Polynomial& p : system.equations) all.push_back(renumbered(p, numbers));
  return all;
}

bool Recasting::has_enclosed_constants() const {
  return std::ranges::any_of(system.equations, [&](const Polynomial& p) {
    return any_variable(p, [&](std::uint32_t k) { return roles[k] == recast::Role::enclosed; });
  });
}

const Recasting::Angle* Recasting::angle_of(std::uint32_t k) const {
  const auto angle = std::ranges::find(angles, k, &Angle::unknown);
  return angle == angles.end() ? nullptr : &*angle;
}

std::uint32_t Recasting::stand_in(std::uint32_t j) const {
  const Angle* const angle = angle_of(j);
  return eliminated ? 0 : numbers[angle == nullptr ? j : angle->cosine + 1];
}

void Recasting::take_unknowns(const Box<Float>& box, Box<Float>& symbols, int precision) const {
  for (std::size_t j = 0; j < box.size(); ++j) symbols[order[j]] = box[j];
  if (eliminated) symbols[0] = enclose(*eliminated, symbols, precision);
  for (std::uint32_t k = system.first_call(); k < roles.size(); ++k) {
    const Call& call = system.calls[k - system.first_call()];
    if (roles[k] != recast::Role::auxiliary || numbers[k] < box.size() ||
        call.function == Function::reciprocal)
      continue;
    symbols[k] = recast::enclose_call(call, enclose(call.argument, symbols, precision), precision)
                     .value_or(Interval<Float>(Float()));
  }
}

Box<Float> Recasting::constants(int precision) const {
  for (precision = std::max(precision, least_precision);; precision *= 2) {
    if (auto values = recast::enclose_constants(roles, system.calls, precision))
      return std::move(*values);
  }
}

bool Recasting::enclose_auxiliaries(Box<Float>& symbols, int precision, bool centred) const {
  for (std::uint32_t k = system.first_call(); k < roles.size(); ++k) {
    const Call& call = system.calls[k - system.first_call()];
    // A divisor that was cleared may stand for a `!=`, whose zeros are roots of the equations.
    if (roles[k] != recast::Role::auxiliary ||
        (numbers[k] >= unknowns.size() && call.function != Function::reciprocal))
      continue;
    const Interval<Float> argument =
        centred ? recast::enclose_centred(call.argument, symbols, precision)
                : enclose(call.argument, symbols, precision);
    const std::optional<Interval<Float>> value = recast::enclose_call(call, argument, precision);
    if (!value) return false;
    symbols[k] = *value;
  }
  return true;
}

}  // namespace isoroot
