#include <doctest/doctest.h>

#include "proof/reduce/reduce.hpp"
#include "proof/reduce/square_free.hpp"
#include "support.hpp"

namespace isoroot::testing {
namespace {

std::vector<Polynomial> reduced(const std::string& text) {
  Budget budget;
  return reduce(equations_of(text), budget).value();
}

bool same_up_to_sign(const Polynomial& a, const Polynomial& b) {
  return a == b || (a + b).is_zero();
}

TEST_CASE("reduction drops dependent equations and finds contradictions") {
  CHECK(reduced("x^2 + y^2 - 1; 2x^2 + 2y^2 - 2").size() == 1);
  CHECK(reduced("x - 1; y - 2; x*y - 2").size() == 2);
  CHECK(reduced("x - 1; y - 2; x*y - 3") == std::vector{Polynomial(Rational(1))});
  const std::vector<Polynomial> lowered = reduced("x*y + x - 1; x*y + y - 3");
  CHECK(lowered[0].degree() * lowered[1].degree() == 2);
  Budget none(0);
  CHECK_FALSE(reduce(equations_of("x*y + x - 1; x*y + y - 3"), none).has_value());
}

TEST_CASE("square-free parts hold the roots above each multiplicity") {
  Budget budget;
  const std::vector<Polynomial> parts =
      square_free_parts(equations_of("x^2 (2x - 3)^3 (x^2 - 2) (x^2 + 1)^2 / 7")[0], budget)
          .value();
  const std::vector<Polynomial> expected =
      equations_of("x (2x - 3) (x^2 - 2) (x^2 + 1); x (2x - 3) (x^2 + 1); 2x - 3");
  CHECK(std::ranges::equal(parts, expected, same_up_to_sign));
}

TEST_CASE("scaling finds the size of the roots") {
  const std::vector<std::int64_t> shifts =
      balancing_shifts(equations_of("x^2 - 2^200; x*y - 2^60"), 2);
  CHECK(shifts == std::vector<std::int64_t>{100, -40});
  CHECK(has_dependent_leading_forms(dyadic_of("x^2 + y^2 - 1; x^2 + 1.000000001y^2 - x")));
  CHECK_FALSE(has_dependent_leading_forms(dyadic_of("x^2 + y^2 - 1; x^2 + 2y^2 - x")));
}

}  // namespace
}  // namespace isoroot::testing
