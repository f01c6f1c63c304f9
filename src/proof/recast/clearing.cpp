#include "proof/recast/clearing.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <numeric>
#include <utility>

#include "expr/limits.hpp"
#include "proof/reduce/square_free.hpp"

namespace isoroot::recast {
namespace {

struct Ratio {
  Polynomial above, below = Polynomial(Rational(1));
  std::map<std::uint32_t, std::uint32_t> factors = {};  // Of `below`: whose divisor, how often.
};

// The lone unknown is variable 0 here.
class Clearing {
 public:
  Clearing(Symbols& symbols, const LoneUnknown& lone) : algebra_(symbols.algebra) {
    const Polynomial t = Polynomial::variable(0);
    for (std::uint32_t k = 0; k < symbols.size(); ++k)
      images_.push_back(k == lone.symbol ? t : Polynomial::variable(k));
    images_[0] = algebra_.composed(lone.written, images_);
    // All divisors that are powers of the unknown share this reciprocal.
    const std::uint32_t inverse = symbols.size();
    for (std::uint32_t k = 0; k < symbols.size(); ++k) {
      if (symbols[k].role != Role::auxiliary || k == lone.symbol) continue;
      const Polynomial divisor = algebra_.composed(symbols.call(k).argument, images_);
      if (divisor.terms().size() == 1 && divisor.degree() > 0 &&
          exponent_of(divisor.terms()[0].monomial, 0) == divisor.degree()) {
        divisors_[inverse] = {t};
        images_[k] =
            Polynomial({{{{inverse, divisor.degree()}}, 1 / divisor.terms()[0].coefficient}});
      } else {
        Ratio value = ratio_of(divisor);
        divisors_[k] = std::move(value);
      }
    }
  }

  [[nodiscard]] Ratio value_of(const Polynomial& p) {
    return ratio_of(algebra_.composed(p, images_));
  }

  [[nodiscard]] bool has_zero_divisor() const {
    return std::ranges::any_of(divisors_, [](const auto& d) { return d.second.above.is_zero(); });
  }

  // By Horner's scheme in the last reciprocal.
  [[nodiscard]] Ratio ratio_of(const Polynomial& p) {
    std::uint32_t last = 0;
    for (const Term& term : p.terms()) {
      for (const Power& power : term.monomial) {
        if (power.variable > last && divisors_.contains(power.variable)) last = power.variable;
      }
    }
    if (last == 0) return {p};
    std::map<std::uint32_t, std::vector<Term>, std::greater<>> parts = {{0, {}}};
    for (Term term : p.terms()) {
      const std::uint32_t exponent = exponent_of(term.monomial, last);
      std::erase_if(term.monomial, [&](const Power& power) { return power.variable == last; });
      parts[exponent].push_back(std::move(term));
    }
    Ratio total;
    std::uint32_t reached = parts.begin()->first;
    for (auto& [exponent, terms] : parts) {
      if (exponent < reached) divide(total, last, reached - exponent);
      reached = exponent;
      add(total, ratio_of(Polynomial(std::move(terms))));
    }
    return total;
  }

  [[nodiscard]] Polynomial without_poles(Polynomial p) {
    Budget budget;
    p = primitive(p);
    for (const auto& [k, divisor] : divisors_) {
      while (p.degree() > 0) {
        const Polynomial common = common_factor({divisor.above, p}, budget).value();
        if (common.degree() == 0) break;
        p = algebra_.quotient(p, common).value();
      }
    }
    return p;
  }

 private:
  void divide(Ratio& r, std::uint32_t k, std::uint32_t times) {
    const Ratio& divisor = divisors_.at(k);
    r.above = algebra_.product(r.above, algebra_.power(divisor.below, times));
    r.below = algebra_.product(r.below, algebra_.power(divisor.above, times));
    r.factors[k] += times;
  }

  void add(Ratio& a, Ratio b) {
    Polynomial rest = a.below;
    for (const auto& [k, times] : b.factors) {
      if (const std::uint32_t shared = std::min(times, a.factors[k]); shared > 0) {
        const Polynomial common = algebra_.power(divisors_.at(k).above, shared);
        rest = algebra_.quotient(rest, common).value();
        b.below = algebra_.quotient(b.below, common).value();
      }
      a.factors[k] = std::max(times, a.factors[k]);
    }
    if (b.below != Polynomial(Rational(1))) {
      a.above = algebra_.product(a.above, b.below);
      a.below = algebra_.product(a.below, b.below);
    }
    a.above = algebra_.sum(a.above, algebra_.product(b.above, rest));
  }

  Algebra& algebra_;
  std::vector<Polynomial> images_;
  std::map<std::uint32_t, Ratio> divisors_;  // For the symbol of each reciprocal.
};

// For u^n = a x + b. Empty for another call, or where x would give too high a degree in u.
std::optional<LoneUnknown> root_as_unknown(Symbols& symbols, std::uint32_t k,
                                           const std::vector<Polynomial>& ratios) {
  const Call& call = symbols.call(k);
  const std::uint32_t index = symbols[k].order;
  if ((call.function != Function::power && call.function != Function::cbrt) || index == 0 ||
      call.argument.degree() != 1 ||
      any_variable(call.argument, [](std::uint32_t other) { return other > 0; }))
    return std::nullopt;
  for (const Polynomial& p : ratios) {
    for (const Term& term : p.terms()) {
      if (std::uint64_t{index} * exponent_of(term.monomial, 0) > expr::max_degree)
        return std::nullopt;
    }
  }
  return LoneUnknown{
      k, Polynomial::variable(0) + 1 / call.argument.terms()[0].coefficient * symbols[k].equation};
}

std::optional<LoneUnknown> lone_unknown(Symbols& symbols, const std::vector<bool>& in_equations,
                                        const WrittenSystem& system) {
  if (symbols[0].role != Role::unknown || !is_constant(symbols[1].role)) return std::nullopt;
  std::vector<Polynomial> ratios = system.equations;
  std::vector<std::uint32_t> others;
  for (std::uint32_t k = 1; k < symbols.size(); ++k) {
    if (symbols[k].role != Role::auxiliary) continue;
    if (symbols.is_reciprocal(k)) {
      ratios.push_back(symbols.call(k).argument);
    } else {
      others.push_back(k);
    }
  }
  const auto has_constant = [&](const Polynomial& p) {
    return any_variable(p, [&](std::uint32_t k) { return is_constant(symbols[k].role); });
  };
  if (others.size() > 1 || std::ranges::any_of(ratios, has_constant)) return std::nullopt;
  if (others.empty()) return LoneUnknown{0, Polynomial::variable(0)};
  for (const Inequality& condition : system.conditions) ratios.push_back(condition.p);
  return in_equations[others[0]] ? root_as_unknown(symbols, others[0], ratios) : std::nullopt;
}

}  // namespace

std::optional<LoneUnknown> in_one_unknown(Symbols& symbols, const std::vector<bool>& in_equations,
                                          WrittenSystem& system) {
  std::optional<LoneUnknown> lone = lone_unknown(symbols, in_equations, system);
  if (!lone) return std::nullopt;
  Clearing clearing(symbols, *lone);
  if (clearing.has_zero_divisor()) return std::nullopt;
  std::vector<std::uint32_t> numbers(symbols.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  numbers[0] = lone->symbol;
  std::vector<Polynomial> cleared;
  for (const Polynomial& p : system.equations) {
    const Polynomial whole = clearing.value_of(primitive(p)).above;
    if (whole.is_zero()) return std::nullopt;
    cleared.push_back(renumbered(clearing.without_poles(whole), numbers));
  }
  system.equations = std::move(cleared);
  for (Inequality& condition : system.conditions) {
    const Ratio value = clearing.value_of(condition.p);
    condition.p = renumbered(symbols.algebra.product(value.above, value.below), numbers);
  }
  return lone;
}

}  // namespace isoroot::recast
