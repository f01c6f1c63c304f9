// What the same marks and names mean in each language. test/python/test_dialects.py has random
// texts.
#include <doctest/doctest.h>

#include "reading.hpp"

namespace isoroot::reading {
namespace {

std::string in_sympy(const std::string& text) {
  return "from sympy import *\nx, y = symbols('x y')\n" + text;
}
std::string in_matlab(const std::string& text) { return "syms x y\n" + text; }
std::string in_julia(const std::string& text) { return "@var x y\n" + text; }

void check_read(const std::string& text, const std::string& expected) {
  CAPTURE(text);
  CHECK(summary(parse(text)) == expected);
}

// `words` are in the fault or the cure.
void check_refused(const std::string& text, const std::string& words) {
  CAPTURE(text);
  std::string message = "accepted";
  try {
    static_cast<void>(parse(text));
  } catch (const InputError& error) {
    message = error.what();
  }
  CAPTURE(message);
  CHECK(message.find(words) != std::string::npos);
}

}  // namespace

TEST_CASE("a matrix keeps its shape") {
  check_read(in_matlab("solve([x^2-1 x^3-1] == 0, x)"), "x: x^2 - 1; x^3 - 1");
  check_read(in_matlab("solve([x y; 0 0] == [1 0; 2 0]')"), "x y: x - 1; y - 2; 0; 0");
  check_read(in_matlab("F = [[x; 1] [y; 2]];\nsolve(F.' == [3 1; 4 2], [y x]')"),
             "y x: x - 3; 0; y - 4; 0");
  check_read(in_julia("System([x -y; y 2x])"), "x y: x; -y; y; 2*x");
  check_read(in_matlab("solve([x, y; x - y])"), "x y: x; y; x - y");
  check_read(in_matlab("solve([x == 1 y == 2; x > 0])"), "x y: x - 1; y - 2; x > 0");
  check_read(in_matlab("solve([x y] == [1 -2])"), "x y: x - 1; y + 2");
  check_read(in_matlab("F(1,1) = x; F(2,1) = y;\nsolve(F == [1; 2])"), "x y: x - 1; y - 2");
  check_read(in_matlab("F(2,1) = y; F(1,2) = x; F(1,1) = x; F(2,2) = y;\nsolve(F' == [1 2; 3 4])"),
             "x y: x - 1; y - 2; x - 3; y - 4");
  check_refused(in_matlab("F(1,1) = x; F(2,2) = y;\nsolve(F == [1; 2])"), "of one shape");
  check_refused(in_julia("System([x^2 -y; y])"), "the rows differ in length");
  check_refused(in_julia("System([x -1; y -2])"), "a new item, with no unknown");
  check_refused(in_matlab("solve({x -1, y})"), "a new item, with no unknown");
  check_read(in_matlab("solve(2*[x + 1] == y)"), "x y: 2*x - y + 2");
  check_refused(in_matlab("solve([x y] == [1; 2])"), "of one shape");
  check_refused("e := {x, y} = {1, 2}: solve(e);", "of one shape");
  check_refused("Solve[{{x, y}, {1, 2}} == {1, 2, 1, 2}]", "of one shape");
  check_refused(in_matlab("solve([x i*i*y]' == 0)"), "conjugates");
  for (const std::string& text :
       {in_matlab("solve(2*[x y])"), in_matlab("solve(0 == [x -1])"), in_sympy("solve([x] + [y])"),
        in_sympy("solve(2*[x])"), std::string("R.<x,y> = QQ[]\nideal([x] + [y])")}) {
    check_refused(text, "cannot be calculated with");
  }
  check_refused(in_sympy("a, b = [1], [2]\nsolve(x - (a + b))"), "one expression for each name");
  check_refused("solve([x^2-1 x^3-1] == 0, x)", "two items, or two factors");
  check_refused("Solve[{x, y} != 0 && x == y]", "a condition for each item");
}

TEST_CASE("a function takes only the shapes that its language gives a meaning") {
  check_read("Solve[Flatten[{{x == 1}, {y == 2}}, 1]]", "x y: x - 1; y - 2");
  check_read("Solve[D[x^3 y, x, {{x, y}}] == 3]", "x y: 6*x*y - 3; 3*x^2 - 3");
  check_read("Solve[D[x^2] == 1]", "x: x^2 - 1");
  check_read("Solve[D (x + 1) == 2, {D, x}]", "D x: D*x + D - 2");
  check_read(in_sympy("solve(Matrix(2, 1, [x - 1, y]))"), "x y: x - 1; y");
  check_read(in_sympy("solve(Poly([1, 0, -4], x))"), "x: x^2 - 4");
  check_read(in_matlab("solve(jacobian(x*y, [x y]) == [1 2])"), "x y: y - 1; x - 2");
  check_read("R = QQ[x, y]\nideal(diff(x, x^2*y)) -- a note", "x y: 2*x*y");
  check_read("hypot(x, y) = x + 1", "x y: -x + sqrt(x^2 + y^2) - 1");
  check_read("det(a, b) = a - b\ndet(x, 1)", "x: x - 1");
  check_refused("hypot(x, y) = x + 1; hypot(x, 2y) = 3", "could define 'hypot'");
  for (const std::string& text :
       {in_sympy("solve(x - Integer(7/2))"), in_sympy("p = Poly(x)\nsolve(p.as_expr(y))"),
        in_sympy("solve(Matrix(3, 1, [x, y]))"), in_julia("System([derivative(y^3, 2)])"),
        std::string("Solve[Join[{{x}}, {{y}}, 2] == 0]")}) {
    check_refused(text, "is not read with these arguments");
  }
  check_refused(in_sympy("solve(Matrix([x], rows=1))"), "the named argument 'rows'");
  check_read(in_matlab("solve(factor(x^2 - 1))"), "x: x^2 - 1");
  check_read(in_matlab("solve(diff(x^4, 2, x) - 1)"), "x: 12*x^2 - 1");
  check_read(in_sympy("var('p:2', positive=True)\nvar('p:2')\nsolve([p0, p1], [p0, p1])"),
             "p0 p1: p0; p1");
  check_read(in_sympy("solve(np.array([x**2 - 1], float))"), "x: x^2 - 1");
  check_refused(in_sympy("solve(np.array([x**2 - 1], int))"), "'int'");
  check_refused(in_matlab("solve(x - factor(12))"), "the function 'factor' is not read");
  for (const std::string& text : {std::string("f := x^2 - 2: solve(simplify(f, size), x);"),
                                  in_matlab("solve(simplify(x^2 - 2, 'Steps', 9))"),
                                  in_sympy("solve(factor(x**2 - 2, extension=sqrt(2)))")}) {
    check_read(text, "x: x^2 - 2");
  }
  check_refused(in_sympy("solve(factor(x**2 - 2, modulus=7))"), "the named argument");
  check_refused("f := x^2 - 2: solve(simplify(f, symbolic), x);", "with these arguments");
}

TEST_CASE("a cube root is real or principal, as its package has it") {
  check_read(in_sympy("solve(cbrt(x) + sp.cbrt(y))"), "x y: x^(1/3) + y^(1/3)");
  check_read(in_sympy("solve(np.cbrt(x) + real_root(y, 3))"), "x y: cbrt(x) + cbrt(y)");
  check_read(in_sympy("from numpy import cbrt\nsolve(cbrt(x))"), "x: cbrt(x)");
  check_read("from numpy import *\n" + in_sympy("solve(cbrt(x))"), "x: x^(1/3)");
}

TEST_CASE("an imported name means what it does in its package") {
  check_read(in_sympy("import scipy.special as sp\nsolve(sp.cbrt(x))"), "x: cbrt(x)");
  check_read(in_sympy("from sympy import pi as I\nsolve(x - I)"), "x: x - pi");
  check_read(in_sympy("import sympy as np\nsolve(np.cbrt(x))"), "x: x^(1/3)");
  check_read(in_sympy("from sympy import sin as cos, Rational as R\nsolve(x - cos(0) - R(1, 2))"),
             "x: x - 1/2");
  check_read("from math import sin as cos\n" + in_sympy("solve(x - cos(0))"), "x: x - 1");
  check_read(in_sympy("import scipy.constants as sp\nsolve(x - sp.pi)"), "x: x - pi");
  check_refused(in_sympy("import scipy.constants as sp\nsolve(x - sp.e)"), "is not a function");
  check_refused(in_sympy("from math import log1p as log\nsolve(x - log(1))"), "is imported as");
  check_read("var('x')\nsolve(x == 2^3, x, algorithm='sympy')", "x: x - 8");
}

TEST_CASE("an odd root is real in Maxima and with RealDomain") {
  CHECK(as_read("e: x^(2/3) = 4$ solve(e, x);") == "x: cbrt(x)^2 - 4");
  CHECK(as_read("solve(x = (-8)^(1/3), x)$") == "x: x + 2");
  CHECK(as_read("with(RealDomain): solve(x^(2/5) = 1, x);") == "x: abs(x)^(2/5) - 1");
  CHECK(as_read("e := x^(1/3) = 2: solve(e, x);") == "x: x^(1/3) - 2");
  for (const std::string text : {"solve(x^(1/3) = -2, x);", "solve(x^(1/5) = -2, x)$"}) {
    CHECK(as_read(text).find("only where its base is not negative") != std::string::npos);
  }
}

TEST_CASE("Singular's monomials and quotients are its own") {
  const std::string ring = "ring r = 0,(x,e),dp; ";
  check_read(ring + "number a = 1; int b = 3; ideal i = x - a/b, e - 1/2x;",
             "x e: x - 1/3; -1/2*x + e");
  check_read(ring + "poly a = 1; a = 3; ideal i = x - (a + 2)/2, e;", "x e: x - 5/2; e");
  check_refused(ring + "number a = 1; int b = 3; ideal i = a*x - b/2, e;", "drops the remainder");
  check_refused(ring + "ideal i = x/2e - 1, e - 2;", "all of a monomial");
  check_refused(ring + "ideal i = x - 2e2, e - 1;", "for an unknown");
  check_refused("ring r; ideal i = x2 - 2, y, z;", "not known as a field");
}

TEST_CASE("a name that has another meaning is no unknown") {
  check_refused("solve([x + pi = 5, x - pi = 1]);", "'pi' may be an unknown");
  check_read("solve([x + pi = 5, x = 1], [x, pi]);", "x pi: x + pi - 5; x - 1");
  check_refused("restart; solve({x - gamma, gamma^2 - 4});", "a constant in Maple");
  check_read("local gamma; e := gamma^2 - 4: solve(e);", "gamma: gamma^2 - 4");
  check_refused("alias(b = 1, a = 2): e := x - a: solve({e, a = 3});", "the alias 'a'");
  check_read("alias(a = RootOf(z^2 - 2)): e := x - 1: solve(e);", "x: x - 1");
  CHECK(as_read("x, y = symbols('y x')\nsolve([x - 1, y])").find("call this symbol 'x', not 'y'") !=
        std::string::npos);
}

TEST_CASE("numbers and brackets bind as in their language") {
  check_read(in_julia("a = 4\nSystem([x - 2^(1/2)a, 1/(2)y])"), "x y: x - 4; 1/2/y");
  check_read("ring r = 0,x,dp; ideal i = 3/2^2*x, x/2/3;", "x: 9/4*x; 3/2*x");
  check_read(in_sympy("solve(x^2 - 2^3)"), "x: x^2 - 8");
  check_read("var('x')\nsolve(x == 2^3)", "x: x - 8");
  check_read("x - %pi\ny - %e % e is 2.7", "x y: x - pi; y - exp(1)");
  check_refused("x = %i", "'%i' is the imaginary unit");
  check_refused(in_sympy("a = 2^3\nsolve(x - a)"), "write '**'");
  check_refused("ring r = 0,x,dp; int a = 3; ideal i = x - a/2;", "drops the remainder");
  check_refused("syms i\nsolve(2i == 1)", "imaginary unit");
  check_refused("syms d\nsolve(2d-1 == 0)", "a power of ten");
  check_refused("Solve[x == 2E-1]", "no single number");
  check_refused("Solve[2e-1 == e]", "no single number");
  check_refused(in_sympy("p = Poly(x**2 - 4)\nsolve(p(y))"), "an argument or an index");
  check_refused("k = 1; fsolve(@(x) x(k) - 2, 1)", "an argument or an index");
  check_refused(in_matlab("f(x) = x^2;\nsolve(f (y))"), "whether this bracket calls");
  check_refused("Solve[g [x] == 1]", "takes a part");
}

TEST_CASE("a name that is listed as an unknown is no constant") {
  check_read("e = pi == 10 q; Solve[{e, q == I}, {pi, q, I}]", "pi q I: pi - 10*q; q - I");
  check_read("FindRoot[{E == q, q == Pi}, {{E, 1}, {q, Pi}}]", "E q: E - q; q - pi");
  check_read("from sympy.abc import *\nsolve([E - 2, pi - I])", "E I pi: E - 2; -I + pi");
  check_read("from sympy.abc import *\nfrom sympy import *\nsolve(x - pi)", "x: x - pi");
  check_read(in_sympy("nsolve(x - E, x, E)"), "x: x - exp(1)");
  check_read("Solve[x == pi]", "x: x - pi");
  for (const std::string text :
       {"Solve[{q == 2 pi, q == 2}]", "pi = 10q; q = 2", "2\nq - pi; q;"}) {
    check_refused(text, "'pi' may be an unknown");
  }
}

TEST_CASE("an argument of a solver that narrows the question is read or refused") {
  const std::string range = "x: x^2 - 2; x >= 0; -x + 2 >= 0";
  for (const std::string text :
       {"fsolve(x^2 - 2, x = 0..2);", "f := x^2 - 2: fsolve(f, x, 0 .. 2);",
        "syms x\nr = [0 2];\nvpasolve(x^2 - 2, x, r)", "fzero(@(x) x^2 - 2, [0, 2])"}) {
    check_read(text, range);
  }
  check_read(in_matlab("vpasolve([x y], [y x], [0 Inf; NaN NaN])"), "y x: x; y; y >= 0");
  check_read(in_matlab("s = rand(2, 1);\nvpasolve([x y], [x y], s)"), "x y: x; y");
  check_read(in_sympy("v = [y, x]\nsolve([x, y], *v, check=False)"), "y x: x; y");
  check_read(in_sympy("solveset(x, x, domain=S.Reals)"), "x: x");
  for (const std::string& text :
       {in_sympy("solveset(x, x, Interval.open(1, 2))"),
        in_sympy("solveset(x, x, domain=S.Integers)"), in_sympy("solve(x - 1, x - y)"),
        in_matlab("vpasolve([x - pi, x], [pi x])"),
        in_matlab("solve(x, x, 'IgnoreProperties', maybe)"),
        in_julia("solve([x, y]; only_non_zero = true)"), std::string("Solve[x == 0, x, Integers]"),
        std::string("Solve[x == 0, x, Modulus -> 7]"),
        std::string("FindRoot[x, Table[{x, 1, 1, 2}, 1]]"), std::string("solve(x = 1, y = 2)")}) {
    check_refused(text, "could change what is asked");
  }
  check_refused("x = 2; Solve[y == x, x]", "is no unknown");
  check_refused(in_matlab("vpasolve(x, x, [2 0])"), "this range is empty");
  check_refused(in_sympy("e = Eq(x, 4)\ne.solve(x)"), "this is a method");
  check_refused(in_sympy("nroots([1, 0, -4])"), "a list of numbers");
  check_refused("R = QQ[x, y]\nideal(x) + ideal(y)", "arithmetic on ideals");
  check_refused("R = QQ[x, y]/(x - 1)\nideal(y)", "a quotient ring");
}

TEST_CASE("advice names what is not read") {
  for (const std::string text : {"LambertW(x) = x", "det([[x, 1], [1, x]])", "mod (x, 1) = 2",
                                 "Solve[x == Mod[1, 2], x]", "syms x\nsolve(x == mod(1, 2))"}) {
    check_refused(text, "the function '");
  }
  CHECK(as_read("beta = 2.5; v^beta = 3") == "beta v: beta - 5/2; v^beta - 3");
  check_refused(in_sympy("solve([x - k for k in range(3)], x)"), "a list comprehension");
  CHECK(as_read("f(v) = v^2; f(vC) = 4") == "vC: vC^2 - 4");
}

TEST_CASE("a sine of a constant is enclosed only where another constant needs it") {
  std::string sines = "x";
  std::string roots = "x";
  for (int k = 1; k <= 900; ++k) {
    const std::string sine = "sin(" + std::to_string(k) + "*a)";
    sines += " + " + sine;
    roots += " + sqrt(2 + " + sine + ")";
  }
  CHECK(refusal("a := 1e19000\n" + sines) == "accepted");
  CHECK(refusal("a := 1e19000\n" + roots).ends_with("the constants exceeds the limit on work"));
}

}  // namespace isoroot::reading
