"""Cures for objectives."""
from cures.rows import Row, solve

SWEEP = "--sweep a=0:1:2"

ROWS = [
    Row("write an objective on its own, and without '='", solve("minimize x = 2; x = 1"),
        ("minimize ", "y ")),
    Row("keep one, or add them up with weights", solve("minimize x^2; minimize y^2; x = 1; y = 2"),
        ("minimize x^2; minimize y^2; ", "")),
    Row("remove the objective, or ask for its optimum, at one value of each parameter",
        solve("minimize x^2; x = a", SWEEP), ("minimize x^2; ", "")),
]
