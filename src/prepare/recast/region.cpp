// The limits that the search can use, from the conditions of a recast system.
#include <algorithm>
#include <array>

#include "number/elementary.hpp"
#include "prepare/recasting.hpp"

namespace isoroot {
namespace recast {
namespace {

using Ends = std::array<std::optional<Rational>, 2>;
constexpr int limit_bits = Float::least_precision;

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
    for (const Recasting::Angle& angle : r_.angles) {
      // Without a range of its own, an angle does not make the region a box.
      const auto has_pi = [&](const Inequality& end) {
        return any_variable(end.p, [&](std::uint32_t k) { return k != angle.unknown; });
      };
      const auto defaults = std::ranges::count_if(angle.range, has_pi);
      if (defaults < 2) region.is_exact = false;
      if (defaults > 0) continue;
      tighten(angle.unknown, 0, angle.lower);
      tighten(angle.unknown, 1, angle.upper);
    }
    bound_auxiliaries();
    for (std::size_t j = 0; j < r_.unknowns.size(); ++j) {
      auto& [lower, upper] = ends_[r_.order[j]];
      // A range cannot be empty, and any point serves as well.
      if (lower && upper && *upper < *lower) upper = lower;
      if (lower || upper)
        region.ranges.push_back(
            {r_.unknowns[j], lower ? lower->str() : "", upper ? upper->str() : ""});
    }
    return region;
  }

 private:
  void tighten(std::uint32_t k, std::size_t side, const Rational& value) {
    std::optional<Rational>& end = ends_[k].at(side);
    if (!end || (value > *end) == (side == 0)) end = value;
  }

  // For a x + b >= 0 with a constant b. True if the limit says as much as the condition.
  bool take_limit(const Inequality& condition) {
    const auto varies = [&](const Term& term) {
      return std::ranges::any_of(term.monomial, [&](const Power& power) {
        return !is_constant(r_.roles[power.variable]);
      });
    };
    const std::vector<Term>& terms = condition.p.terms();
    // The branch of an algebraic constant limits that constant.
    const bool is_branch = condition.p.degree() == 1 && std::ranges::none_of(terms, varies);
    const auto linear = is_branch ? terms.begin() : std::ranges::find_if(terms, varies);
    if (condition.relation == Inequality::Relation::unequal || linear == terms.end() ||
        degree(linear->monomial) != 1 || std::any_of(linear + 1, terms.end(), varies))
      return false;
    const std::uint32_t k = linear->monomial[0].variable;
    const Polynomial limit = Polynomial::variable(k) - 1 / linear->coefficient * condition.p;
    const std::size_t side = linear->coefficient.sign() > 0 ? 0 : 1;
    if (limit.degree() > 0) {
      const Interval<Float> value = enclose(limit, values_, limit_bits);
      tighten(k, side, (side == 0 ? value.lower() : value.upper()).to_rational());
      return false;
    }
    tighten(k, side, evaluate(limit, {}));
    return r_.numbers[k] < r_.unknowns.size();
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
    // Very long limits would be refused, and very near ones would leave exclusion no room.
    constexpr std::int64_t most_bits = 1000, bits_of_room = 8;
    for (const std::uint32_t k : std::span(r_.order).first(r_.unknowns.size())) {
      const Float size = magnitude_of(values_[k]);
      if (r_.roles[k] == Role::unknown || std::abs(size.magnitude()) > most_bits) continue;
      const Interval<Float> wider =
          with_precision(values_[k] + around(Float(), ldexp(size, -bits_of_room)), limit_bits);
      tighten(k, 0, wider.lower().to_rational());
      tighten(k, 1, wider.upper().to_rational());
    }
  }

  const Recasting& r_;
  Box<Float> values_;
  std::vector<Ends> ends_;  // Of each symbol.
};

}  // namespace
}  // namespace recast

RecastRegion region_of(const Recasting& recasting) { return recast::Limiter(recasting).region(); }

}  // namespace isoroot
