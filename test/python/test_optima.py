"""minimize, maximize and fit."""
import json
import pickle
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from support import ROOT, command_line

import isoroot

x, y = sp.symbols("x y")
LAW, TABLE = ROOT / "examples" / "cooling.txt", ROOT / "examples" / "cooling.csv"


def holds(side, value):
    return Fraction(side.lower) <= value <= Fraction(side.upper)


@pytest.mark.parametrize("arguments", [
    ("minimize x^2 + y^2; x + y >= 1",), ("x^2 + y^2", "x + y >= 1"), (x**2 + y**2, x + y >= 1),
    ("minimize x^2 + y^2", ["x + y >= 1"]), (x**2 + y**2, ["x + y >= 1"]),
    ("x^2 + y^2", [x + y >= 1]),
])
def test_an_objective_is_a_text_or_an_expression(arguments):
    least = isoroot.minimize(*arguments, digits=30)
    assert (least.completeness, least.end, least.variables) == ("proved", "found", ["x", "y"])
    assert holds(least.objective, Fraction(1, 2))
    assert least.objective.upper - least.objective.lower < Decimal("1e-30")
    [optimizer] = least.optimizers
    assert optimizer.isolated and len(optimizer.active) == 1
    assert all(holds(side, Fraction(1, 2)) for side in optimizer.box)


def test_ties_parameters_assumptions_and_order():
    a, r = sp.Symbol("a"), sp.Symbol("r", positive=True)
    best = isoroot.maximize(-(x**2 - a)**2 - (r**2 - 1)**2, (), [x, r], parameters={a: 4})
    assert [optimizer.as_dict(float) for optimizer in best.optimizers] == [
        {x: -2, r: 1, a: 4}, {x: 2, r: 1, a: 4}]


def test_honest_ends():
    nothing = isoroot.minimize("x", "x^2 < 0")
    assert (nothing.end, nothing.objective, nothing.as_dict()) == ("infeasible", None, {})
    assert isoroot.maximize("x").objective.lower == Decimal("inf")
    with pytest.warns(isoroot.IncompleteWarning) as caught:
        stopped = isoroot.fit(LAW, data=TABLE, time_limit=0)
    assert stopped.end == "stopped" and caught[0].message.result is stopped


def test_a_gap_and_a_box():
    least = isoroot.minimize("x*sin(x) + y", box=(0, 10), gap=0.01)
    assert least.completeness == "proved"
    assert holds(least.objective, Fraction(str((10 * sp.sin(10)).evalf(40))))
    assert least.objective.upper - least.objective.lower < Decimal("0.055")


def test_a_fit_is_that_of_the_command_line(tmp_path):
    table = pd.read_csv(TABLE)
    found = isoroot.fit(LAW, data=table, parameters={"room": 20})
    assert json.loads(found.to_json()) == json.loads(command_line(
        "--fit", "--json", LAW, "--data", TABLE, "--set", "room=20", "--plot", tmp_path / "p.svg"))
    assert found.to_svg() == (tmp_path / "p.svg").read_text() != found.to_svg("T, t")
    rise, tau = found.values
    assert np.allclose(found.residuals, 20 + rise * np.exp(-table["t"] / tau) - table["T"])
    copy = pickle.loads(pickle.dumps(found))
    assert repr(copy) == repr(found) and found.to_svg() in copy._repr_html_()


def test_a_fit_of_sympy_s_equations_agrees_with_numpy():
    times, values = [0, 1, 2, 4], [1, 3, 4, 4]
    found = isoroot.fit([sp.Eq(x * t + y, v) for t, v in zip(times, values)])
    assert np.allclose(found.values, np.polyfit(times, values, 1))
    assert found.as_dict().keys() == {x, y}
