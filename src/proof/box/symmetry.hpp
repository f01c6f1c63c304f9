// One proof for all roots of an orbit.
//
// Let g permute the unknowns and change some signs, and let F(g x) be F(x) with its equations
// permuted and some of them negated. Then g takes the roots of F one to one to roots of F, regular
// ones to regular ones and real ones to real ones. It takes boxes to boxes and polydiscs to
// polydiscs without any rounding. So what is proved of one holds of its image.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "proof/box/krawczyk.hpp"
#include "proof/box/proved_pair.hpp"
#include "proof/reduce/problem.hpp"

namespace isoroot {

/// Entry j of an image is entry `from[j]` of the original, or its negative.
struct SignedPermutation {
  std::vector<std::uint32_t> from;
  std::vector<bool> negated;
};

/// The h with F(g x) = h F(x). Empty if there is none, or if g is no permutation of the unknowns of
/// this square system.
[[nodiscard]] std::optional<SignedPermutation> action_on(const std::vector<Polynomial>& f,
                                                         const SignedPermutation& g);

class Symmetry {
 public:
  /// For the problem's first form, in its scaled unknowns.
  [[nodiscard]] static std::optional<Symmetry> check(const Problem& problem, SignedPermutation g);

  /// These must be proved for that form.
  [[nodiscard]] ProvedRoot image(const ProvedRoot& root) const;
  [[nodiscard]] ProvedPair image(const ProvedPair& pair) const;

 private:
  explicit Symmetry(SignedPermutation g) : g_(std::move(g)) {}

  SignedPermutation g_;
};

}  // namespace isoroot
