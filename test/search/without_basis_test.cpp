// Multiple roots and surplus equations in systems that are too large for a Groebner basis. Small
// ones stand in for them, with no budget for it.
#include <doctest/doctest.h>

#include "homotopy/search/search.hpp"
#include "homotopy/search/surplus.hpp"
#include "homotopy/search/verdict.hpp"
#include "solve/ranges.hpp"
#include "support.hpp"
#include "write/write.hpp"

namespace isoroot::testing {
namespace {

struct Outcome {
  Conclusion conclusion;
  std::vector<int> exact;  // The multiplicities of the real roots that are proved in exact form.
};

Outcome without_basis(const std::string& text) {
  Options options;
  options.threads = 1;
  Budgets budgets;
  budgets.modular_count = {0, 1};
  const Problem problem = prepare(SystemAccess::exact(parse(text)), options.seed, {});
  const Stop stop;
  Starts starts(problem, options.seed, stop);
  Scheduler scheduler(problem, starts, options, stop, nullptr);
  const Region region = region_for(problem.written.variables, options);
  RootSet roots(*problem.proof);
  ExactRoots exact(problem, roots);
  Statistics statistics;
  const bool square = problem.surplus.empty();
  Evidence evidence =
      Search(square ? Evidence::Task::search : Evidence::Task::square_part, problem, options,
             budgets, region, stop, starts, scheduler, roots, exact, statistics)
          .run();
  CHECK_FALSE(evidence.counts.degree.has_value());
  if (!square) evidence = settle_surplus(problem, region, evidence, roots, exact, stop);
  Outcome outcome{verdict(evidence), {}};
  for (const ExactRoot& root : exact.reals()) outcome.exact.push_back(root.multiplicity);
  return outcome;
}

TEST_CASE("without a basis, a rational multiple root is proved and an irrational one is located") {
  Outcome outcome = without_basis("(x - 1/3)^3; (y - 2)^2");
  CHECK(outcome.conclusion.completeness == Completeness::proved);
  CHECK(outcome.exact == std::vector{6});

  outcome = without_basis("(x^2 - 2)^2 (x - 1)^2; y - 3");
  CHECK(outcome.conclusion.completeness == Completeness::incomplete);
  CHECK(outcome.exact == std::vector{2});
  REQUIRE(outcome.conclusion.unresolved.size() == 2);
  for (const Unresolved& root : outcome.conclusion.unresolved) {
    const Rational x = read_number(root.near.at(0).real);
    CHECK((root.kind == Unresolved::Kind::singular && root.multiplicity == 2));
    CHECK(bool{!root.is_real_root && abs(x * x - 2) * power_of_ten(9) < 1});
  }
}

TEST_CASE("without a basis, the roots of a square part are held against surplus equations") {
  Outcome outcome = without_basis("x^2 - 1; y^2 - 4; x*y - 2");
  CHECK((outcome.conclusion.completeness == Completeness::proved && outcome.conclusion.real_only));
  CHECK(outcome.exact == std::vector{1, 1});

  outcome = without_basis("x^2 - 2; y^2 - 8; x*y - 4 + 1e-60");
  CHECK((outcome.conclusion.completeness == Completeness::proved && outcome.exact.empty()));

  outcome = without_basis("x^2 - 2; y^2 - 8; x*y - 4");
  CHECK(outcome.conclusion.completeness == Completeness::incomplete);
  CHECK((outcome.exact.empty() && outcome.conclusion.unresolved.size() == 2));
}

TEST_CASE("the first line says that a root without a box exists, where that is known") {
  Result result;
  result.variables = {"x"};
  result.unresolved.push_back({Unresolved::Kind::singular, {{"0"}}, 2, {"0"}});
  result.unresolved[0].is_real_root = true;
  CHECK(
      to_text(result, {}).starts_with("1 real root that exists but has no box, and there may be"));
}

}  // namespace
}  // namespace isoroot::testing
