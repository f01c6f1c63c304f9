// Inequalities and assumptions.
#include <doctest/doctest.h>

#include "read/read.hpp"
#include "reading.hpp"

namespace isoroot::reading {

TEST_CASE("each sign of comparison gives a condition") {
  CHECK(as_read("x^2 = 1; x > 1; x >= 2; x < 3; x <= 4; x != 5") ==
        "x: x^2 - 1; x - 1 > 0; x - 2 >= 0; -x + 3 > 0; -x + 4 >= 0; x - 5 != 0");
  CHECK(as_read("x; x ≥ 1, x ≤ 2, x ≠ 3, x ~= 4, x <> 5") ==
        "x: x; x - 1 >= 0; -x + 2 >= 0; x - 3 != 0; x - 4 != 0; x - 5 != 0");
  CHECK(as_read("x - y = 0 && 0 < x <= y < 1") == "x y: x - y; x > 0; -x + y >= 0; -y + 1 > 0");
  CHECK(as_read("x > 0\n-x = 1\n-y < |x|") == "x y: -x - 1; x > 0; y + abs(x) > 0");
  CHECK(as_read("f := x^2 - 1; x > 0") == "x: x^2 - 1; x > 0");
  CHECK(reads_back(parse("parameters a\nx^2 = a; -x > 1/a; -1 != sqrt(x); 0 >= 0")));
  CHECK(read_text("x > 0\nx = 1\nx < 2\ny = 2", {}, 1).line == 4);
}

TEST_CASE("a solver may be given conditions") {
  const std::string expected = "x y: x - y; x > 0; y > 0";
  CHECK(as_read("Solve[x == y && x > 0 && y > 0, {x, y}, Reals]") == expected);
  CHECK(as_read("Solve[{x == y, {x, y} > 0}]") == expected);
  CHECK(as_read("c := x > 0: solve({x = y, c, 0 < y}, {x, y});") == expected);
  CHECK(as_read("syms x y\nsolve(x == y, x > 0 & y > 0, x, y)") == expected);
  CHECK(as_read("syms x y\nc = [x > 0 y > 0];\nsolve(x == y, c)") == expected);
  const std::string symbols = "x, y = symbols('x y')\n";
  CHECK(as_read(symbols + "solve([x - y, (x > 0) & (y > 0)])") == expected);
  CHECK(as_read(symbols + "solve([Eq(x, y), And(Gt(x, 0), Lt(0, y))])") == expected);
  CHECK(as_read(symbols + "solve([x, Ne(x, 1), Ge(x, 2), Le(x, 3)])") ==
        "x: x; x - 1 != 0; x - 2 >= 0; -x + 3 >= 0");
  CHECK(as_read("x > 0\nsolve(x^2 = 1)") ==
        "x: x^2 - 1 ! line 1, column 1: this is not passed to the call, and is left out");
}

TEST_CASE("a single ampersand joins equations and conditions") {
  for (const std::string text :
       {"x^2 = 4; x > 0 & x < 3", "x^2 = 4; (x > 0) & (x < 3)", "x^2 = 4 & 0 < x < 3",
        "syms x\nsolve(x^2 == 4 & x > 0 & x < 3)", "syms x\nsolve((x^2 == 4) & (x > 0) & x < 3)"}) {
    CAPTURE(text);
    CHECK(as_read(text) == "x: x^2 - 4; x > 0; -x + 3 > 0");
  }
  CHECK(refusal("x = 1 & y") == "1:7 no equation or condition follows this '&'");
}

TEST_CASE("that unknowns are real changes nothing") {
  for (const std::string real :
       {"Element[{x, y}, Reals]", "x ∈ Reals", "{x, y} \\[Element] Reals"}) {
    CHECK(as_read("Solve[x == y && " + real + ", {x, y}]") == "x y: x - y");
    CHECK(as_read("Solve[{" + real + ", x == y}]") == "x y: x - y");
  }
  for (const std::string other : {"x ∈ Integers", "Element[Sqrt[x], Reals]"}) {
    CHECK(refusal("Solve[x == 1 && " + other + "]").ends_with("says that unknowns are real"));
  }
}

TEST_CASE("an assumption is a condition on a system that has its unknown") {
  CHECK(as_read("syms p q positive\nsyms r\nsolve(p == r)") == "p r: p - r; p > 0");
  CHECK(as_read("p, q = symbols('p q', real=True, nonnegative=True)\nsolve(p - 1)") ==
        "p: p - 1; p >= 0");
  CHECK(as_read("p = sym('p', 'negative');\nsolve(p - 1)") == "p: p - 1; -p > 0");
  CHECK(as_read("var('p', domain='positive')\nsolve(p - 1)") == "p: p - 1; p > 0");
  CHECK(as_read("syms p q\na = 2;\nassume(p > a)\nassume(q > 0)\nsolve(p - 1)") ==
        "p: p - 1; p - 2 > 0");
  CHECK(as_read("syms p q\nassume([p q], 'nonzero')\nsolve(p - q)") ==
        "p q: p - q; p != 0; q != 0");
  CHECK(as_read("assume(p::positive, q, nonpositive): solve(p = q);") ==
        "p q: p - q; p > 0; -q >= 0");
  CHECK(as_read("assume(p > 0); p^2 = 1") == "p: p^2 - 1; p > 0");
  CHECK(as_read("syms p k\nassume(in(k, 'integer'))\nsolve(p - 1)") == "p: p - 1");
  CHECK(as_read("syms p\nassume(symvar(p), 'real')\nsolve(p - 1)") == "p: p - 1");
  CHECK(as_read("p = Symbol('p', positive=False, zero=0)\nsolve(p)") == "p: p; -p >= 0; p != 0");
  CHECK(as_read("p = Symbol('p', extended_positive=1)\nsolve(p)") == "p: p; p > 0");
  CHECK(as_read("p = symbols('p:2', positive=True)\nsolve(p[0])") == "p[0]: p[0]; p[0] > 0");
  CHECK(as_read("var('p1:3, a:c', positive=True)\nsolve([p0, p2, p3, c, d])") ==
        "c d p0 p2 p3: p0; p2; p3; c; d; p2 > 0; c > 0");
}

TEST_CASE("a later assumption replaces or joins an earlier one, as its language has it") {
  const std::string head = "syms p q positive\n";
  CHECK(as_read(head + "assume(p < 3)\nsolve(p - q)") == "p q: p - q; q > 0; -p + 3 > 0");
  CHECK(as_read(head + "assumeAlso(p < 3)\nsolve(p)") == "p: p; p > 0; -p + 3 > 0");
  CHECK(as_read(head + "assume(p > q)\nassume(q < 1)\nsolve(p - q)") == "p q: p - q; -q + 1 > 0");
  for (const std::string reset : {"assume(p, 'real')", "assume(p, 'clear')", "syms p"}) {
    CHECK(as_read(head + reset + "\nsolve(p)") == "p: p");
  }
  CHECK(as_read("assume(p > 0): assume(p < 3): additionally(p <> 1): solve(p);") ==
        "p: p; -p + 3 > 0; p - 1 != 0");
  CHECK(as_read("var('p')\nassume(p > 0)\nassume(p < 3)\nsolve(p)") == "p: p; p > 0; -p + 3 > 0");
}

TEST_CASE("an assumption holds through the names that a program defines") {
  const std::string head = "syms x y\nv = [x y]; g = x; h = g + y;\n";
  const std::string call = "\nsolve(x - y)";
  CHECK(as_read(head + "assume(v > 0)" + call) == "x y: x - y; x > 0; y > 0");
  CHECK(as_read(head + "assume(v, 'positive')" + call) == "x y: x - y; x > 0; y > 0");
  CHECK(as_read(head + "c = x > 0; assume(c)" + call) == "x y: x - y; x > 0");
  CHECK(as_read(head + "assume(h > 2)" + call) == "x y: x - y; x + y - 2 > 0");
  CHECK(as_read(head + "assume(x > 0); assume(g < 0)" + call) == "x y: x - y; -x > 0");
  CHECK(as_read(head + "assume(x > 0); assume(v, 'clear')" + call) == "x y: x - y");
  CHECK(as_read(head + "assume(x > 0); assume(v, 'real')" + call) == "x y: x - y");
  CHECK(as_read(head + "w = symvar(h); assume(w, 'real')" + call) == "x y: x - y");
  CHECK(as_read("g := x; assume(g > 0); solve(x^2 = 4);") == "x: x^2 - 4; x > 0");
  CHECK(as_read("x = sym('x'); k = sym('k'); assume(in(k, 'integer')); solve(x)") == "x: x");
  for (const std::string unread : {"if a, assume(v > 0), end", "for w = v, assume(w > 0), end",
                                   "assume(x > 0); if a, assume(g, 'real'), end"}) {
    CAPTURE(unread);
    const std::string start = head + unread;
    CHECK(refusal(start + call).find("this could change") != std::string::npos);
  }
  CHECK(refusal("c = x > 0; Assuming[c, Solve[x^2 == 1]]").starts_with("1:12 this could change"));
}

TEST_CASE("an assumption that is taken back is dropped, or the text is refused") {
  for (const std::string back :
       {"x = sym('x', 'clear')", "x = sym('x', 'real')", "sym('x', 'clear')"}) {
    CHECK(as_read("syms x\nassume(x > 0)\n" + back + "\nsolve(x)") == "x: x");
  }
  CHECK(as_read("syms x positive\nx = sym('x');\nsolve(x)") == "x: x; x > 0");
  for (const std::string names : {"x", "*"}) {
    CHECK(as_read("x = symbols('x', positive=True)\nfrom sympy.abc import " + names +
                  "\nsolve(x)") == "x: x");
  }
  const std::string back = "2:1 this could take an assumption back";
  CHECK(refusal("syms x positive\nreset(symengine)\nsolve(x)") == back);
  CHECK(refusal("assume(x > 0);\nunassign('x');\nsolve(x);") == back);
}

TEST_CASE("no assumption is left out in silence") {
  for (const std::string head :
       {"x = sym('x', {'positive', 'integer'});", "x = sym('x', [\"positive\", \"rational\"]);",
        "syms x integer", "syms x\nassume(x, 'integer')", "var('x', domain='integer')",
        "var('x', domain=ZZ)", "declare([k, x], integer)$", "x = symbols('x', even=True)",
        "x = symbols('x', real=False)", "x = symbols('x', positive=p)",
        "x = symbols('x', **{'positive': True})"}) {
    CAPTURE(head);
    CHECK(refusal(head + "\nsolve(x)").ends_with("could leave out roots, and is not read"));
  }
  CHECK(refusal("solve(x^2 = 4, x) assuming integer;").starts_with("1:28 the assumption"));
  for (const std::string head :
       {"syms k integer\nsyms x", "var('k:2', integer=True)", "x = sym('x', 'unreal');",
        "syms x integer\nsyms x", "declare(k, odd, x, real)$",
        "k = symbols('k', integer=True)\nx = symbols('x', imaginary=False, positive=None)"}) {
    CHECK(as_read(head + "\nsolve(x)") == "x: x");
  }
  CHECK(parse("syms x k integer\nsyms x\nsolve(x - k)", Format::automatic, {"k"}).warnings() ==
        std::vector<std::string>{
            "line 1, column 10: the assumption 'integer' is ignored, so a value need not meet it"});
  const std::string twice = "x = symbols('x')\nf = x - 1\nx = symbols('x', positive=True)\n";
  CHECK(refusal(twice + "solve(f)") == "4:7 'f' holds an earlier 'x', with other assumptions");
  CHECK(as_read(twice + "f = x - 2\nsolve(f)") == "x: x - 2; x > 0");
  CHECK(as_read("syms x\nsym('x', 'positive');\nsolve(x)") == "x: x; x > 0");
  CHECK(as_read("x = symbols('x', real=True, finite=True, cls=Symbol,)\nsolve(x)") == "x: x");
  CHECK(as_read("solve(x^2 = 4, x) assuming positive;") == "x: x^2 - 4; x > 0");
  CHECK(as_read("a := 3: solve({x = y, y = 1}) assuming x < a, y::negative;") ==
        "x y: x - y; y - 1; -x + 3 > 0; -y > 0");
}

TEST_CASE("every part of a conjunction has the program's definitions") {
  CHECK(as_read("a = 3; Solve[x == 1 && x == a]") == "x: x - 1; x - 3");
  CHECK(as_read("pi = 3; Solve[y == 1 && x == pi, {x, y}]") == "x y: y - 1; x - 3");
  CHECK(as_read("a = 1; b = 2; Solve[x == y && x > a && y < b, {x, y}]") ==
        "x y: x - y; x - 1 > 0; -y + 2 > 0");
}

TEST_CASE("a condition that cannot be read for certain is refused at its place") {
  CHECK(refusal("x > 0") == "1:6 there is no equation");
  CHECK(refusal("x = 1 > 0") == "1:7 one side of this is an equation or a condition already");
  CHECK(refusal("x; 0 != x != 2") == "1:11 a chain with '!=' can be read in two ways");
  CHECK(refusal("x = 1 + (x > 0)") == "1:12 a condition cannot stand here");
  CHECK(refusal("1\n x > 0;") == "2:4 a condition cannot stand here");
  CHECK(refusal("Solve[x == 1 && (x > 0 || x < -2)]").starts_with("1:24 '||' offers a choice"));
  CHECK(refusal("solve([x, Or(x > 0, x < -2)])").starts_with("1:11 'Or' offers a choice"));
  CHECK(refusal("Solve[{x == 1, x > I}]") == "1:18 this condition holds the imaginary unit 'I'");
  CHECK(refusal("syms x\nassume(x == 1)\nsolve(x)") ==
        "2:8 this is not an assumption that is read");
  CHECK(refusal("syms x\nif a\nassume(x > 0)\nend\nsolve(x)").starts_with("3:1 this could change"));
  CHECK(refusal("var('x')\nassume(x > 0)\nforget()\nsolve(x)") ==
        "3:1 this could take an assumption back");
  CHECK(refusal("x = sym('x', [1 2]);\nassume(x > 0)\nsolve(x(1))") ==
        "2:10 an assumption on all of 'x' is not read");
}

}  // namespace isoroot::reading
