#include "homotopy/guess/permutations.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <optional>

#include "base/random.hpp"
#include "poly/algebra.hpp"

namespace isoroot {
namespace {

// Enough for the whole group of a few dozen unknowns, and little beside paths that are worth it.
constexpr Work work_for_permutations = 20'000'000;

// For each unknown and then each equation, a hash of all that a symmetry must keep of it.
using Colours = std::vector<std::uint64_t>;

Colours sorted_colours(Colours colours) {
  std::ranges::sort(colours);
  return colours;
}

// Linear equations modulo 2 for the signs of the unknowns, one bit for each.
class SignEquations {
 public:
  /// False if it contradicts the others.
  bool add(std::uint64_t unknowns, bool sum) {
    while (unknowns != 0) {
      auto& row = rows_.at(std::countr_zero(unknowns));
      if (row.first == 0) row = {unknowns, sum};
      unknowns ^= row.first;
      sum = sum != row.second;
    }
    return !sum;
  }

  [[nodiscard]] std::vector<bool> solution(std::size_t n) const {
    std::vector<bool> negated(n);
    std::uint64_t bits = 0;
    for (std::size_t j = n; j-- > 0;) {
      negated[j] = (std::popcount(rows_.at(j).first & bits) % 2 == 1) != rows_.at(j).second;
      if (negated[j]) bits |= std::uint64_t{1} << j;
    }
    return negated;
  }

 private:
  std::array<std::pair<std::uint64_t, bool>, 64> rows_{};  // By their lowest unknown.
};

class PermutationSearch {
 public:
  explicit PermutationSearch(const std::vector<Polynomial>& f) : f_(f), n_(f.size()) {
    for (const Polynomial& p : f) {
      for (const Term& term : p.terms()) {
        const Integer numerator = top(term.coefficient);
        std::uint64_t hash = 0;
        for (const std::uint64_t word : numerator.words()) hash = Random::mix(hash + word);
        sizes_.push_back(hash);
      }
    }
  }

  // The base is a list of vertices that only the identity fixes. From its end, each vertex is taken
  // to all that it can be while those before it stay. The lengths of these orbits give the order.
  void run(Permutations& found) {
    Colours colours(2 * n_);
    std::fill_n(colours.begin(), n_, 1);
    levels_.push_back(refined(std::move(colours)));
    while (const std::optional<std::size_t> vertex = shared_colour(levels_.back())) {
      base_.push_back(*vertex);
      levels_.push_back(singled_out(levels_.back(), *vertex));
    }
    std::vector<std::size_t> orbits(2 * n_);
    std::iota(orbits.begin(), orbits.end(), 0);
    for (std::size_t level = base_.size(); level-- > 0;) {
      const std::size_t vertex = base_[level];
      for (std::size_t other = 0; other < 2 * n_; ++other) {
        if (orbits[other] == orbits[vertex] || !extends(level, levels_[level], other, found))
          continue;
        const auto& [g, h] = found.generators.back();
        for (std::size_t k = 0; k < 2 * n_; ++k) {
          const std::size_t image = k < n_ ? g.from[k] : n_ + h.from[k - n_];
          std::ranges::replace(orbits, +orbits[image], +orbits[k]);
        }
      }
      found.order *= static_cast<double>(std::ranges::count(orbits, orbits[vertex]));
    }
  }

 private:
  // Each vertex takes in the terms that it is part of, until that tells no more of them apart.
  Colours refined(Colours colours) {
    constexpr Work work_of_a_term = 30;
    for (std::size_t known = 0;;) {
      Colours distinct = sorted_colours(colours);
      const auto count = static_cast<std::size_t>(std::unique(distinct.begin(), distinct.end()) -
                                                  distinct.begin());
      if (std::exchange(known, count) >= count || count == colours.size()) return colours;
      charge(budget_, work_of_a_term * (sizes_.size() + colours.size()));
      Colours next = colours;
      auto size = sizes_.begin();
      for (std::size_t i = 0; i < n_; ++i) {
        for (const Term& term : f_[i].terms()) {
          std::uint64_t hash = Random::mix(*size++ + colours[n_ + i]);
          for (const auto [j, exponent] : term.monomial) hash += Random::mix(colours[j] + exponent);
          next[n_ + i] += Random::mix(hash);
          for (const auto [j, exponent] : term.monomial) next[j] += Random::mix(hash + exponent);
        }
      }
      std::ranges::transform(next, colours.begin(), Random::mix);
    }
  }

  Colours singled_out(Colours colours, std::size_t vertex) {
    colours[vertex] = Random::mix(~colours[vertex]);
    return refined(std::move(colours));
  }

  static std::optional<std::size_t> shared_colour(const Colours& colours) {
    for (std::size_t k = 0; k < colours.size(); ++k) {
      if (std::ranges::count(colours, colours[k]) > 1) return k;
    }
    return std::nullopt;
  }

  // Adds a symmetry that takes the base's vertex at that level to `image`, and its colours there to
  // these. False if there is none.
  bool extends(std::size_t level, const Colours& colours, std::size_t image, Permutations& found) {
    if (colours[image] != levels_[level][base_[level]]) return false;
    const Colours next = singled_out(colours, image);
    if (sorted_colours(next) != sorted_colours(levels_[level + 1])) return false;
    if (level + 1 == base_.size()) return add_if_symmetry(next, found);
    for (std::size_t k = 0; k < next.size(); ++k) {
      if (extends(level + 1, next, k, found)) return true;
    }
    return false;
  }

  // Colours leave out the signs, so those of the unknowns are solved for.
  bool add_if_symmetry(const Colours& colours, Permutations& found) {
    constexpr Work work_of_a_term = 1000;
    charge(budget_, work_of_a_term * sizes_.size());
    std::vector<std::uint32_t> images;
    for (const std::uint64_t colour : levels_.back()) {
      images.push_back(std::ranges::find(colours, colour) - colours.begin());
      if ((images.back() < n_) != (images.size() <= n_)) return false;
    }
    SignedPermutation g{{images.begin(), images.begin() + static_cast<std::ptrdiff_t>(n_)}, {}};
    SignEquations signs;
    for (std::size_t i = 0; i < n_; ++i) {
      if (!asks_for_signs(f_[i], g.from, f_[images[n_ + i] - n_], signs)) return false;
    }
    g.negated = signs.solution(n_);
    std::optional<SignedPermutation> h = action_on(f_, g);
    if (h) found.generators.emplace_back(std::move(g), std::move(*h));
    return h.has_value();
  }

  // All terms of p must get the signs of their images in q, or all the opposite ones.
  static bool asks_for_signs(const Polynomial& p, const std::vector<std::uint32_t>& from,
                             const Polynomial& q, SignEquations& signs) {
    std::optional<std::pair<std::uint64_t, bool>> first;
    for (const Term& term : p.terms()) {
      Monomial m = term.monomial;
      std::uint64_t odd = 0;
      for (Power& power : m) {
        odd |= std::uint64_t{power.exponent % 2} << power.variable;
        power.variable = from[power.variable];
      }
      std::ranges::sort(m);
      const auto image = std::ranges::lower_bound(q.terms(), m, precedes, &Term::monomial);
      if (image == q.terms().end()) return false;
      const bool differs = image->coefficient != term.coefficient;
      if (!first) first = {odd, differs};
      if (!signs.add(odd ^ first->first, differs != first->second)) return false;
    }
    return true;
  }

  const std::vector<Polynomial>& f_;
  std::size_t n_;
  std::vector<std::uint64_t> sizes_;  // Hashes of the coefficients without their signs.
  std::vector<std::size_t> base_;
  std::vector<Colours> levels_;  // With each part of the base singled out, from none to all.
  Budget budget_{work_for_permutations};
};

}  // namespace

Permutations permutations_of(const std::vector<Polynomial>& f) {
  Permutations found;
  try {
    PermutationSearch(f).run(found);
  } catch (const OutOfWork&) {
    // The generators so far are symmetries all the same, and the order is not too great.
  }
  return found;
}

}  // namespace isoroot
