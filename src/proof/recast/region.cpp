// The limits that the search can use, from the conditions of a recast system.
#include <algorithm>
#include <functional>
#include <utility>

#include "expr/limits.hpp"
#include "number/elementary.hpp"
#include "proof/recast/recasting.hpp"

namespace isoroot {
namespace recast {
namespace {

constexpr int limit_bits = Float::least_precision;
// A limit that follows from others is left out if it is longer, since it would hardly limit
// anything.
constexpr std::int64_t most_derived_bits = 1000;

class Limiter {
 public:
  explicit Limiter(const Recasting& recasting)
      : r_(recasting), values_(recasting.constants(limit_bits)), ends_(values_.size()) {}

  RecastRegion region() {
    RecastRegion region{{}, !r_.has_enclosed_constants()};
    for (const auto* list : {&r_.branches, &r_.system.conditions}) {
      for (const Inequality& condition : *list) {
        if (!take_limit(condition)) region.is_exact = false;
      }
    }
    while (std::ranges::count_if(r_.system.conditions,
                                 [&](const Inequality& c) { return pass_on_limits(c); }) > 0)
      continue;
    region.has_written_box =
        std::all_of(ends_.begin(), ends_.begin() + std::ssize(r_.system.variables),
                    std::mem_fn(&Limits::is_bounded));
    bound_auxiliaries();
    for (std::size_t j = 0; j < r_.unknowns.size(); ++j) {
      auto& [lower, upper] = region.limits.emplace_back(ends_[r_.order[j]]);
      // A range cannot be empty, and any point serves as well.
      if (lower && upper && *upper < *lower) upper = lower;
    }
    return region;
  }

 private:
  // False if the limit is left out, as too long to calculate with.
  bool tighten(std::uint32_t k, bool is_lower, const Rational& value) {
    const auto bits = std::max(bit_length(top(value)), bit_length(bottom(value)));
    if (std::cmp_greater_equal(bits, expr::max_bits)) return false;
    ends_[k].tighten(is_lower, value);
    return true;
  }

  [[nodiscard]] bool is_varying(const Term& term) const {
    return std::ranges::any_of(
        term.monomial, [&](const Power& power) { return !is_constant(r_.roles[power.variable]); });
  }

  // For a x + b >= 0 with a constant b. True if the limit says as much as the condition.
  bool take_limit(const Inequality& condition) {
    const auto varies = std::bind_front(&Limiter::is_varying, this);
    const std::vector<Term>& terms = condition.p.terms();
    // The branch of an algebraic constant limits that constant.
    const bool is_branch = condition.p.degree() == 1 && std::ranges::none_of(terms, varies);
    const auto linear = is_branch ? terms.begin() : std::ranges::find_if(terms, varies);
    if (condition.relation == Inequality::Relation::unequal || linear == terms.end() ||
        degree(linear->monomial) != 1 || std::any_of(linear + 1, terms.end(), varies))
      return false;
    const std::uint32_t k = linear->monomial[0].variable;
    const Polynomial limit = Polynomial::variable(k) - 1 / linear->coefficient * condition.p;
    const bool is_lower = linear->coefficient.sign() > 0;
    if (limit.degree() > 0) {
      const Interval<Float> value = enclose(limit, values_, limit_bits);
      tighten(k, is_lower, (is_lower ? value.lower() : value.upper()).to_rational());
      return false;
    }
    return tighten(k, is_lower, evaluate(limit, {})) && r_.numbers[k] < r_.unknowns.size();
  }

  // A linear condition gives an end to one symbol if the others have theirs, as along the chain
  // 0 < a < b < 1. True if that end is new.
  bool pass_on_limits(const Inequality& condition) {
    const std::vector<Term>& terms = condition.p.terms();
    if (condition.relation == Inequality::Relation::unequal) return false;
    std::vector<std::optional<Rational>> greatest;
    for (const Term& term : terms) {
      if (is_varying(term) && degree(term.monomial) > 1) return false;
      greatest.push_back(greatest_value(term));
    }
    const auto unbounded = std::count(greatest.begin(), greatest.end(), std::nullopt);
    Rational sum;
    for (const std::optional<Rational>& value : greatest) sum += value.value_or(0);
    bool is_new = false;
    for (std::size_t i = 0; i < terms.size(); ++i) {
      if (!is_varying(terms[i]) || unbounded > (greatest[i] ? 0 : 1)) continue;
      const Rational& a = terms[i].coefficient;
      std::optional<Rational>& end = ends_[terms[i].monomial[0].variable].end(a.sign() > 0);
      if (end) continue;
      const Float limit = Float::from((greatest[i].value_or(0) - sum) / a, limit_bits,
                                      a.sign() > 0 ? Round::down : Round::up);
      if (limit.sign() != 0 && std::abs(limit.magnitude()) > most_derived_bits) continue;
      end = limit.to_rational();
      is_new = true;
    }
    return is_new;
  }

  // A bound on a term that is constant or linear.
  [[nodiscard]] std::optional<Rational> greatest_value(const Term& term) const {
    if (!is_varying(term))
      return enclose(Polynomial({term}), values_, limit_bits).upper().to_rational();
    const Limits& limits = ends_[term.monomial[0].variable];
    const auto& end = term.coefficient.sign() > 0 ? limits.upper : limits.lower;
    return end ? std::optional<Rational>(term.coefficient * *end) : std::nullopt;
  }

  // Where the written unknowns are in a box, so are the others, unless it holds a pole.
  void bound_auxiliaries() {
    if (!r_.system.parameters.empty()) return;
    for (std::size_t j = 0; j < r_.system.variables.size(); ++j) {
      const auto& [lower, upper] = ends_[j];
      if (!lower || !upper || *upper < *lower) return;
      values_[j] = {Float::from(*lower, limit_bits, Round::down),
                    Float::from(*upper, limit_bits, Round::up)};
    }
    if (!r_.enclose_auxiliaries(values_, limit_bits)) return;
    // Very near limits would leave exclusion no room.
    constexpr std::int64_t bits_of_room = 8;
    for (const std::uint32_t k : std::span(r_.order).first(r_.unknowns.size())) {
      const Float size = magnitude_of(values_[k]);
      if (r_.roles[k] == Role::unknown || std::abs(size.magnitude()) > most_derived_bits) continue;
      const Interval<Float> wider =
          with_precision(values_[k] + around(Float(), ldexp(size, -bits_of_room)), limit_bits);
      tighten(k, true, wider.lower().to_rational());
      tighten(k, false, wider.upper().to_rational());
    }
  }

  const Recasting& r_;
  Box<Float> values_;
  std::vector<Limits> ends_;  // Of each symbol.
};

}  // namespace
}  // namespace recast

RecastRegion region_of(const Recasting& recasting) { return recast::Limiter(recasting).region(); }

}  // namespace isoroot
