#include <doctest/doctest.h>

#include <string>

#include "family/values.hpp"
#include "isoroot/system.hpp"

namespace isoroot {
namespace {

TEST_CASE("each way to declare parameters gives the same family") {
  const std::string family = "variables x, y\nparameters b, a\nx^2 - a = 0\ny*b - 1 = 0\n";
  const std::string bertini =
      "CONFIG\nParameterHomotopy: 2;\nEND;\nINPUT\nvariable_group x, y;\nparameter b, a;\n"
      "function f, g;\nf = x^2 - a;\ng = b*y - 1;\nEND;";
  const std::string julia = "@var x y a b\nf = [x^2 - a, b*y - 1]\n";
  for (const std::string& text : std::vector<std::string>{
           family, "parameters b, a\nx^2 = a\nb y = 1",
           "x^2 = a; b y = 1; parameter b; parameter a", bertini,
           julia + "F = System(f; parameters = [b, a])",
           julia + "F = System(f, variables = [x, y], parameters = [b, a])",
           julia + "F = System(f; parameters = [b; a], variables = [x, y])",
           julia + "F = System(f, [x, y], [b, a])", julia + "p = [b, a]\nSystem(f; parameters = p)",
           julia + "variables = [x, y]\nparameters = [b, a]\nSystem(f; variables, parameters)"}) {
    CAPTURE(text);
    const System system = parse(text);
    CHECK(system.to_string() == family);
    CHECK(system.warnings().empty());
  }
  CHECK(parse("variables x, y\nx^2 = a\nb y = 1", Format::automatic, {"b", "c", "a"}).to_string() ==
        family);
  CHECK(
      parse("@var x[1:2] p[1:2]\nSystem([x[1] - p[2], x[2] - p[1]]; variables = x, parameters = p)")
          .to_string() ==
      "variables x[1], x[2]\nparameters p[1], p[2]\nx[1] - p[2] = 0\nx[2] - p[1] = 0\n");
}

TEST_CASE("a parameter has no value in the text, and is declared once") {
  for (const char* text :
       {"parameters a, a\nx = a", "parameters a = 1\nx = a", "parameters a\na := 1\nx = a",
        "a := 1\nparameters a\nx = a", "@var x\na = 1\nSystem([x - a]; parameters = [a])"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(static_cast<void>(parse(text)), InputError);
  }
}

TEST_CASE("a value is written as a decimal wherever it is one") {
  for (const auto& [given, written] : std::vector<std::pair<std::string, std::string>>{
           {"1/4", "0.25"},
           {"-2/6", "-1/3"},
           {"+1.500", "1.5"},
           {"1e3", "1000"},
           {"-0", "0"},
           {"0/7", "0"},
           {"30/10", "3"},
           {"1e-30", "1e-30"},
           {"1.5/0.5", "3"},
           {"0.9357771667868752", "0.9357771667868752"}}) {
    CHECK(ExactValue(given).text() == written);
  }
}

}  // namespace
}  // namespace isoroot
