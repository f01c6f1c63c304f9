// The search for the mixed cells of one lifting: a tropical regeneration, one support at a time.
//
// For a normal x with n + 1 coordinates, a point a has the level <a, x> + height[a]. The points of
// a support have equal sums, so adding a constant to x changes no comparison, and x is taken
// non-negative with a zero coordinate. Call x a k-solution if each of the first k supports has two
// lowest points and at most k coordinates are positive. The only 0-solution is 0, and the
// n-solutions are the normals of the mixed cells.
//
// For generic heights, the x with those k ties and at most k + 1 positive coordinates form a graph
// of segments and rays. On it let g be the lowest level in support k, a concave function that is
// bounded below because points and normals are non-negative. Its vertices are of three kinds:
//   1. one more coordinate is 0: a k-solution;
//   2. g has a kink: a (k + 1)-solution;
//   3. an earlier support has three lowest points. Three edges meet, and their integer directions
//      add up to 0, as do the slopes of g.
// By concavity g falls along some edge from each (k + 1)-solution. That edge ends, since g is
// bounded below; and if it ends at a vertex of kind 2 or 3, g falls along a further edge. So each
// (k + 1)-solution is reached by climbing from a k-solution. The search climbs every rising edge
// from every k-solution, and stops at vertices of kind 1. Where two rising edges arrive at a
// vertex, the order of the points picks one to go on, so nothing is visited twice or remembered.
//
// All arithmetic is exact, and a tie in any comparison that involves heights ends the search. A
// search that completes would therefore take the same steps for all heights near the given ones,
// generic ones among them: its cells are all the mixed cells, and their inequalities are strict.
//
// The idea of regenerating tropically is from Jensen, "Tropical homotopy continuation".
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "proof/count/mixed/cells.hpp"
#include "proof/count/mixed/points.hpp"

namespace isoroot::mixed {

enum class Outcome {
  complete,
  tie,       ///< The heights are not generic.
  overflow,  ///< A number outgrew machine words.
  gave_up,   ///< The budget or the workspace ran out, or the mixed volume is 2^64 or more.
};

/// A height for each point, in [0, 2^bits).
struct Heights {
  std::vector<std::int64_t> values;
  int bits = 0;
};

/// Sets the cells and the mixed volume of `result`, with the indices of the given supports. They
/// mean nothing unless the outcome is `complete`. Needs n >= 1. Tries machine words, then unbounded
/// integers, so it never answers `overflow`.
[[nodiscard]] Outcome search(const Points& points, const Heights& heights, Budget& budget,
                             MixedSubdivision& result);

}  // namespace isoroot::mixed
