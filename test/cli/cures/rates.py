"""Cures for rates and tolerances."""
from cures.rows import Row

ROWS = [
    Row("remove its rate, or its definition", "k := 1; k' = 1 - k", ("k := 1; ", "")),
    Row("give each unknown one rate", "x' = 1; x' = -x", "x' = 1 - x"),
    Row("as the two rates x' = v and v' = f", "x'' = -x", "x' = v; v' = -x"),
    Row("solve for it, and write x' = f", "x' + x = 1", "x' = 1 - x"),
    Row("to fix the total, begin with y := total - x, with a number for each total",
        "x' = y - x; y' = x - y", "y := 1 - x; x' = y - x"),
]
