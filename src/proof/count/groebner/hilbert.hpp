// Hilbert functions of monomial ideals.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "number/exact.hpp"
#include "proof/count/groebner/monomials.hpp"

namespace isoroot::groebner {

/// The K(t), from its constant term on, for which the coefficient of t^d in K(t) / (1 - t)^n is the
/// number of standard monomials of degree d in the n unknowns, whose weights are 1.
[[nodiscard]] std::vector<Integer> hilbert_numerator(const Monomials& monomials,
                                                     std::span<const Id> leads, Budget& budget);

/// By how much the first Hilbert function exceeds the second in every high degree. Empty if that
/// is not constant.
[[nodiscard]] std::optional<Integer> eventual_excess(std::vector<Integer> first,
                                                     const std::vector<Integer>& second,
                                                     std::size_t unknowns);

}  // namespace isoroot::groebner
