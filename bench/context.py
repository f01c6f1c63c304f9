"""What every section of the benchmark works with."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import catalog
from race import Race, Rules, race
from solvers import Isoroot, Solver


@dataclass(frozen=True)
class Bench:
    isoroot: Isoroot  # With default options, on one thread.
    peers: list[Solver]
    rules: Rules
    long_runs: int  # The fewest runs behind a figure that compares isoroot with itself.
    baseline: Path | None = None  # Another isoroot binary.
    minibex: Path | None = None  # A folder of systems in ibex's language.
    optima: Path | None = None  # A folder of optimization problems in it.

    def against_peers(self, name: str, variants: Sequence[Isoroot] = ()) -> Race:
        own = [self.isoroot, *variants]
        return race(catalog.load(name, self.isoroot.seed), own, self.peers, self.rules)

    def among(self, name: str, variants: Sequence[Isoroot]) -> Race:
        return race(catalog.load(name, self.isoroot.seed), variants, [], self.rules, self.long_runs)
