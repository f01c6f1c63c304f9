#include <doctest/doctest.h>

#include "isoroot/family.hpp"
#include "isoroot/inputs.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

TEST_CASE("each spelling of a rate gives the same system") {
  const std::string wanted = "x' = -x*y + 1\ny' = x - 2\n";
  for (const char* const text :
       {"x' = 1 - x y\ny' = x - 2", "dx/dt = 1 - x y; dy/dt = x - 2", "x’ = 1 - x y, y′ = x - 2",
        "d(x)/dτ = 1 - x y\nd[y]/dτ = x - 2", "c := 4\nc*x' = 4 - 4 x y\n2 dy/dt = 2x - 4",
        "variables x, y\ndx/dt = 1 - x y\n(1/2) y' = x/2 - 1", wanted.c_str()}) {
    CAPTURE(text);
    CHECK(parse(text).to_string() == wanted);
    CHECK(parse(text).warnings().empty());
  }
}

TEST_CASE("a rate may have an index") {
  const std::string wanted = "u[1]' = -u[1] + 1\nu[2]' = u[1] - u[2]\n";
  CHECK(parse("u[0] := 1\nu[i]' = u[i-1] - u[i] for i in 1..2").to_string() == wanted);
  CHECK(parse("u[0] := 1\ndu[i+1]/dt = u[i] - u[i+1] for i in 0..1").to_string() == wanted);
  CHECK(parse(wanted).to_string() == wanted);
}

TEST_CASE("dx/dt stays a quotient where that gives enough equations") {
  CHECK(parse("dt := 2; dx/dt = 3").variables() == std::vector<std::string>{"dx"});
  CHECK(parse("dx/dt = 3; dx + dt = 1").variables() == std::vector<std::string>{"dt", "dx"});
  CHECK(parse("x′ = 3").variables() == std::vector<std::string>{"x′"});
  CHECK(parse("dt := 2; dx/dt = 3 - x").to_string() == "x' = -x + 3\n");
}

TEST_CASE("rates are kept through values and families") {
  Inputs inputs;
  inputs.set = {{"a", "2"}};
  CHECK(parse("y' = a - y; x' = y - x", inputs).to_string() == "y' = -y + 2\nx' = -x + y\n");
  CHECK(parse("x' = a - exp(x)", inputs).to_string() == "x' = 2 - exp(x)\n");
  CHECK(parse("a' = a - x", inputs).to_string() == "-x + 2 = 0\n");
  CHECK(Family(parse("x' = a - x"), {"a"}).instance({"3"}).to_string() == "x' = -x + 3\n");
}

TEST_CASE("a derivative that gives no rate is refused") {
  CHECK(refusal("x' = 1 - x; x' = 2") == "1:13 'x' has a rate already");
  CHECK(refusal("k := 1; k' = x") == "1:9 'k' is no unknown, and cannot have a rate");
  CHECK(refusal("x'' = -x") == "1:2 a second derivative is not read");
  for (const char* const text : {"x + x' = 1", "1/2 x' = 1", "x^2 y' = x'", "-x' = x", "x = y'"}) {
    CAPTURE(text);
    CHECK(refusal(text).ends_with("a derivative is read only where it gives a rate"));
  }
}

}  // namespace
}  // namespace isoroot::reading
