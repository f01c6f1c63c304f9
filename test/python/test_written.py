"""SymPy's ratios, roots, angles, constants and conditions."""
import json
import math
import pickle

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from support import command_line, refusal
from sympy import Abs, Eq, Ne, Rational, Symbol, cos, pi, sin, sqrt

from isoroot import certify, solve, sweep

a, b, x, y = sp.symbols("a b x y")
r = Symbol("r", real=True)
ARM = [Eq(2 * cos(a) + 1.5 * cos(a + b), 2.5), Eq(2 * sin(a) + 1.5 * sin(a + b), 1), b > 0]


def roots(equations, *arguments, **options):
    return pytest.approx(solve(equations, *arguments, **options).values.ravel().tolist())


@pytest.mark.parametrize("equations, expected", [
    (1 / (x - 1) - 2, [1.5]), ((x**2 - 1) / (x - 1) - 3, [2]), (x**-2 - 4, [-0.5, 0.5]),
    (Eq(sqrt(x + 2), x), [2]), (1 / sqrt(x) - 2, [0.25]), (x**0.5 - 3, [9]), (x**-1.5 - 8, [0.25]),
    (x**Rational(2, 3) - 4, [8]), (sp.real_root(r, 3) + 2, [-8]), (Abs(x - 1) - 2, [-1, 3]),
    (sp.real_root(r - 1, 3) - 2, [9]), (2 * sin(x) - 1, [math.pi / 6, 5 * math.pi / 6]),
    (sp.tan(x) - 1, [-3 * math.pi / 4, math.pi / 4]), (sp.sec(x) - 2, [-math.pi / 3, math.pi / 3]),
    (sp.csc(x)**2 - 1, [-math.pi / 2, math.pi / 2]), (sp.cot(x), [-math.pi / 2, math.pi / 2]),
    ([x**3 - x, x > 0], [1]), ([x**3 - x, x >= 0], [0, 1]), ([x**3 - x, x < 0], [-1]),
    ([x**3 - x, x <= 0], [-1, 0]), ([x**3 - x, Ne(x, 0)], [-1, 1]),
    ([x**3 - x, (x > -1) & (x < 1)], [0]), ([x**2 - 1, "x > 0"], [1]),
    (r * sp.conjugate(r) + sp.re(r) - 2, [-2, 1]), ([x**2 - 1, x < sp.oo, x > -sp.oo], [-1, 1]),
    ([x**2 - 1, sp.Lt(-sp.oo, x), sp.Gt(sp.oo, x)], [-1, 1]),
])
def test_functions_and_conditions(equations, expected):
    assert expected == roots(equations)


@pytest.mark.parametrize("constant", [
    pi, sp.E, sp.exp(-2), sp.log(2), sp.GoldenRatio, sqrt(3), 2**Rational(1, 3), 1 / pi, 2**pi,
    cos(Rational(3, 10)), sp.asin(Rational(1, 3)), sp.acos(Rational(1, 3)), sp.atan(2), sqrt(pi),
    sp.sinh(1), sp.cosh(Rational(-1, 2)), 1 / sp.tanh(2), sp.erf(1), sp.besselj(0, 2),
    sp.acosh(2)])
def test_a_constant_is_exact(constant):
    (root,) = solve(x - constant, digits=40).real_roots
    lower, upper = (Rational(str(end)) for end in root.box[0])
    assert lower < constant < upper and upper - lower < 1e-38


@pytest.mark.parametrize("assumption, expected", [
    ({"positive": True}, [1]), ({"nonnegative": True}, [0, 1]), ({"negative": True}, [-1]),
    ({"nonpositive": True}, [-1, 0]), ({"nonzero": True}, [-1, 1]), ({"zero": False}, [-1, 1]),
    ({"positive": False}, [-1, 0]), ({"real": True}, [-1, 0, 1]),
])
def test_an_assumed_sign_is_a_condition(assumption, expected):
    for u in (Symbol("u", **assumption), sp.IndexedBase("u", **assumption)[1],
              sp.Function("u", **assumption)(x)):
        assert expected == roots(u**3 - u, [u])


def test_the_answer_is_that_of_the_command_line_and_suits_subs():
    text = "2*cos(a) + 1.5*cos(a + b) = 2.5; 2*sin(a) + 1.5*sin(a + b) = 1; b > 0"
    result = solve(ARM, digits=30)
    assert result.to_json() == command_line("--json", "--digits", 30, "-e", text)
    printed = command_line("--digits", 30, "-e", text)
    assert repr(result) == printed.rstrip().replace("--json", "real_roots")
    (root,) = result.real_roots
    assert all(abs((eq.lhs - eq.rhs).subs(root.as_dict())) < 1e-29 for eq in ARM[:2])
    assert result.values[0, ::-1].tolist() == roots(ARM, [b, a]) and "<svg" in result.to_svg()


def test_a_symbol_named_like_a_constant_or_a_function_is_neither():
    p, s, e = sp.symbols("pi sqrt e")
    result = solve([p - 2 * pi, s - sqrt(2), e - 1e-20 * sp.E])
    assert result.real_roots[0].as_dict(float) == pytest.approx(
        {p: 2 * math.pi, s: math.sqrt(2), e: 1e-20 * math.e})


def test_an_angle_is_sought_in_its_range_or_in_a_turn_that_is_named():
    assert [7 * math.pi / 6, 11 * math.pi / 6] == roots([2 * sin(x) + 1, x > 0, x < 2 * pi])
    result = solve([2 * sin(x) + 1, x > 4])
    for same in (result, pickle.loads(pickle.dumps(result))):
        assert same.turns == [{"variable": "x", "range": "(4, 4 + 2*pi]", "period": "2*pi"}]
    assert repr(result).startswith("2 real roots in the region with x in (4, 4 + 2*pi]")
    for turn in (2 * math.pi, 2 * pi, "2*pi"):
        assert [7 * math.pi / 6, 11 * math.pi / 6] == roots(2 * sin(x) + 1, box={x: (0, turn)})
    assert [-math.pi / 2, math.pi / 2] == roots(cos(x), box=(-pi / 2, 0.5 * pi))


def test_a_sweep():
    p = Symbol("p", positive=True)
    values = np.linspace(1, 3, 50)
    results = list(sweep(1 / p - p + a, {a: values}))
    assert [result.values.item() for result in results] == pytest.approx(
        (values + np.sqrt(values**2 + 4)) / 2)
    assert json.loads(results[0].to_json())["parameters"] == {"a": "1"}
    assert "1 real root" in repr(results[0])


@pytest.mark.filterwarnings("ignore::isoroot.IncompleteWarning")
def test_certify():
    assert certify(sqrt(x + 2) - x, [2.01]).values.tolist() == [[pytest.approx(2)]]


@pytest.mark.parametrize("function", [
    sp.exp(x), sp.log(x, 3, evaluate=False), 2**x, x**x, x**(1 / 3), x**pi, x + sin(x), sp.sinh(x),
    sp.coth(x), sp.sech(x), sp.asinh(x), sp.acosh(1 + x), sp.atanh(x), sp.erf(x), sp.erfc(x),
    sp.besselj(-1, x), sp.bessely(0, x), sp.atan2(x, x - 1), sp.Max(sp.exp(x), x, 1),
    sp.Min(sp.log(x), x**2)])
def test_functions_of_an_unknown(function):
    value = function.subs(x, Rational(3, 5)).evalf(30)
    result = solve(function - value, box=(0.5, 0.75))
    assert result.completeness == "proved" and result.values.tolist() == [[pytest.approx(0.6)]]


def test_a_name_does_not_hide_a_function_of_sympy():
    erf = sp.Symbol("erf")
    assert solve([sp.erf(x) - erf, erf]).values.tolist() == [[0, 0]]
    assert solve([y - sp.erf(1), "erf(t) := 2*t; x = erf(1)"]).values.tolist() == [
        [2, pytest.approx(0.8427007929)]]


def test_an_equation_of_sympy_is_no_definition():
    equations = [sp.Eq(sp.Max(x, y), 2 * x - 3), sp.Eq(y, 1), sp.Eq(sp.Max(x, 2), x)]
    [root] = solve(equations, digits=14).real_roots
    assert [side.lower < exact < side.upper for side, exact in zip(root.box, [3, 1])] == [True] * 2


def test_signs_an_order_and_values_hold_without_a_polynomial_form():
    p, a = sp.Symbol("p", negative=True), sp.Symbol("a")
    result = solve([p**a - 4, sp.exp(x) + p], variables=[x, p], parameters={a: 2})
    assert result.values.tolist() == [[pytest.approx(0.6931471806), -2]]


@pytest.mark.parametrize("equations, options, words", [
    (x - pi, {"parameters": {"pi": 3}}, "SymPy's own"), ([x - pi, "variables x, pi"], {}, "pi"),
    (["pi := 3", x - pi], {}, "SymPy's own"), (["exp(t) := 1 + t", x - sp.E], {}, "SymPy's own"),
    (["exp = @(t) 1 + t", x - sp.E], {}, "SymPy's own"),
    (["sin = lambda t: t", x - sin(1)], {}, "SymPy's own"),
    (["pi /* nearly */ := 3", x - pi], {}, "SymPy's own"),
    (x**2 + y**2 - 9, {"box": [pd.Series({x: 0, y: 1}), pd.Series({x: 4, y: 6})]}, "two limits"),
    ([Symbol("pi") - x, "x^2 = 2pi"], {}, "does not mean"),
    (x * sp.conjugate(x) + 1, {}, "real=True"),
    ([x - 1, x > sp.oo], {}, "finite"),
])
def test_what_would_be_misread_is_refused(equations, options, words):
    assert words in str(refusal(solve, equations, **options))


@pytest.mark.parametrize("equations", [
    "u^2 = 4", ["u^2 = 4"], "1\n u^2 - 4;", ["u^2 = 4", sp.true]])
def test_a_symbol_beside_a_text_keeps_its_assumptions_and_stays_the_key(equations):
    u = Symbol("u", negative=True)
    assert [root.as_dict() for root in solve(equations, [u]).real_roots] == [{u: -2.0}]


def test_a_text_may_use_sympys_words():
    text = "# pi := 3\ny = asin(sin(pi/4)) + acos(1) + atan(tan(0)) + log(exp(0)) + abs(cbrt(0))"
    assert [math.pi, math.pi / 4] == roots([text + " + sqrt(0)*cos(1)", x - pi])
