#include <doctest/doctest.h>

#include "read/files/syntax.hpp"
#include "reading.hpp"

namespace isoroot::reading {
namespace {

constexpr const char* example_one =
    "x y z: x^3*y^2 + x + 3; 8*x^2*y^4*z^4 + 4*y*z^5 - 1; x + y + z - 1";

}  // namespace

TEST_CASE("Example 1 is recognised in every syntax") {
  CHECK(as_read("# The paper's Example 1, as one would type it\nx^3 y^2 + x = -3\n4y z^5 + 8x^2 "
                "y^4 z^4 = 1\n\nx + y + z = 1\n") == example_one);
  CHECK(as_read("x^3*y^2 + x + 3;\n4*y*z^5 +\n    8*x^2*y^4*z^4\n    - 1;\nx + y + z - 1;\n") ==
        example_one);
  CHECK(as_read("x³y² + x + 3 = 0\n4·y·z⁵ + 8·x²·y⁴·z⁴ − 1 = 0\nx + y + z − 1 = 0\n") ==
        example_one);
  CHECK(as_read("3 3\n x**3*y**2 + x + 3.0E+00;\n 4*y*z**5\n + 8*x**2*y**4*z**4 - 1;\n x + y + z - "
                "1;\n\nTITLE : an example; what follows the system is not part of it\n\nROOT "
                "COUNTS :\n\ntotal degree : 50\n") == example_one);
  CHECK(as_read("{\nx^3*y^2+x+3.;\n.4e1*y*z^5+8*x^2*y^4*z^4-1;\nx+y+z-1;\n}\n\n# Number of real "
                "roots : 4\n") == example_one);
  CHECK(as_read("% Settings are for another solver\nCONFIG\nTrackType: "
                "0;\nEND;\n\nINPUT\nvariable_group x, y;\nvariable_group z;\nfunction f1, f2, "
                "f3;\nconstant c;\nc = 4;\nw = x*y^2;  % a subfunction\nf1 = x^2*w + x + 3;\nf2 = "
                "c*y*z^5 + 2*c*w^2*z^4 - 1;\nf3 = x + y + z - 1;\nEND;\n") == example_one);
  CHECK(as_read("F := [x^3*y^2+x+3 = 0, 4*y*z^5+8*x^2*y^4*z^4 = 1,\n      x+y+z-1]:\n") ==
        example_one);
  CHECK(as_read("{3 + x + x^3 y^2 == 0, 8 x^2 y^4 z^4 + 4 y z^5 == 1, x + y + z == 1}\n") ==
        example_one);
  CHECK(as_read("[x**3*y**2 + x + 3, Eq(8*x**2*y**4*z**4 + 4*y*z**5, 1), x + y + z - 1]\n") ==
        example_one);
  CHECK(as_read("@var x y z\nf₁ = x^3 * y^2 + x + 3\nf₂ = 4y * z^5 + 8(x^2 * y^4) * z^4 - 1\nf₃ = "
                "x + y + z - 1\nF = System([f₁, f₂, f₃])\n") == example_one);
  CHECK(as_read("syms x y z\neqns = [x^3*y^2 + x == -3, ...\n        4*y.*z.^5 + 8*x^2*y^4*z^4 == "
                "1, x + y + z == 1];  % three equations\n") == example_one);
  CHECK(as_read("z, y, x\r\n0\r\nx^3*y^2+x+3,\r\ny*z^5+2*x^2*y^4*z^4-1/4,\r\nx+y+z-1") ==
        "z y x: y^2*x^3 + x + 3; 2*z^4*y^4*x^2 + z^5*y - 1/4; z + y + x - 1");
  CHECK(as_read("x*(x^2*y^2 + 1) + 3, y*z^4*(z + 2*x^2*y^3) - 1/4, (x + y + z)/2 - .5\n") ==
        "x y z: x^3*y^2 + x + 3; 2*x^2*y^4*z^4 + y*z^5 - 1/4; 1/2*x + 1/2*y + 1/2*z - 1/2");
}

TEST_CASE("a format can be named, and overrides the guess") {
  CHECK(read::format_named("PHCpack") == Format::phcpack);
  CHECK(read::format_named("auto") == Format::automatic);
  CHECK(read::format_named("latex") == std::nullopt);
  CHECK(as_read("a = 2\nx^2 == a") == "a x: a - 2; x^2 - a");
  CHECK(as_read("a = 2\nx^2 == a", Format::matlab) == "x: x^2 - 2");
  CHECK(as_read("2 x - 1; y;", Format::phcpack) == "x y: x - 1; y");
  CHECK(refusal("x - 1;", Format::phcpack) == "1:1 expected the number of equations, not 'x'");
  CHECK(refusal("x - 1;", Format::hom4ps) == "1:1 expected '{', not 'x'");
}

TEST_CASE("a PHCpack file holds as many equations as its first line says") {
  CHECK(as_read("2 1\n x - 1;\n x - 2;") == "x: x - 1; x - 2");
  CHECK(as_read("1\n (1.5E+00 + 0.0E+00*i)*x + i*i;\nTHE SOLUTIONS :\n1 1\n") ==
        "x: 3/2*x - 1 ! line 2, column 21: 'i' is read as the imaginary unit, whose square is -1; "
        "rename it if it is an unknown");
  CHECK(as_read("1\n (1.5E+00 + 0.0E+00*i)*x;") == "x: 3/2*x");
  CHECK(refusal("3\n x;\n y;\n") ==
        "1:1 the first line gives '3' as the number of equations, but the text has 2");
  CHECK(as_read("1\n x;\n y - 1;\n") ==
        "x: x ! line 3, column 2: the first line gives '1' as the number of equations, so what "
        "follows them is ignored");
  CHECK(refusal("2\n x - 1\n y;") == "3:2 expected ';', not 'y'");
  CHECK(as_read("1 2\n x;") ==
        "x: x ! line 1, column 3: the first line gives '2' as the number of unknowns, but the "
        "equations have 1");
}

TEST_CASE("HOM4PS, msolve and Bertini files keep their own rules") {
  CHECK(as_read("{\n e*x\n - 1;\n e - 2;\n}\nNotes: 3 (roots") == "e x: e*x - 1; e - 2");
  CHECK(refusal("{ x;\n y\n z; }") == "3:2 expected ';', not 'z'");
  CHECK(as_read("i,pi\n0\ni-1,2*pi\n-3") == "i pi: i - 1; 2*pi - 3");
  CHECK(refusal("x\n65521\nx^2-1") ==
        "2:1 the characteristic is '65521', but real roots exist only in characteristic 0");
  CHECK(refusal("x\n0\nx-y") == "3:3 'y' is not declared");
  CHECK(as_read("variable_group y, x;\nfunction g, f;\nf = x - 1;\ng = y - f;\nEND;") ==
        "y x: y - x + 1; x - 1");
  CHECK(refusal("INPUT\nvariable_group x;\nfunction f;\nEND;") ==
        "3:10 the function 'f' is not defined, or is declared twice");
  CHECK(refusal("INPUT\nhom_variable_group x, y;") ==
        "2:1 'hom_variable_group' does not describe one fixed affine system");
}

TEST_CASE("a pasted program gives the system that it solves") {
  CHECK(as_read("import sympy as sp\ny, x = sp.symbols('y x', real=True)\nf = x**2 - "
                "sp.Rational(1, 3)\nprint(sp.solve([f, sp.Eq(y, S(1)/2)], [x, y], dict=True))") ==
        "x y: x^2 - 1/3; y - 1/2");
  CHECK(as_read(">>> x = symbols('x0:2')\n>>> Matrix([x[1] - 1, x[0]])") ==
        "x[0] x[1]: x[1] - 1; x[0]");
  CHECK(as_read("using HomotopyContinuation\n#= two\nlines =#\n@var x[1:2]\nF = System([x[1]^2 - "
                "1//3, 2x[2]]; variables = [x[2], x[1]])") == "x[2] x[1]: x[1]^2 - 1/3; 2*x[2]");
  CHECK(as_read("@var a[1:2, 1:2]\na[1, 2] ~ 1") == "a[1,1] a[2,1] a[1,2] a[2,2]: a[1,2] - 1");
  CHECK(as_read("clear; clc\nsyms x y real\ne1 = x^2 == 2;\ne2 = y == x;\n[a, b] = solve(e1, e2, "
                "y, x)") == "y x: x^2 - 2; y - x");
  CHECK(as_read("syms x y\nF = [x - 1 -y\n x + y x].'") == "x y: x - 1; x + y; -y; x");
  CHECK(as_read("> restart: with(RootFinding):\n> f := x^2 - 2: g := y = x:\n> Isolate([f, g], [y, "
                "x]);") == "y x: x^2 - 2; y - x");
  CHECK(as_read("In[1]:= (* a (* nested *) note *) NSolve[\\[Alpha]^2 == 1.5`20*^2 && Subscript[x, "
                "1] == x[[2]] 2, Reals]") ==
        "\\[Alpha] x[2] x_1: \\[Alpha]^2 - 150; -2*x[2] + x_1");
  CHECK(as_read("r := 2\nf := x^2 - r\ng := y - f\nh := x + y") == "x y: -x^2 + y + 2; x + y");
  CHECK(as_read("circle: x^2 + y^2 = 1\nline: x = y") == "x y: x^2 + y^2 - 1; x - y");
  CHECK(refusal("solve([a*x - 1], [x])") ==
        "1:19 'a' has no value and is not among these unknowns");
  CHECK(refusal("syms x y\ny = x^3") == "2:1 'y' is an unknown, and cannot be given a value");
  CHECK(refusal("F := [x, y]: 2*F") ==
        "1:16 'F' is a list or an equation, and cannot be calculated with");
}

TEST_CASE("unknowns come in declared or in natural order, and none is lost") {
  CHECK(as_read("x10 + x2 + b + x1") == "b x1 x2 x10: b + x1 + x2 + x10");
  CHECK(as_read("x[10] + x[9]; y(2) - y(1,1); z_{3}") ==
        "x[9] x[10] y(1,1) y(2) z_3: x[9] + x[10]; -y(1,1) + y(2); z_3");
  CHECK(as_read("θ₁₀·θ₂ − λ") == "θ₂ θ₁₀ λ: θ₂*θ₁₀ - λ");
  CHECK(as_read("variables z, a, q\nz - a") == "z a q: z - a");
  CHECK(summary(parse("x - x; y + z - z")) == "x y z: 0; y");
  CHECK(summary(parse("1 = 2")) == ": -1");
  CHECK(refusal("variables x, x\nx") == "1:14 'x' is declared twice");
}

TEST_CASE("a system is written so that it reads back") {
  CHECK(parse("0.125 x = -0.3071 y^2; 1/3").to_string() == "0.3071*y^2 + 1/8*x = 0\n1/3 = 0\n");
  const std::string declared = "variables y, pi, sin, x(1)\n-y*pi + sin = 0\n";
  CHECK(parse(declared).to_string() == declared);
  CHECK(parse(declared).warnings().empty());
}

}  // namespace isoroot::reading
