// Files in Minibex.
#include <doctest/doctest.h>

#include <string>

#include "isoroot/isoroot.hpp"
#include "read/files/minibex.hpp"
#include "read/read.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

std::string in_x_and_y(const std::string& constraints) {
  return "variables x, y;\nconstraints\n" + constraints + "\nend";
}

std::string in_vector(const std::string& constraints) {
  return "variables x[3];\nconstraints\n" + constraints + "\nend";
}

void check_read_as(const std::string& minibex, const std::string& plain) {
  CAPTURE(minibex);
  CHECK(as_read(minibex) == summary(parse(plain)));
}

TEST_CASE("Minibex: constants, ranges and comments") {
  const std::string text = R"(// A comment.
    Constants h = 1./4; *k in [2, 4/2]; wide in [-oo, 1.e1]; /* z = 1; */
    VARIABLES y in wide; x in <1, h>, z in [0, +oo]; w in [-oo, oo];
    Constraints y*h // Within a line too.
      = k; x = z; (z^2 = w); w = .5; x < 3; y >= z
    End)";
  check_read_as(text,
                "variables y, x, z, w; y/4 = 2; x = z; z^2 = w; w = 1/2; x < 3; y >= z; y <= 10;"
                "x >= 3/4; x <= 5/4; z >= 0;");
  CHECK(format_named("Minibex") == Format::minibex);
  CHECK(as_read(text, Format::minibex) == as_read(text));
  check_read_as(in_x_and_y("x in [1, 1]; ((x + y in [0, 2])); (x) = (y);"),
                "x = 1; x = y; x + y >= 0; x + y <= 2;");
}

TEST_CASE("Minibex: spare unknowns are left out, if the rest have equations enough") {
  const auto in_three = [](const std::string& range, const std::string& constraints) {
    return parse("variables x[2] in [0, 9]; z in " + range + "; constraints " + constraints +
                 " end");
  };
  const System system = in_three("[0, 1]", "x(2)^2 = 4;");
  CHECK(system.variables() == std::vector<std::string>{"x[2]"});
  CHECK(system.warnings().at(0).find("x[1] is in no constraint") != std::string::npos);
  CHECK(solve(system).real_roots.size() == 1);
  CHECK(solve(in_three("[1, 0]", "x(2)^2 = 4;")).real_roots.empty());
  CHECK(in_three("[0, 1]", "x(2) = z;").variables().size() == 3);
}

TEST_CASE("Minibex: it is recognised, and no other text is taken for it") {
  CHECK(read::is_minibex("function f(a) return a; end variables x; constraints f(x) = 1; end"));
  CHECK(as_read("variables x, constraints;\nconstraints - x = 1; x = 2;") ==
        "x constraints: -x + constraints - 1; x - 2");
  CHECK(as_read("variables x;\nconstraints := 2; x = constraints;") == "x: x - 2");
  CHECK_FALSE(read::is_minibex("constants = 1; variables = 2; constraints - 1 = 0"));
  CHECK_FALSE(read::is_minibex("variables x;\nminimize x^2"));
}

TEST_CASE("Minibex: a sign takes a product, and powers go from the left") {
  check_read_as(in_x_and_y("-x^2 + y = 2*-x + 1; x^2^3 = y^-1 - 1"),
                "-x^2 + y = 1 - 2x; x^6 = 1/y - 1");
  CHECK(as_read(in_x_and_y("x = 8/-2*2; y = 2^-1*2")) ==
        "x y: x + 2; y - 1/4 ! line 3, column 7: as in ibex, this sign takes all of '2*2'; put the "
        "sign in brackets with what it is meant for (and 1 more like it)");
}

TEST_CASE("Minibex: its functions") {
  for (const std::string f : {"abs", "exp", "ln", "sqrt", "sin", "cos", "tan", "asin", "acos",
                              "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"}) {
    const std::string equations = f + "(x) = y; x = pi";
    check_read_as(in_x_and_y(equations), equations);
  }
  check_read_as(in_x_and_y("sqr(x) = pow(y, 3); atan2(y, x) = max(x, y) - min(x, 2)"),
                "x^2 = y^3; atan2(y, x) = max(x, y) - min(x, 2)");
  check_read_as(in_x_and_y("max(1, 2, x) = y; x = 1"), "max(2, x) = y; x = 1");
}

TEST_CASE("Minibex: vectors and matrices") {
  check_read_as(in_vector("x(1) = 1; x[1] = 2; x'*x = 3"),
                "x[1] = 1; x[2] = 2; x[1]^2 + x[2]^2 + x[3]^2 = 3");
  check_read_as(in_vector("x(2:3) = -2*(x(1); 1); (1, 0, 2)*x(:) = 0"),
                "x[2] = -2x[1]; x[3] = -2; x[1] + 2x[3] = 0");
  check_read_as(
      "constants A[2][2] = ((1, 2); (3, 4)); b[2] = 5; variables x[2] in ([0, 1]; [2, oo]);"
      "constraints A*x = b + A(:, 1); end",
      "x[1] + 2x[2] = 6; 3x[1] + 4x[2] = 8; x[1] >= 0; x[1] <= 1; x[2] >= 2");
  check_read_as("variables w[2][2]; constraints w(1, 2) = 1; w[0][0] = 2; w(2) = (3, 4); end",
                "w[1,2] = 1; w[1,1] = 2; w[2,1] = 3; w[2,2] = 4");
  check_read_as("variables w[2][2]; constraints w = ((1; 2), (3; 4)); end",
                "w[1,1] = 1; w[1,2] = 3; w[2,1] = 2; w[2,2] = 4");
}

TEST_CASE("Minibex: loops, sums, functions and temporary symbols") {
  check_read_as(in_vector("for i = 1:3; t = sum(j = 1:i-1, j*x(j)); for j = i:i; x(j) = t + 1; end;"
                          "for j = 2:1; for k = 1:2; x(9) = 0; end end end"),
                "x[1] = 1; x[2] = x[1] + 1; x[3] = x[1] + 2x[2] + 1");
  check_read_as(R"(constants c = 2;
      function square(v[2]) return v'*v; end
      function pair(a, x) c = a + c; return (square((c; x)); a) end
      variables x, y;
      constraints a = 7; pair(x, y) = (a; c*y); end)",
                "(x + 2)^2 + y^2 = 7; x = 2y");
}

TEST_CASE("Minibex: what is refused, and where") {
  const auto fault = [](const std::string& line) { return refusal(in_vector(line)); };
  CHECK(fault("for i = 1:3; x(i+1) = 0; end") == "3:16 the index 4 is not between 1 and 3");
  CHECK(fault("x[3] = 0") == "3:3 the index 3 is not between 0 and 2");
  CHECK(fault("x(1/2) = 0") == "3:3 '1/2' is no whole number");
  CHECK(fault("x = (1, 2, 3)") == "3:3 this takes a column of 3, not a row of 3");
  CHECK(fault("sin(x) = 0") == "3:1 this takes a scalar, not a column of 3");
  CHECK(fault("x = [1, 2]") ==
        "3:5 an interval constant is read only as a range, or if it is a point");
  CHECK(fault("x(1) = chi(x(2), 1, 2)") == "3:8 the function 'chi' is not read, since it jumps");
  CHECK(fault("integer(x(1))") == "3:1 integer variables are not read");
  CHECK(fault("x = y") == "3:5 'y' is not declared");
  CHECK(fault("for i = 1:1; t = 1; end; x = t") == "3:30 't' is not declared");
  CHECK(fault("x = 1 x = 2") == "3:7 expected ';', not 'x'");
  CHECK(fault("x = 1; end x = 2;") == "3:12 the text goes on after the 'end' of the constraints");
  CHECK(refusal("variables x[2] in [0, 1]; minimize x;") ==
        "1:27 this takes a scalar, not a column of 2");
  CHECK(refusal("function f(a) return t; end variables x; constraints t = 1; f(x) = 0; end") ==
        "1:22 't' is not declared");
}

TEST_CASE("Minibex: the limits hold for loops, calls and sizes") {
  const auto passes_limit = [](const std::string& text) {
    return refusal(text).find("exceeds the limit") != std::string::npos;
  };
  CHECK(passes_limit(in_vector("for i = 1:100000000; end")));
  CHECK(refusal(in_vector("for i = 1:900000; end")).starts_with("3:17 the size in MiB with loops"));
  CHECK(passes_limit(in_vector("for i = 1e12:1e13; end")));
  CHECK(passes_limit(in_vector("for i = 1:20000; x = i; end")));
  CHECK(passes_limit(in_vector("x = " + repeated("-", 1000) + "1")));
  CHECK(passes_limit(in_vector(repeated("(", 1000) + "x = 1" + repeated(")", 1000))));
  CHECK(passes_limit("constants A[1e6][1e6] = 0; " + in_vector("x = 1")));
  CHECK(passes_limit("variables x[100000]; constraints x = 1; end"));
  CHECK(passes_limit("function f(a) return f(a); end " + in_vector("x = f(1)")));
}

TEST_CASE("Minibex: a file that is cut short anywhere is refused") {
  const std::string text =
      "constants c[2] = (1; 2); function f(a) b = a; return b; end variables x[2] in [0, oo];"
      "constraints for i = 1:2; (f(x(i)) = sum(j = 1:i, c[j-1])); end; end";
  CHECK(refusal(text) == "accepted");
  for (std::size_t size = 0; size < text.size(); ++size)
    CHECK(refusal(text.substr(0, size), Format::minibex) != "accepted");
}

}  // namespace
}  // namespace isoroot::reading
