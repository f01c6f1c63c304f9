// The exact output of the JSON, CSV and text writers.
#include <doctest/doctest.h>

#include <cstdint>
#include <random>
#include <string>

#include "results.hpp"
#include "write/value.hpp"
#include "write/write.hpp"

namespace isoroot::write {
namespace {

std::string verdict_of(const Result& result, bool in_region = false) {
  const std::string text = to_text(result, {in_region});
  return text.substr(0, text.find('\n'));
}

TEST_CASE("what is left of a region may have no end") {
  Result result = result_with({"x", "y", "z"}, {});
  result.completeness = Completeness::incomplete;
  result.unresolved = {
      {Unresolved::Kind::not_searched, {}, 0, {}, {{"40", "inf"}, {"-inf", "2"}, {"-inf", "inf"}}}};
  for (const char* words : {"40 or more", "2 or less", "any value"})
    CHECK(to_text(result).find(words) != std::string::npos);
  CHECK(to_json(result).find(R"(["-inf", "inf"])") != std::string::npos);
}

TEST_CASE("JSON has no optional key that does not apply") {
  CHECK(to_json(result_with({"x"}, {{{"1.41", "1.42"}}})) == R"({
  "format": 1,
  "variables": ["x"],
  "completeness": "proved",
  "evidence": "a bound is met",
  "real_roots": [
    {"box": [["1.41", "1.42"]]}
  ],
  "nonreal_count": 0,
  "unresolved": [],
  "seed": 1
}
)");
}

TEST_CASE("JSON has every part of a result") {
  CHECK(
      to_json(result_with_everything()) ==
      R"({
  "format": 1,
  "variables": ["x", "y"],
  "completeness": "incomplete",
  "evidence": "one endpoint is singular",
  "real_roots": [
    {"box": [["-1.51", "-1.49"], ["-2e-4", "1e-4"]], "explain": {"inverse_norm": "1.5", )"
      R"("lipschitz": "4", "newton_step": "1e-16", "h": "6e-16", "kantorovich_radius": "1e-16", )"
      R"("empirical_radius": null}},
    {"box": [["2.4996", "2.5004"], ["7", "7"]], "multiplicity": 2, "on_border": true}
  ],
  "outside_region": 3,
  "nonreal_count": 2,
  "nonreal_roots": [
    {"real": [["0.99", "1.00"], ["1.99", "2.00"]], )"
      R"("imaginary": [["-3.01", "-3.00"], ["4.00", "4.01"]]}
  ],
  "unresolved": [
    {"kind": "singular", "near": [["0.6", "0"], ["0.8", "0"]], "multiplicity": 2, )"
      R"("exact": ["3/5", "4/5"]},
    {"kind": "not-isolated", "near": [["1.5", "-0.25"], ["2", "0"]]},
    {"kind": "path-failure", "near": []},
    {"kind": "stopped", "near": []},
    {"kind": "not-searched", "near": []}
  ],
  "seed": 7,
  "statistics": {"start_system": "polyhedral", "instruction_set": "avx2", "paths": 12, )"
      R"("paths_diverged": 3, "paths_retracked": 1, "newton_steps": 480, "nonreal_empirical": 2, )"
      R"("precision": 106, "preparing_seconds": 0.001000, "counting_seconds": 0.250000, )"
      R"("tracking_seconds": 1.500000, "proving_seconds": 0.125000}
}
)");
}

TEST_CASE("names stay text in JSON and CSV") {
  const std::string json = to_json(result_with({"a\"b\\", "\n\x1f", "θ"}, {}));
  CHECK(json.find(R"("variables": ["a\"b\\", "\u000a\u001f", "θ"],)") != std::string::npos);
  CHECK(to_csv(result_with({"=A1", "@x", "-y"}, {})) ==
        "'=A1,'=A1 lower,'=A1 upper,'@x,'@x lower,'@x upper,'-y,'-y lower,'-y upper\n");
  CHECK(to_csv(result_with({"q[1,2]"}, {})) == "\"q[1,2]\",\"q[1,2] lower\",\"q[1,2] upper\"\n");
  CHECK(to_csv(result_with({"+\""}, {})) == R"("'+""","'+"" lower","'+"" upper")"
                                            "\n");
}

TEST_CASE("CSV has a value and two ends for each coordinate") {
  CHECK(to_csv(result_with({"x"}, {{{"-1.4143", "-1.4141"}}})) ==
        "x,x lower,x upper\n-1.414,-1.4143,-1.4141\n");
  CHECK(to_csv(result_with_everything()) ==
        "x,x lower,x upper,x imaginary,x imaginary lower,x imaginary upper,"
        "y,y lower,y upper,y imaginary,y imaginary lower,y imaginary upper,"
        "root multiplicity,on border\n"
        "-1.5,-1.51,-1.49,0,0,0,0.000,-2e-4,1e-4,0,0,0,1,false\n"
        "2.500,2.4996,2.5004,0,0,0,7,7,7,0,0,0,2,true\n"
        "1.00,0.99,1.00,-3.01,-3.01,-3.00,2.00,1.99,2.00,4.01,4.00,4.01,,\n");
}

TEST_CASE("a value is within one unit of its whole side, and the unit is the least that fits") {
  for (std::uint64_t seed = 0; seed < 5'000; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    const auto some = [&rng] {
      const std::uint64_t bits = rng();
      return Integer(bits >> (rng() % 64));
    };
    const std::int64_t place = static_cast<std::int64_t>(rng() % 80) - 60;
    const Integer lower = seed % 2 == 0 ? some() : -some();
    const Integer width = seed % 5 == 0 ? power_of_ten(static_cast<int>(rng() % 30)) : some() + 1;
    const Decimal value =
        value_of({Decimal{lower, place}.to_string(), Decimal{lower + width, place}.to_string()});
    REQUIRE(value.place >= place);
    const Integer unit = power_of_ten(value.place - place);
    REQUIRE(value.digits * unit - unit <= lower);
    REQUIRE(value.digits * unit + unit >= lower + width);
    REQUIRE(unit >= width);
    REQUIRE(unit < 10 * width);
  }
}

TEST_CASE("text has every part of a result") {
  CHECK(to_text(result_with_everything()) ==
        "2 real roots in the region or at its border, and there may be a whole curve of others "
        R"((incomplete)
Reason: one endpoint is singular.

   x        y
1  -1.5     0.000
2   2.500   7       (multiplicity 2, at the region's border)

1 non-real root:
   x              y
1  1.00 - 3.01i   2.00 + 4.01i

Each value is correct to within one unit in its last digit; --json gives the boxes.
A root at the region's border may lie on it, just inside or just outside.
3 real roots are outside the region.

Unresolved:
- A singular root of estimated multiplicity 2, at x = 3/5, y = 4/5
  This rational point satisfies the equations exactly.
- Roots that are not isolated, but form a curve or surface, near x = 1.5 - 0.25i, y = 2
- A root may be missing, and no place is known.
- The run was stopped before it finished.
- Other roots were not searched for.

The paper's quantities at each real root (estimates, not part of the proof):
   B      K      eta     h       Kantorovich radius   empirical radius
1  1.5    4      1e-16   6e-16   1e-16                none
2  none   none   none    none    none                 none

Statistics:
  start system             polyhedral
  instruction set          avx2
  paths                    12
    with no finite end     3
  paths in later passes    1
  Newton steps             480
  highest precision        106 bits
  non-real roots proved    2
  non-real by Algorithm 2  2
  preparing                0.0010 s
  counting                 0.2500 s
  tracking                 1.5000 s
  proving                  0.1250 s
)");
}

TEST_CASE("the verdict claims no more than the result does") {
  Result one = result_with({"x"}, {{{"1.41", "1.42"}}});
  Result none = result_with({"x"}, {});
  CHECK(verdict_of(one) == "1 real root, and there are no others (proved)");
  CHECK(to_text(none) == "No real roots (proved)\nProof: a bound is met.\n");
  CHECK(verdict_of(one, true) ==
        "1 real root in the region, and there are no others in it (proved)");
  one.completeness = none.completeness = Completeness::numerical;
  CHECK(verdict_of(one) == "1 real root, and no sign of others (numerical, not proved)");
  CHECK(verdict_of(none) == "No real roots found, and no sign of any (numerical, not proved)");
  none.completeness = Completeness::incomplete;
  none.outside_region = 1;
  none.evidence.clear();
  CHECK(to_text(none) ==
        "No real roots isolated in the region, but there may be some (incomplete)\n\n"
        "1 real root is outside the region.\n");
}

TEST_CASE("columns count characters, and small values keep their own digits") {
  const Result result = result_with(
      {"θθθθθθθ", "y", "z"},
      {{{"-3e-41", "1e-41"}, {"1.0000009999e-28", "1.0000010001e-28"}, {"-1e-8", "0"}}});
  CHECK(to_text(result) == R"(1 real root, and there are no others (proved)
Proof: a bound is met.

   θθθθθθθ        y                 z
1  0.0000000000   1.000001000e-28   0.00000000

Each value is correct to within one unit in its last digit; --json gives the boxes.
)");
}

TEST_CASE("text shows the digits asked for, and more only to tell roots apart") {
  const Result result = result_with(
      {"x"},
      {{{"1.2345671", "1.2345672"}}, {{"1.2345691", "1.2345692"}}, {{"9.9999981", "9.9999982"}}});
  CHECK(to_text(result, {false, 3}).find("1  1.2345672\n2  1.2345692\n3  10.0\n") !=
        std::string::npos);
  CHECK(to_text(result, {false, 3, -6}).find("3  9.999998\n") != std::string::npos);
  const TextStyle exact{false, 3, {}, {{ratio(1, 2)}, {Rational(-3)}, {ratio(37, 100)}}};
  CHECK(to_text(result, exact).ends_with("1   1/2\n2  -3\n3   0.37\n\nEach value is exact.\n"));
}

TEST_CASE("rows that would be too wide become blocks") {
  const std::string third = "0." + std::string(60, '3');
  const Side plus{third + "2", third + "4"};
  const Side minus{'-' + plus.upper, '-' + plus.lower};
  const std::string text =
      to_text(result_with({"θ", "x10"}, {{minus, plus}, {plus, plus}}), {false, 60});
  CHECK(text.find("\n\nroot 1\n  θ   = -" + third + "\n  x10 =  " + third + "\n\nroot 2\n  θ   = " +
                  third + "\n  x10 = " + third + "\n\nEach") != std::string::npos);
}

TEST_CASE("the first line does not count a curve as one root") {
  Result result = result_with({"x"}, {{{"1.41", "1.42"}}});
  result.completeness = Completeness::incomplete;
  result.unresolved = {{Unresolved::Kind::not_isolated, {{"0.5", "0"}}, 0, {}}};
  CHECK(verdict_of(result) == "1 real root, and there may be a whole curve of others (incomplete)");
  result.unresolved[0].is_real_root = true;
  CHECK(verdict_of(result) ==
        "1 real root, at least 1 more, and perhaps a whole curve of them (incomplete)");
  result.unresolved[0].infinitely_many = true;
  CHECK(verdict_of(result) == "Infinitely many real roots, of which 1 was isolated (incomplete)");
}

TEST_CASE("what is unresolved is said once, and a long list of places is cut short") {
  Result result = result_with({"x"}, {});
  result.unresolved.resize(25);
  CHECK(to_text(result).ends_with(
      "\nUnresolved:\n- A root may be missing, and no place is known.\n"));
  for (std::size_t k = 0; k < 25; ++k) result.unresolved[k].near = {{std::to_string(k), "0"}};
  result.unresolved.push_back({Unresolved::Kind::singular, {{"1.5", "0"}}, 0, {}});
  CHECK(to_text(result).ends_with(
      "- No root could be proved or excluded, near x = 9\n"
      "- A singular root, near x = 1.5\n"
      "- 15 more places at which no root could be proved or excluded; --json lists all.\n"));
}

}  // namespace
}  // namespace isoroot::write
