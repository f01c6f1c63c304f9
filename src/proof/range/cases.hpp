// Splits a locus where an equation is written as a product, or has an unknown as a factor: one of
// the factors is 0. This parts the branches of a crossing, and finds branches that lie in a border.
//
// Lemma. Let a face fix k unknowns as smooth functions of the other variables, and let k of the n
// equations F vanish on all of it. Let h be a function, such as the parameter, that makes (F, h) a
// homeomorphism near a root on the face. Then all roots near that one lie on the face. For (F, h)
// takes the face into a plane of its own dimension, and so onto a neighbourhood there (Brouwer).
// Such a face is called invariant, as x = 0 is for x' = x (a - x).
#pragma once

#include <vector>

#include "proof/range/locus.hpp"

namespace isoroot::parametric {

/// Loci whose union is the given one. Its conditions are closed, and its first equations are F.
[[nodiscard]] std::vector<Locus> cases_of(FamilyGraph& graph, const Locus& locus);

/// The same for its points at which the guard is 0, but for some that are on an invariant face
/// within the guard's zeros.
[[nodiscard]] std::vector<Locus> cases_on_border(FamilyGraph& graph, const Locus& locus,
                                                 Expr guard);

/// Its points at which some unknowns have these values, without the equations that all of them
/// meet.
[[nodiscard]] Locus part_on_face(FamilyGraph& graph, const Locus& locus,
                                 const std::map<std::uint32_t, Rational>& values);

/// The same roots, with each factor that it sees in an equation just once.
[[nodiscard]] Locus without_powers(FamilyGraph& graph, Locus locus);

/// The same roots, with each equation divided by powers of any unknown that a condition keeps from
/// 0.
[[nodiscard]] Locus without_nonzero_factors(FamilyGraph& graph, Locus locus);

}  // namespace isoroot::parametric
