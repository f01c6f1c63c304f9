// The account of a search on a graph.
#include <doctest/doctest.h>

#include <limits>

#include "graph/models.hpp"
#include "proof/box/disjoint.hpp"
#include "proof/graph/graph_paving.hpp"
#include "proof/graph/linear_part.hpp"
#include "proof/verdict/theorems.hpp"

namespace isoroot::testing {
namespace {

bool is_listed_in(const std::vector<SearchBox>& boxes, const std::vector<double>& point) {
  return std::ranges::any_of(boxes, [&](const SearchBox& box) {
    return std::ranges::equal(
        box.sides, point, [](Ends side, double x) { return side.lower <= x && x <= side.upper; });
  });
}

TEST_CASE("every point stays open or set aside, whatever is cut out of a graph's paving") {
  const expr::Model model = model_of("exp(x) = y; exp(y) = z; exp(z) = x");
  const GraphSystem system(model);
  const GraphSpace space(system);
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Random random(seed);
    GraphPaving paving(space);
    const auto coordinate = [&] { return static_cast<double>(random.below(9)) / 2; };
    for (int k = 0; k < 6; ++k)
      paving.give_up({{coordinate(), coordinate()}, {coordinate(), 3}, {1, coordinate()}});
    for (int k = 0; k < 200; ++k) {
      const std::vector point{coordinate() - 0.25, coordinate(), coordinate() + (k % 2) * 0.25};
      REQUIRE((is_listed_in(paving.open(), point) || is_listed_in(paving.aside(), point)));
    }
    DisjointRoots roots(system);
    CHECK_FALSE(GraphCleared::check(paving, roots));
  }
}

TEST_CASE("a linear part bounds the unknowns only if it is regular") {
  const auto bound_for = [](const std::string& text) {
    const expr::Model model = model_of(text);
    const GraphSystem system(model);
    const GraphSpace space(system);
    Budget budget;
    return bounds_by_linear_part(system.tape(), space.ranges_in(space.charts()[0].sides), budget)[0]
        .upper;
  };
  // There, x = 1000 (cos(y) - sin(x)) at most.
  const double bound = bound_for("x - y = sin(x); 1.001*x - y = cos(y)");
  CHECK((2000 <= bound && bound < 2010));
  constexpr double none = std::numeric_limits<double>::infinity();
  CHECK(bound_for("0.1*x - 0.3*y = sin(x); x - 3*y = cos(y)") == none);
  CHECK(bound_for("x*sin(y) - y = sin(x); x - y = cos(y)") == none);
  CHECK(bound_for("x*sin(y)/2 - y = sin(x); 4*x - y = cos(y)") < none);
}

}  // namespace
}  // namespace isoroot::testing
