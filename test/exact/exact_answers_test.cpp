// Seeded systems with planted multiplicities, clusters, curves and surplus equations.
#include <doctest/doctest.h>

#include "base/random.hpp"
#include "referee/referee.hpp"
#include "support.hpp"
#include "trials.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

// In u = x + a y and v = y + b u^2, which are coordinates too.
class Disguise {
 public:
  explicit Disguise(std::uint64_t seed) : random_(seed), a_(between(-3, 3)), b_(between(-1, 1)) {}

  int between(int least, int most) {
    return least + static_cast<int>(random_.below(most - least + 1));
  }
  [[nodiscard]] std::string system(const std::string& equations) const {
    return "variables x, y\nu := x + (" + std::to_string(a_) + ")*y\nv := y + (" +
           std::to_string(b_) + ")*u^2\n" + equations;
  }
  [[nodiscard]] ExactPoint point(const Rational& u, const Rational& v) const {
    const Rational y = v - b_ * u * u;
    return {u - a_ * y, y};
  }

 private:
  Random random_;
  int a_, b_;
};

bool is_accepted(const std::string& text, const Result& result) {
  return referee::check(SystemAccess::exact(parse(text)), to_json(result), {}).accepted;
}

Result checked_answer(const std::string& text, Options options = {}) {
  options.threads = 1;
  Result result = solve(parse(text), options);
  CHECK(is_accepted(text, result));
  return result;
}

std::vector<int> multiplicities_of(const Result& result) {
  std::vector<int> all;
  for (const RealRoot& root : result.real_roots) all.push_back(root.multiplicity);
  std::ranges::sort(all);
  return all;
}

constexpr std::uint64_t exact_seeds = trials(8);

TEST_CASE("planted multiplicities, at irrational and at non-real roots") {
  for (std::uint64_t seed = 0; seed < exact_seeds; ++seed) {
    Disguise disguise(seed);
    const int m = disguise.between(2, 3);
    const int k = disguise.between(1, 2);
    const std::string text =
        disguise.system("(u^2 - 2)^" + std::to_string(m) + " * (u^2 + 3)^2 * (3u - 1); (v - 5)^" +
                        std::to_string(k));
    CAPTURE(text);
    Options options;
    options.list_nonreal = seed % 2 == 0;
    const Result result = checked_answer(text, options);
    CHECK(result.completeness == Completeness::proved);
    CHECK(multiplicities_of(result) == std::vector{k, m * k, m * k});
    CHECK(multiplicity_at(result, disguise.point(ratio(1, 3), 5)) == k);
    CHECK(result.nonreal_count == 2);
    CHECK(result.nonreal_roots.size() == (options.list_nonreal ? 2 : 0));
  }
}

TEST_CASE("a cluster does not pass for a multiple root, with or without a curve beside it") {
  for (std::uint64_t seed = 0; seed < exact_seeds; ++seed) {
    Disguise disguise(seed);
    const std::string gap = "1e-" + std::to_string(disguise.between(10, 60));
    const bool curve = seed % 2 == 1;
    const std::string text =
        disguise.system("gap := " + gap + (curve ? "\ncurve := v - 7" : "\ncurve := 1") +
                        "\ncurve * (u - 1)^2 * (u - 1 - gap) * (u^2 - gap^2); curve * (v - 2)");
    CAPTURE(text);
    const Result result = checked_answer(text);
    CHECK((result.completeness == Completeness::proved) != curve);
    CHECK(multiplicities_of(result) == std::vector{1, 1, 1, 2});
    CHECK(multiplicity_at(result, disguise.point(1, 2)) == 2);
    CHECK(multiplicity_at(result, disguise.point(1 + read_number(gap), 2)) == 1);
    CHECK(multiplicity_at(result, disguise.point(-read_number(gap), 2)) == 1);
    CHECK(result.unresolved.size() == (curve ? 1 : 0));
  }
}

TEST_CASE("surplus equations hold exactly, or there is no root") {
  for (std::uint64_t seed = 0; seed < exact_seeds; ++seed) {
    Disguise disguise(seed);
    const std::string square = "(u^2 - 3) * (u - 1)^2; v^2 - 2; ";
    const std::string third =
        "(u^2 - 3) * (u + v) + (v^2 - 2) * (u - " + std::to_string(disguise.between(1, 9)) + ")";
    CAPTURE(disguise.system(square + third));
    const Result hit = checked_answer(disguise.system(square + third));
    CHECK(hit.completeness == Completeness::proved);
    CHECK(multiplicities_of(hit) == std::vector{1, 1, 1, 1});
    const Result miss = checked_answer(
        disguise.system(square + third + " + 1e-" + std::to_string(disguise.between(40, 200))));
    CHECK((miss.completeness == Completeness::proved && miss.real_roots.empty()));
  }
}

TEST_CASE("a coefficient that the first prime divides loses no root and invents none") {
  // Each long number is a multiple of the first primes that its system draws with the default seed.
  for (const char* text :
       {"3652846627609529863*x^3 + x^2; y^2", "x^3 + 3652846627609529863*x^2; y^2",
        "x^3 + 1872412025456714203074347504372782844*x^2; y^2",
        "2044801860340637176*x^2 + x; y^2; x*y"}) {
    CAPTURE(text);
    const Result result = checked_answer(text);
    CHECK(result.real_roots.size() == 2);
    CHECK(result.completeness == Completeness::proved);
  }
}

TEST_CASE("surplus equations are answered by paths where every prime is unlucky") {
  const Result result = checked_answer(
      "17894058764255517139526567217245169691047252134*x^2 + x; y^2 + y; x*y^2 + x*y");
  CHECK(result.real_roots.size() == 4);
  CHECK(result.completeness == Completeness::proved);
}

TEST_CASE("the singular points of a curve have the multiplicities of all three equations") {
  const Result result =
      checked_answer("f := y^2 - x^3 (x - 1)^2\nf; diff(f, x); diff(f, y)");  // A cusp and a node.
  CHECK(multiplicities_of(result) == std::vector{1, 2});
  CHECK(result.completeness == Completeness::proved);
}

TEST_CASE("a multiple root is placed in or outside the region") {
  Options options;
  options.positive = true;
  Result result = checked_answer("x^2 (x^2 - 2)^2; y - 1", options);
  CHECK((result.real_roots.size() == 1 && result.outside_region == 2));
  CHECK(result.completeness == Completeness::proved);
  options.positive = false;
  options.region = {{"x", "1/3", "1"}};
  result = checked_answer("(3x - 1)^2 (3x - 1 + 1e-50)^2; y - x", options);
  REQUIRE(result.real_roots.size() == 1);
  CHECK_FALSE(result.real_roots[0].on_border);
}

TEST_CASE("infinitely many real roots are claimed only for a real curve") {
  const auto claims = [](const std::string& text) {
    return std::ranges::any_of(checked_answer(text).unresolved, &Unresolved::infinitely_many);
  };
  CHECK(claims("(x^2 + y^2 - 1) (x - 4); (x^2 + y^2 - 1) (y - 3)"));
  CHECK(claims("x^2 + y^2 + z^2 - 1; 2x^2 + 2y^2 + 2z^2 - 2; x - 2y"));
  CHECK_FALSE(claims("(x^2 + y^2 + 1) (x - 4)^2; (x^2 + y^2 + 1) (y - 3)"));
  // Two complex lines that cross at a real point, which the first cut passes through.
  CHECK_FALSE(claims("g := (17x - 7)^2 + (17y - 7)^2\ng*(x - 4); g*(y - 3)"));
}

TEST_CASE("the referee refuses each false claim about a root with a certificate") {
  const std::string text = "(x^2 - 2)^2 (x^2 - 2 - 1e-6); y - x";
  const Result truth = checked_answer(text);
  REQUIRE(truth.real_roots.at(2).multiplicity == 2);
  const std::vector<void (*)(Result&)> lies = {
      [](Result& r) { r.real_roots[2].multiplicity = 3; },
      [](Result& r) { r.real_roots[2].multiplicity = 1; },
      [](Result& r) { r.real_roots[2].certificate.reset(); },
      [](Result& r) { r.real_roots[2].certificate = r.real_roots[1].certificate; },
      [](Result& r) { r.real_roots[2].certificate->upper = r.real_roots[2].certificate->lower; },
      [](Result& r) { r.representations[0].order = 0; },
      [](Result& r) { r.representations[0].order = 1; },
      [](Result& r) {
        r.real_roots[2].box = {{"1.41421", "1.41422"}, {"1.41421", "1.41422"}};
        r.real_roots.pop_back();
      }};
  for (std::size_t k = 0; k < lies.size(); ++k) {
    CAPTURE(k);
    Result spoilt = truth;
    lies[k](spoilt);
    CHECK_FALSE(is_accepted(text, spoilt));
  }
  CHECK_FALSE(is_accepted("(x^2 - 2)^2 (x^2 - 2 - 1e-6) + 1e-90; y - x", truth));

  const std::string surplus = "x^2 + y^2 - 3; x*y - 1; x^4 - 3x^2 + 1";
  Result result = checked_answer(surplus);
  CHECK(result.real_roots.size() == 4);
  CHECK_FALSE(is_accepted(surplus + " + 1e-60", result));
  result.real_roots[0].certificate.reset();
  CHECK_FALSE(is_accepted(surplus, result));
}

}  // namespace
}  // namespace isoroot::testing
