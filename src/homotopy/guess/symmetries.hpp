// The permutations and rescalings of the unknowns that keep a system, found from its equations.
#pragma once

#include <cstdint>
#include <vector>

#include "poly/polynomial.hpp"
#include "proof/count/symmetric_functions.hpp"

namespace isoroot {

/// Entry j of an image is entry `from[j]` of the original times exp(2 pi i turns[j]).
struct MonomialMap {
  std::vector<std::uint32_t> from;
  std::vector<double> turns;
};

/// A map g of the unknowns and a map h of the equations, with F(g x) = h F(x).
struct Generator {
  MonomialMap on_unknowns, on_equations;
};

struct SymmetryGroup {
  std::vector<Generator> generators;
  double order = 1;
};

/// For a square system whose equations have coprime integer coefficients. Its work is fixed, so
/// every process of a run gets the same group. That may be only a part of the whole one.
[[nodiscard]] SymmetryGroup symmetries_of(const std::vector<Polynomial>& f);

/// The sets of two or more unknowns in which every equation is symmetric.
[[nodiscard]] std::vector<UnknownSet> symmetric_sets(const std::vector<Polynomial>& f,
                                                     const SymmetryGroup& group);

}  // namespace isoroot
