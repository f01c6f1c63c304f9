"""Cures for objectives."""
from cures.rows import Row, solve

SWEEP = "--sweep a=0:1:2"
LINE = "t := [1, 2, 3]; y := [2.1, 3.9, 6.2]; a*t[i] = y[i] for i in 1..3"

ROWS = [
    Row("write an objective on its own, and without '='", solve("minimize x = 2; x = 1"),
        ("minimize ", "y ")),
    Row("keep one, or add them up with weights", solve("minimize x^2; minimize y^2; x = 1; y = 2"),
        ("minimize x^2; minimize y^2; ", "")),
    Row("remove the objective, or ask for its optimum, at one value of each parameter",
        solve("minimize x^2; x = a", SWEEP), ("minimize x^2; ", "")),
    Row("give each parameter one value with --set, and the measurements with --data",
        solve("x = a; x = 2", "--fit " + SWEEP), (SWEEP, "--set a=1")),
    Row("If the numbers are measurements, --fit finds the values that come closest.",
        solve("x = 1.1; x = 1.2"), solve("x = 1.1; x = 1.2", "--fit")),
    Row("give the parameter one value with --set, or its limits with --box to let it vary",
        solve("minimize (x - a)^2 + a", "--range a=0:1"), ("--range a=0:1", "--set a=1"),
        ("--range", "--box")),
    Row("name those two, or leave out --axes", solve(LINE, "--fit --plot p.svg --axes a,t"),
        ("a,t", "y,t"), ("--axes a,t", "")),
    Row("If an unknown has a known range, give it in the text or with --box.",
        solve("minimize x^2 + sin(x*y) + 1/(1 + y^2)", "--time-limit 0", status=3),
        ("--time-limit 0", "--box 0:1")),
    Row("end the line with a loop, as in: for i in 1..length(t)",
        solve(LINE.removesuffix(" for i in 1..3"), "--fit"),
        ("y[i]", "y[i] for i in 1..length(t)")),
    Row("leave out --plot", solve("minimize x^2", "--plot p.svg"), ("--plot p.svg", "")),
    Row("give a positive gap, such as 1e-3", solve("minimize x^2", "--gap 0"),
        ("gap 0", "gap 1e-3")),
    Row("remove the objective, or do not ask for a fit", solve("minimize x^2; x = 1", "--fit"),
        ("minimize x^2; ", ""), ("--fit", "")),
    Row("write an unknown in the objective", solve("minimize 3"), ("3", "x^2")),
]
