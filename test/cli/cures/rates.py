"""Cures for rates, tolerances and diagrams."""
from cures.rows import Row, solve

DIAGRAM = "--range a=0:1 --plot diagram.svg"

ROWS = [
    Row("draw two of a, x", solve("x = a", DIAGRAM + " --axes a,y"), ("a,y", "a,x")),
    Row("name an axis, which is one of a, x", solve("x = a", DIAGRAM + " --axes x --log y"),
        ("log y", "log x")),
    Row("give it a range of positive values, or a linear axis",
        solve("x = a", DIAGRAM + " --log a"), ("0:1", "0.1:1"), (" --log a", "")),
    Row("give two ends of one sign", solve("x = a", "--sweep a=0:1:3:log"), ("0:1", "0.1:1")),
    Row("remove its rate, or its definition", "k := 1; k' = 1 - k", ("k := 1; ", "")),
    Row("give each unknown one rate", "x' = 1; x' = -x", "x' = 1 - x"),
    Row("as the two rates x' = v and v' = f", "x'' = -x", "x' = v; v' = -x"),
    Row("solve for it, and write x' = f", "x' + x = 1", "x' = 1 - x"),
    Row("to fix the total, begin with y := total - x, with a number for each total",
        "x' = y - x; y' = x - y", "y := 1 - x; x' = y - x"),
    Row("or define a tolerance as in a := 40 +/- 0.05", "x = 1 ± 0.1", "a := 1 ± 0.1; x = a"),
    Row("write a percentage as in 1%, or '#' before a comment", "a := 5 ± 1 % of it\nx = a",
        ("1 %", "1% #"), ("%", "#")),
    Row("write '+/-' for a tolerance", "a := 5 +- 1; x = a", ("+-", "+/-")),
    Row("write it without its minus sign", "a := 5 ± -1; x = a", ("-", "")),
    Row("after both, as in 30° +/- 0.5°", "a := 30 ± 0.5°; x = a", ("30", "30°")),
    Row("define that number on its own", "f := x ± 1; f = 5", "a := 0 ± 1; x + a = 5"),
    Row("put the number and its tolerance in brackets", "a := 5 ± 1 + 2; x = a",
        ("5 ± 1", "(5 ± 1)")),
    Row("remove each tolerance, or make that number an unknown with limits",
        "a := 5 ± 1; minimize x^2 + a*x", "a := 5; 2x + a = 0"),
    Row("remove each tolerance, or set that name to one value",
        solve("a := 5 ± 1; x = a", "--complex"), (" ± 1", ""),
        ("--complex", "--complex --set a=5")),
    Row("keep only the tolerances that matter",
        "a[i] := 1 ± 0.1 for i in 1..1000; x = sum(a[i] for i in 1..1000)",
        "a[i] := 1 ± 0.1 for i in 1..10; x = 990 + sum(a[i] for i in 1..10)"),
    Row("give each unknown a range, or a narrower one", "a := 0 ± 1; x^2 + (a - 0.3)^2 = 1e-12",
        ("1e-12", "1e-12; 1 < x < 2")),
]
