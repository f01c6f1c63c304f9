#include "search/counter.hpp"

#include <stdexcept>
#include <utility>

#include "base/words.hpp"
#include "count/bounds.hpp"

namespace isoroot {
namespace {

std::optional<std::string> meeting(std::uint64_t found, const Integer& bound,
                                   const std::string& name) {
  if (found > bound) throw std::logic_error("more roots were proved than " + name + " allows");
  if (found < bound) return std::nullopt;
  if (found == 0) return name + " is 0, so there is no complex root";
  return counted(found, "distinct complex root") + (found == 1 ? " meets " : " meet ") + name;
}

}  // namespace

template <class Step>
auto Counter::timed(Work allowance, Step step) {
  const Stop clock;
  Budget budget(allowance, stop_);
  auto result = step(budget);
  seconds_ += clock.elapsed();
  return result;
}

std::optional<std::string> Counter::bound_met(std::uint64_t found, Work allowance) {
  // These bounds exclude curves only beside a regular root: x^2 = 1, x^3 = 1 in x and y has mixed
  // volume 0 and a line of roots.
  if (found == 0 || problem_.shape != Problem::Shape::square) return std::nullopt;
  const std::string of = problem_.layers.empty() ? "" : " of the square-free part";
  for (const Form& form : problem_.forms) {
    if (auto words = meeting(found, bezout_number(form.equations), "the Bezout number" + of))
      return words;
  }
  for (std::size_t form = 0; form < problem_.forms.size(); ++form) {
    const std::optional<std::uint64_t> volume =
        timed(allowance, [&](Budget& /*budget*/) { return starts_.mixed_volume(form, allowance); });
    if (auto words = volume ? meeting(found, *volume, "the mixed volume") : std::nullopt)
      return words;
  }
  return std::nullopt;
}

std::optional<std::string> Counter::count_met(std::uint64_t found, Work allowance) {
  if (!guide_ || !guide_->finite || guide_->degree != found) return std::nullopt;
  const std::optional<std::uint64_t> bound = timed(allowance, [&](Budget& budget) {
    return bound_over_rationals(problem_.generators, problem_.unknowns(), *guide_, budget);
  });
  if (!bound) return std::nullopt;
  if (*bound > found) drop_guide();
  return meeting(found, *bound, "the count from a Groebner basis over the rationals");
}

void Counter::drop_guide() {
  guide_.reset();
  distinct_.reset();
  guide_tried_ = distinct_tried_ = 0;
  ++primes_dropped_;
}

const ModularCount* Counter::guide(std::uint64_t found, Work allowance) {
  constexpr int most_primes = 4;
  for (;;) {
    if (guide_ && (guide_->finite ? guide_->degree < found : !std::exchange(curve_seen_, true)))
      drop_guide();
    if (guide_) return &*guide_;
    if (allowance / 2 <= guide_tried_ || primes_dropped_ == most_primes) return nullptr;
    guide_tried_ = allowance;
    guide_ = timed(allowance, [&](Budget& budget) {
      const std::uint32_t prime = random_prime(problem_.generators, seed_ + primes_dropped_);
      return count_modulo(problem_.generators, problem_.unknowns(), prime, budget);
    });
  }
}

const DistinctRoots* Counter::distinct(Work allowance) {
  if (!distinct_ && guide_ && guide_->finite && allowance / 4 > distinct_tried_) {
    distinct_tried_ = allowance;
    distinct_ =
        timed(allowance, [&](Budget& budget) { return count_distinct(*guide_, seed_, budget); });
  }
  return distinct_ ? &*distinct_ : nullptr;
}

}  // namespace isoroot
