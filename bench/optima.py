"""The section on a folder of optimization problems in Minibex: isoroot, ibexopt and SCIP."""

import json
import math
import re
import shutil
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import scip
import timing
from context import Bench
from race import Ratio, geometric_mean
from report import NOTHING, Section, Table, duration, ratio_text, speed_target

GAP = 1e-3  # ibexopt's default.
_SLACK = 1e-5  # The peers relax equations, by 1e-8 and by 1e-6.
_MEASURABLE = 0.1  # Below this, ibexopt's time is mostly that of starting.
_IN_THE_MEAN = 3

Bounds = tuple[float, float]


@dataclass(frozen=True)
class Outcome:
    seconds: float  # Of CPU time.
    capped: bool
    bounds: Bounds | None  # None unless the gap was closed.

    def agrees_with(self, other: "Outcome") -> bool:
        if self.bounds is None or other.bounds is None:
            return False
        slack = _SLACK + GAP * abs(other.bounds[1])
        return max(self.bounds[0], other.bounds[0]) <= min(self.bounds[1], other.bounds[1]) + slack


def optima(bench: Bench) -> Section:
    title = "Global optima"
    if bench.optima is None:
        return Section(title, [Table("Not measured: it needs `--optima`.", [], [])])
    rows, ratios, against_scip, finished = [], [], [], []
    for path in sorted(bench.optima.glob("*.bch")):
        own, ibex, rival = _race(bench, path)
        ratio = None
        if ibex and ibex.bounds:
            finished.append(own.agrees_with(ibex))
            spent = own.seconds if finished[-1] else max(own.seconds, bench.rules.cap)
            ratio = Ratio(ibex.seconds / spent)
            ratios += [ratio] if ibex.seconds > _MEASURABLE else []
        if rival and own.agrees_with(rival):
            against_scip.append(Ratio(rival.seconds / own.seconds))
        rows.append([path.stem, f"{own.bounds[1]:.4g}" if own.bounds else "unknown",
                     _text(own, own), _text(ibex, own), _text(rival, own), ratio_text(ratio)])
        print("  " + "  ".join(rows[-1]), file=sys.stderr)
    missing = [name for name in ("ibexopt", "scip") if not shutil.which(name)]
    caption = (
        f"CPU time on one thread, to a gap of {GAP:g}, of one run each. isoroot proves "
        f"{sum(finished)} of the {len(finished)} that ibexopt finishes, with bounds that agree; a "
        "miss counts as the cap. SCIP trusts floating point, and both peers relax equations."
        + "".join(f" `{name}` was not found." for name in missing))
    if against_scip:
        caption += (f" Against SCIP, isoroot's speed is {ratio_text(geometric_mean(against_scip))}"
                    f" in the geometric mean of the {len(against_scip)} on which they agree.")
    header = ["problem", "optimum", "isoroot", "ibexopt", "SCIP", "against ibexopt"]
    target = speed_target(
        f"against ibexopt, geometric mean of those that take it over {_MEASURABLE:g} s",
        geometric_mean(ratios) if ratios else None, _IN_THE_MEAN)
    return Section(title, [Table(caption, header, rows)], targets=[target])


def _race(bench: Bench, path: Path) -> tuple[Outcome, Outcome | None, Outcome | None]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        source = path.read_text(errors="replace")
        (folder / "in.bch").write_text(source)

        def run(command: list[str], read: Callable[[str], Bounds | None]) -> Outcome:
            taken = timing.run(command, folder, bench.rules.cap)
            output = (folder / "stdout").read_text(errors="replace")
            capped = taken.status is None
            return Outcome(max(taken.cpu_seconds, 1e-4), capped, None if capped else read(output))

        isoroot = [str(bench.isoroot.program), "--json", "--threads", "1", "in.bch"]
        own = run([*isoroot, "--gap", str(GAP)], _own_bounds)
        ibex = rival = None
        if program := shutil.which("ibexopt"):
            ibex = run([program, "in.bch"], _ibex_bounds)
            if ibex.bounds and re.search(r"^\s*maximize", source, re.IGNORECASE | re.MULTILINE):
                ibex = replace(ibex, bounds=(-ibex.bounds[1], -ibex.bounds[0]))
        if (program := shutil.which("scip")) and _write_cip(isoroot, folder, bench.rules.cap):
            steps = f"set limits gap {GAP} set limits absgap 1e-7 read in.cip optimize quit"
            rival = run([program, "-c", steps], _scip_bounds)
    return own, ibex, rival


def _write_cip(isoroot: list[str], folder: Path, cap: float) -> bool:
    timing.run([*isoroot, "--explain", "--time-limit", "0"], folder, cap)
    _, found, problem = (folder / "stderr").read_text().partition("as it was read:\n")
    if not found:
        return False
    try:
        text = scip.cip_text(problem, json.loads((folder / "stdout").read_text())["variables"])
    except scip.Unsupported:
        return False
    (folder / "in.cip").write_text(text)
    return True


def _own_bounds(output: str) -> Bounds | None:
    answer = json.loads(output or "{}")
    if answer.get("completeness") != "proved":
        return None
    lower, upper = map(float, answer.get("objective", [math.inf, math.inf]))
    return lower, upper


def _ibex_bounds(output: str) -> Bounds | None:
    found = re.search(r"f\* in\s*\[(\S+?),\s*(\S+?)\]", output)
    if found is None or "optimization successful" not in output:
        return None
    return float(found[1]), float(found[2])


def _scip_bounds(output: str) -> Bounds | None:
    if "[infeasible]" in output:
        return math.inf, math.inf
    ends = [float(end) for end in re.findall(r"^(?:Primal|Dual) Bound +: (\S+)", output, re.M)]
    is_closed = "[optimal solution found]" in output or "[gap limit reached]" in output
    return (min(ends), max(ends)) if is_closed and ends else None


def _text(outcome: Outcome | None, own: Outcome) -> str:
    if outcome is None:
        return NOTHING
    if outcome.capped:
        return f"> {duration(outcome.seconds)}"
    if outcome.bounds is None:
        return f"{duration(outcome.seconds)}, open"
    differs = own.bounds is not None and not own.agrees_with(outcome)
    return duration(outcome.seconds) + (f", differs: {outcome.bounds[1]:.4g}" if differs else "")
