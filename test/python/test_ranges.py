"""Ranges of a parameter, stability and tolerances."""
import json
import pickle
from decimal import Decimal

import numpy as np
import pytest
import sympy as sp
from support import ROOT, command_line, refusal

import isoroot

SWITCH = "x' = a + x - x^3"
x, y, a = sp.symbols("x y a")


def test_a_range_is_that_of_the_command_line(tmp_path):
    result = isoroot.solve_range(SWITCH, {"a": (-1, 1)})
    words = ["-e", SWITCH, "--range", "a=-1:1"]
    assert repr(result) + "\n" == command_line(*words, "--plot", tmp_path / "diagram.svg")
    assert result.to_svg() == (tmp_path / "diagram.svg").read_text()
    assert result.to_json() == command_line(*words, "--json")
    assert result.to_csv() == command_line(*words, "--csv")
    assert result.to_svg() in result._repr_html_()


def test_the_parts_of_a_range():
    result = isoroot.solve_range(SWITCH, {"a": (-1, 1)}, digits=20)
    assert (result.completeness, result.parameter, result.variables) == ("proved", "a", ["x"])
    assert result.range == (-1, 1) and result.unresolved == []
    assert [(piece.count, piece.stable) for piece in result.pieces] == [(1, 1), (3, 2), (1, 1)]
    assert [event.kind for event in result.events] == ["fold", "fold"]
    lower, upper = result.events[1].range
    assert lower < (Decimal(4) / 27).sqrt() < upper < lower + Decimal("1e-20")
    assert float(result.events[1].boxes[0][0].middle) == pytest.approx(-3**-0.5)
    assert sorted(branch.stable for branch in result.branches) == [False, True, True]
    for branch in result.branches:
        values, roots = branch.points.T
        assert np.abs(values + roots - roots**3).max() < 1e-8


def test_a_range_takes_a_definition_an_unknown_and_other_parameters():
    defined = isoroot.solve_range("a := 5; x^2 = a - b", {"a": (0, 2)}, parameters={"b": 1})
    assert [piece.count for piece in defined.pieces] == [0, 2]
    circle = isoroot.solve_range(x**2 + y**2 - 1, {x: (0, sp.pi)}, box={y: (-0.5, 2)})
    assert [piece.count for piece in circle.pieces] == [1, 2, 0]
    assert "do not have" in refusal(isoroot.solve_range, "x = a", {"b": (0, 1)}).fault
    assert refusal(isoroot.solve_range, "x = a", {"a": (0, None)})


def test_a_range_can_be_pickled_and_drawn_on_logarithmic_axes():
    result = isoroot.solve_range("x' = a - x^2", {"a": (0.001, 1000)})
    again = pickle.loads(pickle.dumps(result))
    assert (again.to_json(), repr(again)) == (result.to_json(), repr(result))
    assert ">0.001<" in again.to_svg(log="a") and ">0.001<" not in again.to_svg()
    assert "no axis" in refusal(result.to_svg, "x", log="b").fault


def test_an_undecided_range_gives_a_warning():
    with pytest.warns(isoroot.IncompleteWarning) as caught:
        result = isoroot.solve_range("sqrt(x) = a*x", {"a": (1, 2)})
    assert caught[0].message.result is result and result.unresolved[0].reason


def test_roots_have_their_stability():
    def verdicts(result):
        return [root.stable for root in result.real_roots]
    result = isoroot.solve(SWITCH, parameters={"a": 0})
    assert verdicts(result) == verdicts(pickle.loads(pickle.dumps(result))) == [True, False, True]
    assert list(map(verdicts, isoroot.sweep(SWITCH, {"a": [1]}))) == [[True]]
    assert verdicts(isoroot.solve("x = 1")) == [None]
    rates = [isoroot.Rate(y, x - x**3 - y), isoroot.Rate(x, y)]
    assert verdicts(isoroot.solve(rates, [y, x])) == [True, False, True]
    assert verdicts(isoroot.solve(isoroot.Rate("x", "x - 1"))) == [False]


def test_sympy_gives_a_hopf_point():
    rates = [isoroot.Rate(x, 1 - (a + 1) * x + x**2 * y), isoroot.Rate(y, a * x - x**2 * y)]
    event, = isoroot.solve_range(rates, {a: (1, 3)}).events
    assert event.kind == "hopf" and event.range.lower <= 2 <= event.range.upper


def test_tolerances_widen_a_box_and_name_the_data():
    result = isoroot.solve(["a := 4 ± 0.3", "b := 0 +/- 0.1", y - 2 * x, "x = a + b"])
    root, = pickle.loads(pickle.dumps(result)).real_roots
    assert 7.19 < root.box[1].lower <= Decimal("7.2") and Decimal("8.8") <= root.box[1].upper < 8.81
    assert root.influences == {"a": [0.75, 0.75], "b": [0.25, 0.25]}
    assert "(a 75%, b 25%)" in repr(result) and "<svg" in result._repr_html_()
    assert isoroot.solve(["a := 4 ± 0.3", x - a]).real_roots[0].influences == {"a": [1]}
    first, = isoroot.sweep("a := 4 ± 1; x = a*p", {"p": [2]})
    assert first.real_roots[0].box[0].upper >= 10


def test_the_notebook_shows_what_its_cells_give(monkeypatch):
    monkeypatch.chdir(ROOT / "examples")
    names = {}
    for cell in json.loads((ROOT / "examples" / "diagram.ipynb").read_text())["cells"]:
        if cell["cell_type"] == "code":
            statements, _, last = "".join(cell["source"]).rpartition("\n")
            exec(statements, names)
            shown = "".join(cell["outputs"][0]["data"]["text/plain"])
            assert repr(eval(last, names)).splitlines()[0] == shown.splitlines()[0]
    assert "Hopf point" in names["diagram"]._repr_html_()
