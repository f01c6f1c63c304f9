// Finding symmetries, and solving with them.
#include "proof/box/symmetry.hpp"

#include <doctest/doctest.h>

#include "base/random.hpp"
#include "homotopy/schedule/equivariant_start.hpp"
#include "proof/count/root_bound.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

// Noonburg's network: any permutation of the unknowns permutes the equations.
std::string noonburg(int n, const std::string& first_constant = "1") {
  std::string text;
  for (int i = 0; i < n; ++i) {
    text += "x" + std::to_string(i) + "*(-1.1";
    for (int j = 0; j < n; ++j) text += j == i ? "" : " + x" + std::to_string(j) + "^2";
    text += ") + " + (i == 0 ? first_constant : "1") + "\n";
  }
  return text;
}

Problem prepared_text(const std::string& text) {
  return prepare(SystemAccess::exact(parse(text)), 1, {});
}

SymmetryGroup group_of(const std::string& text) {
  return symmetries_of(prepared_text(text).forms[0].equations);
}

Result explained_to_25_digits(const std::string& text) {
  Options options;
  options.explain = true;
  options.digits = 25;
  return solve(parse(text), options);
}

TEST_CASE("permutations, signs and rescalings are found from the equations") {
  const std::vector<std::pair<std::string, double>> orders = {
      {noonburg(6), 720},
      {"a+b+c+d+f; a*b+b*c+c*d+d*f+f*a; a*b*c+b*c*d+c*d*f+d*f*a+f*a*b;"
       "a*b*c*d+b*c*d*f+c*d*f*a+d*f*a*b+f*a*b*c; a*b*c*d*f = 1",
       10 * 5},
      {"x^3 + y - x; y^3 - x - y", 4},  // A quarter turn, though no plain swap.
      {"x^2*y = 2; x*y^3 = 3", 5},
      {"x^4 = 2; y^6 = 3", 24},
      {"u + v = 2; u*x + v*y = 0; u*x^2 + v*y^2 = 2/3; u*x^3 + v*y^3 = 0", 4},
      {"x + y = 1; x - y = 1", 2},
      {katsura(5), 1},
  };
  for (const auto& entry : orders) {
    CAPTURE(entry.first);
    CHECK(group_of(entry.first).order == entry.second);
  }
}

TEST_CASE("a system that is 1e-16 from symmetric is not taken for symmetric") {
  const std::string bent = noonburg(5, "1.0000000000000001");
  CHECK(group_of(bent).order == 24);
  const SignedPermutation swap{{1, 0, 2, 3, 4}, std::vector<bool>(5)};
  CHECK(Symmetry::check(prepared_text(noonburg(5)), swap).has_value());
  CHECK_FALSE(Symmetry::check(prepared_text(bent), swap).has_value());
  CHECK(group_of("x^3 - x + 1e-16; y^3 - y + x^2").order == 1);
  CHECK(group_of("x^2 + y^2 = 3; x^3 + 1.0000000000000001*y^3 = 1").order == 1);

  // No root is left with x0 = x1, and the images of true symmetries are still there.
  const Result result = explained_to_25_digits(bent);
  CHECK(result.completeness == Completeness::proved);
  REQUIRE(result.real_roots.size() == 11);
  for (const RealRoot& root : result.real_roots) {
    CHECK((read_number(root.box[0].upper) < read_number(root.box[1].lower) ||
           read_number(root.box[1].upper) < read_number(root.box[0].lower)));
  }
}

TEST_CASE("only a signed permutation that keeps the system is a symmetry") {
  const Problem problem = prepared_text("x^3 + y - x; y^3 - x - y");
  CHECK(Symmetry::check(problem, {{1, 0}, {false, true}}).has_value());
  CHECK_FALSE(Symmetry::check(problem, {{1, 0}, {false, false}}).has_value());
  CHECK_FALSE(Symmetry::check(problem, {{0, 0}, {false, false}}).has_value());
  CHECK_FALSE(Symmetry::check(problem, {{0}, {false}}).has_value());
}

TEST_CASE("one path serves an orbit where the start has the symmetry too") {
  const Result result = explained_to_25_digits(noonburg(5));
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == 11);
  CHECK(result.nonreal_count == 222);
  // The multisets of five of three start roots.
  const EquivariantStart start =
      equivariant_start(random_binomials({3, 3, 3, 3, 3}, Random(1)), group_of(noonburg(5)));
  CHECK(one_path_of_each_orbit(start).size() == 21);
  // Under x -> ix and y -> -y, each orbit has 8 of the 24 start roots.
  const SymmetryGroup turns = group_of("x^4 + y^2 = 3; y^6 + x^4 = 5");
  CHECK(one_path_of_each_orbit(equivariant_start(random_binomials({4, 6}, Random(1)), turns))
            .size() == 3);
}

TEST_CASE("an orbit under roots of unity is whole, though only one of two conjugates is kept") {
  for (const std::string side : {"k := 3;", "k := 3.00000000001;"}) {
    const Result result = explained_to_25_digits(side + "x^11 + 2x^3*y^8 = k; y^11 + 2y^3*x^8 = k");
    CHECK(result.nonreal_count == 120);
    CHECK(result.statistics.value().paths <= 11);
  }
  CHECK(solve(parse("x^11 + 2x^3*y^8 = pi; y^11 + 2y^3*x^8 = pi")).completeness ==
        Completeness::proved);
}

TEST_CASE("symmetric polynomials are written in the elementary ones") {
  Budget budget;
  // By Newton's identities, with x, y^2 and z^3 for the elementary functions.
  const std::vector<Polynomial> f = equations_of(
      "x + y + z + zz; zz*(x^4 + y^4 + z^4)^2 + x^2*y^2*z^2*(x + y + z) - zz^3;"
      "zz*(x^4 - 4x^2*y^2 + 2y^4 + 4x*z^3)^2 + z^6*x - zz^3; x^2*y + y^2*z + z^2*x");
  CHECK(in_symmetric_functions(f[1], 4, {0, 1, 2}, budget) == f[2]);
  CHECK_FALSE(in_symmetric_functions(f[3], 4, {0, 1, 2}, budget).has_value());
  CHECK_FALSE(in_symmetric_functions(f[1], 4, {0, 1, 3}, budget).has_value());
  Budget small(5000);
  CHECK_FALSE(in_symmetric_functions(f[1], 4, {0, 1, 2}, small).has_value());
}

TEST_CASE("equations that are symmetric in some unknowns are counted through them") {
  std::string reimer;
  for (const char k : std::string("23456")) {
    for (const char* const term : {"2a^", " - 2b^", " + 2c^", " - 2d^", " + 2f^"})
      (reimer += term) += k;
    reimer += " = 1\n";
  }
  const Problem problem = prepared_text(reimer);
  const std::vector<Polynomial>& f = problem.forms[0].equations;
  const std::vector<UnknownSet> sets = symmetric_sets(f, symmetries_of(f));
  CHECK(sets == std::vector<UnknownSet>{{0, 2, 4}, {1, 3}});
  Budget budget;
  CHECK(RootBound::symmetric_basis(problem, sets, 1, budget).value().roots() == 144);
  CHECK_FALSE(RootBound::symmetric_basis(problem, {{0, 1}}, 1, budget).has_value());
  const Result result = explained_to_25_digits(reimer);
  CHECK(result.completeness == Completeness::proved);
  CHECK(result.real_roots.size() == 24);
  CHECK(result.statistics.value().paths < 720);
}

TEST_CASE("multiple roots where an orbit collapses keep their multiplicity") {
  const Result result =
      solve(parse("x + y + z = 4; x^3 + y^3 + z^3 = 10; x^4 + y^4 + z^4 = 18;"
                  "zz^9 = 1"));
  CHECK(result.completeness == Completeness::proved);
  for (const ExactPoint& x : std::vector<ExactPoint>{{1, 1, 2, 1}, {1, 2, 1, 1}, {2, 1, 1, 1}})
    CHECK(multiplicity_at(result, x) == 2);
}

// Each equation is the last with the unknowns moved on by one, or is the sum of such images.
std::string cyclic_system(Random random, const std::vector<std::string>& unknowns) {
  const std::size_t n = unknowns.size();
  const bool is_summed = random.below(2) == 0;
  const bool is_twisted = random.below(2) == 0;  // An unknown comes round with the other sign.
  std::vector<std::vector<std::size_t>> terms;
  std::string text;
  for (std::size_t i = 0; i < n; ++i) {
    if (i == 0 || is_summed) {
      terms = {{1, 0, 0, 0, 0}, {1 + random.below(9)}};
      while (terms.size() < 6) {
        std::vector<std::size_t>& term = terms.emplace_back(2 + random.below(3));
        for (std::size_t& entry : term) entry = random.below(n);
        term[0] = 1 + random.below(9);
      }
    }
    for (std::size_t turn = is_summed ? 0 : i; turn < (is_summed ? 2 * n : i + 1); ++turn) {
      for (std::size_t k = 0; k < terms.size(); ++k) {
        text += (k % 2 == 0 ? " + " : " - ") + std::to_string(terms[k][0]);
        for (const std::size_t j : std::span(terms[k]).subspan(1)) {
          const bool is_negated = is_twisted && (j + turn) / n % 2 == 1;
          text += (is_negated ? "*(-" : "*(") + unknowns[(j + turn) % n] + ")";
        }
      }
    }
    text += "\n";
  }
  return text;
}

TEST_CASE("random symmetric systems have the roots of their translates" *
          doctest::test_suite("planted")) {
  for (const std::uint64_t seed : planted_seeds(6)) {
    const std::string text = cyclic_system(Random(seed), {"a", "b", "c", "d"});
    CAPTURE(text);
    Options options;
    options.list_nonreal = true;
    const Result symmetric = solve(parse(text), options);
    const Result plain = solve(
        parse(cyclic_system(Random(seed), {"(a+1/3)", "(b+1/5)", "(c-1/7)", "(d-1/2)"})), options);
    if (plain.completeness == Completeness::incomplete) continue;
    CHECK(symmetric.completeness != Completeness::incomplete);
    CHECK(symmetric.real_roots.size() == plain.real_roots.size());
    CHECK(symmetric.nonreal_count == plain.nonreal_count);
  }
}

}  // namespace
}  // namespace isoroot::testing
