"""Cures for files in Minibex."""
from cures.rows import Row


def model(constraints, variables="x;"):
    return f"variables {variables}\nconstraints {constraints}; end"


ROWS = [
    Row("write that here; Minibex has ';' between statements", model("2x = 1"), ("2x", "2*x")),
    Row("give each size, index and end of a loop", model("x = 1", "x[3/2];"), ("3/2", "2")),
    Row("give a size of at least 1", model("x = 1", "x[0];"), ("[0]", "[1]")),
    Row("declare a smaller one", model("x = 1", "x[1000000];"), ("1000000", "2")),
    Row("count from 1 in x(i) and from 0 in x[i]", model("x(0) = 1", "x[1];"),
        ("x(0)", "x(1)"), ("x(0)", "x[0]")),
    Row("count from 1 in x(i) and from 0 in x[i]", model("x(2) = 1"), ("x(", "x*(")),
    Row("make the sizes agree", model("x = (1, 2)", "x[2];"), (",", ";"), ("x =", "x' =")),
    Row("write one number in its place, or a condition", model("x^2 = 2; x = [1, 2]"),
        ("x = [", "x in ["), ("[1, 2]", "sqrt(2)")),
    Row("write a range such as [-oo, 1]", model("x = 0; x < oo"), ("< oo", "in [0, oo]")),
    Row("write it as a decimal, or start a comment", model("x = #3ff0000000000000"),
        ("#3ff0000000000000", "1")),
    Row("put the sign in brackets with what it is meant for", model("x = 1/-2*3"), ("-2", "(-2)")),
    Row("remove this constraint, and pick the whole roots", model("x^2 = 4; integer(x)"),
        ("; integer(x)", "")),
    Row("declare it under 'constants' or 'variables'", model("x = a"),
        ("variables", "constants a = 1; variables")),
    Row("solve once for each piece", model("x^2 = sign(x)"), ("sign(x)", "1; x > 0")),
    Row("write out its value; the natural logarithm is ln", model("log(x) = 0"), ("log", "ln")),
    Row("give this another name", model("pi = 1", "pi;"), ("pi", "p")),
    Row("give it that many", model("pow(x) = 4"), ("(x)", "(x, 2)")),
    Row("shorten the loops", model("x = sum(i = 1:100000000, i)"), ("100000000", "100")),
    Row("count from 1, and add the rest where it is used", model("x = sum(i = 1e10:1e10, i)"),
        ("1e10:1e10, i", "1:1, i + 1e10 - 1")),
    Row("move this before that 'end', or remove it", model("x = 1") + " x > 0",
        (" x > 0", ""), ("end x > 0", "x > 0; end")),
]
