// A chain of rotations, whose graph is short and whose expansion is long.
#include <doctest/doctest.h>

#include <string>
#include <string_view>

#include "support.hpp"

namespace isoroot::testing {
namespace {

// Frame # lies beyond frame @, from the tip inwards. It has the tip p and the last axis v.
constexpr std::string_view one_joint = R"(
  pw# := py@*cos(twist[#]) - pz@*sin(twist[#]); pz# := py@*sin(twist[#]) + pz@*cos(twist[#])
  px# := (px@ + link[#])*cos(t#) - pw#*sin(t#); py# := (px@ + link[#])*sin(t#) + pw#*cos(t#)
  vw# := vy@*cos(twist[#]) - vz@*sin(twist[#]); vz# := vy@*sin(twist[#]) + vz@*cos(twist[#])
  vx# := vx@*cos(t#) - vw#*sin(t#); vy# := vx@*sin(t#) + vw#*cos(t#)
)";

Result postures_with(const std::string& last_equation) {
  std::string text =
      "twist := [1.2, -0.7, 2.1, 0.4]; link := [0.31, 0.42, 0.27, 0.18]\n"
      "px0 := 0; py0 := 0.1; pz0 := 0.05; vx0 := 0; vy0 := 0; vz0 := 1";
  for (char k = '1'; k <= '4'; ++k) {
    for (const char c : one_joint) text += c == '#' ? k : c == '@' ? static_cast<char>(k - 1) : c;
  }
  return solve(parse(text + "px4 = 0.3; py4 = -0.2; pz4 = 0.15; vy4 > -0.5; " + last_equation));
}

TEST_CASE("an arm has the same postures with Bernstein forms as without") {
  const Result result = postures_with("vx4 = 0.25");
  const Result without = postures_with("exp(vx4) = exp(0.25)");
  CHECK(result.completeness == Completeness::proved);
  CHECK(without.completeness == Completeness::proved);
  REQUIRE(result.real_roots.size() == without.real_roots.size());
  REQUIRE(result.real_roots.size() > 1);
  for (std::size_t k = 0; k < result.real_roots.size(); ++k) {
    for (std::size_t j = 0; j < 4; ++j) {
      CHECK(result.real_roots[k].box[j].value() ==
            doctest::Approx(without.real_roots[k].box[j].value()));
    }
  }
}

std::size_t proved_count(const std::string& text) {
  const Result result = solve(parse(text));
  CHECK(result.completeness == Completeness::proved);
  return result.real_roots.size();
}

TEST_CASE("lengths far from 0 have as many roots as lengths near it") {
  const std::string equations = R"(
    x = m + cos(a)*cos(b)*cos(c)*(y - m); x + sin(a) = m + 0.7
    y = m + sin(a)*cos(b)*(z - m) + 0.5;  y + sin(b) = m + 1.1
    z = m + sin(b)*cos(c) + 0.3;          z + cos(c) = m + 0.9
    0 < a < 3; 0 < b < 3; 0 < c < 3; 0 < x < 20000; 0 < y < 20000; 0 < z < 20000
  )";
  CHECK(proved_count("m := 5" + equations + "exp(a) > 0.5") == 4);
  CHECK(proved_count("m := 10000" + equations + "exp(a) > 0.5") == 4);
  CHECK(proved_count("m := 10000" + equations) == 4);
}

TEST_CASE("a condition that has no Bernstein form still empties a wide box") {
  CHECK(proved_count(R"(
    p := cos(a)*cos(b)*cos(c)*cos(d)*cos(f)
    p = 0.3; 2*p = 0.6; 3*p = 0.9; 4*p = 1.2; 5*p = 1.5; a + b + c + d + f > 14
    -1 < a < 2; -1 < b < 2; -1 < c < 2; -1 < d < 2; -1 < f < 2
  )") == 0);
}

TEST_CASE("a product of rotations keeps its roots when the equations are tiny") {
  // The angles are equal, with the cosine 0.3^(1/6).
  CHECK(proved_count(R"(
    s := 1e-70
    s*(cos(a)*cos(b)*cos(c)*cos(d)*cos(f)*cos(g) - 0.3) = 0
    s*sin(a - b) = 0; s*sin(b - c) = 0; s*sin(c - d) = 0; s*sin(d - f) = 0; s*sin(f - g) = 0
    -1 < a < 2; -1 < b < 2; -1 < c < 2; -1 < d < 2; -1 < f < 2; -1 < g < 2
  )") == 2);
}

}  // namespace
}  // namespace isoroot::testing
