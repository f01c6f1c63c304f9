"""The section on a large sparse system: how time and memory grow with its unknowns."""

from collections.abc import Sequence
from dataclasses import replace

from context import Bench
from polynomials import System
from race import Race, Status, race
from report import NOTHING, Section, Table, Target, duration, figure, verdict_text

# Broyden's banded function (1971), as in Moré, Garbow and Hillstrom's collection.
_BROYDEN = """
x[i]*(3 + x[i] + 5x[i]^2) + 1 = sum(x[j]*(1 + x[j]) for j in max(1, i-5)..min(n, i+1)) for i in 1..n
-100 <= x[i] <= 100 for i in 1..n
"""
_MOST_GROWTH = 15


def sparse(bench: Bench, sizes: Sequence[int] = (1000, 10_000)) -> Section:
    def run(n: int) -> Race:
        solver = replace(bench.isoroot, text=f"n := {n}{_BROYDEN}", watch_memory=True)
        return race(System(f"broyden{n}", [], []), [solver], [], bench.rules)

    races = [run(n) for n in sizes]
    costs = [_costs(r) for r in races]
    rows = [
        [r.system, verdict_text(r.own[0]),
         *([duration(cost[0]), f"{figure(cost[1])} MB"] if cost else [NOTHING, NOTHING])]
        for r, cost in zip(races, costs)
    ]
    first, last = costs[0], costs[-1]
    targets = [
        Target(f"{sizes[0]} to {sizes[-1]} unknowns: growth of {what}",
               last[k] / first[k] if first and last else None, _MOST_GROWTH, at_most=True)
        for k, what in enumerate(["time", "memory"])
    ]
    table = Table("One thread.", ["system", "verdict", "CPU time", "peak memory"], rows)
    return Section("Broyden's banded system", [table], races, targets)


def _costs(result: Race) -> tuple[float, float] | None:
    """Seconds and megabytes."""
    timing = result.own[0].best.timing
    if result.own[0].status is not Status.RIGHT or not timing.peak_bytes:
        return None
    return timing.cpu_seconds, timing.peak_bytes / 1e6
