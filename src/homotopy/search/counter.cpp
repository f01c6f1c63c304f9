#include "homotopy/search/counter.hpp"

#include <array>
#include <stdexcept>
#include <utility>

#include "base/words.hpp"
#include "proof/count/bounds.hpp"

namespace isoroot {
namespace {

constexpr std::array all_coordinates = {Coordinates::written, Coordinates::reduced,
                                        Coordinates::isotropic};
// A prime is unlucky once in many millions, so more than this many point to something else.
constexpr int most_primes = 4;

std::optional<CompletenessProof> meeting(std::uint64_t found, std::uint64_t distinct,
                                         const Integer& bound, const std::string& name) {
  if (found > bound) throw std::logic_error("more roots were proved than " + name + " allows");
  if (found < bound) return std::nullopt;
  if (found == 0) return CompletenessProof{name + " is 0, so there is no complex root"};
  const std::string weight =
      found == distinct ? "" : ", " + std::to_string(found) + " with multiplicity,";
  return CompletenessProof{counted(distinct, "distinct complex root") + weight +
                           (distinct == 1 ? " meets " : " meet ") + name};
}

}  // namespace

Counter::Counter(const Problem& problem, Starts& starts, std::uint64_t seed, const Stop& stop,
                 bool of_surplus)
    : problem_(problem),
      equations_(of_surplus ? problem.surplus : problem.generators),
      is_square_(!of_surplus && problem.shape != Problem::Shape::sliced),
      starts_(starts),
      seed_(seed),
      stop_(stop) {
  evidence_.mixed_volumes.pending = is_square_;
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
      return count_modulo(equations_, problem_.unknowns(), prime, budget);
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
    return bound_over_rationals(equations_, problem_.unknowns(), modular_.value(), budget);
  });
  if (rational_bound_ > evidence_.degree) drop_prime();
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

std::optional<CompletenessProof> Counter::proof(std::uint64_t found, std::uint64_t distinct,
                                                bool isolated) {
  if (rational_bound_) {
    if (auto met = meeting(found, distinct, *rational_bound_,
                           "the count from a Groebner basis over the rationals")) {
      return met;
    }
  }
  // These bounds exclude curves only beside an isolated root: x^2 = 1, x^3 = 1 in x and y has mixed
  // volume 0 and a line of roots.
  if (found == 0 || !isolated || !is_square_) return std::nullopt;
  const std::string of = problem_.layers.empty() ? "" : " of the square-free part";
  for (const Form& form : problem_.forms) {
    if (auto met =
            meeting(found, distinct, bezout_number(form.equations), "the Bezout number" + of))
      return met;
  }
  for (const Coordinates coordinates : all_coordinates) {
    const std::optional<std::uint64_t> volume = starts_.mixed_volume(coordinates, 0);
    const std::string in = coordinates == Coordinates::isotropic ? " in isotropic coordinates" : "";
    if (auto met =
            volume ? meeting(found, distinct, *volume, "the mixed volume" + in) : std::nullopt)
      return met;
  }
  return std::nullopt;
}

}  // namespace isoroot
