"""Cures for the files of other solvers, and for pasted programs."""
from cures.rows import Row, solve

SYMPY = "from sympy import *\nx, y = symbols('x y')\n"
MATLAB = "syms x y\n"
BERTINI = "INPUT\nvariable_group x;\nfunction f;\nf = x^2 - 1;\nEND;"


def bertini(old, new):
    return BERTINI.replace(old, new)


FILES = [
    Row("put it on the first line", solve("x - 1;", "--format phcpack"), ("x -", "1\nx -")),
    Row("correct that number, or add what is missing", "3\n x;\n y;\n",
        ("3", "2"), ("y;", "y;\n z;")),
    Row("end each equation and declaration with ';'", "2\n x - 1\n y;", ("- 1", "- 1;")),
    Row("end each equation with ';'", "{ x;\n y\n z; }", (" y", " y;")),
    Row("put the equations between '{' and '}'", solve("x - 1;", "--format hom4ps"),
        ("x - 1;", "{x - 1;}")),
    Row("write 0 on the second line", solve("x\nx - 1", "--format msolve"), ("\n", "\n0\n")),
    Row("write 0 here", "x\n65521\nx^2-1", ("65521", "0")),
    Row("separate the equations with commas", "x,y\n0\nx-1\ny-2", ("x-1", "x-1,")),
    Row("separate the equations with commas", "[x - 1: y - 2]", (":", ",")),
    Row("end each equation and declaration with ';'", bertini("x;", "x"), BERTINI),
    Row("write 'function f;' and then 'f = ...;'", bertini("function f;\nf = x^2", "2*x^2"),
        BERTINI),
    Row("declare unknowns with variable_group", bertini("variable_", "hom_variable_"), BERTINI),
    Row("write a definition as 'f = ...;'", bertini("f =", "f"), BERTINI),
    Row("declare it once, and define it", bertini("f = x^2 - 1;", ""), BERTINI),
    Row("declare it once, and define it", bertini("f;", "f, f;"), BERTINI),
    Row("declare the equations with 'function', and define them", bertini("function f;", ""),
        BERTINI),
]

RINGS = [
    Row("name the rational numbers here", "ring r = 7,x,dp; ideal i = x;", ("7", "0")),
    Row("write 0 as the field", "ring r = 0 x,dp; ideal i = x;", ("0 ", "0,")),
    Row("write '*' between the factors, or declare the name", "ring r = 0,x,dp; ideal i = 2x^2-2;",
        ("2x", "2*x")),
    Row("declare it, or give it another name", "ring r = 0,x,dp; ideal i = x-pi,x-1;",
        ("x,dp", "(x,pi),dp")),
    Row("write the equations as plain text", "ring r = 0,x,dp; ideal i = 1/x - 2;", "1/x - 2"),
]

IMAGINARY_UNIT = [
    Row("give the real and imaginary parts as two equations; or rename it", "{z^2 == I}",
        "{a^2 - b^2 == 0, 2 a b == 1}", "{z^2 == J, J == 2}"),
    Row("write the real and imaginary parts out, or rename it", "{Sqrt[I x] == 1, x == 2}",
        ("I", "J")),
    Row("compare real numbers, or rename it", "{x == 1, x > I}", ("I", "0")),
]

DECLARATIONS = [
    Row("write a range of indices as in x[1:3]", "@var x[1:n]\nx[1] - 1", ("n]", "1]")),
    Row("let it run upwards", "@var x[2:1]\n[x[1] - 1, x[2]]", ("2:1", "1:2")),
    Row("list names with commas between them", "ring r = 0,(x,,y),dp; ideal i = x,y;", (",,", ",")),
    Row("give one expression for each name", SYMPY + "a, b = 1, 2, 3\nsolve(a*x - b)",
        (", 3", "")),
    Row("write '==' for an equation", MATLAB + "y = x^3\nx == 2", ("y = ", "y == ")),
    Row("rename the parameter, or write an index as a whole number",
        "syms x\nk = 1/2;\nF(k) = x - k;\nsolve(F(1))", ("(k) = x - k", "(t) = x - t")),
    Row("give each function one rule", "f[0] = 1; f[t_] := t; Solve[f[x] == 2]", ("f[0] = 1;", "")),
    Row("write its value out in one place", MATLAB + "F = [x, x];\nF(2) = y;\nsolve(F)",
        ("x];\nF(2) = y", "y]")),
    Row("give the new value another name", "a = 1; f = @(x) x - a; a = 2; solve(f)",
        ("a = 2", "b = 2")),
    Row("multiply out the inner brackets, and define no name by itself",
        "f := f + 1; Solve[f == 0]", (":= f", ":= x")),
    Row("write it as a decimal, or '*' for a product", SYMPY + "solve(x - 0x10)", ("0x10", "16")),
]

CALLS = [
    Row("give it a value first, or add it to the unknowns", "solve([a*x - 1, x - 2], [x])",
        ("[x]", "[x, a]"), "a = 2\nsolve([a*x - 1], [x])"),
    Row("list each unknown once", "solve([x - 1], [x, x])", ("x, x", "x")),
    Row("separate the arguments with commas", "Solve[{x == 1} : {x}]", (" :", ",")),
    Row("list each parameter by its name",
        solve("@var x a\nSystem([x - a], parameters = [2])", "--set a=2"), ("[2]", "[a]")),
    Row("remove its definition, and give its value with --set",
        "@var x\na = 2\nSystem([x - a], parameters = [a])",
        solve("@var x\nSystem([x - a], parameters = [a])", "--set a=2")),
    Row("write the result out", SYMPY + "e = [x - 1]\ne.append(y)\nsolve(e)",
        ("]\ne.append(y)", ", y]")),
    Row("write one system out", SYMPY + "for a in [1, 2]:\n  solve(x - a)", SYMPY + "solve(x - 1)"),
    Row("write out each expression that is meant", MATLAB + "solve([1 2; 3 4]*[x; y])",
        MATLAB + "solve([x + 2*y; 3*x + 4*y])"),
    Row("remove this comparison", "f = {x == 1}; Solve[f == 0]", (" == 0", "")),
    Row("write out what it gives", SYMPY + "f = x - 1\nsolve(f.conjugate())", (".conjugate()", "")),
    Row("write out what it gives", "import math\nx - math.lgamma(1)", ("math.lgamma(1)", "0")),
    Row("give it just one row of expressions", MATLAB + "solve([norm([x y; 0 0]) - 1, y])",
        ("; 0 0", "")),
    Row("give it an expression and any unknowns", SYMPY + "solve(expand(x, 2))", (", 2", "")),
    Row("give it two expressions; or just an expression", SYMPY + "solve(x - Rational(1, 2, 3))",
        (", 3", ""), (", 2, 3", "")),
    Row("give it just a whole number", SYMPY + "solve(x - Integer(7/2))", ("7/2", "3")),
    Row("give it two expressions", SYMPY + "solve([x - 1, Gt(x, 0, 1)])", ("0, 1", "0")),
    Row("give it as many entries as", SYMPY + "solve(Matrix(2, 1, [x]))", ("[x]", "[x, y]")),
    Row("remove it, or give its value alone", SYMPY + "solve(expand(e=x))", ("e=", "")),
    Row("write its items out", SYMPY + "solve([x - k for k in [1]])",
        (" - k for k in [1]", " - 1")),
    Row("give one list of all equations and conditions", "Solve[x^2 == 1, x, PositiveReals]",
        "Solve[{x^2 == 1, x > 0}, x]"),
    Row("write out the equations or the polynomial", SYMPY + "nroots([1, 0, -4])",
        ("[1, 0, -4]", "x**2 - 4")),
    Row("list the unknowns here, and give them no values", "x = 2; Solve[y == x, x]",
        (", x]", ", y]")),
    Row("write a real number there", "fsolve(x - 1, x = 0..b)", ("b", "2")),
    Row("write solve(equations, unknowns)", SYMPY + "e = x - 1\ne.solve(x)",
        ("e.solve(", "solve(e, ")),
    Row("give all the equations to one ideal", "R = QQ[x, y]\nideal(x) + ideal(y)",
        (") + ideal(", ", ")),
    Row("give all the equations to one ideal",
        "ring r = 0,x,dp; ideal i = x; ideal j = x - 1; solve(j);", ("ideal i = x; ", "")),
    Row("let the call stand alone", "e := x^2 - 2: solve(e, x) mod 7;", (" mod 7", "")),
    Row("list each unknown, and give all equations to the ideal", "R = QQ[x, y]/(x)\nideal(y)",
        "R = QQ[x, y]\nideal(x, y)"),
]

SHAPES = [
    Row("write both in the same way, or write an equation for each item",
        MATLAB + "solve([x y] == [1; 2])", ("1;", "1"), MATLAB + "solve(x == 1, y == 2)"),
    Row("write the list out as it should be", MATLAB + "solve([x + 0*i, y - i*i]')",
        MATLAB + "solve([x; y + 1])"),
    Row("write a condition for each item", "Solve[{x, y} != 0 && x == 1 && y == 2]",
        ("{x, y} != 0", "x != 0 && y != 0")),
    Row("write ',' between items, and '*' between factors", "solve([x-1 y] == 0)", ("1 ", "1, ")),
    Row("or '*' and round brackets for a product", "Solve[x [x] == 1]", (" [x]", "*(x)")),
    Row("write out what it gives, or '*' before the bracket", SYMPY + "g = x - 1\nsolve(g(x + 1))",
        ("g(", "g*("), ("g(x + 1)", "x")),
    Row("directly after the name for a call, or '*' for a product",
        MATLAB + "f(x) = x - 1;\nsolve(f (x + 1))", ("f (", "f("), ("f (", "f*(")),
    Row("write '**'", SYMPY + "a = 2^3\nsolve(x - a)", ("^", "**")),
    Row("write Eq(a, b) to leave no doubt", SYMPY + "solve(x == 1)", ("x == 1", "Eq(x, 1)")),
    Row("write '*^' for a power of ten, or '*' for a product", "Solve[x == 2E-1]", ("E", "*^"),
        ("E", "*E")),
    Row("multiply by a fraction without blanks", "ring r = 0,x,dp; int a = 3; ideal i = x - a/2;",
        ("a/2", "1/2*a")),
]

DERIVATIVES = [
    Row("name an unknown to differentiate by", SYMPY + "solve([diff(x*y), x])", ("x*y", "x*y, x")),
    Row("differentiate outside the function", "g[u_] := D[u^2, u]; Solve[g[y] == 1]",
        "g[u_] := u^2; Solve[D[g[y], y] == 1]"),
    Row("differentiate before comparing", "Solve[D[x^2 > 1, x] && x == 1]",
        ("x^2 > 1, x]", "x^2, x] > 0")),
    Row("give it an expression and unknowns", MATLAB + "solve(gradient(x^2 + y^2, [x, 2]))",
        (", 2]", ", y]")),
    Row("steps such as x, {x, 2} or {{x, y}}", "Solve[{D[x^2 y, {x, y}] == 2, y == 1}]",
        ("{x, y}]", "x, y]")),
    Row("write the derivative out", "diff(x*abs(x), x) = 2", "2*abs(x) = 2"),
]

ASSUMPTIONS = [
    Row("write an inequality such as x > 0, or a name and 'positive'",
        "syms x\nassume(x == 1)\nsolve(x^2 - 1)", ("== 1", "> 0"), (" == 1", ", 'positive'")),
    Row("solve once for each case", SYMPY + "solve([x**2 - 9, Or(x > 0, x < -2)])",
        ("Or(x > 0, x < -2)", "x > 0"), ("Or(x > 0, x < -2)", "x < -2")),
    Row("remove it, or write an inequality", "Solve[x == 1 && Element[x, Integers]]",
        (" && Element[x, Integers]", ""), ("Element[x, Integers]", "x > 0")),
    Row("write one for each of its members",
        "x = sym('x', [1 2]);\nassume(x > 0)\nsolve([x(1) - 1, x(2) - 2])",
        ("assume(x > 0)", "assume(x(1) > 0)\nassume(x(2) > 0)")),
    Row("remove it, and the assumptions that should not hold",
        "var('x')\nassume(x > 0)\nforget()\nsolve(x)", ("assume(x > 0)\nforget()\n", "")),
]

ROWS = FILES + RINGS + IMAGINARY_UNIT + DECLARATIONS + CALLS + SHAPES + DERIVATIVES + ASSUMPTIONS
