// The referee on true, false and malformed answers.
#include "referee/referee.hpp"

#include <doctest/doctest.h>

#include <atomic>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

#include "poly/system_access.hpp"
#include "write/write.hpp"

namespace isoroot::referee {
namespace {

using SavedBoxes = std::vector<std::vector<Side>>;

// The roots are (-3, -4) and (4, 3).
constexpr const char* circle_and_line = "x^2 + y^2 = 25; y = x - 1";

Result saved_result(const std::string& system, const SavedBoxes& boxes) {
  Result result;
  result.variables = parse(system).variables();
  result.completeness = Completeness::proved;
  for (const std::vector<Side>& box : boxes) result.real_roots.emplace_back().box = box;
  return result;
}

Verdict verdict_on(const std::string& system, const std::string& json, const Stop& stop = {}) {
  return check(SystemAccess::exact(parse(system)), json, stop);
}

std::string outcome_of(const std::string& system, const Result& result) {
  const Verdict verdict = verdict_on(system, to_json(result));
  CHECK(verdict.accepted == verdict.report.starts_with("Accepted"));
  return verdict.report.substr(0, verdict.report.find('\n'));
}

std::string outcome(const std::string& system, const SavedBoxes& boxes) {
  return outcome_of(system, saved_result(system, boxes));
}

std::string complaint_about(const std::string& json) {
  try {
    return verdict_on("x = 1", json).report;
  } catch (const InputError& error) {
    return std::to_string(error.line) + ':' + std::to_string(error.column) + ' ' + error.fault;
  }
}

std::string answer_with_root(const std::string& root) {
  return R"({"format": 1, "variables": ["x"], "completeness": "proved", "nonreal_count": 0,
             "unresolved": [], "real_roots": [)" +
         root + "]}";
}

TEST_CASE("an answer saved in format 1 is accepted, and the report says what was not checked") {
  const Verdict verdict = verdict_on("(x^2 - 2)*(5*x - 3)^2*(x^2 + 1); y = 0", R"({
  "format": 1,
  "variables": ["x", "y"],
  "completeness": "incomplete",
  "evidence": "one endpoint is singular",
  "real_roots": [
    {"box": [["-1.41421356237310", "-1.41421356237309"], ["-2.1e-17", "1.9e-17"]]},
    {"box": [["1.41421356237309", "1.41421356237310"], ["-2.1e-17", "1.9e-17"]]}
  ],
  "nonreal_count": 2,
  "unresolved": [
    {"kind": "singular", "near": [["0.6", "0"], ["0", "0"]], "multiplicity": 2, "exact": ["3/5", "0"]}
  ],
  "seed": 1
})");
  CHECK(verdict.accepted);
  CHECK(verdict.report == R"(Accepted: 2 real roots confirmed.

Checked in exact arithmetic:
- The answer has the system's unknowns.
- The boxes are pairwise disjoint.
- Each box, as printed, holds exactly one real root.
- Each of these roots is simple.
- The equations hold at 1 exact point.

Not checked:
- Whether a real root is missing, which the answer leaves open.
- 2 non-real roots.
- The kind, multiplicity and approximate place of 1 unresolved item.
)");
}

TEST_CASE("the referee confirms completeness only at the Bezout bound") {
  Result result = saved_result(circle_and_line,
                               {{{"-3.1", "-2.9"}, {"-4.1", "-3.9"}}, {{"3", "5"}, {"2", "4"}}});
  CHECK(verdict_on(circle_and_line, to_json(result))
            .report.ends_with(
                "- No root is missing, real or not: the boxes meet the Bezout bound.\n"));
  result.nonreal_count = 2;
  CHECK(outcome_of(circle_and_line, result) ==
        "Not accepted: the boxes hold every complex root, yet the answer counts further roots.");
  result.nonreal_count = 0;
  result.real_roots.pop_back();
  CHECK(verdict_on(circle_and_line, to_json(result))
            .report.ends_with(
                "Not checked:\n- That no real root is missing (the verdict \"proved\").\n"));
  CHECK(outcome(circle_and_line, SavedBoxes{}) ==
        "Accepted, but the answer has no boxes to check.");
}

TEST_CASE("the referee rejects false boxes") {
  const std::vector<Side> good = {{"3.99", "4.01"}, {"2.99", "3.01"}};
  CHECK(outcome(circle_and_line, {good, {{"-3.03", "-3.01"}, {"-4.01", "-3.99"}}}) ==
        "Not accepted: box 2 holds no root.");
  CHECK(outcome(circle_and_line, {{{"10", "11"}, {"10", "11"}}}) ==
        "Not accepted: box 1 holds no root.");
  CHECK(outcome(circle_and_line, {{{"-4", "5"}, {"-5", "4"}}}) ==
        "Not accepted: box 1 could not be shown to hold exactly one root.");
  CHECK(outcome("x^3 - x", {{{"-2", "2.1"}}}) ==
        "Not accepted: box 1 could not be shown to hold exactly one root.");
  CHECK(outcome("x^2 + 1e-60; y", {{{"-1e-20", "2e-20"}, {"-1", "1"}}}) ==
        "Not accepted: box 1 could not be shown to hold exactly one root.");
  CHECK(outcome("x = 0.1", {{{"0.1", "0.2"}}}) ==
        "Not accepted: no root was found strictly inside box 1.");
}

TEST_CASE("the referee rejects boxes that overlap or touch") {
  CHECK(outcome(circle_and_line, {{{"3.9", "4.1"}, {"2.9", "3.1"}},
                                  {{"-3.1", "-2.9"}, {"-4.1", "-3.9"}},
                                  {{"3.99", "4.2"}, {"2.8", "3.01"}}}) ==
        "Not accepted: box 1 meets box 3.");
  CHECK(outcome("(x - 10)*(x - 11)", {{{"9.9", "10.50"}}, {{"1.05e1", "11.1"}}}) ==
        "Not accepted: box 1 meets box 2.");
  const Side one{"0.9", "1.1"};
  const Side minus_one{"-1.1", "-0.9"};
  CHECK(outcome("x^2 = 1; y^2 = 1", {{one, one}, {minus_one, one}, {one, minus_one}}) ==
        "Accepted: 3 real roots confirmed.");
}

TEST_CASE("the referee rejects an answer to another system") {
  Result result = saved_result(circle_and_line, {{{"3.999", "4.001"}, {"2.999", "3.001"}}});
  CHECK(outcome_of("x^2 + y^2 = 25.1; y = x - 1", result) == "Not accepted: box 1 holds no root.");
  CHECK(outcome_of("x^2 + z^2 = 25; z = x - 1", result) ==
        "Not accepted: the answer lacks the unknown z.");
  CHECK(outcome_of("x = 4", result) ==
        "Not accepted: the answer has 2 unknowns, and the system has 1.");
  CHECK(outcome_of("x^2 + y^2 = 25", result) ==
        "Not accepted: the system does not come down to as many equations as unknowns.");
  result.variables = {"y", "x"};
  CHECK(outcome_of(circle_and_line, result) == "Not accepted: box 1 holds no root.");
  CHECK(outcome_of("x = 3; y = 4", result) == "Accepted: 1 real root confirmed.");
}

TEST_CASE("the referee accepts a random box exactly when it holds the known root") {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    std::mt19937_64 rng{seed};
    std::vector<Side> box;
    bool holds = true;
    for (const std::int64_t root : {4'000'000'000'000, 3'000'000'000'000}) {
      const auto gap = static_cast<std::int64_t>(1 + (rng() >> (30 + rng() % 34)));
      const bool inside = rng() % 4 != 0;
      const std::int64_t lower = inside ? root - gap : root + gap;
      box.push_back({std::to_string(lower) + "e-12", std::to_string(root + 3 * gap) + "e-12"});
      holds = holds && inside;
    }
    REQUIRE(outcome(circle_and_line, {box}).starts_with("Accepted") == holds);
  }
}

TEST_CASE("the referee copes with roots at the boundary, mixed scales and bad condition") {
  const std::string accepted = "Accepted: 1 real root confirmed.";
  const std::string root_two = "1.414213562373095048801688724209698078569671875376948073176679737";
  CHECK(outcome("x^2 = 2", {{{root_two + "9", "1.5"}}}) == accepted);
  CHECK(outcome("x^2 = 2", {{{"1.3", root_two + "9"}}}) ==
        "Not accepted: no root was found strictly inside box 1.");
  CHECK(outcome("x^2 = 4e1400; x*y = 6e672",
                {{{"1.99e700", "2.01e700"}, {"2.9e-28", "3.1e-28"}}}) == accepted);
  CHECK(outcome("x^2 + y = 0.01; y*(1 + x) = 0", {{{"0.099", "0.101"}, {"-1e-700", "1e-700"}}}) ==
        accepted);
  CHECK(outcome("x + y = 0.3; x + (1 + 1e-80)*y = 0.3 + 2e-81",
                {{{"0.09", "0.11"}, {"0.19", "0.21"}}}) == accepted);
}

TEST_CASE("the referee checks multiplicities and exact points") {
  const std::string system = "(x^2 - 2)^3*(x - 5)";
  Result result = saved_result(system, {{{"1.414", "1.415"}}, {{"4.999", "5.001"}}});
  for (const int claimed : {1, 2, 4}) {
    result.real_roots[0].multiplicity = claimed;
    CHECK(outcome_of(system, result) ==
          "Not accepted: the root in box 1 was not found to have multiplicity " +
              std::to_string(claimed) + ".");
  }
  result.real_roots[0].multiplicity = 3;
  CHECK(outcome_of(system, result) == "Accepted: 2 real roots confirmed.");
  CHECK(verdict_on(system, to_json(result)).report.find("square-free") != std::string::npos);
  result.unresolved.push_back({Unresolved::Kind::singular, {}, 3, {"-99/70"}});
  CHECK(outcome_of(system, result) ==
        "Not accepted: a point given as exact does not satisfy equation 1.");
}

TEST_CASE("the referee does not overlook a surplus equation") {
  const SavedBoxes boxes = {{{"0.9", "1.1"}, {"1.9", "2.1"}}};
  CHECK(outcome("x = 1; y = 2; x + y = 3", boxes) == "Accepted: 1 real root confirmed.");
  CHECK(outcome("x = 1; y = 2; x + y = 3 + 1e-50", boxes).starts_with("Not accepted"));
}

TEST_CASE("a stopped check accepts nothing") {
  const std::atomic<bool> stop{true};
  const Verdict verdict =
      verdict_on("x = 1", answer_with_root(R"({"box": [["0", "2"]]})"), Stop(&stop, std::nullopt));
  CHECK(!verdict.accepted);
  CHECK(verdict.report == "Not accepted: the check was stopped.\n");
}

TEST_CASE("a malformed answer is refused with its place and cause") {
  CHECK(complaint_about("").starts_with("1:1 the answer is not JSON: unexpected end of input"));
  CHECK(complaint_about("{\n \"θ\": ]").starts_with("2:7 the answer is not JSON: unexpected ']'"));
  CHECK(complaint_about(std::string(1'000'000, '[')) ==
        "1:65 the answer has more than 64 levels of nesting");
  CHECK(complaint_about("[]") == "0:0 the answer is not an object");
  CHECK(complaint_about("[1e999]") == "0:0 the answer has a huge number that is not in quotes");
  CHECK(complaint_about(R"({"format": 1})") == "0:0 the answer has no \"variables\"");
  CHECK(complaint_about(R"({"format": 2})") ==
        "0:0 the answer is in format 2, and this version reads only format 1");
  CHECK(complaint_about(answer_with_root(R"({"box": [["5", "6"]], "box": [["0", "2"]]})")) ==
        "0:0 an object in the answer repeats a key");

  const auto about_side = [](const std::string& side) {
    const std::string complaint = complaint_about(answer_with_root("{\"box\": [" + side + "]}"));
    const std::string place = "0:0 the answer's real_roots[0].box";
    return complaint.starts_with(place) ? complaint.substr(place.size()) : complaint;
  };
  CHECK(about_side("") == " has length 0, not 1");
  CHECK(about_side("[0, 2]") == "[0][0] is not a string");
  CHECK(about_side(R"(["0", "inf"])") == "[0][1] is not a decimal number");
  CHECK(about_side(R"(["0", "1.2.3"])") == "[0][1] is not a decimal number");
  CHECK(about_side(R"(["2", "0"])") == "[0] has its lower end above its upper end");
  CHECK(about_side(R"(["0", "1e99999999999999999999"])") ==
        "[0][1] has an exponent of more than 9 digits");
  CHECK(about_side(R"(["1e999999998", "1e999999999"])") == "Not accepted: box 1 holds no root.\n");
  CHECK(about_side(R"(["-1e-999999999", "1e-999999999"])") ==
        "Not accepted: box 1 holds no root.\n");
}

}  // namespace
}  // namespace isoroot::referee
