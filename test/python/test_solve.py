"""`solve` and `certify` on text, their results, and their refusals."""
import copy
import decimal
import io
import json
import math
import pickle
from collections import namedtuple
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from support import CIRCLE, ROOT, command_line, katsura, refusal

import isoroot
from isoroot import certify, solve

PAPER = ("demo barry cyclic5 cyclic6 des18_3 eco7 eco8 geneig kinema reimer4 reimer5 virasoro")


@pytest.mark.parametrize("name", PAPER.split())
def test_the_papers_systems_get_the_answers_of_the_command_line(name):
    path = ROOT / "bench" / "systems" / f"{name}.txt"
    result = solve(path.read_text())
    assert result.to_json() == command_line("--json", path)
    counts = json.loads((path.parent / "counts.json").read_text())["systems"][name]
    assert result.values.shape == (counts["real"], len(result.variables))


@pytest.mark.parametrize("options, flags", [
    ({"digits": 40}, "--digits 40"),
    ({"tolerance": 1e-30}, "--tol 1e-30"),
    ({"positive": True}, "--positive"),
    ({"box": (Fraction(-1, 3), math.inf)}, "--box=-1/3:"),
    ({"box": {"x": (None, 0.1), "y": np.array([-2, 2])}}, "--box=x=:0.1,y=-2:2"),
    ({"complex": True}, "--complex"),
    ({"seed": 2**64 - 1, "threads": np.int8(1), "prove": True}, f"--seed {2**64 - 1} --prove"),
    ({"start": "polyhedral", "format": "plain"}, "--start polyhedral"),
])
def test_the_options_are_those_of_the_command_line(options, flags):
    result = solve(CIRCLE, **options)
    assert result.to_json() == command_line("--json", "-e", CIRCLE, *flags.split())
    printed = command_line("-e", CIRCLE, *flags.split())
    assert repr(result) == printed.rstrip().replace("--json", "real_roots")


def test_every_form_of_text(tmp_path):
    (tmp_path / "circle.txt").write_text(CIRCLE, encoding="utf-16")
    parts = CIRCLE.split(";")
    for equations in (parts, tuple(parts), set(parts), iter(parts), np.array(parts), [parts],
                      CIRCLE.encode(), tmp_path / "circle.txt", "{x^2 + y^2 == 1, y == x^3}"):
        assert solve(equations).values == pytest.approx(solve(CIRCLE).values)
    assert solve(["x - 1", "- y + x"]).values.tolist() == [[1, 1]]


def test_boxes_are_exact_in_any_decimal_context():
    with decimal.localcontext() as context:
        context.prec = 3
        root = solve("x^2 = 2", digits=5000).real_roots[1]
        lower, upper = map(Fraction, root.box[0])
        assert root.as_dict(Fraction) == {"x": (lower + upper) / 2}
    assert isinstance(root.box[0].lower, Decimal)
    assert lower**2 < 2 < upper**2 and upper - lower < Fraction(3, 10**5000)
    assert root.as_dict() == {"x": math.sqrt(2)}


@pytest.mark.parametrize("text", [
    CIRCLE, "x^2 = 1e-700; y = 1e400 + x; z = 1e-320", "x*(3x - 1)*(x + 1e300) = 0", *[
        "; ".join(katsura(n)) for n in (3, 4)]])
@pytest.mark.parametrize("digits", [1, 10, 40])
def test_values_are_the_floats_nearest_to_the_middles(text, digits):
    result = solve(text, digits=digits)
    assert result.values.dtype == np.float64 and len(result.values) > 0
    assert result.values.tolist() == [
        [float(side.middle) for side in root.box] for root in result.real_roots]


def test_no_root():
    result = solve("x^2 + y^2 = -1; x = y")
    assert result.values.shape == (0, 2) and result.real_roots == []
    assert (result.completeness, result.nonreal_count, result.real_only) == ("proved", 2, False)


@pytest.mark.parametrize("value, exact", [
    (0.1, "1/10"), (np.float64(0.1), "1/10"), (np.float32(0.1), "1/10"), (-0.0, "0"),
    (1.2345678901234568e20, "123456789012345680000"), (5e-324, "5e-324"), (np.uint8(7), "7"),
    (Decimal("1E-400"), "1e-400"), (Fraction(-1, 3), "-1/3"), ("2/6", "1/3"),
])
def test_a_number_is_exact(value, exact):
    result = solve("x - a", parameters={"a": value})
    assert result.parameters == {"a": Fraction(exact)}
    assert result.to_json() == command_line("--json", "-e", "x - a", "--set", f"a={exact}")


def test_an_integer_may_be_longer_than_python_prints():
    assert solve("x - a", parameters={"a": 10**5000}).parameters == {"a": 10**5000}


@pytest.mark.parametrize("order", [["y", "x"], "y, x", "y x", ("y", "x")])
def test_the_order_of_the_unknowns(order):
    result = solve("2\nx - a; y - 2*x^2;", order, parameters={"a": 3})
    assert result.variables == result.symbols == ["y", "x"]
    assert result.values.tolist() == [[18, 3]]
    assert result.real_roots[0].as_dict() == {"x": 3, "y": 18, "a": 3}


def test_every_part_of_an_answer_is_reachable(tmp_path):
    text = "(x^2 - 2)^2 (x^2 + 1) = 0; y = x^3 + y^2 - y^2"
    result = solve(text, box={"x": (0, None)}, complex=True, explain=True)
    (root,) = result.real_roots
    assert (root.multiplicity, root.on_border, result.outside_region) == (2, False, 1)
    assert result.representations[root.certificate["representation"]]["polynomial"]
    points = sorted((root.values for root in result.nonreal_roots), key=lambda z: z[0].imag)
    assert np.allclose(points, [[-1j, 1j], [1j, -1j]])
    assert result.evidence in repr(result) and result.statistics["paths"] > 0
    assert solve(CIRCLE, explain=True).real_roots[0].explanation["h"]
    (tmp_path / "answer.json").write_text(result.to_json())
    assert command_line("verify", "-e", result.system, tmp_path / "answer.json").startswith("Acc")


def test_an_incomplete_answer_warns_at_the_callers_line():
    with pytest.warns(isoroot.IncompleteWarning, match="incomplete: ") as caught:
        result = solve("x*(x - y) = 0; y*(x - y) = 0")
    assert caught[0].filename == __file__ and caught[0].message.result is result
    assert result.completeness == "incomplete"
    entry = result.unresolved[0]
    assert entry.kind == "not-isolated" and entry.real_root and entry.infinitely_many
    assert entry.near[0] == entry.near[1]


def test_a_doubtful_text_warns_at_the_callers_line():
    with pytest.warns(isoroot.InputWarning, match="line 1, column 15: 'xy'") as caught:
        solve("x = 1; y = 2; xy = 3; x + y = 3")
    assert caught[0].filename == __file__


def test_the_plot_is_that_of_the_command_line(tmp_path):
    command_line("-e", CIRCLE, "--plot", tmp_path / "plot.svg", "--axes", "y,x")
    result = solve(CIRCLE)
    assert result.to_svg(["y", "x"]) == (tmp_path / "plot.svg").read_text()
    assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")
    assert result._repr_html_().startswith("<pre>2 real roots") and "<svg" in result._repr_html_()
    assert "'z'" in str(refusal(result.to_svg, ["x", "z"]))


def test_a_plot_shows_the_free_unknowns_in_the_region():
    plot = solve("r = a; x^2 = r", parameters={"a": 2}, box={"x": (0, 20)}).to_svg()
    labels = [text.text for text in ElementTree.fromstring(plot).findall("{*}text")]
    assert labels[1:6] == ["0", "5", "10", "15", "20"] and {"x", "r put in"} < set(labels)


@pytest.mark.filterwarnings("ignore::isoroot.IncompleteWarning")
@pytest.mark.parametrize("text", [
    "(x^2 - a)^2 (x^2 + 1) = 0; y = x^3", "x*(x - y) = 0; y*(x - y) = a - 2", "x^2 = a; y = x"])
def test_results_can_be_pickled_and_copied(text):
    result = solve(text, "y x", parameters={"a": 2}, complex=True, explain=True)
    for other in pickle.loads(pickle.dumps(result)), copy.deepcopy(result):
        assert other.to_json() == result.to_json() and repr(other) == repr(result)
        assert other.to_svg() == result.to_svg() and other.real_roots == result.real_roots


def test_a_pickle_from_before_stability_opens():
    result = pickle.loads((ROOT / "test" / "data" / "result.pickle").read_bytes())
    assert result.values == pytest.approx(np.array([[-math.sqrt(2), 1], [math.sqrt(2), 1]]))
    assert [(root.multiplicity, root.stable) for root in result.real_roots] == [(2, None)] * 2


def test_a_checkpoint(tmp_path):
    first = solve(katsura(5), checkpoint=tmp_path / "saved")
    assert (tmp_path / "saved").stat().st_size > 0
    assert solve(katsura(5), checkpoint=tmp_path / "saved").to_json() == first.to_json()
    with pytest.raises(FileNotFoundError):
        solve(katsura(5), checkpoint=tmp_path / "absent" / "saved")


def test_an_error_has_its_place_and_can_be_pickled():
    error = pickle.loads(pickle.dumps(refusal(solve, ["x = 1", "y + * 2"])))
    assert (error.line, error.column) == (2, 5)
    assert str(error) == f"line 2, column 5: {error.fault}\n{error.excerpt} {error.cure}"
    assert "y + * 2" in error.excerpt


@pytest.mark.parametrize("equations, options, words", [
    ("", {}, "no equation"), ([], {}, "no equation"), (None, {}, "None is not an equation"),
    ({"x": 1}, {}, "not an equation"), ([False], {}, "Eq(a, b)"), ("x\ud800", {}, "Unicode"),
    ("x + y", {}, "1 equation in 2 unknowns"),
    ("parameters a; x = a", {}, "no value is given for a"),
    ("x - a", {"variables": "x"}, "no value is given for a"),
    ("x = 1", {"variables": "x y"}, "do not have 'y'"),
    ("x = 1", {"variables": "x x"}, "twice"), ("x = 1", {"variables": [1]}, "not a name"),
    ("x = 1", {"parameters": {"b": 1}}, "do not have 'b'"),
    ("x - a", {"parameters": ["a"]}, "parameters cannot be"),
    *(("x - a", {"parameters": {"a": value}}, "the value of a: ")
      for value in (math.nan, -math.inf, Decimal("NaN"), 1j, True, None, "1,5", "pi", [1])),
    *(("x = 1", {option: value}, option) for option, value in [
        ("digits", 2.5), ("digits", 0), ("digits", 10**30), ("seed", -1), ("threads", "2"),
        ("threads", 10**6), ("tolerance", "small"), ("tolerance", -1), ("positive", ["x"]),
        ("box", 1), ("box", "01"), ("box", {"x": (0, 1, 2)}), ("box", [(0, 1), (0, 1)]),
        ("box", (math.inf, None)), ("start", "other"), ("format", "latex"), ("format", None),
        ("progress", True), ("checkpoint", 1), ("time_limit", "1")]),
    ("x = 1", {"time_limit": math.nan}, "time_limit"), ("x = 1", {"box": (1, 0)}, "is empty"),
    ("x = 1", {"box": {"y": (0, 1)}}, "'y'"), (katsura(5), {"max_paths": 2}, "raise max_paths"),
])
def test_bad_input(equations, options, words):
    assert words in str(refusal(solve, equations, **options))


def test_certify_takes_zeros_in_every_form():
    pandas = pytest.importorskip("pandas")
    text = "x^2 = 2; y = 2x"
    rows = [[1.41, 2.8], [-1.41, -2.8]]
    expected = command_line("certify", "--json", "-e", text, "-", input="1.41 2.8\n-1.41 -2.8\n")
    assert json.loads(expected)["completeness"] == "proved"
    for zeros in (rows, np.array(rows), np.array(rows, complex), np.array(rows, np.float32),
                  [{"y": y, "x": x} for x, y in rows], "y x\n2.8 1.41\n-2.8 -1.41",
                  pandas.DataFrame(rows, columns=["x", "y"]).assign(note="")[["y", "note", "x"]]):
        assert certify(text, zeros).to_json() == expected
    assert certify("x^3 + x", [0, 1j, -1j]).nonreal_count == 2


def test_certify_keeps_every_digit_and_warns_of_what_it_cannot_know():
    close = [1, 1 + Fraction(1, 10**25)]
    assert len(certify("(x - 1)(x - 1 - 1e-25)", close).real_roots) == 2
    with pytest.warns(isoroot.IncompleteWarning):
        result = certify(CIRCLE, np.array([0.826, 0.564]))
    assert result.values == pytest.approx(solve(CIRCLE).values[1:])


@pytest.mark.parametrize("zeros, words", [
    ([[1, 2, 3]], "3 coordinates"), ([[1, 2], [1, math.nan]], "zero 1: nan"),
    ([{"x": 1}], "zero 0 has no y"), (None, "zero 0: None"),
])
def test_bad_zeros(zeros, words):
    assert words in str(refusal(certify, CIRCLE, zeros))


@pytest.mark.parametrize("equations", [
    ["x - 1  # the first one", "-y + 2"], ["x - 1  % the first one", "", " ", "-y + 2;"],
    io.StringIO("2\n x - 1;\n y - 2;"), io.BytesIO(b"x = 1\ny = 2")])
def test_each_item_is_one_equation_and_an_open_file_is_one_text(equations):
    assert solve(equations).values.tolist() == [[1, 2]]


def test_a_list_is_never_taken_for_another_format():
    assert refusal(solve, ["x = 1", "", "y = = 2"]).line == 3
    for constant, count in ("2", 0), (0, 1):
        with pytest.warns(isoroot.InputWarning, match="no unknown"):
            assert len(solve([constant, "x - 1", "y - 2"]).values) == count


def test_a_box_may_list_a_range_for_each_unknown():
    for box in ([(0, None), (None, np.array(0))], np.array([[0, np.inf], [-9, 0]])):
        result = solve("x^2 = 1; y^2 = 4", ["y", "x"], box=box)
        assert result.values.tolist() == [pytest.approx([2, -1])]
    assert "each of x, y" in refusal(solve, CIRCLE, box=[(0, 1)]).cure


@pytest.mark.parametrize("value", [np.array([1, 2]), pd.NA, object(), float("nan"), -1])
@pytest.mark.parametrize("option", ["digits", "time_limit", "positive", "start", "box", "seed"])
def test_an_option_of_the_wrong_kind_is_bad_input(option, value):
    if option != "box" or not isinstance(value, np.ndarray):
        assert option in refusal(solve, CIRCLE, **{option: value}).fault


def test_a_huge_time_limit_is_none():
    assert solve(CIRCLE, time_limit=10**400).completeness == "proved"


def test_a_result_cannot_be_changed_and_gives_its_parameters_exactly():
    result = solve("x = a", parameters={"a": "1/3"})
    assert not result.values.flags.writeable
    assert result.real_roots[0].as_dict(Fraction)["a"] == Fraction(1, 3)


YX = namedtuple("YX", "y x")


@pytest.mark.parametrize("zeros", [
    YX(2, 1), [YX(2, 1)], pd.Series({"y": 2, "x": 1}), [pd.Series({"y": 2, "x": 1})],
    {"y": [2], "x": [1]}, {(1, 2)}, pd.DataFrame({"y": [2], "x": [1]}).itertuples(),
    list(np.array([(2, 1)], [("y", float), ("x", float)]))])
def test_a_zeros_labels_count(zeros):
    with pytest.warns(isoroot.IncompleteWarning):
        assert certify("(x - 1)*(x - 2); (y - 1)*(y - 2)", zeros).values.tolist() == [[1, 2]]


@pytest.mark.parametrize("box", [YX((0, 2), (-2, 0)), pd.Series({"y": (0, 2), "x": (-2, 0)})])
def test_a_boxs_labels_count(box):
    assert solve("x^2 = 1; y^2 = 1", box=box).values.tolist() == [pytest.approx([-1, 1])]


def test_a_range_may_be_a_named_tuple():
    box = namedtuple("Range", "low high")(0, 2)
    assert solve("x^2 = 1; y^2 = 1", box=box).values.tolist() == [pytest.approx([1, 1])]


@pytest.mark.parametrize("box", [
    pd.DataFrame([[2, 4], [4, 6]]), YX(0, 9), pd.Series([(0, 9), (1, 9)], ["x", "x"]),
    pd.Series([0, 9], ["x", "x"]), np.array([(0, 0), (9, 9)], [("y", float), ("x", float)])])
def test_a_box_that_would_be_misread_is_refused(box):
    assert "box" in refusal(solve, "x^2 = 9; y^2 = 25", box=box).fault


@pytest.mark.parametrize("equations", [
    ["x^2 - 4\n-y + 1", "x + y - 3", "", "# the end", "/* quite */"],
    ["x^2\n  - 4", "y - 1", "x + y - 3  # the last"]])
def test_a_line_break_in_an_item_means_what_it_does_in_a_text(equations):
    with pytest.warns(isoroot.InputWarning, match="line 2"):
        assert solve(equations).values.tolist() == [pytest.approx([2, 1])]


@pytest.mark.parametrize("end", ["", ";"])
def test_an_item_in_a_solvers_format_ends_in_one_semicolon(end):
    values = solve(["2\nx - 2" + end, "y - 1" + end], format="phcpack").values
    assert values.tolist() == [pytest.approx([2, 1])]


@pytest.mark.parametrize("data", [
    {"t": [0.5, Fraction(1, 4), 4]}, "Run 1\nt;note\n0,5;a\n0,25;b\n4;c",
    pd.DataFrame({"note": ["a, b", None, "#"], "t": [0.5, 0.25, 4]})])
def test_data_and_overrides(data):
    model = "n := 1; x[i] = a t[i] for i in 1..n"
    result = solve(model, parameters={"n": 2, "a": 4}, data=data)
    assert result.values.tolist() == [pytest.approx([2, 1])]
    assert str(pickle.loads(pickle.dumps(result))) == str(result)
    swept = isoroot.sweep(model, pd.DataFrame({"a": [4, 8]}), parameters={"n": 2}, data=data)
    assert list(swept)[1].values.tolist() == [pytest.approx([4, 2])]
    assert "not a number" in refusal(solve, model, data={"t": [math.nan]}).fault
