"""`sweep`, on every kind of table."""
import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from support import ROOT, command_line, refusal

import isoroot
from isoroot import sweep

LINES = "x - a; y - b"


def values(*arguments, **options):
    return [result.values.tolist() for result in sweep(*arguments, **options)]


@pytest.mark.parametrize("threads", [1, 3])
def test_the_answers_are_those_of_the_command_line(threads):
    text = "x^3 - a10*x = y; y^2 + a2*x = c"
    table = pd.DataFrame(np.random.default_rng(1).normal(5, 9, (5000, 2)), columns=["a10", "a2"])
    expected = command_line("--json", "-e", text, "--values", "-", "--set", "c=0.50",
                            input=table.to_csv(index=False))
    results = sweep(text, table, parameters={"c": 0.5}, threads=threads)
    assert [result.to_json() for result in results] == expected.splitlines(keepends=True)


def test_a_result_is_that_of_its_instance():
    results = list(sweep("x^2 = a", {"a": [-1, 0, 2.5]}))
    assert [len(result.real_roots) for result in results] == [0, 1, 2]
    assert results[1].real_roots[0].multiplicity == 2
    last = pickle.loads(pickle.dumps(results))[2]
    assert last.parameters == {"a": Fraction(5, 2)} and last.variables == ["x"]
    assert last.real_roots[1].as_dict() == pytest.approx({"x": math.sqrt(2.5), "a": 2.5})
    assert repr(last).startswith("For a = 2.5: 2 real roots") and "<svg" in last.to_svg()
    assert last.system == isoroot.solve("x^2 = 2.5").system


@pytest.mark.parametrize("text, table, options", [
    (LINES, {"b": (2, 4), "a": range(1, 4, 2)}, {}),
    (LINES, {"a": pd.Series([1, 3], [7, 0]), "b": np.array([2, 4], np.float32)}, {}),
    (LINES, {"a": ["1", Fraction(3)], "b": np.array([2, 4], ">f8")}, {}),
    (LINES, [{"a": 1, "b": 2}, {"b": 4, "a": 3}], {}),
    (LINES, np.array([[2.0, 1], [4, 3]]), {"columns": "b a"}),
    (LINES, zip([1, 3], [2, 4]), {"columns": ["a", "b"]}),
    ("parameters b, a;" + LINES, np.array([[2, 1], [4, 3]]), {}),
    ("parameters a; x = a; y = a + 1", np.array([1.0, 3]), {}),
    ("parameters a, b; x - a; y - a - b", [1, 3], {"parameters": {"b": 1}}),
    (LINES, np.array([(2, "p", 1), (4, "q", 3)], [("b", "i4"), ("id", "U1"), ("a", "f8")]), {}),
    (LINES, pd.DataFrame({"id": ["p", "q"], 0: [0, 0], "a": [1, 3], "b": [2.0, 4]}), {}),
    ("parameters a, b;" + LINES, pd.DataFrame({"x": [9, 9], "a": [1, 3], "b": [2, 4]}), {}),
    (LINES, pd.DataFrame({"x": [9, 9], "a": [1, 3], "b": [2, 4]}), {"columns": "a b"}),
    (LINES, pd.DataFrame({"x": [9, 9], "a": [1, 3], "b": [2, 4]}), {"variables": "x y"}),
    (LINES, pd.DataFrame({"a": [1, 3], "b": [2, 4]}, dtype="Int64"), {}),
])
def test_every_kind_of_table(text, table, options):
    assert np.allclose(values(text, table, **options), [[[1, 2]], [[3, 4]]])


def test_a_float_of_any_width_is_its_shortest_decimal():
    for column, exact in [
            (np.array([0.1, 1.2345678901234568e20]), ["0.1", "1.2345678901234568e20"]),
            (np.array([0.1], np.float32), ["0.1"]), (pd.Series([0.1], dtype="f4"), ["0.1"]),
            (pd.Series([0.1], dtype="Float32"), ["0.1"]),
            ([0.1, 2**53 + 1], ["0.1", 2**53 + 1]), (np.array([2**53 + 1]), [2**53 + 1]),
            (np.array([2**53 - 1, -7])[::-1], [-7, 2**53 - 1]), (np.array([-2**63]), [-2**63])]:
        taken = [result.parameters["a"] for result in sweep("x - a", {"a": column})]
        assert taken == list(map(Fraction, exact))


def test_no_rows_give_no_results():
    assert values("x - a", {"a": []}) == values("x - a", np.empty((0, 1)), columns="a") == []


def test_the_options_apply_to_each_instance():
    results = sweep(ROOT / "examples" / "resonance.txt", [1, 1.5], positive=True, digits=30)
    for result, count in zip(results, [1, 3], strict=True):
        assert len(result.real_roots) == result.outside_region == count
        assert all(upper - lower < 1e-29 for root in result.real_roots for lower, upper in root.box)
    assert values("x = a; y = 2", {"a": [1]}, "y x") == [[[2, 1]]]


def test_each_incomplete_instance_warns():
    with pytest.warns(isoroot.IncompleteWarning) as caught:
        results = list(sweep("x*(x - 1) = 0; x*y = c", {"c": [1, 0, 2, 0]}))
    assert [warning.message.result for warning in caught] == results[1::2]
    assert "for c = 0 is" in str(caught[0].message) and caught[0].filename == __file__


def test_a_time_limit_ends_the_sweep_with_a_warning():
    with pytest.warns(isoroot.IncompleteWarning, match="ends early"):
        (result,) = sweep("x^2 = a", {"a": np.arange(1000)}, time_limit=0)
    assert result.unresolved[0].kind == "stopped"


def test_it_streams_and_reports_its_progress():
    reports = []
    assert len(values("x^2 = a", {"a": np.linspace(1, 2, 500)}, progress=reports.append)) == 500
    assert reports[-1] == isoroot.Progress("sweep", 500, 500, 1000)
    results = sweep("x^2 = a", {"a": np.linspace(1, 2, 10**6)}, threads=2, progress=reports.append)
    assert next(results).parameters == {"a": 1}
    results.close()
    assert reports[-1].done < 10**4


@pytest.mark.parametrize("text, table, options, words", [
    (LINES, {"a": [1], "b": [1, 2]}, {}, "1 of a, 2 of b"),
    (LINES, {"a": [1], "b": [1], "c": [1]}, {}, "do not have 'c'"),
    (LINES, {"a": [1], "b": "12"}, {}, "not a sequence"),
    (LINES, {"a": [1], "b": {1}}, {}, "not a sequence"),
    (LINES, {"a": [1], "b": np.ones((1, 1))}, {}, "shape"),
    (LINES, {"a": [1], "b": [1]}, {"parameters": {"a": 1}}, "twice"),
    (LINES, {}, {}, "no column"), (LINES, pd.DataFrame({"c": [1]}), {}, "no column"),
    (LINES, pd.DataFrame([[1, 2, 3]], columns=list("aab")), {}, "more than one a"),
    (LINES, np.ones((3, 2)), {}, "no names"), (LINES, 5, {}, "cannot take"),
    (LINES, np.ones((2, 3)), {"columns": "a b"}, "length of row 0 is 3"),
    (LINES, [{"a": 1, "b": 1}, {"a": 1}], {}, "row 1"),
    ("parameters a, b;" + LINES, {"a": [1]}, {}, "no value is given for b"),
    ("parameters a, b;" + LINES, pd.DataFrame({"a": [1]}), {}, "has no b"),
    *(("x - a", {"a": column}, {}, "row 1 of a: ") for column in (
        [1.0, math.nan], np.array([1, np.inf]), [1, None], ["1", "x"], [1, 1j], [1, True],
        np.ma.array([1.0, 2], mask=[0, 1]), pd.Series([1, None], dtype="Int64"))),
])
def test_a_bad_table_is_refused_at_once(text, table, options, words):
    assert words in str(refusal(sweep, text, table, **options))


def test_a_refused_family_raises_at_the_first_result():
    assert "2 unknowns" in str(refusal(next, sweep("x + y = a", {"a": [1, 2]})))


def test_a_rows_labels_count_and_a_set_is_no_row():
    frame = pd.DataFrame({"b": [2.0], "other": [0], "a": [1.0]})
    for rows in (frame.itertuples(), [row for _, row in frame.iterrows()]):
        assert values(LINES, rows) == [[[1, 2]]]
    assert values("x - a", frame["a"]) == [[[1]]]
    assert "row 0" in refusal(sweep, LINES, [{1, 2}], columns=["a", "b"]).fault


@pytest.mark.parametrize("threads", [1, 3])
def test_a_transcendental_family_with_an_exponent_for_a_parameter(threads):
    text = "x^n = exp(-x) + 1"
    expected = command_line("--json", "-e", text, "--sweep", "n=1.5:3:4")
    results = list(sweep(text, {"n": [1.5, 2, 2.5, 3]}, threads=threads))
    assert [result.to_json() for result in results] == expected.splitlines(keepends=True)
    assert [len(result.real_roots) for result in results] == [1, 1, 1, 1]


def test_an_instance_may_have_roots_without_end():
    with pytest.warns(isoroot.IncompleteWarning):
        [result] = sweep("tan(x) = a*x", {"a": [2]})
    assert result.real_roots and "not-searched" in [entry.kind for entry in result.unresolved]
