"""Cures for a system that is read but not solved as it stands, and advice in an answer."""
import sys

from cures.rows import Row, solve
from running import ROOT, run

ONE = "x^2 = 2"
TWO = "x^2 + y^2 = 1; y = x^3"
FOLD = "x^3 - x = a"


def katsura(n):
    script = (sys.executable, ROOT / "bench" / "families.py")
    return lambda: run("katsura", n, launcher=script).stdout


def cycle(size, degree):
    return "; ".join(f"x{k}^{degree} + x{(k + 1) % size} = 2" for k in range(size))


OPTIONS = [
    Row("ask for 1 to", solve(ONE, "--digits 0"), ("0", "1")),
    Row("ask for 1 to", solve(ONE, "--threads -1"), ("-1", "1")),
    Row("give a positive one of at least", solve(ONE, "--tol 0"), ("0", "1e-20")),
    Row("choose one of", solve(TWO, "--isa neon"), ("neon", "scalar")),
    Row("use one of x, y", solve(TWO, "--box z=0:1"), ("z=", "y=")),
    Row("give the lower limit first", solve(TWO, "--box x=1:0"), ("1:0", "0:1")),
    Row("write a number, or a multiple of pi", solve("sin(t) = 0.5", "--box t=0:pi*2"),
        ("pi*2", "6.28"), ("pi*2", "2*pi")),
    Row("write this limit as a condition", solve(ONE, "--box x=0:pi"),
        solve(ONE + "; x <= pi", "--box x=0:")),
    Row("allow more time", solve(TWO + "; x^2 + y^2 + y = 1 + x^3", "count --time-limit 0"),
        ("t 0", "t 600")),
    Row("ask for the real roots alone, or write these parts as further unknowns",
        solve("sqrt(x) = 2", "--complex"), ("--complex", ""), ("sqrt(x) = 2", "r = 2; r^2 = x")),
    Row("ask for the real roots alone", solve("exp(x) = 2x + 1", "--complex"), ("--complex", "")),
    Row("solve it, which counts its real roots", solve("exp(x) = 2x + 1", "count"), ("count", "")),
]

PLOTS = [
    Row("leave out the choice of axes", solve(ONE, "--plot p.svg --axes x,y"), ("--axes x,y", "")),
    Row("name two unknowns, such as x and y", solve(TWO, "--plot p.svg --axes x,z"), (",z", ",y")),
    Row("name two unknowns, such as x and y", solve(TWO, "--plot p.svg --axes x,x"), (",x", ",y")),
    Row("name with --axes one of the parameters a, and then another or one of the unknowns x",
        solve(FOLD, "--sweep a=0:1:2 --plot p.svg --axes x,a"), ("x,a", "a,x")),
    Row("leave it out", solve("1 = 1", "--plot p.svg"), solve("1 = 1", status=2)),
]

SYSTEMS = [
    Row("give a range, such as -20 <= x <= 20", "tan(x) = x", "tan(x) = x; -20 <= x <= 20"),
    Row("write the equations in its logarithm", "log(x) = 1000", "u = 1000"),
    Row("there are too many roots to list; give narrower ranges", "sin(1/x) = x; 1e-9 < x < 1",
        ("1e-9", "0.01"), heavy=True),
    Row("give one equation for each unknown", "x + y = 1", "x + y = 1; x = y"),
    Row("write an unknown in the equations", "1 = 1", "x = 1"),
    # Past a limit of its polynomial form, a system is solved on its graph, but cannot be counted.
    Row("give narrower ones", solve("sin(t) = 0.5; 0 < t < 1e9", "count"), ("1e9", "10")),
    Row("round the multiples of this angle", solve("sin(1.00001t) = cos(t)", "count"),
        ("1.00001", "1")),
    Row("or scale it, so that they are smaller", solve("sin(20000t) = cos(30000t)", "count"),
        ("0000t", "u")),
    Row("simplify it by hand", solve("x = sqrt(log(6) - log(2) - log(3))", "count"), "x = 0"),
    Row("scale the equation", solve("x = exp(1e5)", "count"), "u = 1"),
    Row("write a shorter exponent", solve("x^(1/101) + x^(1/103) = 1", "count"),
        "x^(1/2) + x^(1/3) = 1"),
    Row("use lower powers and multiples, or name inner parts",
        solve("sin(9999a)^9 = cos(a)", "count"), ("9999a)^9", "2a)^3"), heavy=True),
]

TOO_MANY_PATHS = [
    Row("raise --max-paths", solve(TWO, "--max-paths 2 --start total-degree"), ("s 2", "s 6")),
    Row("bound every unknown with --box; or raise --max-paths", solve(TWO, "--max-paths 2"),
        ("s 2", "s 6"), ("s 2", "s 2 --box -2:2")),
    Row("eliminate unknowns, or lower the degrees", cycle(8, 200), cycle(8, 2)),
    Row("which gives more time to look for a smaller polyhedral start",
        solve("; ".join(f"x{k}*x{k + 1} = 1" for k in range(70)) + "; x0*x70 = 4",
              "--max-paths 2 --complex"), ("s 2", "s 1e8")),
]

ANSWERS = [
    Row("the condition x != 0 removes them", "x*(x - 1) = 0; x*(y - 2) = 0",
        ("2) = 0", "2) = 0; x != 0")),
    Row("such as cbrt(u) or SymPy's real_root(u, 3)", "(2 - t)^(1/3) = -1", "cbrt(2 - t) = -1"),
]

# It is earned only by seconds of work.
SLOW_ROWS = [
    Row("the search ran out of work; give narrower ranges, or let it go on with --prove",
        "n := 40; 1e-8 <= x[i] <= 6 for i in 1..n; exp(x[1]) > 0\n"
        "n - sum(cos(x[j]) for j in 1..n) + i*(1 - cos(x[i])) = sin(x[i]) for i in 1..n",
        ("<= 6", "<= 0.01")),
    Row("--prove takes as long as it needs.", solve(katsura(20), "count"),
        ("count", "count --prove")),
]

ROWS = OPTIONS + PLOTS + SYSTEMS + TOO_MANY_PATHS + ANSWERS
