#include <doctest/doctest.h>

#include <atomic>
#include <map>
#include <random>

#include "number/elementary.hpp"
#include "referee/referee.hpp"
#include "solve/answer.hpp"
#include "solve/run.hpp"
#include "support.hpp"
#include "trials.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

bool is_confirmed(const System& system, const Result& result) {
  return referee::check(SystemAccess::exact(system), to_json(result), Stop()).accepted;
}

std::string factor_for(const Rational& root) { return "(x - (" + root.str() + "))"; }

// Clusters of multiple roots, and beside them pairs that are nearly real.
struct PlantedLine {
  explicit PlantedLine(std::uint64_t seed) {
    std::mt19937_64 rng{seed};
    const auto below = [&](int n) { return static_cast<int>(rng() % n); };
    Rational x;
    for (int k = 1 + below(7); k > 0; --k) {
      const Rational gap = ratio(1, power_of_ten(below(60)));
      x = below(3) == 0 ? x + gap : ratio(below(19) - 9, 1 + below(4));
      const int multiplicity = below(2) == 0 ? 1 : 2 + below(3);
      if (below(4) == 0) {
        pairs.try_emplace({x, gap});
        text += " * (" + factor_for(x) + "^2 + (" + gap.str() + ")^2)";
      } else {
        roots[x] += multiplicity;
        text += " * " + factor_for(x);
      }
      text += "^" + std::to_string(multiplicity);
    }
  }
  std::string text = "3";
  std::map<Rational, int> roots;
  std::map<std::pair<Rational, Rational>, int> pairs;
};

TEST_CASE("a stop that leaves a root's place open leaves the answer incomplete") {
  // The limit is above the root by less than 2^-20000.
  const Integer unit = Integer(1) << 20'000;
  const Float root = elementary::power(Float(2.0), ratio(1, 2), 20'100).value().upper();
  const Rational limit = root.to_rational() + ratio(1, unit);
  const System system = parse("(x^2 - 2)(x^50 + 7x^3 + x + 3)");
  const Question question{
      prepare(SystemAccess::exact(system), 1, {}), {{{limit, Rational(2)}}}, {}};
  const auto answer_after = [&](const Stop& stop) {
    return answer_from(Run(question, {}).isolate(), question, stop).result;
  };
  const Result whole = answer_after({});
  CHECK(whole.completeness == Completeness::proved);
  CHECK(whole.real_roots.empty());
  const std::atomic<bool> stopped = true;
  const Result cut = answer_after({&stopped, {}});
  CHECK((cut.completeness == Completeness::incomplete || cut.real_roots.empty()));
}

TEST_CASE("one unknown: planted multiplicities and clusters are proved, and confirmed") {
  for (std::uint64_t seed = 0; seed < trials(60); ++seed) {
    CAPTURE(seed);
    const PlantedLine planted(seed);
    // The second equation has a root that the first lacks, and the other way round.
    const System system =
        parse(seed % 3 == 0 ? planted.text + " * (x - 77); " + planted.text + " * (x - 77 - 1e-60)"
                            : planted.text);
    Options options;
    options.digits = 1 + static_cast<int>(seed * 7 % 90);
    Result result = solve(system, options);
    REQUIRE((result.completeness == Completeness::proved && !result.real_only));
    REQUIRE(result.nonreal_count == 2 * planted.pairs.size());
    REQUIRE(result.real_roots.size() == planted.roots.size());
    auto root = result.real_roots.begin();
    for (const auto& [x, multiplicity] : planted.roots) {
      REQUIRE((side_holds(root->box[0], x) && boxes_holding(result, {x}) == 1));
      REQUIRE((root->multiplicity == multiplicity && is_narrow(root->box[0], options.digits)));
      ++root;
    }
    REQUIRE(is_confirmed(system, result));
    if (result.real_roots.empty()) continue;
    ++result.real_roots[0].multiplicity;
    REQUIRE(!is_confirmed(system, result));
  }
}

TEST_CASE("one unknown: equations that just miss have no root") {
  const Result result = solve(parse("x^40 - 2; x^41 - 2x + 1e-60"));
  CHECK((result.completeness == Completeness::proved && result.real_roots.empty()));
}

TEST_CASE("one unknown: a gcd is not misled by the first primes") {
  // Modulo 2^31 - 1 and the prime below it, the two roots are one.
  const Result result = solve(parse("(x - 1)^2 (x - 1 - 2147483647 * 2147483629)"));
  REQUIRE(result.real_roots.size() == 2);
  CHECK((result.real_roots[0].multiplicity == 2 && result.real_roots[1].multiplicity == 1));
}

TEST_CASE("one unknown: a region is decided exactly") {
  const System system = parse("x (3x - 1) (x^2 - 2) (x + 5)");
  const auto inside = [&](const std::string& lower, const std::string& upper, bool positive) {
    Options options;
    options.region = {{"x", lower, upper}};
    options.positive = positive;
    const Result result = solve(system, options);
    CHECK(result.real_roots.size() + result.outside_region == 5);
    CHECK(std::ranges::none_of(result.real_roots, &RealRoot::on_border));
    return result.real_roots.size();
  };
  CHECK(inside("-5", "1/3", false) == 4);
  CHECK(inside("-5", "1/3", true) == 1);
  CHECK(inside("0", "0.333333333333333333333333333333333333333333", false) == 1);
  CHECK(inside("1.414213562373095048801688724209698078569671", "", false) == 1);
  CHECK(inside("1.414213562373095048801688724209698078569672", "", false) == 0);
}

TEST_CASE("one unknown: paths are followed only where they are asked for or cheaper") {
  const auto paths = [](const std::string& text, Options options, std::size_t real_roots) {
    options.explain = true;
    const Result result = solve(parse(text), options);
    CHECK((result.completeness == Completeness::proved && result.real_roots.size() == real_roots));
    CHECK(result.nonreal_roots.size() == (options.list_nonreal ? result.nonreal_count : 0));
    return result.statistics.value().paths;
  };
  Options listing, dense;
  listing.list_nonreal = true;
  dense.start = Start::total_degree;
  CHECK(paths("(x + 1)^60 - 2", {}, 2) == 0);
  CHECK(paths("x^3 - 3x + 1", listing, 3) == 0);
  CHECK(paths("x^3 - 2", listing, 1) == 3);
  CHECK(paths("x^3 - 2", dense, 1) == 3);
  CHECK(paths("x^600 - 3x + 1", {}, 2) == 600);
  CHECK(paths("x^600 - 2 (101x - 1)^2", {}, 4) == 600);  // Isolation parts the close pair.
}

TEST_CASE("one unknown: a stop in the search for non-real roots loses no real one") {
  std::atomic<bool> cancel = false;
  Options options;
  options.list_nonreal = options.report_stages = true;
  options.cancel = &cancel;
  options.progress = [&](const Progress& progress) { cancel = progress.stage != "isolation"; };
  const Result result = solve(parse("(x + 1)^20 - 2"), options);
  CHECK(result.real_roots.size() == 2);
  CHECK(result.completeness == Completeness::incomplete);
}

TEST_CASE("one unknown: the referee confirms long integer ends, and 0 beside a non-real pair") {
  Options options;
  options.digits = 28;
  for (const char* text : {"x^2 = 2e60", "x (x^2 + 1e-4000)"}) {
    CAPTURE(text);
    CHECK(is_confirmed(parse(text), solve(parse(text), options)));
  }
}

TEST_CASE("one unknown: a stop claims no completeness") {
  const std::atomic<bool> cancel = true;
  Options options;
  options.cancel = &cancel;
  CHECK(solve(parse("(x + 1)^50 - 2"), options).completeness == Completeness::incomplete);
}

TEST_CASE("one unknown: the referee refuses a box with three roots, and one with two") {
  const System system = parse("(x - 1) (x - 1 - 1e-30) (x - 1 - 2e-30) (x - 5) (x + 1)");
  Result result = solve(system);
  REQUIRE((result.real_roots.size() == 5 && is_confirmed(system, result)));
  for (int k = 0; k < 2; ++k) {
    result.real_roots[1].box[0].upper = result.real_roots[2].box[0].upper;
    result.real_roots.erase(result.real_roots.begin() + 2);
    CHECK(!is_confirmed(system, result));
  }
}

}  // namespace
}  // namespace isoroot::testing
