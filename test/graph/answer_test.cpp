// Whole answers of the search on the graph.
#include <doctest/doctest.h>

#include "graph/models.hpp"
#include "solve/results.hpp"

namespace isoroot::testing {
namespace {

TEST_CASE("poles, corners and linear parts hide no root") {
  const std::vector<std::pair<std::string, std::size_t>> cases{
      {"tan(x) = 1.86*x; -1 <= x <= 30", 11},
      {"1/(x^2 - 2) - 1/(x^2 - 2)^2 = exp(x) - 5; -3 < x < 3", 3},
      {"max(-1, min(1, 3*x)) = x + sin(x)/9", 3},
      {"0.44*a - 0.3*b = sin(a) + 0.05; 0.41*b - 0.3*a = sin(b)", 7},
      {"exp(sin(t)) = 2; 4 < t < 10", 2},
      {"atan2(0, x) = x + 4; -3 < x < 3", 1},
      {"atan2(x*x, 0.1)^4 = 5.71; -5 <= x <= 6", 2},
      {"(48 - v)/470 = 1e-14*(exp(v/0.02585) - 1)", 1}};
  for (const auto& [text, count] : cases) {
    const std::string name = text;
    CAPTURE(name);
    const Result result = solve(parse(text));
    CHECK(is_settled(result));
    CHECK(result.real_only);
    CHECK(result.real_roots.size() == count);
  }
}

}  // namespace
}  // namespace isoroot::testing
