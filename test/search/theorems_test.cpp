// The fence around a proof: no code outside proof/ can make one, and each check refuses what does
// not meet its hypotheses. test/cli/test_fence.py checks the friends of these types.
#include "proof/verdict/theorems.hpp"

#include <doctest/doctest.h>

#include <stdexcept>
#include <type_traits>

#include "boxes/box_job.hpp"
#include "homotopy/search/real_search.hpp"
#include "lanes/kernels.hpp"
#include "proof/box/inflation.hpp"
#include "proof/box/symmetry.hpp"
#include "proof/count/residual.hpp"
#include "proof/exact/exact_roots.hpp"
#include "proof/exclude/cleared.hpp"
#include "proof/exclude/paving.hpp"
#include "proof/recast/recasting.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

// Stands for an argument of any type but a T, which could be copied.
template <class T, std::size_t>
struct AnythingBut {
  template <class U>
  requires(!std::is_same_v<U, T>) operator U() const;  // NOLINT(google-explicit-constructor)
};

template <class T, std::size_t... k>
constexpr bool takes_arguments(std::index_sequence<k...> /*places*/) {
  return std::is_constructible_v<T, AnythingBut<T, k>...>;
}

template <class T, std::size_t... arguments>
constexpr bool has_open_constructor(std::index_sequence<arguments...> /*counts*/) {
  return (takes_arguments<T>(std::make_index_sequence<arguments>()) || ...);
}

template <class T>
constexpr bool is_sealed =
    !std::is_aggregate_v<T> && !has_open_constructor<T>(std::make_index_sequence<7>());

template <class Variant>
constexpr bool has_only_sealed = false;
template <class... T>
constexpr bool has_only_sealed<std::variant<T...>> = (is_sealed<T> && ...);

static_assert(has_only_sealed<CompletenessProof>);
static_assert(!std::is_default_constructible_v<CompletenessProof>);
static_assert(!std::is_constructible_v<CompletenessProof, std::string>);
static_assert(has_only_sealed<std::variant<RootBound, Supports, Residual, Cleared, Symmetry>>);
static_assert(has_only_sealed<std::variant<ProvedRoot, ProvedPair, IsolatedRoot, RealPoint>>);
// The test can fail: for an aggregate, and for a public constructor with arguments.
static_assert(!is_sealed<CountedSystem> && !is_sealed<EnclosedSystem>);

Problem problem_from(const std::string& text) {
  return prepare(SystemAccess::exact(parse(text)), 1, {});
}

void add_root_at(DisjointRoots& roots, const Problem& problem, const std::vector<double>& x) {
  std::vector<Float> centre;
  centre.reserve(x.size());
  for (const double c : x) centre.push_back(ldexp(Float(c), -problem.shifts[centre.size()]));
  roots.add(std::vector{prove_near(*problem.proof, centre).value()});
}

Cleared cleared_without_roots(const Problem& problem, const Region& region) {
  const Cover cover = cover_of(problem, region, {});
  Paving paving(cover, nullptr);
  BoxJob{paving.deal(1, 1)[0], 1000}.run(available_kernels()[0].contractor, {});
  paving.collect();
  return paving.cleared().value();
}

TEST_CASE("a bound is met only by as many distinct roots of its own system") {
  const Problem problem = problem_from("x^2 - 4; y - x");
  const RootBound bound = RootBound::bezout(problem);
  DisjointRoots roots(*problem.proof);
  add_root_at(roots, problem, {2, 2});
  add_root_at(roots, problem, {2, 2});
  CHECK_FALSE(BoundMet::check(bound, roots).has_value());
  add_root_at(roots, problem, {-2, -2});
  CHECK(BoundMet::check(bound, roots).value().distinct_roots() == 2);

  const Problem other = problem_from("x^2 - 9; y - x");
  CHECK_THROWS_AS(static_cast<void>(BoundMet::check(RootBound::bezout(other), roots)),
                  std::logic_error);
}

TEST_CASE("a bound on isolated roots proves nothing where no root is known") {
  const Problem problem = problem_from("x^2 - 1 + 0*y; x^3 - 1");
  Budget budget;
  const Supports supports = Supports::of(problem, Coordinates::written, {}).value();
  const RootBound bound = RootBound::mixed_volume(supports, 1, budget).value().first;
  CHECK(bool{bound.roots() == 0});
  CHECK_FALSE(BoundMet::check(bound, DisjointRoots(*problem.proof)).has_value());
}

TEST_CASE("the root of a slice meets no bound") {
  const Problem problem = problem_from("x - y; 2x - 2y");
  REQUIRE(problem.shape == Problem::Shape::sliced);
  const std::vector<Term>& plane = problem.forms[0].equations.back().terms();
  const Rational exact = -plane[2].coefficient / (plane[0].coefficient + plane[1].coefficient);
  const double x = Float::from(exact, Float::least_precision).to_double();
  DisjointRoots roots(*problem.proof);
  add_root_at(roots, problem, {x, x});
  CHECK(bool{RootBound::bezout(problem).roots() == 1});
  CHECK_FALSE(BoundMet::check(RootBound::bezout(problem), roots).has_value());
}

TEST_CASE("a mixed volume passes to an instance only if that has no further term") {
  const Problem sample = problem_from("x*y - 2; x*y^2 + x - 3");
  Budget budget;
  const Supports supports = Supports::of(sample, Coordinates::written, {}).value();
  const RootBound bound = RootBound::mixed_volume(supports, 1, budget).value().first;
  CHECK(bound.for_instance(problem_from("x*y - 5; x*y^2 + 7"), {}).has_value());
  CHECK_FALSE(bound.for_instance(problem_from("x*y - 2; x*y^2 + x^2 - 3"), {}).has_value());
}

TEST_CASE("a residual count takes only homogeneous guesses") {
  Budget budget;
  const Residual residual = Residual::of(equations_of("x^2 - 1"), 1, budget).value();
  const Polynomial x = Polynomial::variable(1);
  CHECK(residual.is_at_most(2, {x}, budget));
  CHECK_FALSE(residual.is_at_most(1, {x}, budget));
  CHECK_FALSE(residual.is_at_most(2, {x * x + x}, budget));
}

TEST_CASE("surplus equations are settled only once each root of their square part is") {
  const Problem problem = problem_from("x^2 - 1; y^2 - 1; x*y - 1");
  const std::vector<std::vector<double>> signs = {{1, 1}, {-1, -1}};
  DisjointRoots roots(*problem.proof);
  ExactRoots exact(problem, roots);
  for (const std::vector<double>& x : signs) add_root_at(roots, problem, x);
  const Region everything{{{}, {}}};
  const Region positive{{{}, {}}, true};
  CHECK_FALSE(SurplusSettled::is_settled(roots.reals()[1], everything, exact));
  CHECK(SurplusSettled::is_settled(roots.reals()[1], positive, exact));
  Budget budget;
  CHECK_FALSE(exact.add_point({Rational(1), Rational(-1)}, 1, budget));
  CHECK(exact.add_point({Rational(1), Rational(1)}, 1, budget));
  CHECK(SurplusSettled::is_settled(roots.reals()[0], everything, exact));
  CHECK_FALSE(SurplusSettled::is_settled(roots.reals()[1], everything, exact));
}

TEST_CASE("the proof for a square part settles only its own roots and its own region") {
  const Problem problem = problem_from("x^2 - 1; y^2 - 1; x*y - 1");
  const Region far{{{Rational(50), Rational(51)}, {Rational(50), Rational(51)}}};
  const Region everything{{{}, {}}};
  DisjointRoots roots(*problem.proof);
  const ExactRoots exact(problem, roots);
  const Cleared cleared = cleared_without_roots(problem, far);
  const RegionCleared small = RegionCleared::check(cleared, roots).value();
  CHECK(SurplusSettled::check(small, far, exact).has_value());
  CHECK_FALSE(SurplusSettled::check(small, everything, exact).has_value());

  add_root_at(roots, problem, {1, 1});
  const RegionCleared with_root = RegionCleared::check(cleared, roots).value();
  roots.clear();
  CHECK_FALSE(SurplusSettled::check(with_root, far, exact).has_value());

  const Problem line = problem_from("x - 1; y - 2");
  DisjointRoots one(*line.proof);
  add_root_at(one, line, {1, 2});
  const BoundMet met = BoundMet::check(RootBound::bezout(line), one).value();
  one.clear();
  CHECK_FALSE(SurplusSettled::check(met, everything, ExactRoots(line, one)).has_value());
}

TEST_CASE("the other checks refuse systems that their theorems are not about") {
  const Problem line = problem_from("x - 1; y - 2");
  Budget budget;
  IsolatedRoots found;
  CHECK_FALSE(Contradiction::check(line).has_value());
  CHECK_FALSE(AllIsolated::check(line, found, budget).has_value());
  CHECK(AllIsolated::check(problem_from("x^3 - 2x"), found, budget).has_value());
  CHECK(found.roots.size() == 3);
  Budget none(0);
  CHECK_FALSE(AllIsolated::check(problem_from("x^3 - 2x"), found, none).has_value());

  const auto is_nowhere_defined = [](const std::string& text) {
    return NowhereDefined::check(SystemAccess::exact(parse(text)), {{{}}}, {}).has_value();
  };
  CHECK(is_nowhere_defined("sin(x) = 1/(sin(x)^2 + cos(x)^2 - 1)"));
  CHECK_FALSE(is_nowhere_defined("x = 1/x"));
}

}  // namespace
}  // namespace isoroot::testing
