"""Cures for a range of a parameter."""
from cures.rows import Row, solve

OVER = "--range a=1:2"
DENSE = "n := 20; x[i] + sum(x[j] for j in 1..n) = a*i for i in 1..n"
CHAIN = "x[0] := a; x[i] = x[i-1] + 1 for i in 1..201"
SWEEP = ("--range a=1:2", "--sweep a=1:2:2")

ROWS = [
    Row("write name=low:high for one name, as in a=0:1", solve("x = a", "--range a=1"),
        ("a=1", "a=1:2")),
    Row("give both, the lower one first", solve("x = a", "--range a=1:1"), ("1:1", "1:2")),
    Row("a range has one parameter, so give each other one a value",
        solve("parameters a, b; x = a + b", OVER), (OVER, OVER + " --set b=1")),
    Row("a range needs one equation for each other unknown", solve("x + y = a", OVER),
        ("= a", "= a; x = y")),
    Row("use --sweep, which solves at single values", solve(DENSE, OVER), SWEEP, heavy=True),
    Row("use --sweep, which solves at single values", solve(CHAIN, OVER), SWEEP, heavy=True),
    Row("add a condition that keeps the base positive, such as x > 0", solve("x^a = 2", OVER),
        ("= 2", "= 2; x > 0")),
    Row("an angle's period depends on the parameter; give its limits",
        solve("sin(a*x) = 1/2", OVER), ("1/2", "1/2; 0 <= x <= 1")),
    Row("if a curve is meant, follow it over a range of one unknown, as in --range",
        solve("x^2 + y^2 = 1"), solve("x^2 + y^2 = 1", "--range x=0:1")),
]
