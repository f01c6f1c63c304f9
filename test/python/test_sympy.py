"""SymPy's objects as equations, and the way back to its symbols."""
import pickle
import random
from fractions import Fraction

import mpmath
import pandas as pd
import pytest
import sympy as sp
from support import CIRCLE, refusal
from sympy import Eq, Float, Rational, Symbol

from isoroot import InputWarning, certify, solve, sweep

a, b, t, x, y = sp.symbols("a b t x y")


def assert_roots(equations, expected, **options):
    result = solve(equations, **options)
    assert result.values.tolist() == [pytest.approx(root, abs=1e-9) for root in expected]
    return result


@pytest.mark.parametrize("equations", [
    [x**2 + y**2 - 1, y - x**3], (Eq(x**2 + y**2, 1), Eq(y, x**3)), {x**2 + y**2 - 1, y - x**3},
    sp.Matrix([x**2 + y**2 - 1, y - x**3]), sp.And(Eq(x**2 + y**2, 1), Eq(y, x**3)),
    Eq(sp.Matrix([x**2 + y**2, y]), sp.Matrix([1, x**3])), sp.Array([x**2 + y**2 - 1, y - x**3]),
    [sp.Poly(x**2 + y**2 - 1), sp.Poly(y - x**3, y)], sp.FiniteSet(x**2 + y**2 - 1, y - x**3),
    [x**2.0 + y**2 - 1.0, "y = x^3", sp.true],
])
def test_every_form(equations):
    assert assert_roots(equations, solve(CIRCLE).values.tolist()).symbols == [x, y]


@pytest.mark.parametrize("number, exact", [
    (0.1, "0.1"), (1 / 3, "0.3333333333333333"), (Float("0.1", 50), "0.1"), (Float(0.1, 3), "0.1"),
    (Float("1.234567890123456789012345"), "1.234567890123456789012345"), (1e23, "1e23"),
    (Float("1e-400"), "1e-400"), (Float("-2.5e400", 15), "-2.5e400"), (Rational(-2, 3), "-2/3"),
    (Float(0.1, 60), Fraction(0.1)), (mpmath.mpf("0.1"), "0.1"), (sp.Integer(7), 7),
])
def test_a_number_is_exact(number, exact):
    result = solve(x - a, parameters={a: number})
    assert result.parameters == {"a": Fraction(exact)}
    assert solve(Eq(x, number)).system == result.system


def random_polynomial(rng, depth):
    """Unevaluated, so that brackets matter in every way."""
    if depth == 0:
        return rng.choice([x, y, sp.Integer(-1), sp.Integer(2), Rational(-2, 3), Rational(1, 5)])
    left, right = (random_polynomial(rng, rng.randrange(depth)) for _ in range(2))
    number = rng.choice([sp.Integer(-3), Rational(2, 7)])
    return rng.choice([
        sp.Add(left, right, evaluate=False), sp.Mul(left, right, evaluate=False), left - right,
        sp.Pow(left, rng.randrange(4), evaluate=False), sp.Mul(-1, left, evaluate=False),
        sp.Mul(left, sp.Pow(number, -rng.randrange(1, 3), evaluate=False), evaluate=False)])


def test_the_reader_gets_the_value_that_sympy_means():
    for seed in range(150):
        expression = random_polynomial(random.Random(seed), 5)
        value = expression.subs({x: Rational(3, 7), y: Rational(-5, 2)}).doit()
        root = solve([Eq(a, expression), 7 * x - 3, 2 * y + 5], digits=20).real_roots[0]
        lower, upper = map(Fraction, root.box[0])
        assert lower <= Fraction(value.p, value.q) <= upper, seed


def test_no_name_is_confused_with_another():
    names = ("lambda pi I E x' x_prime \\alpha alpha α sin sqrt x1 x_1 x_{1} x(1) xy x y e D END "
             "variables parameters solve diff oo and 2 2x _ x² a;b a=1 #c { \\[Pi] π if").split()
    symbols = [*map(Symbol, [*names, "a b", "", "line\nbreak", "n" * 300]), sp.Dummy("x"),
               sp.Dummy("x"), Symbol("_x"), sp.IndexedBase("q")[1], sp.IndexedBase("q")[1, 2],
               sp.IndexedBase("q")[-1], sp.MatrixSymbol("M", 2, 2)[0, 1]]
    result = solve([symbol - k for k, symbol in enumerate(symbols)])
    assert result.real_roots[0].as_dict(round) == {s: k for k, s in enumerate(symbols)}
    assert len(set(result.variables)) == len(symbols)
    assert {"lambda", "I", "α", "x_prime", "q[1]", "q[1,2]"} <= set(result.variables)


def test_another_name_avoids_those_of_the_texts_beside_it():
    alpha = Symbol(r"\alpha")
    with pytest.warns(InputWarning, match="two unknowns"):
        result = solve([alpha - 1, "alpha = 2"])
    assert result.real_roots[0].as_dict(round) == {alpha: 1, "alpha": 2}


def test_options_take_symbols_or_their_spellings():
    alpha, prime = Symbol(r"\alpha", real=True), Symbol("x'")
    for key in (lambda symbol: symbol), str:
        assert_roots([prime**2 - alpha, y - 1], [[1, 2]], variables=[key(y), key(prime)],
                     parameters={key(alpha): 4}, box={key(prime): (0, sp.oo)})
    results = sweep(x - alpha, pd.DataFrame({r"\alpha": [0.5], "note": ["text"]}))
    assert next(results).real_roots[0].as_dict(float) == {x: 0.5, alpha: Rational(1, 2)}


def test_a_function_is_an_unknown_if_it_is_listed():
    q = sp.Function("q")(t)
    assert assert_roots(q**2 - 4, [[-2], [2]], variables=[q]).symbols == [q]
    assert "variables=" in refusal(solve, q**2 - 4).cure


def test_the_dictionary_suits_subs_with_every_digit():
    u, v = Symbol("u", real=True), sp.Dummy()
    equations = sp.Matrix([u**2 + v**2 - a, v - u**3])
    result = pickle.loads(pickle.dumps(solve(equations, parameters={a: 0.1}, digits=50)))
    assert len(result.real_roots) == 2
    for root in result.real_roots:
        assert equations.subs(root.as_dict()).norm() < 1e-49


def test_a_parameters_value_must_meet_its_assumptions():
    p, n = Symbol("p", positive=True), Symbol("n", integer=True)
    assert_roots(x - p * n, [[-1]], parameters={p: 0.5, n: -2.0})
    assert "assumption on p" in str(refusal(solve, x - p, parameters={p: 0}))
    assert "assumption on p" in str(refusal(sweep, x - p, {p: [1.0, -1.0]}))
    assert "assumption on n" in str(refusal(sweep, x - n, {n: [1, 0.5]}))


def test_certify_takes_what_sympy_finds():
    equations = [x**2 + y**2 - 2, y - x**2]
    assert certify(equations, sp.solve(equations, dict=True)).completeness == "proved"
    assert certify([x - 1, x - y], sp.nsolve([x - 1, x - y], [x, y], [0, 0])).values.shape == (1, 2)
    assert certify(x**3 - 2, mpmath.polyroots([1, 0, 0, -2])).nonreal_count == 2


@pytest.mark.parametrize("equations, options, words", [
    ([x - 1, Symbol("x", real=True) - y], {}, "two different symbols are named x"),
    (x - a, {"parameters": {Symbol("a", real=True): 1}}, "not the symbol"),
    (x - a, {"parameters": {a: sp.pi}}, "the value of a: pi"),
    ([x - 1, x**2 == y], {}, "Eq(a, b)"), ([x - 1, Eq(sp.Matrix([y]), 0)], {}, "equation 2: "),
    (x - sp.I, {}, "imaginary unit"), (x - sp.oo, {}, "not a finite"),
    (sp.Derivative(x**2, x), {}, "doit"), (sp.Or(Eq(x, 1), Eq(x, 2)), {}, "cases"),
    (sp.And(x, y > 0), {}, "truth value"), (pd.DataFrame({"x": [x - 1]}), {}, "a table"),
    (sp.gamma(x), {}, "gamma"), (sp.Poly(x + 1, modulus=2), {}, "modulus"),
    (sp.LambertW(x), {}, "LambertW"), (sp.besselj(y, x), {}, "besselj"),
    (sp.IndexedBase("q")[x], {}, "Indexed"),
    *((Symbol("n", **{assumption: True}) - 1, {}, "assumption on n")
      for assumption in ("integer", "rational", "imaginary", "irrational", "zero", "algebraic")),
    (Symbol("n", commutative=False) - 1, {}, "assumption on n"),
])
def test_bad_input(equations, options, words):
    assert words in str(refusal(solve, equations, **options))


def test_a_part_that_sympy_shares_is_read_once():
    part = Symbol("part_1")  # As the first shared part would be named.
    doubled = x + part
    for _ in range(60):
        doubled = sp.Add(doubled, doubled, evaluate=False)
    assert_roots([sp.Add(doubled, -3 * 2**60, evaluate=False), "part_1 = 2",
                  sp.Add(doubled, -2**60 * y, evaluate=False)], [[2, 1, 3]])
