"""Runs solvers in turn on one system, judges their answers and compares their times."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Any

from catalog import Counts, known_counts
from polynomials import System
from solvers import Run, Solver

# A peer always gets this long, so that on small systems each shows its time and not a bound.
SHORTEST_CAP = 2.0


@dataclass(frozen=True)
class Rules:
    cap: float  # Seconds for one run of a peer.
    peer_factor: float  # Later peers get this multiple of the fastest right peer's time.
    own_cap: float  # Seconds for one run of isoroot.
    most_runs: int
    repeat_seconds: float  # A solver runs again until it has used this much time.


class Status(StrEnum):
    """In order of preference among the runs of one solver."""

    RIGHT = "right"
    UNCHECKED = "unchecked"  # No counts are known, and isoroot did not prove any.
    WRONG = "wrong"
    CAPPED = "capped"
    FAILED = "failed"


@dataclass(frozen=True)
class Entry:
    """A solver's best run on one system."""

    name: str
    variant: str
    status: Status
    best: Run
    runs: int
    right_runs: int

    @property
    def seconds(self) -> float:
        return self.best.timing.seconds

    @property
    def details(self) -> dict[str, Any]:
        return self.best.answer.details if self.best.answer else {}


@dataclass(frozen=True)
class Race:
    system: str
    expected: Counts | None
    expected_from: str | None  # "reference" or "proof".
    own: list[Entry]
    peers: list[Entry]


@dataclass(frozen=True)
class Ratio:
    value: float
    lower_bound: bool = False  # The true ratio is at least this.


def judge(run: Run, expected: Counts | None) -> Status:
    if run.answer is None:
        return Status.CAPPED if run.timing.status is None else Status.FAILED
    if run.answer.verdict == "incomplete":
        return Status.WRONG
    if expected is None:
        return Status.UNCHECKED
    return Status.RIGHT if run.answer.counts.agree_with(expected) else Status.WRONG


def race(
    system: System, own: Sequence[Solver], peers: Sequence[Solver], rules: Rules,
    least_runs: int = 1,
) -> Race:
    """Runs isoroot's variants and then the peers, round after round, and keeps each one's best."""
    expected = known_counts(system.name)
    expected_from = "reference" if expected else None
    solvers = [*own, *peers]
    history: list[list[Run]] = [[] for _ in solvers]
    peer_cap = rules.cap
    for _ in range(max(rules.most_runs, least_runs)):
        for index, (solver, runs) in enumerate(zip(solvers, history)):
            if not _runs_again(runs, rules, least_runs):
                continue
            is_peer = index >= len(own)
            run = solver.run(system, peer_cap if is_peer else rules.own_cap)
            if expected is None and run.answer and run.answer.verdict == "proved":
                expected, expected_from = run.answer.counts, "proof"
            status = judge(run, expected)
            if is_peer and status is Status.RIGHT:
                peer_cap = min(peer_cap, max(SHORTEST_CAP, rules.peer_factor * run.timing.seconds))
            if not runs:
                print(f"  {system.name:14} {solver.label:26} {run.timing.seconds:9.4f} s  "
                      f"{status} {run.error}".rstrip(), file=sys.stderr)
            runs.append(run)
    entries = [_entry(solver, runs, expected) for solver, runs in zip(solvers, history)]
    return Race(system.name, expected, expected_from, entries[:len(own)], entries[len(own):])


def in_cpu_time(result: Race) -> Race:
    def changed(entry: Entry) -> Entry:
        timing = replace(entry.best.timing, seconds=entry.best.timing.cpu_seconds)
        return replace(entry, best=replace(entry.best, timing=timing))

    return replace(
        result, own=list(map(changed, result.own)), peers=list(map(changed, result.peers)))


def fastest(entries: Iterable[Entry]) -> Entry | None:
    """The fastest right entry; or a capped one, if it was stopped sooner and might have won."""
    usable = [entry for entry in entries if entry.status in (Status.RIGHT, Status.CAPPED)]
    return min(usable, key=lambda entry: entry.seconds) if usable else None


def speedup(entry: Entry, others: Iterable[Entry]) -> Ratio | None:
    """How many times as fast the entry is as the fastest right one of the others."""
    rival = fastest(others)
    if rival is None or entry.status is not Status.RIGHT:
        return None
    return Ratio(rival.seconds / entry.seconds, rival.status is Status.CAPPED)


def geometric_mean(ratios: Sequence[Ratio]) -> Ratio:
    value = math.exp(sum(math.log(ratio.value) for ratio in ratios) / len(ratios))
    return Ratio(value, any(ratio.lower_bound for ratio in ratios))


def by_program(entries: Sequence[Entry]) -> dict[str, Entry]:
    """One entry for each program: that of its fastest right variant, where it has one."""
    chosen = {}
    for name in dict.fromkeys(entry.name for entry in entries):
        variants = [entry for entry in entries if entry.name == name]
        chosen[name] = fastest(variants) or min(variants, key=lambda entry: _rank(entry.status))
    return chosen


def _rank(status: Status) -> int:
    return list(Status).index(status)


def _runs_again(runs: list[Run], rules: Rules, least_runs: int) -> bool:
    if runs and runs[-1].timing.status is None:
        return False
    spent = sum(run.timing.seconds for run in runs)
    return len(runs) < least_runs or spent < rules.repeat_seconds


def _entry(solver: Solver, runs: list[Run], expected: Counts | None) -> Entry:
    best = min(runs, key=lambda run: (_rank(judge(run, expected)), run.timing.seconds))
    right_runs = sum(judge(run, expected) is Status.RIGHT for run in runs)
    return Entry(solver.name, solver.variant, judge(best, expected), best, len(runs), right_runs)
