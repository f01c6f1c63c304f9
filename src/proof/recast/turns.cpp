#include "proof/recast/turns.hpp"

#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "expr/fraction.hpp"

namespace isoroot::recast {
namespace {

constexpr int most_copies = 1'000'000;
// An elimination could square the number of conditions. One that is left out only loses a limit,
// and the answer names the turn that is searched in its place.
constexpr std::size_t most_derived_conditions = 64;
// A limit whose text is longer, or that has another constant than pi, is called L in its range.
constexpr std::size_t longest_named_limit = 32;

constexpr int outward(std::size_t side) { return side == 0 ? -1 : 1; }

Inequality::Relation relation_for(bool is_strict) {
  return is_strict ? Inequality::Relation::greater : Inequality::Relation::at_least;
}

// The factor of the angle in p, and the rest of p.
std::pair<Polynomial, Polynomial> split_at(const Polynomial& p, std::uint32_t angle) {
  std::vector<Term> factor;
  std::vector<Term> rest;
  for (const Term& term : p.terms()) {
    if (exponent_of(term.monomial, angle) == 0) {
      rest.push_back(term);
    } else {
      factor.push_back({lowered(term.monomial, angle), term.coefficient});
    }
  }
  return {Polynomial(std::move(factor)), Polynomial(std::move(rest))};
}

}  // namespace

void check_copies(const Float& copies) {
  if (copies <= most_copies) return;
  throw expr::PastLimit("the ranges of the angles hold over a million turns", "give narrower ones");
}

Turns::Turns(Symbols& symbols, const std::vector<std::optional<AngleUnit>>& units,
             const std::vector<Inequality>& conditions, const std::vector<Inequality>& of_options,
             bool wants_whole_turns)
    : symbols_(symbols), wants_whole_turns_(wants_whole_turns) {
  std::vector<Inequality> all = of_options;
  std::set<std::uint32_t> coupled;
  for (const Inequality& condition : conditions) {
    if (condition.relation == Inequality::Relation::unequal) continue;
    std::set<std::uint32_t> angles;
    for (const Term& term : condition.p.terms()) {
      if (!term.monomial.empty() && is_angle(term.monomial[0].variable))
        angles.insert(term.monomial[0].variable);
    }
    if (!angles.empty()) all.push_back(condition);
    if (angles.size() > 1) coupled.merge(angles);
  }
  std::vector<Inequality> options_left = of_options;
  Float copies = 1.0;
  for (std::uint32_t j = 0; j < units.size(); ++j) {
    const std::optional<AngleUnit>& unit = units[j];
    if (!unit) continue;
    std::vector<Inequality> left = all;
    for (const std::uint32_t other : coupled) {
      if (other != j && coupled.contains(j)) eliminate(left, other);
    }
    const Sides sides = take_limits(left, j);
    close_range(j, *unit, sides, take_limits(options_left, j));
    if (coupled.contains(j)) add_limits_by_earlier_angles(j, all);
    // Other limits may leave far fewer copies, which are counted once the root is known.
    const bool has_others =
        coupled.contains(j) || !sides[0].varying.empty() || !sides[1].varying.empty();
    if (const auto& [lower, upper] = constant_ends_[j]; lower && upper && !has_others) {
      const Float turn = unit->turn().enclosure(Float::least_precision).upper();
      copies *=
          std::max(Float(1.0), symbols_.enclosure(upper->value - lower->value).lower() / turn);
    }
  }
  check_copies(copies);
}

std::vector<Turns::Limit> Turns::Limits::all() const {
  std::vector<Limit> limits = varying;
  if (constant) limits.insert(limits.begin(), *constant);
  return limits;
}

int Turns::plain_sign(const Polynomial& constant) const {
  const Interval<Float> value = symbols_.enclosure(constant);
  return holds_zero(value) ? 0 : value.lower().sign();
}

bool Turns::is_plainly_positive(const Polynomial& constant, bool or_zero) const {
  return constant.is_zero() ? or_zero : plain_sign(constant) > 0;
}

Turns::Sides Turns::take_limits(std::vector<Inequality>& conditions, std::uint32_t angle) {
  const auto taken =
      std::stable_partition(conditions.begin(), conditions.end(), [&](const Inequality& condition) {
        return !any_variable(condition.p, [&](std::uint32_t k) { return k == angle; });
      });
  Sides sides;
  for (const Inequality& condition : std::span(taken, conditions.end())) {
    const auto [factor, rest] = split_at(condition.p, angle);
    if (!is_constant(symbols_.role_of(factor))) throw NeedsValues();
    const int sign = plain_sign(factor);
    if (sign == 0) continue;
    const std::size_t side = sign > 0 ? 0 : 1;
    Limit limit{symbols_.simplified(Rational(-1) * symbols_.reciprocal(factor) * rest),
                condition.relation == Inequality::Relation::greater};
    if (!is_constant(symbols_.role_of(limit.value))) {
      if (symbols_.has_parameters() && symbols_.role_of(limit.value) != Role::angle)
        throw NeedsValues();
      sides.at(side).varying.push_back(std::move(limit));
    } else if (std::optional<Limit>& known = sides.at(side).constant;
               !known || is_plainly_positive(Rational(sign) * (limit.value - known->value),
                                             limit.is_strict)) {
      known = std::move(limit);
    }
  }
  conditions.erase(taken, conditions.end());
  return sides;
}

void Turns::eliminate(std::vector<Inequality>& conditions, std::uint32_t angle) {
  const Sides sides = take_limits(conditions, angle);
  const std::size_t most = conditions.size() + sides[0].varying.size() + sides[1].varying.size() +
                           most_derived_conditions;
  const std::vector<Limit> uppers = sides[1].all();
  for (const Limit& lower : sides[0].all()) {
    for (const Limit& upper : uppers) {
      if (conditions.size() >= most) return;
      Polynomial gap = upper.value - lower.value;
      if (symbols_.role_of(gap) != Role::angle) continue;
      conditions.push_back({std::move(gap), relation_for(lower.is_strict || upper.is_strict)});
    }
  }
}

void Turns::add_limits_by_earlier_angles(std::uint32_t angle, std::vector<Inequality> conditions) {
  std::erase_if(conditions, [&](const Inequality& condition) {
    return any_variable(condition.p, [&](std::uint32_t k) { return k > angle && is_angle(k); });
  });
  Sides sides = take_limits(conditions, angle);
  for (const std::size_t side : {0U, 1U}) {
    for (Limit& limit : sides.at(side).varying)
      ranges_[angle].limits.at(side).push_back(std::move(limit.value));
  }
}

// With a limit on each side, the range is as written. Otherwise it is (-pi, pi], but a limit that
// leaves too little of that turn starts another, and a limit of --box stands in for the turn's end.
void Turns::close_range(std::uint32_t angle, const AngleUnit& unit, Sides sides,
                        const Sides& of_options) {
  AngleRange& range = ranges_[angle];
  if (sides[0].all().empty() || sides[1].all().empty()) {
    const Polynomial half = unit.half_turn().in_terms_of(symbols_.pi());
    std::array<Limit, 2> ends = {{{Rational(-1) * half, true}, {half, false}}};
    std::array<std::string, 2> texts = {'-' + unit.half_turn().text(), unit.half_turn().text()};
    std::string legend;
    for (const std::size_t side : {0U, 1U}) {
      const std::optional<Limit>& limit = sides.at(side).constant;
      if (!limit) continue;
      const Rational out = outward(side);
      Limit& far = ends.at(1 - side);
      const Limit& near = ends.at(side);
      const bool leaves_enough = wants_whole_turns_
                                     ? is_plainly_positive(out * (limit->value - near.value),
                                                           !limit->is_strict || near.is_strict)
                                     : is_plainly_positive(out * (limit->value - far.value),
                                                           !limit->is_strict && !far.is_strict);
      const bool widens = of_options.at(side).constant &&
                          is_plainly_positive(out * (limit->value - near.value), true);
      if (leaves_enough && !widens) continue;
      ends.at(side) = *limit;
      texts.at(side) = text_of(limit->value);
      if (texts.at(side).empty()) {
        texts.at(side) = "L";
        legend = " for its limit L";
      }
      if (leaves_enough) continue;
      far = {limit->value - 2 * out * half, !limit->is_strict};
      texts.at(1 - side) = text_of(far.value);
      if (texts.at(1 - side).empty() || !legend.empty())
        texts.at(1 - side) = texts.at(side) + (side == 0 ? " + " : " - ") + unit.turn().text();
    }
    range.text = (ends[0].is_strict ? '(' : '[') + texts[0] + ", " + texts[1] +
                 (ends[1].is_strict ? ')' : ']') + legend;
    for (const std::size_t side : {0U, 1U}) {
      const auto& [value, is_strict] = ends.at(side);
      range.unwritten.push_back({Rational(outward(side)) * (value - Polynomial::variable(angle)),
                                 relation_for(is_strict)});
      sides.at(side) = {ends.at(side), {}};
    }
  }
  for (const std::size_t side : {0U, 1U}) {
    constant_ends_[angle].at(side) = sides.at(side).constant;
    for (Limit& limit : sides.at(side).all())
      range.limits.at(side).push_back(std::move(limit.value));
  }
}

bool Turns::stays_below_a_turn(Polynomial p) const {
  bool is_strict = false;
  for (const auto& [angle, ends] : constant_ends_) {
    const auto [factor, rest] = split_at(p, angle);
    if (factor.is_zero()) continue;
    const int sign = is_constant(symbols_.role_of(factor)) ? plain_sign(factor) : 0;
    const std::optional<Limit>& end = ends.at(sign > 0 ? 1 : 0);
    if (sign == 0 || !end) return false;
    p = factor * end->value + rest;
    is_strict = is_strict || end->is_strict;
  }
  return is_constant(symbols_.role_of(p)) &&
         is_plainly_positive(Rational(2) * symbols_.pi() - p, is_strict);
}

std::string Turns::text_of(const Polynomial& constant) const {
  const auto [of_pi, rest] = split_at(constant, symbols_.pi().terms()[0].monomial[0].variable);
  if (of_pi.degree() > 0 || rest.degree() > 0) return "";
  const Rational times = evaluate(of_pi, {});
  std::string text = rest.is_zero() && times != 0 ? "" : expr::number_text(evaluate(rest, {}));
  if (times != 0) {
    text += text.empty() ? (times < 0 ? "-" : "") : (times < 0 ? " - " : " + ");
    text += PiMultiple{abs(times), true}.text();
  }
  return text.size() <= longest_named_limit ? text : "";
}

}  // namespace isoroot::recast
