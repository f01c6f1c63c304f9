"""Every cure of the package leads to an answer. test/cli/cures has those of the library."""
import pickle
import runpy
import subprocess
import sys
from fractions import Fraction
from functools import cache, reduce

import mpmath
import numpy as np
import pandas as pd
import pytest
import sympy as sp
from support import ROOT, refusal

import isoroot

x, y, a = sp.symbols("x y a")
t, positive = sp.Symbol("t", real=True), sp.Symbol("a", positive=True)
f, prime = sp.Function("f"), sp.Symbol("x'")
twin, other_twin = sp.Dummy("a'"), sp.Dummy("a'")
ONE, TWO, LINE, PLANE = "x^2 = 2", "x = 1; y = 2", "x = a", "x = a + b"


def call(function):
    """Takes the arguments now, and calls later."""
    return lambda *arguments, **options: lambda: function(*arguments, **options)


solve, certify = call(isoroot.solve), call(isoroot.certify)
minimize = call(isoroot.minimize)
sweep = call(lambda *arguments, **options: list(isoroot.sweep(*arguments, **options))[-1])


def nested(depth, expanded):
    def complement(inner, _):
        return sp.Add(1, sp.Mul(-1, inner, evaluate=expanded), evaluate=expanded)
    return reduce(complement, range(depth), x)


def drawn(optimum):
    assert "<svg" in optimum.to_svg()
    return optimum


def unpickled(version):
    stored = pickle.dumps(isoroot.solve(ONE))
    return pickle.loads(stored.replace(isoroot.__version__.encode(), version.encode()))


# The words of a cure, a call that earns it, and that call after each way to follow it.
OPTIONS = [
    ("give one name with its two ends", call(isoroot.solve_range)(LINE, (0, 1)),
     call(isoroot.solve_range)(LINE, {"a": (0, 1)})),
    ("use auto, plain", solve(ONE, format="text"), solve(ONE, format="plain")),
    ("give a dictionary as {'t': [1, 2, 4]}", solve("x = t[1]", data=[1, 2]),
     solve("x = t[1]", data={"t": [1, 2]})),
    ("name one, such as 'plain'", solve(ONE, format=None), solve(ONE, format="plain")),
    ("use auto, total", solve(ONE, start="best"), solve(ONE, start="auto")),
    ("give a function, as print", solve(ONE, progress=True), solve(ONE, progress=print)),
    ("give a file's path", solve(ONE, checkpoint=True), solve(ONE, checkpoint="saved")),
    ("give a whole number, not below 0", solve(ONE, seed=-1), solve(ONE, seed=0)),
    ("give a smaller number", solve(ONE, seed=2**64), solve(ONE, seed=2**63)),
    ("give True or False", solve(ONE, prove="yes"), solve(ONE, prove=True)),
    ("give a number of seconds", solve(ONE, time_limit="1h"), solve(ONE, time_limit=3600)),
    ("raise max_paths", solve("x^2 + y^2 = 1; y = x^3", max_paths=2),
     solve("x^2 + y^2 = 1; y = x^3", max_paths=6)),
    ("give each unknown one range", solve(ONE, box=pd.Series([(0, 1), (0, 2)], ["x", "x"])),
     solve(ONE, box=pd.Series([(0, 2)], ["x"]))),
    ("give one range for each of x, y", solve(TWO, box=[(0, 3)]), solve(TWO, box=[(0, 3)] * 2)),
    ("give (low, high) for all unknowns", solve(TWO, box=3), solve(TWO, box=(0, 3)),
     solve(TWO, box={"x": (0, 1), "y": (0, None)})),
    ("give each unknown its two limits", solve(TWO, box=pd.Series({"x": 1, "y": 2})),
     solve(TWO, box={"x": (0, 1), "y": (0, 2)})),
]

NAMES = [
    ("give one of its columns", solve(pd.DataFrame({"f": [x - 1]})),
     solve(pd.DataFrame({"f": [x - 1]})["f"])),
    ("compare it, as in Eq(x, 0)", solve(sp.And(x, y)), solve(sp.And(sp.Eq(x, 0), sp.Eq(y, 0)))),
    ("give a text, a SymPy expression", solve(lambda x: x - 1), solve("x - 1"), solve([x - 1])),
    ("pass the file's bytes", solve(b"\xb5 = 1".decode(errors="surrogateescape")),
     solve("µ = 1".encode())),
    ("give a string or a SymPy symbol", solve(ONE, [0]), solve(ONE, ["x"]), solve(ONE, [x])),
    ("list each unknown and each parameter once", solve(ONE, "x, x"), solve(ONE, "x")),
    ("check its spelling against x", solve(ONE, "X"), solve(ONE, "x")),
    ("give each its value, as in {'a': 1.5}", solve(LINE, parameters=[1.5]),
     solve(LINE, parameters={"a": 1.5})),
    ("give it as in parameters={'a': 1.5}, or in a sweep", solve("parameters a; x = a"),
     solve("parameters a; x = a", parameters={"a": 1.5}), sweep("parameters a; x = a", {"a": [1]})),
    ("list it in variables=, or give its value in parameters=", solve(TWO, "x"),
     solve(TWO, "x, y")),
    ("or give its value in parameters=", solve(LINE, "x"), solve(LINE, "x", parameters={"a": 1})),
    ("give a number such as 2", solve(LINE, parameters={"a": sp.sqrt(2)}),
     solve(LINE, parameters={"a": Fraction(1, 3)}), solve(LINE, parameters={"a": "1e-400"})),
    ("give a number, or leave it out", solve(ONE, tolerance=np.nan), solve(ONE, tolerance=0.1),
     solve(ONE)),
    ("scale the problem", solve(LINE, parameters={"a": mpmath.mpf("1e30000")}),
     solve(LINE, parameters={"a": mpmath.mpf(1)})),
]

SYMPY = [
    ("write Eq(a, b), Ne(a, b) or a - b", solve(x == 1), solve(sp.Eq(x, 1)), solve(x - 1)),
    ("or write it as a - b", solve(sp.Eq(t**2, -1)), solve(t**2 + 1)),
    ("make each symbol once", solve([a - 1, positive - x]), solve([a - 1, a - x])),
    ("write that equation in SymPy too, or rename the symbol", solve([prime - y, "x' = 1"]),
     solve([prime - y, prime - 1]), solve([x - y, "x = 1"])),
    ("use the same symbol, with the same assumptions, or its name",
     solve(x - positive, parameters={a: 1}), solve(x - positive, parameters={positive: 1}),
     solve(x - positive, parameters={"a": 1})),
    ("give the symbol itself", solve(twin - other_twin, parameters={"_a'": 1}),
     solve(twin - other_twin, parameters={twin: 1})),
    ("leave that name out, or make a Symbol of it", solve(x - sp.pi, parameters={"pi": 3}),
     solve(x - sp.pi), solve(x - sp.Symbol("pi"), parameters={"pi": 3})),
    ("write this condition in the text, and make the symbol without it",
     solve(["a := 2", x - positive]), solve(["a := 2", x - a, "a > 0"])),
    ("assume no more than that it is real", solve(sp.Symbol("n", integer=True) - 1), solve(t - 1)),
    ("leave it out, or make the symbol without that assumption",
     sweep(x - positive, {"a": [1, -1]}), sweep(x - positive, {"a": [1]}),
     sweep(x - a, {"a": [1, -1]})),
    ("give it rational coefficients", solve(sp.Poly(x - 1, modulus=5)), solve(sp.Poly(x - 1))),
    ("expand each part as you build it", solve(nested(1000, False)), solve(nested(1000, True))),
    ("give the real and the imaginary part as two equations", solve(x + sp.I * y - 1),
     solve([x - 1, y])),
    ("look for a division by 0", solve(x - sp.S(1) / 0), solve(x - sp.S(1) / 2)),
    ("make the symbols with real=True", solve(sp.re(x) - 1), solve(sp.re(t) - 1)),
    ("list it in variables=", solve(f(t) - 1), solve(f(t) - 1, [f(t)])),
    ("call .doit() first", solve(sp.Derivative(x**2, x)), solve(sp.Derivative(x**2, x).doit())),
    ("solve for each case, with its conditions", solve(sp.sign(t) - t), solve([1 - t, t > 0])),
    (".rewrite() it in terms of functions that are read, or .evalf() a constant",
     solve(x - sp.acot(2)), solve((x - sp.acot(2)).rewrite(sp.atan)),
     solve((x - sp.acot(2)).evalf())),
]

TABLES = [
    ("give a dictionary as {'a': [0, 0.5]}", sweep(LINE, 1), sweep(LINE, {"a": [0, 0.5]})),
    ("give each parameter one column", sweep(LINE, {"a": [1], a: [2]}), sweep(LINE, {"a": [1]})),
    ("head each column with a name that the equations have", sweep(LINE, pd.DataFrame({"b": [1]})),
     sweep(LINE, pd.DataFrame({"a": [1]}))),
    ("numpy.meshgrid makes a grid", sweep(PLANE, {"a": [1, 2], "b": [1]}),
     sweep(PLANE, {"a": [1, 2], "b": [1, 1]})),
    ("flatten a grid with .ravel()", sweep(PLANE, dict(zip("ab", np.meshgrid([1, 2], [3])))),
     sweep(PLANE, dict(zip("ab", map(np.ravel, np.meshgrid([1, 2], [3])))))),
    ("give a list or an array, or one value in parameters=", sweep(PLANE, {"a": [1], "b": 2}),
     sweep(PLANE, {"a": [1], "b": [2]}), sweep(PLANE, {"a": [1]}, parameters={"b": 2})),
    ("give each parameter a value in every row", sweep(PLANE, [{"a": 1, "b": 2}, {"a": 3}]),
     sweep(PLANE, [{"a": 1, "b": 2}, {"a": 3, "b": 2}])),
    ("name them as in columns=['a', 'b'], or give a dictionary", sweep(PLANE, [[1, 2]]),
     sweep(PLANE, [[1, 2]], columns=["a", "b"]), sweep(PLANE, {"a": [1], "b": [2]})),
    ("give one value for each of a, b", sweep(PLANE, [[1]], columns="a, b"),
     sweep(PLANE, [[1, 2]], columns="a, b")),
    ("give one of each of x, y", certify(TWO, {"x": 1}), certify(TWO, {"x": 1, "y": 2})),
    ("give each unknown a value in every zero", certify(TWO, {"x": [1], "y": []}),
     certify(TWO, {"x": [1], "y": [2]})),
]

STORAGE = [
    ("load it with that version", lambda: unpickled("9" * len(isoroot.__version__)),
     lambda: unpickled(isoroot.__version__)),
]

OPTIMA = [
    ("give one expression, and the constraints as the second argument", minimize([x, x >= 1]),
     minimize(x, x >= 1)),
    ("use the result of isoroot.fit", lambda: drawn(isoroot.minimize("x^2")),
     lambda: drawn(isoroot.fit("x = 0"))),
]

ROWS = OPTIONS + OPTIMA + NAMES + SYMPY + TABLES + STORAGE
AFTER_FORK = "this run began in the parent process; start another after a fork"


@cache
def cure_of(attempt):
    return refusal(attempt).cure


@pytest.mark.parametrize("row", ROWS, ids=[words for words, *_ in ROWS])
@pytest.mark.filterwarnings("error")
def test_a_cure_leads_to_an_answer(row, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words, before, *after = row
    assert cure_of(before).count(words) == 1
    assert {attempt().completeness for attempt in after} == {"proved"}


def test_another_run_can_be_started_after_a_fork():
    program = """if True:
        import os, isoroot
        results = isoroot.sweep("x^2 = a", {"a": range(10**5)})
        next(results)
        if os.fork() == 0:
            try:
                list(results)
            except RuntimeError as error:
                print(error, next(isoroot.sweep("x^2 = a", {"a": [2]})).completeness)
        else:
            os.wait()
    """
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=600)
    assert done.stdout.decode() == f"{AFTER_FORK} proved\n"


def test_every_cure_in_the_sources_has_a_row():
    missing_from = runpy.run_path(ROOT / "test" / "cli" / "cures" / "sources.py")["missing_from"]
    missing = missing_from("\n".join([AFTER_FORK, *(cure_of(before) for _, before, *_ in ROWS)]))
    assert [cure for cure in missing if cure.startswith("python/")] == []
