#include "homotopy/search/counter.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "proof/count/bounds.hpp"
#include "proof/count/groebner/limits.hpp"

namespace isoroot {
namespace {

constexpr std::array all_coordinates = {Coordinates::written, Coordinates::reduced,
                                        Coordinates::isotropic};
// A prime is unlucky once in many millions, so more than this many point to something else.
constexpr int most_primes = 4;

// Heavy weights for unknowns in which every equation is linear, as the weights of a quadrature rule
// or of a mixture are. A basis then eliminates them first. Empty unless each equation has one.
std::vector<std::uint32_t> weights_of_linear_unknowns(const std::vector<Polynomial>& equations,
                                                      std::size_t unknowns) {
  constexpr std::uint32_t heavy = 16;  // More changes nothing at the degrees that are in reach.
  std::vector<std::uint32_t> weights(unknowns, 1);
  const auto heavy_degree = [&](const Polynomial& p) {
    std::uint64_t most = 0;
    for (const Term& term : p.terms()) {
      std::uint64_t sum = 0;
      for (const Power& power : term.monomial)
        sum += weights[power.variable] == heavy ? power.exponent : 0;
      most = std::max(most, sum);
    }
    return most;
  };
  for (std::uint32_t& weight : weights) {
    weight = heavy;
    if (std::ranges::any_of(equations, [&](const Polynomial& p) { return heavy_degree(p) > 1; }))
      weight = 1;
  }
  if (std::ranges::count(equations, 0U, heavy_degree) > 0) weights.clear();
  return weights;
}

// The plain order serves every later use, so it has the first try and the last.
std::optional<ModularCount> count_in_some_order(const std::vector<Polynomial>& equations,
                                                std::size_t unknowns, std::uint32_t prime,
                                                Budget& budget) {
  constexpr Work plain_try = 2'000'000, weighted_try = 60'000'000;
  constexpr std::size_t most_to_weigh = 64;
  const std::vector<std::uint32_t> plain(unknowns, 1);
  std::vector<std::uint32_t> weights;
  if (unknowns <= most_to_weigh && groebner::affords(budget, plain_try + weighted_try))
    weights = weights_of_linear_unknowns(equations, unknowns);
  const auto within = [&](Work share, const std::vector<std::uint32_t>& order) {
    Budget part(share, budget.stop());
    const std::optional<ModularCount> count = count_modulo(equations, order, prime, part);
    return budget.spend(std::min(part.spent(), share)) ? count : std::nullopt;
  };
  if (!weights.empty() && weights != plain) {
    if (auto count = within(plain_try, plain)) return count;
    if (auto count = within(weighted_try, weights); count && count->finite) return count;
  }
  return count_modulo(equations, plain, prime, budget);
}

}  // namespace

Counter::Counter(const Problem& problem, const ExactRoots& roots, Starts& starts,
                 std::uint64_t seed, const Stop& stop, bool of_surplus)
    : problem_(problem),
      roots_(roots),
      equations_(of_surplus ? problem.surplus : problem.generators),
      of_surplus_(of_surplus),
      starts_(starts),
      seed_(seed),
      stop_(stop) {
  evidence_.mixed_volumes.pending = !of_surplus && problem.shape != Problem::Shape::sliced;
}

void Counter::find_mixed_volumes(std::uint64_t found, Work allowance) {
  evidence_.mixed_volumes = {false, allowance};
  for (const Coordinates coordinates : all_coordinates) {
    if (starts_.mixed_volume(coordinates, allowance) == found) return;
    if (starts_.lacks_mixed_volume(coordinates)) evidence_.mixed_volumes.pending = true;
  }
}

void Counter::count_modulo_prime(std::uint64_t found, Work allowance) {
  while (primes_dropped_ < most_primes) {
    modular_ = attempt(evidence_.modular, allowance, stop_, [&](Budget& budget) {
      const std::uint32_t prime = random_prime(equations_, seed_ + primes_dropped_);
      return count_in_some_order(equations_, problem_.unknowns(), prime, budget);
    });
    if (!modular_) return;
    if (modular_->finite ? modular_->degree >= found : std::exchange(infinite_once_, true)) {
      evidence_.infinite = !modular_->finite;
      if (modular_->finite) evidence_.degree = modular_->degree;
      return;
    }
    drop_prime();
  }
}

void Counter::count_distinct_roots(Work allowance) {
  evidence_.distinct_roots = attempt(evidence_.distinct, allowance, stop_, [&](Budget& budget) {
    return count_distinct(modular_.value(), seed_, budget);
  });
}

void Counter::count_over_rationals(Work allowance) {
  rational_bound_ = attempt(evidence_.rational, allowance, stop_, [&](Budget& budget) {
    return RootBound::groebner_basis(problem_, of_surplus_, modular_.value(), budget);
  });
  if (rational_bound_ && rational_bound_->roots() > evidence_.degree.value()) drop_prime();
}

std::optional<DyadicSystem> Counter::rational_basis(Work allowance) {
  Effort effort;
  return attempt(effort, allowance, stop_, [&](Budget& budget) {
    return basis_over_rationals(equations_, problem_.unknowns(), modular_.value(), budget);
  });
}

void Counter::drop_prime() {
  modular_.reset();
  const Effort mixed_volumes = evidence_.mixed_volumes;
  evidence_ = {};
  evidence_.mixed_volumes = mixed_volumes;
  evidence_.modular.pending = ++primes_dropped_ < most_primes;
}

const CountEvidence& Counter::evidence(std::uint64_t found) {
  if (evidence_.degree && *evidence_.degree < found) drop_prime();
  evidence_.coefficient_bits = problem_.forms[0].bits;
  Integer least = bezout_number(problem_.forms[problem_.lowest_form].equations);
  for (const Coordinates coordinates : all_coordinates) {
    if (const auto volume = starts_.mixed_volume(coordinates, 0))
      least = std::min(least, Integer(*volume));
  }
  if (bit_length(least) < 64) evidence_.least_bound = least.convert_to<std::uint64_t>();
  return evidence_;
}

std::optional<BoundMet> Counter::proof() const {
  std::optional<BoundMet> met;
  if (rational_bound_) met = BoundMet::check(*rational_bound_, roots_);
  if (!met) met = BoundMet::check(RootBound::bezout(problem_), roots_);
  for (const Coordinates coordinates : all_coordinates) {
    if (const RootBound* const volume = starts_.bound(coordinates); volume != nullptr && !met)
      met = BoundMet::check(*volume, roots_);
  }
  return met;
}

}  // namespace isoroot
