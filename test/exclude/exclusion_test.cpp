// The cover of a region, and what the search reports on systems of each kind.
#include <doctest/doctest.h>

#include "exclude/excluding.hpp"

namespace isoroot::testing {
namespace {

ExclusionReport excluded(const std::string& text, std::vector<Limits> region = {},
                         Undecided undecided = Undecided::give_way) {
  const DyadicSystem f = dyadic_of(text);
  region.resize(f.size());
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, region);
  const Contractor contractor = fastest_contractor();
  Exclusion exclusion(cover, &proof, contractor, {}, undecided);
  return run_to_end(exclusion, runner_on(contractor));
}

TEST_CASE("bounds follow from definite equations, and spread") {
  const DyadicSystem f =
      with_binary_coefficients(equations_of("a^2 + b^2 = 1; c = 5*a*b; -d^2 - d*e - e^2 + c*d + 1; "
                                            "f*g = 1; f^2 - g^2 = a; h^3 = h*a + 2"));
  const Cover cover = cover_of(f, std::vector<Limits>(8));
  for (const std::size_t j : {0, 1, 2, 3, 4, 7}) CHECK(cover.limits()[j].upper < 100);
  CHECK(cover.limits()[0].upper < 1.01);
  CHECK(cover.charts().size() == 3);  // For f, g and w.
}

TEST_CASE("derived bounds hold every planted root") {
  std::uint64_t bounded = 0;
  const std::uint64_t seeds = 5 * planted_seeds(100).size();
  for (std::uint64_t seed = 0; seed < seeds; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto number = [&](int range) { return exactly(random_double(random, range)); };
    const ExactPoint root{number(8), number(8), number(8)};
    const Polynomial x = Polynomial::variable(0);
    const Polynomial y = Polynomial::variable(1);
    const Polynomial z = Polynomial::variable(2);
    std::vector<Polynomial> equations{
        x * x + abs(number(2)) * y * y + number(1) * x * y + number(6) * x + number(6) * y,
        number(4) * z * z * z + number(4) * x * z * z + number(4) * y * z + number(4) * x * y};
    if (random.below(3) == 0) equations[0] = equations[0] + number(2) * y * y * y * y;
    for (Polynomial& p : equations) p = p - Polynomial(evaluate(p, root));
    const Cover cover = cover_of(with_binary_coefficients(equations), std::vector<Limits>(3));
    REQUIRE(std::ranges::equal(cover.limits(), root, ends_hold));
    if (cover.charts().size() == 1) ++bounded;
  }
  CHECK(bounded > seeds / 10);
}

TEST_CASE("a complex curve without real points does not stop exclusion") {
  const ExclusionReport report = excluded("x*(x^2 + y^2 + 1); (y - 1)*(x^2 + y^2 + 1)");
  CHECK(report.state == ExclusionState::cleared);
  CHECK(is_reported(report, {0, 1}));
  CHECK(report.share_cleared == 1);
  CHECK(report.work_left == 0);
}

TEST_CASE("a boundary value problem with a billion complex roots takes few boxes") {
  constexpr int n = 30;
  const auto u = [](int k) { return k < 1 || k > n ? "0" : "u" + std::to_string(k); };
  std::string text;
  for (int k = 1; k <= n; ++k) {
    text += "961*(" + u(k - 1) + " - 2*" + u(k) + " + " + u(k + 1) + ") + 1 + " + u(k) + "^2\n";
  }
  const ExclusionReport report = excluded(text, std::vector<Limits>(n, {0, 20}));
  CHECK(report.state == ExclusionState::cleared);
  CHECK(report.roots.size() == 2);
  CHECK(report.boxes < 1000);
}

TEST_CASE("exclusion gives way early where it cannot end") {
  const std::vector<std::pair<std::string, Obstacle>> cases{
      {"x^2 + y^2 = 1; y = 1", Obstacle::singular},
      {"(x^2 + y^2 - 1)*x; (x^2 + y^2 - 1)*(y - 3)", Obstacle::singular},
      {"x*y = 1; x*y^2 = 2", Obstacle::at_infinity},
      {"x^2 - y^2 = 1; (x - y)*(x + 2*y) = 3", Obstacle::at_infinity},
      {"x^1000 = 2", Obstacle::too_large},
  };
  for (const auto& [text, obstacle] : cases) {
    const std::string_view system = text;
    CAPTURE(system);
    const ExclusionReport report = excluded(text);
    CHECK(report.state == ExclusionState::gave_way);
    CHECK(report.obstacle == obstacle);
    CHECK(!describe(report.obstacle).empty());
    CHECK(!report.hull_left.empty());
    CHECK(report.boxes < 5000);
  }
}

TEST_CASE("what lies outside the region is no obstacle") {
  const std::string text = "(x + 1)^2*(x - 2); y^3 = x + 6";
  for (const Limits& limits :
       {Limits{0, 3}, Limits{0, {}}, Limits{ratio(-9, 10), power_of_ten(400)}, Limits{2, 2}}) {
    const ExclusionReport report = excluded(text, {limits});
    CHECK(report.state == ExclusionState::cleared);
    CHECK(is_reported(report, {2, 2}));
  }
  CHECK(excluded(text, {{3, 1}}).state == ExclusionState::cleared);
  CHECK(excluded(text, {{power_of_ten(400), {}}}).state == ExclusionState::cleared);
  CHECK(excluded("x*y = 1; x*y^2 = 2", {{-5, 5}, {-5, 5}}).state == ExclusionState::cleared);
}

TEST_CASE("undecided boxes can be set aside, and the other roots are then found") {
  const std::vector<Limits> region(2, {-5, 5});
  const ExclusionReport twice =
      excluded("(x - 1)^2*(x + 3); y = x^2/3", region, Undecided::set_aside);
  CHECK(twice.state == ExclusionState::gave_way);
  CHECK(is_reported(twice, {-3, 3}));
  REQUIRE(is_left(twice, {1, ratio(1, 3)}));
  for (const Ends& side : twice.hull_left) CHECK(side.upper - side.lower < 1e-3);

  const ExclusionReport circle =
      excluded("(x^2 + y^2 - 1)*(x - 4); (x^2 + y^2 - 1)*(y - 3)", region, Undecided::set_aside);
  CHECK(circle.state == ExclusionState::gave_way);
  CHECK(is_reported(circle, {4, 3}));
  CHECK(is_left(circle, {1, 0}));
  CHECK(is_left(circle, {0, -1}));
  for (const Ends& side : circle.hull_left) CHECK(side.upper - side.lower < 2.5);
}

TEST_CASE("known roots are not reported again, and suffice without a square system") {
  const std::string text = "x^2 + y^2 = 2; x = y^3";
  const std::vector<ProvedRoot> known = excluded(text).roots;
  REQUIRE(known.size() == 2);
  const ProofSystem proof(dyadic_of(text));
  const Contractor contractor = fastest_contractor();
  const Cover cover =
      cover_of(with_binary_coefficients(equations_of(text + "; x*y = 1")), {{}, {}});
  const auto report = [&](const ProofSystem* square, std::size_t count) {
    return Exclusion(cover, square, contractor)
        .advance(unlimited_work, std::span(known).first(count), runner_on(contractor));
  };
  CHECK(report(&proof, 2).roots.empty());
  CHECK(report(&proof, 1).roots.size() == 1);
  CHECK(report(nullptr, 2).state == ExclusionState::cleared);
  CHECK(report(nullptr, 1).state == ExclusionState::gave_way);
}

TEST_CASE("without equations, or without a budget, nothing is cleared") {
  const Contractor contractor = fastest_contractor();
  Budget none(0);
  for (const Cover& cover : {cover_of({}, {{0, 1}}), Cover(dyadic_of("x^2 = 2"), {{}}, none)}) {
    Exclusion exclusion(cover, nullptr, contractor);
    const ExclusionReport report = run_to_end(exclusion, runner_on(contractor));
    CHECK(report.state == ExclusionState::gave_way);
    CHECK(is_left(report, {1}));
  }
}

TEST_CASE("a small allowance gives the order of the work, and the share cleared only rises") {
  const DyadicSystem f = dyadic_of(katsura(5));
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, std::vector<Limits>(f.size()));
  const Contractor contractor = fastest_contractor();
  Exclusion exclusion(cover, &proof, contractor);
  const ExclusionReport first = exclusion.advance(200'000, {}, runner_on(contractor));
  CHECK(first.work < 400'000);
  ExclusionReport last = first;
  while (last.state == ExclusionState::running) {
    const double before = last.share_cleared;
    last = exclusion.advance(500'000, {}, runner_on(contractor));
    CHECK(last.share_cleared >= before - 1e-12);
  }
  CHECK(last.state == ExclusionState::cleared);
  CHECK(first.work_left > last.work / 30);
  CHECK(first.work_left < last.work * 30);
}

}  // namespace
}  // namespace isoroot::testing
