"""Cures for input that exceeds a limit."""
from cures.rows import Input, Row, solve

MIB = 1 << 20


def terms(count, term, sign="+"):
    return sign.join(term.format(k) for k in range(1, count + 1))


def with_notes(size):
    return lambda: "x = 1\n#" + "." * size + "\ny = 2"


ROWS = [
    Row("use a shorter name", "x" * 201 + " = 1", "x = 1"),
    Row("eliminate some unknowns first", terms(10_001, "x{} = 1", "\n"), "x1 = 1"),
    Row("declare fewer names", "variables " + terms(51, "x{}[1:1000]", ", ") + "\nx1[1] = 1",
        "variables x1[1:1]\nx1[1] = 1"),
    Row("leave out those that others imply", "x = 1\n" * 50_001, "x = 1"),
    Row("use lower powers", "x^10001 = 2", ("10001", "101")),
    Row("use lower powers", "x = 1^1000001", ("1000001", "1000")),
    Row("use lower powers", "x + " + "abs(" * 9 + "pi" + "^9999)" * 9, ("^9999", "^1")),
    Row("give a large part an unknown and an equation of its own",
        "3^40000*(x + y + z + 1)^40 = 3^40000; x = y; y = z",
        "3^40000*s^40 = 3^40000; s = x + y + z + 1; x = y; y = z", heavy=True),
    Row("round the number, or scale the equation or its unknowns", "x = 1e-30000",
        "x = 0", "u = 1"),
    Row("write some of them as decimals", "a := 1e19000; x = " + terms(300, "tan({}a + a)"),
        "x = 1.716", heavy=True),
    Row("write constants as decimals", "x = " + terms(2001, "sin({})"), "x = 1.716", heavy=True),
    Row("write the derivative out", "x = diff(sin(x), x, 20000) - sin(x)", "x = 0"),
    Row("multiply out the inner brackets", "(" * 201 + "x" + ")" * 201, "x"),
    Row("close the brackets", "from sympy import *\n" + "print(\n" * 201 + "solve(x - 1)",
        ("print(", "print()")),
    Row("write repeated parts once, under a name", with_notes(4 * MIB), with_notes(0), heavy=True),
    Row("name the right file, or remove from this one what is not needed", with_notes(16 * MIB),
        with_notes(0), heavy=True),
    Row("name a table of text, with one instance to a line",
        Input("--values table -e x=a", table=lambda: "a" + ",1" * 9 * MIB),
        Input("--values table -e x=a", table="a\n1\n1"), heavy=True),
    Row("write its coefficients as decimals", lambda: terms(400, "x^{0}/(10^1100 + {0})") + " = 0",
        terms(4, "x^{}*1e-1100") + " = 0", heavy=True),
    Row("give the parameters shorter values", solve("x = a^9000", "--set a=1.0000001"),
        ("1.0000001", "1.1")),
]
