// The verdict and the next move, on tables of evidence, with no system to solve.
#include <doctest/doctest.h>

#include "homotopy/search/next_move.hpp"
#include "homotopy/search/verdict.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

// 100 roots, and 900 paths that diverge as far as anyone wants to know. No count is to be had.
Evidence after_a_thorough_search() {
  Evidence e;
  e.roots = 100;
  e.counts.mixed_volumes.pending = e.counts.modular.pending = false;
  e.paths.starts = 1;
  e.paths.first_pass = e.paths.work = milliseconds_of_work(100);
  e.paths.diverging = {900, 1, milliseconds_of_work(5000)};
  e.paths.separating_level = 3;
  e.paths.reach = 44;
  e.loops = {2, 1.9, milliseconds_of_work(10)};
  e.endgame.current = true;
  return e;
}

std::optional<Move::Kind> kind_of_move(const Evidence& e, const Budgets& budgets = {}) {
  const std::optional<Move> move = next_move(e, budgets);
  return move ? std::optional(move->kind) : std::nullopt;
}

TEST_CASE("numerical without a count says how far out the search looked") {
  const Evidence e = after_a_thorough_search();
  CHECK_FALSE(kind_of_move(e).has_value());
  CHECK(verdict(e).completeness == Completeness::numerical);
  CHECK(verdict(e).evidence.find("beyond 1e13") != std::string::npos);
}

TEST_CASE("exclusion goes on past a high estimate only if no count is left to try") {
  Evidence e = after_a_thorough_search();
  e.counts.degree = 100;
  e.exclusion.possible = true;
  e.exclusion.spent = milliseconds_of_work(70);
  e.exclusion.left = milliseconds_of_work(5000);
  CHECK(kind_of_move(e) == Move::Kind::rational_count);
  e.counts.rational.pending = false;
  CHECK(kind_of_move(e) == Move::Kind::exclusion);
  e.exclusion.spent = milliseconds_of_work(400);
  CHECK_FALSE(kind_of_move(e).has_value());
}

TEST_CASE("with symmetry, only a count that is met ends the first pass early") {
  Evidence e = after_a_thorough_search();
  e.counts.modular.pending = true;
  e.symmetry.unfollowed = 500;
  CHECK(kind_of_move(e) == Move::Kind::portion);
  e.symmetry.may_have_all = true;
  CHECK(kind_of_move(e) == Move::Kind::modular_count);
  e.exclusion.possible = true;
  e.counts.coefficient_bits = 100;
  CHECK(kind_of_move(e) == Move::Kind::portion);
  e.exclusion.possible = e.counts.modular.pending = false;
  CHECK(kind_of_move(e) == Move::Kind::portion);
  e.counts.degree = 104;
  CHECK(kind_of_move(e) == Move::Kind::portion);
  e.roots = 104;
  CHECK(kind_of_move(e) == Move::Kind::rational_count);
}

TEST_CASE("multiple roots are proved in exact form before any path climbs for them") {
  Evidence e = after_a_thorough_search();
  e.counts.degree = 104;
  e.counts.distinct_roots = {100, 2};
  e.counts.distinct.pending = false;
  CHECK(kind_of_move(e) == Move::Kind::exact_multiple_roots);
  CHECK(verdict(e).completeness == Completeness::incomplete);
  e.exact.multiple = 2;
  e.exact.multiplicity = 4;
  CHECK(kind_of_move(e) == Move::Kind::rational_count);
  CHECK(verdict(e).completeness == Completeness::numerical);
}

TEST_CASE("a root that is lacking beside a curve is sought, and named if it is not found") {
  Evidence e = after_a_thorough_search();
  e.counts.infinite = true;
  CHECK(kind_of_move(e) == Move::Kind::distinct_count);
  e.counts.distinct.pending = false;
  e.counts.distinct_roots = {101, 0};
  CHECK(kind_of_move(e) == Move::Kind::exact_roots);
  CHECK(verdict(e).unresolved.size() == 2);
  e.roots = 101;
  CHECK(kind_of_move(e) == Move::Kind::curve_point);
  CHECK(verdict(e).unresolved.size() == 1);
}

TEST_CASE("each doubt has its move, and is incomplete when that costs too much") {
  using Kind = Move::Kind;
  using Change = void (*)(Evidence&, Work);
  const std::vector<std::pair<Change, Kind>> table = {
      {[](Evidence& e, Work cost) {
         e.paths.diverging = {1, 3, cost};
       },
       Kind::diverging_paths},
      {[](Evidence& e, Work cost) {
         e.paths.diverging = {900, 0, cost};
       },
       Kind::diverging_paths},
      {[](Evidence& e, Work cost) {
         e.paths.scouts = {8, 1, cost};
       },
       Kind::scouts},
      {[](Evidence& e, Work cost) {
         e.paths.far_root_level = 2;
         e.paths.diverging.cost = cost;
       },
       Kind::diverging_paths},
      {[](Evidence& e, Work cost) {
         e.loops = {0, 0, cost};
       },
       Kind::loop},
      {[](Evidence& e, Work cost) {
         e.paths.open = {3, 1, cost};
         e.endgame.unexplained = 3;
       },
       Kind::open_paths},
      {[](Evidence& e, Work cost) {
         e.counts.degree = 101;
         e.paths.diverging.cost = cost;
       },
       Kind::diverging_paths},
  };
  for (std::size_t row = 0; row < table.size(); ++row) {
    CAPTURE(row);
    Evidence e = after_a_thorough_search();
    table[row].first(e, milliseconds_of_work(50));
    CHECK(kind_of_move(e) == table[row].second);
    table[row].first(e, unlimited_work);
    CHECK_FALSE(kind_of_move(e).has_value());
    CHECK(verdict(e).completeness == Completeness::incomplete);
    CHECK_FALSE(verdict(e).unresolved.empty());
  }
}

TEST_CASE("one lacking root gets loops and scouts before every diverging path climbs") {
  Evidence e = after_a_thorough_search();
  e.counts.degree = 101;
  e.loops.returned = 0;
  e.paths.scouts = {16, 1, milliseconds_of_work(90)};
  CHECK(kind_of_move(e) == Move::Kind::loop);
  e.loops.returned = 2;
  CHECK(kind_of_move(e) == Move::Kind::scouts);
}

TEST_CASE("exclusion is chosen by its cost, and not beside a real multiple root") {
  Evidence e = after_a_thorough_search();
  e.counts.degree = 101;
  e.exclusion.possible = true;
  e.exclusion.spent = milliseconds_of_work(1);
  e.exclusion.left = milliseconds_of_work(500);
  CHECK(kind_of_move(e) == Move::Kind::exclusion);
  e.endgame.singular_in_region = true;
  CHECK(kind_of_move(e) == Move::Kind::diverging_paths);
  e.endgame.singular_in_region = false;
  e.exclusion.left = milliseconds_of_work(50'000);
  CHECK(kind_of_move(e) == Move::Kind::diverging_paths);
}

TEST_CASE("exclusion alone does not go on for ever past an obstacle, or towards no end") {
  Evidence e;
  e.exclusion.possible = e.exclusion.leads = true;
  CHECK(kind_of_move(e) == Move::Kind::exclusion);
  e.exclusion.spent = milliseconds_of_work(1000);
  CHECK(kind_of_move(e) == Move::Kind::choice_of_start);
  e.paths.start_is_chosen = true;
  e.exclusion.spent = e.exclusion.left = milliseconds_of_work(60'000);
  CHECK(kind_of_move(e) == Move::Kind::exclusion);
  e.exclusion.spent_at_obstacle = milliseconds_of_work(1);
  CHECK_FALSE(kind_of_move(e).has_value());
  e.exclusion.spent_at_obstacle.reset();
  e.exclusion.left = unlimited_work / 2;
  CHECK_FALSE(kind_of_move(e).has_value());
  CHECK(verdict(e).unresolved.at(0).kind == Unresolved::Kind::not_searched);
}

TEST_CASE("a costly proof is sought only when it is asked for") {
  Evidence e = after_a_thorough_search();
  e.counts.degree = 100;
  e.counts.rational.tried = milliseconds_of_work(1000);
  CHECK_FALSE(kind_of_move(e).has_value());
  CHECK(kind_of_move(e, Budgets::for_proof()) == Move::Kind::rational_count);
}

TEST_CASE("only a proof outlasts a stop") {
  Evidence e = after_a_thorough_search();
  e.stopped = true;
  CHECK(verdict(e).unresolved.at(0).kind == Unresolved::Kind::stopped);
  e.proof = Contradiction::check(prepare(SystemAccess::exact(parse("x = 0; x = 1")), 1, {}));
  CHECK((verdict(e).completeness == Completeness::proved && !verdict(e).real_only));
}

}  // namespace
}  // namespace isoroot::testing
