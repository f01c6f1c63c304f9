#include "proof/box/symmetry.hpp"

#include <algorithm>

#include "poly/algebra.hpp"

namespace isoroot {
namespace {

bool permutes(const SignedPermutation& g, std::size_t n) {
  std::vector<bool> is_hit(n);
  for (const std::uint32_t j : g.from) {
    if (j >= n || is_hit[j]) return false;
    is_hit[j] = true;
  }
  return g.from.size() == n && g.negated.size() == n;
}

Polynomial at_image(const Polynomial& p, const SignedPermutation& g) {
  std::vector<Term> terms = p.terms();
  for (Term& term : terms) {
    for (const Power& power : term.monomial) {
      if (g.negated[power.variable] && power.exponent % 2 == 1)
        term.coefficient = -term.coefficient;
    }
  }
  return renumbered(Polynomial(std::move(terms)), g.from);
}

// Each coordinate has `width` entries, of which the first `with_sign` change their sign with it.
template <class Entry>
std::vector<Entry> moved_entries(const std::vector<Entry>& entries, const SignedPermutation& g,
                                 std::size_t width, std::size_t with_sign) {
  std::vector<Entry> result;
  result.reserve(entries.size());
  for (std::size_t j = 0; width * j < entries.size(); ++j) {
    for (std::size_t k = 0; k < width; ++k) {
      const Entry& entry = entries[width * g.from[j] + k];
      result.push_back(g.negated[j] && k < with_sign ? -entry : entry);
    }
  }
  return result;
}

}  // namespace

std::optional<SignedPermutation> action_on(const std::vector<Polynomial>& f,
                                           const SignedPermutation& g) {
  if (!permutes(g, f.size())) return std::nullopt;
  SignedPermutation h;
  for (const Polynomial& p : f) {
    const Polynomial image = at_image(p, g);
    auto same = std::ranges::find(f, image);
    h.negated.push_back(same == f.end());
    if (same == f.end()) same = std::ranges::find(f, Rational(-1) * image);
    if (same == f.end()) return std::nullopt;
    h.from.push_back(static_cast<std::uint32_t>(same - f.begin()));
  }
  return permutes(h, f.size()) ? std::optional(std::move(h)) : std::nullopt;
}

std::optional<Symmetry> Symmetry::check(const Problem& problem, SignedPermutation g) {
  if (problem.forms.empty() || !action_on(problem.forms[0].equations, g)) return std::nullopt;
  for (std::size_t j = 0; j < g.from.size(); ++j) {
    if (problem.shifts[j] != problem.shifts[g.from[j]]) return std::nullopt;
  }
  return Symmetry(std::move(g));
}

ProvedRoot Symmetry::image(const ProvedRoot& root) const {
  return {moved_entries(root.outer_, g_, 1, 1), moved_entries(root.inner_, g_, 1, 1)};
}

ProvedPair Symmetry::image(const ProvedPair& pair) const {
  ProvedPair result;
  result.small_ = moved_entries(pair.small_, g_, 3, 2);
  result.large_ = moved_entries(pair.large_, g_, 3, 2);
  return result;
}

}  // namespace isoroot
