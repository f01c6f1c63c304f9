"""The section on the Python package: what it adds to a call and to a sweep, and two threads."""

import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import catalog
import sweeps
from context import Bench
from polynomials import to_phcpack
from report import Section, Table, Target, duration, figure

_CALLS = Path(__file__).resolve().parent / "python_calls.py"
# The two sides take turns, so that both meet the same state of the machine.
_ROUNDS = 5
_CALLS_IN_ROUND = 300
_SMALL = {"one unknown": "x^2 = 2", "circle and cubic": "x^2 + y^2 = 1; y = x^3"}
# Each thread makes so many calls, which take some tenths of a second.
_THREADED = {"demo": 200, "katsura10": 3}

Part = tuple[Table, list[Target]]


def _seconds(*command: object, package: Path | None = None) -> list[float]:
    environment = {**os.environ, "PYTHONPATH": str(package or ""), "OPENBLAS_NUM_THREADS": "1"}
    printed = subprocess.check_output(list(map(str, command)), env=environment)
    return list(map(float, printed.split()))


def _least(rounds: Sequence[Sequence[float]]) -> list[float]:
    return [min(times) for times in zip(*rounds)]


def _python(package: Path, *arguments: object) -> list[float]:
    return _seconds(os.environ.get("PYTHON", sys.executable), _CALLS, *arguments, package=package)


def _text(bench: Bench, name: str) -> str:
    return _SMALL.get(name) or to_phcpack(catalog.load(name, bench.isoroot.seed))


def _calls(bench: Bench, package: Path) -> Part:
    rows, targets = [], []
    for name in (*_SMALL, "demo"):
        arguments = _CALLS_IN_ROUND, _text(bench, name)
        rounds = [(median(_seconds(bench.isoroot.program.parent / "call_cost", *arguments)),
                   median(_python(package, "calls", *arguments))) for _ in range(_ROUNDS)]
        own, python = _least(rounds)
        extra = (python - own) * 1e3
        rows.append([name, duration(own), duration(python), figure(extra) + " ms"])
        targets.append(
            Target(f"Python: a call on {name}, more than in C++", extra, 0.2, " ms", at_most=True))
    return Table(f"A call on text, on one thread: the least median of {_CALLS_IN_ROUND} calls.",
                 ["system", "C++", "Python", "difference"], rows), targets


def _sweeps(bench: Bench, package: Path) -> Part:
    rows, targets = [], []
    runner = sweeps.Runner(bench, package)
    for name, (_, count) in sweeps.KINDS.items():
        for threads in 1, 2:
            rounds = []
            for _ in range(_ROUNDS):
                own = runner.sweep(name, count, threads=threads)
                rounds.append([own.seconds, own.cpu_seconds, *_python(
                    package, "sweep", sweeps.FAMILIES / f"{name}.txt", package / "values.csv",
                    threads)])
            seconds, cpu_seconds, python, python_cpu = _least(rounds)
            rows.append([name, str(threads), figure(count / seconds), figure(count / python),
                         figure(seconds / python) + "×", figure(cpu_seconds / python_cpu) + "×"])
            targets.append(Target(f"Python: a sweep of {name} with threads={threads}, against the "
                                  "command line", seconds / python, 0.8))
    return Table("Instances per second: from CSV to JSON, and from an array to each `values`.",
                 ["family", "threads", "command line", "Python", "ratio", "by CPU time"],
                 rows), targets


def _threads(bench: Bench, package: Path) -> Part:
    rows, targets = [], []
    for name, count in _THREADED.items():
        rounds = [_python(package, "threads", count, _text(bench, name)) for _ in range(_ROUNDS)]
        in_turn, at_once = _least(rounds)
        rows.append([name, str(count), duration(in_turn), duration(at_once),
                     figure(in_turn / at_once) + "×"])
        targets.append(Target(f"Python: two threads on {name}", in_turn / at_once, 1.7))
    return Table("Two Python threads, each with `threads=1`.",
                 ["system", "calls of each", "one after the other", "at once", "ratio"],
                 rows), targets


def costs(bench: Bench) -> Section:
    """It needs wheel/ and call_cost beside the binary, as `./dev bench --only python` has them."""
    (wheel,) = (bench.isoroot.program.parent / "wheel").glob("*.whl")
    with tempfile.TemporaryDirectory(prefix="isoroot-bench-") as folder:
        with zipfile.ZipFile(wheel) as archive:
            archive.extractall(folder)
        parts = [measure(bench, Path(folder)) for measure in (_calls, _sweeps, _threads)]
    return Section("Python", [table for table, _ in parts],
                   targets=[target for _, targets in parts for target in targets])
