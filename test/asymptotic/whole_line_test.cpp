// Whole runs that need expansions, with no range given.
#include <doctest/doctest.h>

#include "support.hpp"

namespace isoroot::testing {

TEST_CASE("a tail is cleared also where doubles overflow or cancel") {
  for (const auto& equation : std::vector<std::pair<std::string, std::size_t>>{
           {"cosh(x) - sinh(x) = 0.1", 1},
           {"erfc(x) = exp(-x^2)/2", 1},
           {"exp(exp(x)) = x^10", 1},
           {"x^pi = pi^x", 2},
           {"log(1 + exp(x)) = x", 0},
           {"x^2 - y = 1; exp(x) - y = 3", 1},
       }) {
    CAPTURE(equation.first);
    const Result result = solve(parse(equation.first));
    CHECK(result.completeness == Completeness::proved);
    CHECK(result.real_roots.size() == equation.second);
  }
}

TEST_CASE("a root beyond the doubles leaves the answer incomplete") {
  for (const std::string text : {"log(x) = 1000", "log(-x) = 1000", "log(log(x)) = 10"}) {
    CAPTURE(text);
    const Result result = solve(parse(text));
    CHECK(result.completeness == Completeness::incomplete);
    CHECK(result.evidence.size() < 1000);
  }
}

}  // namespace isoroot::testing
