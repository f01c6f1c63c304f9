// Whether roots escape, decided by square systems alone. That suits polynomials, whose fringes
// interval methods often cannot clear.
//
// Theorem. Let h be a function that tends to infinity in the fringes that are not yet cleared. Over
// an interval I, let S exceed h at all roots at the ends of I, at all roots of the border systems,
// and at all points of the closure where the Jacobian of (F, h) by (x, a) is singular. Then h is
// bounded on the roots over I if no root has h = S, and unbounded if one has.
//
// Proof. Near a point of the closure with h >= S, (F, h) is a homeomorphism and each guard keeps
// its sign along F = 0. So the roots with h >= S form a closed set, on which h has no local
// maximum, and no local minimum but S. If there are any, h takes its least value among them, since
// it is proper; and it would take its greatest if it were bounded.
//
// A cheaper test often does. Where roots of polynomials escape, x/|x| has a limit on the unit
// sphere, at which each equation's terms of the highest degree in x add up to 0.
#pragma once

#include <optional>
#include <vector>

#include "proof/range/curve.hpp"

namespace isoroot::parametric {

/// Those limits, if the equations are polynomials.
[[nodiscard]] std::optional<Locus> directions_of_escape(const Curve& curve);

/// An h for these values, which are huge in their fringes.
[[nodiscard]] Expr height_for(FamilyGraph& graph, const std::vector<Expr>& sizes);

/// An S, if all the systems could be solved.
[[nodiscard]] std::optional<Rational> safe_height(const Curve& curve, Expr h, const Span& span,
                                                  const Solver& solver);

/// The roots over the span at which h has that height.
[[nodiscard]] expr::Model wall(const Curve& curve, Expr h, const Rational& height,
                               const Span& span);

}  // namespace isoroot::parametric
