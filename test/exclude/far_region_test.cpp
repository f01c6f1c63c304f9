// Regions that are far from the origin, compared with their width.
#include <doctest/doctest.h>

#include "exclude/excluding.hpp"
#include "poly/translation.hpp"
#include "referee/referee.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

// u_(k-1) - 4 u_k + u_(k+1) + 1 + term(u_k) = 0 in [-1, 1]^n, where u_k = x_k - centre_k. The
// centres repeat, and `term` has a # for u_k. Without limits the conditions are left out.
std::string far_chain(int n, const std::vector<std::string>& centres, const std::string& term,
                      bool with_limits) {
  const auto u = [&](int k) -> std::string {
    if (k < 1 || k > n) return "0";
    return "(x" + std::to_string(k) + " - (" + centres[k % centres.size()] + "))";
  };
  std::string text;
  for (int k = 1; k <= n; ++k) {
    std::string own = term;
    own.replace(own.find('#'), 1, u(k));
    text += u(k - 1) + " - 4*" + u(k) + " + " + u(k + 1) + " + 1 + " + own + "\n";
    if (with_limits) text += "-1 <= " + u(k) + " <= 1\n";
  }
  return text;
}

ExclusionReport exclude_in(const DyadicSystem& f, const std::vector<Limits>& region) {
  const ProofSystem proof(f);
  const Cover cover = cover_of(f, region);
  Exclusion exclusion(cover, &proof, fastest_contractor());
  return run_to_end(exclusion, runner_on(fastest_contractor()), 200'000'000);
}

TEST_CASE("a translation is exact, and its centre is in the middle half of a far range") {
  for (const std::uint64_t seed : planted_seeds(100)) {
    CAPTURE(seed);
    Random random(seed);
    const auto number = [&] { return exactly(random_double(random, 30)) / 3; };
    const Rational lower = number();
    const Rational width = abs(number());
    const ExactPoint centre{far_centre(lower, lower + width), number(), 0};
    if (centre[0] != 0) REQUIRE(4 * abs(centre[0] - lower - width / 2) <= width);
    if (abs(lower) > 3 * width) REQUIRE(centre[0] != 0);
    const Polynomial p = equations_of("x^5*y^2*z - 3*x*y^3 + x^2*z^2 + y/7 - 1")[0];
    const ExactPoint u{number(), number(), number()};
    Budget budget;
    REQUIRE(evaluate(translated(p, centre, budget).value(), u) ==
            evaluate(p, ExactPoint{u[0] + centre[0], u[1] + centre[1], u[2]}));
  }
}

TEST_CASE("a far region takes as few boxes as the same one around 0") {
  constexpr int n = 6;
  for (const std::string term : {"-#^3", "-#^7"}) {
    const auto boxes = [&](const std::vector<std::string>& centres) {
      std::vector<Limits> region;
      for (int k = 1; k <= n; ++k) {
        const Rational centre = read_number(centres[k % centres.size()]);
        region.push_back({centre - 1, centre + 1});
      }
      const ExclusionReport report = exclude_in(
          with_binary_coefficients(equations_of(far_chain(n, centres, term, false))), region);
      CHECK(report.state == ExclusionState::cleared);
      CHECK(report.roots.size() == 1);
      return report.boxes;
    };
    const std::uint64_t near = boxes({"0"});
    for (const std::vector<std::string>& centres :
         {std::vector<std::string>{"2000"}, {"-1e30"}, {"0", "-5000.3", "1e9"}}) {
      CAPTURE(centres[0]);
      CHECK(boxes(centres) <= 2 * near);
    }
  }
}

TEST_CASE("the origin stays where moving it would gain too little") {
  const auto moves = [](const std::string& text, const Limits& limits) {
    const DyadicSystem f = with_binary_coefficients(equations_of(text));
    const auto n = SystemAccess::exact(parse(text)).variables.size();
    return cover_of(f, std::vector<Limits>(n, limits)).frame().moves();
  };
  const Limits narrow{1'000'000 - 1, 1'000'000 + 1};
  CHECK(moves("(x - 20)^7 = 1/2", {19, 21}));
  CHECK(!moves("(x - 2)^20 = 1/2", {1, 3}));
  CHECK(!moves("x^7 = 20^7", {19, 21}));
  CHECK(!moves("x^2 = 4", {2, 2}));
  CHECK(moves("(x - 20)^7 = 1/2", {20 - ratio(1, 1 << 30), 20}));
  CHECK(!moves("a*b = 1e12", narrow));
  CHECK(!moves("(a*b*c*d)^9 = 1e216", narrow));
  // What is gained must pay for the terms that are added.
  CHECK(moves("(a - 300)^2 = 1/2; a*b = 300^2", {299, 301}));
  CHECK(!moves("(a - 300)^2 = 1/2; a*b*c*d*f*g*h*j = 300^8", {299, 301}));
}

TEST_CASE("exclusion goes before a few paths only where the terms cancel") {
  const auto paths = [](const std::string& text, const Range& range) {
    Options options;
    options.region = {range};
    options.explain = true;
    const Result result = solve(parse(text), options);
    CHECK(result.completeness == Completeness::proved);
    CHECK(result.real_roots.size() == 1);
    return result.statistics.value().paths;
  };
  CHECK(paths(far_chain(3, {"2000"}, "-#^5", false), {"", "1999", "2001"}) == 0);
  CHECK(paths("x^2 + y^2 = 2; x = y^3", {"", "0.999999999999", "1.000000000001"}) > 0);
}

TEST_CASE("a job is refused by a cover in other units") {
  const DyadicSystem f = dyadic_of("(x - 2000)^3 = 1/2");
  Budget budget;
  const Cover one(f, {{1999, 2001}}, budget, {{2000}, {0}});
  const Cover other(f, {{1999, 2001}}, budget, {{2000}, {1}});
  BoxStack here(one, one.charts());
  BoxStack there(other);
  CHECK(BoxJob{here}.unpack(BoxJob{here}.pack()));
  CHECK(!BoxJob{there}.unpack(BoxJob{here}.pack()));
}

TEST_CASE("far roots are proved for the equations as written, and verified") {
  const auto check = [](const std::string& text, Options options, std::size_t roots) {
    CAPTURE(text);
    options.max_paths = 1;  // Leaves the region to exclusion.
    const System system = parse(text);
    const Result result = solve(system, options);
    CHECK(result.completeness == Completeness::proved);
    CHECK(result.real_roots.size() == roots);
    CHECK(std::ranges::none_of(result.real_roots, &RealRoot::on_border));
    CHECK(referee::check(SystemAccess::exact(system), to_json(result), {}).accepted);
  };
  Options boxed;
  boxed.region = {{"", "1999", "2001"}};
  check(far_chain(12, {"2000"}, "-#^3", false), boxed, 1);
  check(far_chain(3, {"2000"}, "-#^9", false), boxed, 1);
  check("x - 1e20 = y^3; (x - 1e20)*y + y = 1/2; 1e20 - 1 <= x <= 1e20 + 1; -1 <= y <= 1", {}, 1);
  // Two corners and the centre.
  check("(x - 2000)^5 = y - 2000; (y - 2000)^3 = x - 2000", boxed, 3);
  for (const std::string term : {"-#^5", "1/(#^2 + 2)", "sqrt(#^2 + 1)/5"})
    check(far_chain(3, {"0", "1e25", "-300.7"}, term, true), {}, 1);
  check(
      "1e6*(sqrt(x) - 1e6) = y^3; (x - 1e12)^3 + y = 1/2; -1 <= y <= 1\n"
      "1e12 - 1 <= x <= 1e12 + 1",
      {}, 1);
}

}  // namespace
}  // namespace isoroot::testing
