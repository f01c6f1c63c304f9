#include "homotopy/guess/symmetries.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "homotopy/guess/permutations.hpp"

namespace isoroot {
namespace {

// The signs of the unknowns fill one word. More unknowns seldom have paths that could be followed.
constexpr std::size_t most_symmetric_unknowns = 64;
// The product of two entries of a lattice's basis must fit a word.
constexpr std::int64_t largest_lattice_entry = 1 << 30;

using Exponents = std::vector<std::int64_t>;

// Row j starts in column j, unless it is 0. False if an entry grows too large.
bool add_to_triangle(std::vector<Exponents>& rows, Exponents v) {
  for (std::size_t j = 0; j < v.size(); ++j) {
    while (v[j] != 0) {
      const std::int64_t quotient = rows[j][j] == 0 ? 0 : v[j] / rows[j][j];
      for (std::size_t k = j; k < v.size(); ++k) {
        v[k] -= quotient * rows[j][k];
        if (std::abs(v[k]) > largest_lattice_entry) return false;
      }
      if (v[j] != 0) std::swap(v, rows[j]);
    }
  }
  return true;
}

// A rescaling keeps an equation if it turns all terms alike. So its turns are the lattice that is
// dual to the differences of the exponents, as in Hubert and Labahn's method.
void add_rescalings(const std::vector<Polynomial>& f, SymmetryGroup& group) {
  const std::size_t n = f.size();
  std::vector<Exponents> rows(n, Exponents(n));
  const auto index = [&] {
    double product = 1;
    for (std::size_t j = 0; j < n; ++j) product *= static_cast<double>(std::abs(rows[j][j]));
    return product;
  };
  for (const Polynomial& p : f) {
    for (auto term = p.terms().rbegin(); term != p.terms().rend(); ++term) {
      Exponents difference(n);
      for (const Power& power : term->monomial) difference[power.variable] += power.exponent;
      for (const Power& power : p.terms().back().monomial)
        difference[power.variable] -= power.exponent;
      if (!add_to_triangle(rows, std::move(difference)) || index() == 1) return;
    }
  }
  if (index() == 0) return;  // Whole curves of roots are orbits.
  group.order *= index();
  MonomialMap identity{std::vector<std::uint32_t>(n), std::vector<double>(n)};
  std::iota(identity.from.begin(), identity.from.end(), 0);
  for (std::size_t i = 0; i < n; ++i) {
    if (std::abs(rows[i][i]) == 1) continue;
    Generator& g = group.generators.emplace_back(Generator{identity, identity});
    std::vector<double>& turns = g.on_unknowns.turns;
    for (std::size_t j = i + 1; j-- > 0;) {
      const double rest = std::inner_product(turns.begin(), turns.end(), rows[j].begin(), 0.0);
      turns[j] = std::fmod(((j == i ? 1 : 0) - rest) / static_cast<double>(rows[j][j]), 1.0);
    }
    for (std::size_t k = 0; k < n; ++k) {
      for (const Power& power : f[k].terms().back().monomial)
        g.on_equations.turns[k] += power.exponent * turns[power.variable];
    }
  }
}

MonomialMap in_turns(const SignedPermutation& g) {
  MonomialMap map{g.from, {}};
  for (const bool negated : g.negated) map.turns.push_back(negated ? 0.5 : 0);
  return map;
}

}  // namespace

SymmetryGroup symmetries_of(const std::vector<Polynomial>& f) {
  SymmetryGroup group;
  if (f.size() > most_symmetric_unknowns || std::ranges::any_of(f, &Polynomial::is_zero))
    return group;
  const Permutations permutations = permutations_of(f);
  group.order = permutations.order;
  for (const auto& [g, h] : permutations.generators)
    group.generators.push_back({in_turns(g), in_turns(h)});
  add_rescalings(f, group);
  return group;
}

std::vector<UnknownSet> symmetric_sets(const std::vector<Polynomial>& f,
                                       const SymmetryGroup& group) {
  SignedPermutation identity{std::vector<std::uint32_t>(f.size()), std::vector<bool>(f.size())};
  std::iota(identity.from.begin(), identity.from.end(), 0);
  std::vector<UnknownSet> sets;
  for (std::uint32_t j = 0; j < f.size(); ++j) {
    const auto moves_it = [&](const Generator& g) { return g.on_unknowns.from[j] != j; };
    if (std::ranges::none_of(group.generators, moves_it)) continue;
    const auto own = std::ranges::find_if(sets, [&](const UnknownSet& set) {
      SignedPermutation swap = identity;
      std::swap(swap.from[set[0]], swap.from[j]);
      const std::optional<SignedPermutation> h = action_on(f, swap);
      return h && h->from == identity.from && h->negated == identity.negated;
    });
    (own == sets.end() ? sets.emplace_back() : *own).push_back(j);
  }
  std::erase_if(sets, [](const UnknownSet& set) { return set.size() < 2; });
  return sets;
}

}  // namespace isoroot
