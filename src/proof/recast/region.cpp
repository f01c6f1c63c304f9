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

// The ends of a range keep this many bits of its width.
constexpr int spare_bits = 48;

int bits_to_resolve(const Rational& lower, const Rational& upper) {
  const std::int64_t lost = Float::from(lower / (upper - lower), limit_bits).magnitude();
  return spare_bits + static_cast<int>(std::clamp<std::int64_t>(lost, 0, most_derived_bits));
}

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
    pass_on_limits(linear_conditions(), limit_bits, ends_);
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

  // Each with an upper bound in place of its constants.
  [[nodiscard]] std::vector<Polynomial> linear_conditions() const {
    std::vector<Polynomial> all;
    for (const Inequality& condition : r_.system.conditions) {
      if (condition.relation == Inequality::Relation::unequal) continue;
      std::vector<Term> terms = condition.p.terms();
      for (Term& term : terms) {
        if (!is_varying(term))
          term = {{}, enclose(Polynomial({term}), values_, limit_bits).upper().to_rational()};
      }
      if (Polynomial q(std::move(terms)); q.degree() == 1) all.push_back(std::move(q));
    }
    return all;
  }

  // Where the written unknowns are in a box, so are the others, unless it holds a pole.
  void bound_auxiliaries() {
    if (!r_.system.parameters.empty()) return;
    const std::span written = std::span(ends_).first(r_.system.variables.size());
    int bits = limit_bits;
    for (const auto& [lower, upper] : written) {
      if (!lower || !upper || *upper < *lower) return;
      if (*lower < *upper) bits = std::max(bits, bits_to_resolve(*lower, *upper));
    }
    if (bits > limit_bits) values_ = r_.constants(bits);
    for (std::size_t j = 0; j < written.size(); ++j) {
      values_[j] = {Float::from(*written[j].lower, bits, Round::down),
                    Float::from(*written[j].upper, bits, Round::up)};
    }
    if (!r_.enclose_auxiliaries(values_, bits, true)) return;
    for (const std::uint32_t k : std::span(r_.order).first(r_.unknowns.size())) {
      const Float size = magnitude_of(values_[k]);
      if (r_.roles[k] == Role::unknown || std::abs(size.magnitude()) > most_derived_bits) continue;
      // Very near limits would leave exclusion no room, and very far ones would hide the range's
      // centre.
      constexpr std::int64_t bits_of_room = 8;
      Float room = ldexp(size, -bits_of_room);
      if (bits > limit_bits && r_.roles[k] == Role::auxiliary)
        room = std::clamp(width_of(values_[k]), ldexp(size, spare_bits / 2 - bits), room);
      const Interval<Float> wider = with_precision(values_[k] + around(Float(), room), bits);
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
