// The account of a region, under callers that do not do their job.
#include <doctest/doctest.h>

#include <stdexcept>
#include <type_traits>

#include "exclude/excluding.hpp"

namespace isoroot::testing {
namespace {

static_assert(!std::is_default_constructible_v<Cleared> && !std::is_aggregate_v<Cleared>);
static_assert(!std::is_constructible_v<Cleared, std::vector<Limits>, std::vector<ProvedRoot>,
                                       const ProofSystem*>);
static_assert(
    !std::is_constructible_v<Contractor, void (*)(const ChebyshevProgram&, const TrialExchange&)>);
static_assert(!std::is_move_assignable_v<BoxStack>);

TEST_CASE("a paving is cleared only when its boxes have come back empty") {
  const Cover cover = cover_of(dyadic_of("x^2 + y^2 = 1; x*y = 3"), {{-2, 2}, {-2, 2}});
  Paving paving(cover, nullptr);
  BoxStack& stack = paving.deal(1, 1)[0];
  CHECK(paving.open().empty());
  CHECK(!paving.cleared());
  CHECK(paving.hull() == cover.limits());

  // NOLINTNEXTLINE(performance-move-const-arg): that it copies is what is tested.
  BoxStack taken = std::move(stack);
  BoxJob{taken, 1000}.run(fastest_contractor(), {});
  CHECK(taken.open().empty());
  CHECK_THROWS_AS(paving.drop_within(0, taken), std::logic_error);
  paving.collect();
  CHECK(paving.open() == cover.charts());

  BoxJob{paving.deal(1, 1)[0], 1000}.run(fastest_contractor(), {});
  paving.collect();
  const Cleared cleared = paving.cleared().value();
  CHECK(cleared.roots().empty());
  CHECK(cleared.region()[0].is_bounded());
}

TEST_CASE("a root's box is dropped neither by an exception nor by being set aside") {
  const Cover cover = cover_of(dyadic_of("x^2 = 2"), {{0, 2}});
  Paving paving(cover, nullptr);
  BoxStack& stack = paving.deal(1, 1)[0];
  int calls = 0;
  const auto failing = [&]() -> std::size_t { return ++calls < 3 ? 1 : throw std::bad_alloc(); };
  CHECK_THROWS_AS(stack.contract(fastest_contractor(), failing), std::bad_alloc);
  CHECK(stack.open() == cover.charts());
  paving.set_aside(cover.charts()[0], stack);
  paving.collect();
  CHECK(paving.open().empty());
  CHECK(!paving.cleared());
  CHECK(ends_hold(paving.hull().at(0), ratio(1414, 1000)));
}

TEST_CASE("a cut outside its side leaves the box whole") {
  const Cover cover = cover_of(dyadic_of("x^2 = 2"), {{0, 2}});
  for (const double at : {-1.0, 2.0, std::nan("")}) {
    std::vector<SearchBox> left;
    branch(cover, {cover.charts()[0], false, {Advice::Next::cut, 0, at}}, left, left);
    CHECK(left == cover.charts());
  }
}

}  // namespace
}  // namespace isoroot::testing
