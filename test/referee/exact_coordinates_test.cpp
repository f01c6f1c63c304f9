#include "referee/exact_coordinates.hpp"

#include <doctest/doctest.h>

#include <string>

#include "isoroot/isoroot.hpp"
#include "poly/system_access.hpp"

namespace isoroot::referee {
namespace {

// As in "? 0; 1/2 3;", with '?' for a coordinate that is not known exactly.
std::string exact_roots_of(const char* text) {
  const System system = parse(text);
  std::string shown;
  for (const ExactCoordinates& root :
       exact_coordinates(SystemAccess::exact(system), solve(system).real_roots, {})) {
    for (const std::optional<Rational>& value : root) {
      shown.append(shown.empty() ? "" : " ").append(value ? value->str() : "?");
    }
    shown += ';';
  }
  return shown;
}

TEST_CASE("coordinates that are fractions are found, also beside irrational ones") {
  CHECK(exact_roots_of("x*(3x + 22)*(x - 1e9)*(x^2 - 2)") == "-22/3; ?; 0; ?; 1000000000;");
  CHECK(exact_roots_of("(2x - 1)^3") == "1/2;");
  CHECK(exact_roots_of("x*y; x^2 + 2y^2 = 2") == "? 0; 0 -1; 0 1; ? 0;");
  CHECK(exact_roots_of("x^2 + y = 5; x^2 - y = -1") == "? 3; ? 3;");
}

TEST_CASE("a coordinate that is only near a fraction is not taken for it") {
  CHECK(exact_roots_of("x - 1 - 1e-30") == "?;");
  CHECK(exact_roots_of("x^3 = 2; y = 1/2 + 1e-30*x") == "? ?;");
  CHECK(exact_roots_of("x^3 = 1 + 1e-30; x*y = 0") == "? 0;");
}

}  // namespace
}  // namespace isoroot::referee
