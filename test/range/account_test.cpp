// The account of a range gives no piece and no event before its hypotheses are proved.
#include "proof/range/account.hpp"

#include <doctest/doctest.h>

#include <type_traits>

#include "isoroot/isoroot.hpp"
#include "poly/system_access.hpp"
#include "range/family_model.hpp"
#include "range/solvers.hpp"

namespace isoroot::parametric {
namespace {

static_assert(!std::is_default_constructible_v<Instance>);
static_assert(!std::is_constructible_v<ProvedEvent, Span>);
static_assert(!std::is_constructible_v<ProvedPiece, Span, Instance, std::optional<std::uint64_t>>);

struct AccountOnRange {
  explicit AccountOnRange(const char* text)
      : family(family_model(SystemAccess::exact(parse(text)), {"a", "-1", "1"}, {})) {}

  void examine(Cause cause) {
    for (std::size_t k = 0; k < curve.critical_systems().size(); ++k) {
      if (curve.critical_systems()[k].cause == cause) account.examine(k, family.range, solver);
    }
  }
  [[nodiscard]] Instance at(const Rational& a) const {
    Result answer;
    return Instance::solve(curve, a, solvers.for_instances(), answer).value();
  }

  FamilyModel family;
  Solvers solvers{Options{}, Stop{}};
  Solver solver = solvers.on_graph(20'000'000);
  Curve curve{family.model, family.seams, family.range};
  Account account{curve};
};

}  // namespace

TEST_CASE("a piece needs each hypothesis, from its span up to its instance") {
  const Span right{ratio(1, 2), 1};
  for (const Cause lacking : {Cause::fringe, Cause::singular, Cause::border}) {
    AccountOnRange range("x^2 = a; x < 2");
    for (const Cause cause : {Cause::fringe, Cause::singular, Cause::border}) {
      if (cause != lacking) range.examine(cause);
    }
    CHECK(!range.account.piece(right, range.at(1)));
    range.examine(lacking);
    CHECK(range.account.piece(right, range.at(1)));
    CHECK(!range.account.piece(right, range.at(-1)));
    CHECK(!range.account.piece({0, 1}, range.at(1)));
  }
}

TEST_CASE("a piece has its stable roots only away from Hopf points") {
  AccountOnRange range("x' = y; y' = a*y - x");
  range.examine(Cause::fringe);
  range.examine(Cause::singular);
  const Span left{-1, ratio(-1, 2)};
  CHECK(!range.account.piece(left, range.at(-1)).value().stable());
  range.examine(Cause::hopf);
  CHECK(range.account.piece(left, range.at(-1)).value().stable() == 1U);
  const ProvedPiece whole = range.account.piece({-1, 1}, range.at(-1)).value();
  CHECK(!whole.stable());
  CHECK(range.account.completeness({whole}, {}) == Completeness::incomplete);
}

TEST_CASE("no test of escapes clears a span in which a root escapes") {
  AccountOnRange range("(3*a - 1)*x = 1");
  const Span before{-1, 0}, around{0, 1};
  range.examine(Cause::fringe);
  range.account.examine_directions(around, range.solver);
  range.account.examine_wall(around, range.solvers.for_points(20'000'000));
  CHECK(!range.account.is_cleared(0, around));
  CHECK(range.account.event(around, {}, {}));
  range.account.examine_directions(before, range.solver);
  CHECK(range.account.is_cleared(0, before));
  CHECK(!range.account.event(before, {}, {range.at(-1), range.at(0)}));
}

}  // namespace isoroot::parametric
