// Residues for the enclosed constants, which obey the identities that tie them.
//
// Modulo a prime p = 3 mod 4, the squares form a group of odd order m, in which each has one root
// of every index that is coprime to m. So b^q and exp(q) become powers with the exponent q mod m,
// of b and of a random square. Constants of other kinds are taken only where there is one of a
// kind.
#include <algorithm>
#include <set>
#include <utility>

#include "base/random.hpp"
#include "proof/count/groebner/modular_rows.hpp"
#include "solve/written/stand_ins.hpp"

namespace isoroot {
namespace recast {
namespace {

// Each prime factor of a base halves the share of the primes that will do.
constexpr int most_primes_tried = 20'000;
// The factors below this must be squares each, so that sqrt(2) sqrt(18) is 6 and not -6.
constexpr int most_factor_of_a_base = 1000;

class Residues {
 public:
  Residues(std::uint32_t prime, Random& random)
      : prime_(prime), order_((prime - 1) / 2), random_(random), e_(drawn()) {
    e_ = e_ * e_ % prime_;
  }

  [[nodiscard]] bool is_square(const Integer& n) const {
    return powm(Integer(n % prime_), order_, prime_) == 1;
  }

  // Empty if the prime does not suit.
  [[nodiscard]] std::optional<std::vector<Polynomial>> equations(const Recasting& r,
                                                                 const std::vector<bool>& used) {
    std::vector<std::optional<Rational>> values(r.roles.size());
    for (std::uint32_t k = r.system.first_call(); k < values.size() && suits_; ++k) {
      if (!used[k]) continue;
      const Call& call = r.system.calls[k - r.system.first_call()];
      const Rational x = evaluate(with_coordinates(call.argument, values), {});
      if (call.function == Function::reciprocal) {
        values[k] = Rational(residue(ratio(1, std::max(residue(x, prime_), Integer(1))), prime_));
      } else if (call.function == Function::sin) {
        const Rational t(drawn());
        values[k] = Rational(residue(2 * t / (1 + t * t), prime_));
        values[k - 1] = Rational(residue((1 - t * t) / (1 + t * t), prime_));
      } else {
        values[k] =
            Rational(call.function == Function::exp     ? power(e_, x)
                     : call.function == Function::power ? power(residue(x, prime_), call.exponent)
                                                        : drawn());
      }
    }
    std::vector<Polynomial> all;
    for (const Polynomial& p : r.system.equations) {
      std::vector<Term> terms = renumbered(with_coordinates(p, values), r.numbers).terms();
      for (Term& term : terms) term.coefficient = Rational(residue(term.coefficient, prime_));
      all.emplace_back(std::move(terms));
    }
    return suits_ ? std::optional(all) : std::nullopt;
  }

 private:
  [[nodiscard]] Integer drawn() { return 1 + random_.below(order_.convert_to<std::uint64_t>()); }
  [[nodiscard]] Integer power(const Integer& square, const Rational& exponent) {
    return powm(square, residue(exponent, order_), prime_);
  }
  [[nodiscard]] Integer residue(const Rational& q, const Integer& modulus) {
    // By Euclid's algorithm: a = s * bottom(q) and b = t * bottom(q), modulo the modulus.
    Integer a = modulus;
    Integer b = bottom(q) % modulus;
    Integer s = 0;
    Integer t = 1;
    while (b != 0) {
      const Integer times = a / b;
      a = std::exchange(b, Integer(a - times * b));
      s = std::exchange(t, Integer(s - times * t));
    }
    suits_ = suits_ && a == 1;
    return (top(q) * s % modulus + modulus) % modulus;
  }

  Integer prime_, order_;
  Random& random_;
  Integer e_;
  bool suits_ = true;
};

// The enclosed constants that the equations have, with those under their fraction bars.
std::vector<bool> used_constants(const Recasting& r) {
  std::vector<bool> used(r.roles.size());
  const auto use = [&](const Polynomial& p) {
    for (const Term& term : p.terms()) {
      for (const auto& [k, exponent] : term.monomial) used[k] = r.roles[k] == Role::enclosed;
    }
  };
  std::ranges::for_each(r.system.equations, use);
  for (std::size_t k = used.size(); k-- > r.system.first_call();) {
    const Call& call = r.system.calls[k - r.system.first_call()];
    if (used[k] && call.function == Function::reciprocal) use(call.argument);
  }
  return used;
}

// The numbers that must be squares. Empty if some constants may be tied in another way.
std::optional<std::set<Integer>> bases_of(const Recasting& r, const std::vector<bool>& used) {
  std::set<Integer> bases;
  std::set<Function> kinds;
  for (std::uint32_t k = r.system.first_call(); k < used.size(); ++k) {
    if (!used[k]) continue;
    const Call& call = r.system.calls[k - r.system.first_call()];
    const auto is_unknown = [&](std::uint32_t other) {
      return call.function != Function::reciprocal || !used[other];
    };
    if (any_variable(call.argument, is_unknown)) return std::nullopt;
    if (call.function == Function::power) {
      const Rational base = evaluate(call.argument, {});
      Integer rest = top(base) * bottom(base);
      for (int factor = 2; factor < most_factor_of_a_base; ++factor) {
        for (; rest % factor == 0; rest /= factor) bases.insert(factor);
      }
      bases.insert(rest);
    } else if (call.function != Function::exp && call.function != Function::reciprocal &&
               !(call.function == Function::sin && used[k - 1])) {
      const bool is_a_logarithm =
          call.function >= Function::asinh && call.function <= Function::atanh;
      const Function kind = call.function == Function::sin    ? Function::cos
                            : is_a_logarithm                  ? Function::log
                            : call.function >= Function::asin ? Function::pi
                                                              : call.function;
      if (!kinds.insert(kind).second) return std::nullopt;
    }
  }
  return bases;
}

}  // namespace
}  // namespace recast

std::optional<ModularImage> with_residues(const Recasting& recasting, std::uint64_t seed) {
  const std::vector<bool> used = recast::used_constants(recasting);
  const std::optional<std::set<Integer>> bases = recast::bases_of(recasting, used);
  Random random(seed, used.size());
  for (int tried = 0; bases && tried < recast::most_primes_tried;) {
    const auto prime = static_cast<std::uint32_t>(0x7fff'ffffU - 4 * random.below(1U << 26U));
    if (!groebner::is_prime(prime)) continue;
    ++tried;
    recast::Residues residues(prime, random);
    if (!std::ranges::all_of(*bases, [&](const Integer& n) { return residues.is_square(n); }))
      continue;
    if (auto equations = residues.equations(recasting, used))
      return ModularImage{std::move(*equations), prime};
  }
  return std::nullopt;
}

}  // namespace isoroot
