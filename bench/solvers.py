"""What the benchmark needs from a solver, and how it runs isoroot."""

import json
import subprocess
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from statistics import fmean
from typing import Any

import timing
from catalog import Counts
from polynomials import System, to_phcpack
from timing import Timing

_BAD_USAGE = 2  # isoroot's exit status.


@dataclass(frozen=True)
class Answer:
    counts: Counts
    verdict: str | None = None  # isoroot's; the peers give none.
    details: dict[str, Any] = field(default_factory=dict)  # From --explain.


@dataclass(frozen=True)
class Run:
    timing: Timing
    answer: Answer | None  # None if the solver hit the cap or failed.
    error: str = ""  # Why the solver is held to have failed.


class Solver(ABC):
    name: str  # The program.
    variant: str = ""  # Tells apart several ways to run it.

    @property
    def label(self) -> str:
        return f"{self.name} {self.variant}".strip()

    def run(self, system: System, cap: float) -> Run:
        """Solves the system once, in a fresh folder that is removed afterwards."""
        with tempfile.TemporaryDirectory(prefix="isoroot-bench-") as name:
            folder = Path(name)
            measured = self.execute(system, folder, cap)
            if measured.status is None:
                return Run(measured, None)
            try:
                return Run(measured, self.read_answer(folder))
            except (OSError, ValueError) as error:
                message = (folder / "stderr").read_text(errors="replace").strip()
                return Run(measured, None, f"status {measured.status}: {message[-300:] or error}")

    @abstractmethod
    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        """Writes the input, which is not timed, and runs the program."""

    @abstractmethod
    def read_answer(self, folder: Path) -> Answer:
        """Raises OSError or ValueError if the program left no answer."""


@dataclass
class Isoroot(Solver):
    program: Path
    seed: int
    threads: int = 1
    options: Sequence[str] = ()
    launcher: Sequence[str] = ()  # mpirun and its options.
    watch_memory: bool = False
    name: str = "isoroot"
    variant: str = ""
    isa: str | None = None
    text: str | None = None  # Stands for the system, if that is not polynomial.

    def offers(self, isa: str) -> bool:
        """Only a refusal rules an instruction set out, so that a crash shows in the results."""
        command = [str(self.program), "--isa", isa, "-e", "x = 1"]
        return subprocess.run(command, capture_output=True, check=False).returncode != _BAD_USAGE

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        isa = ["--isa", self.isa] if self.isa else []
        (folder / "system.txt").write_text(self.text or to_phcpack(system))
        command = [
            *self.launcher, str(self.program), "--json", "--threads", str(self.threads),
            "--seed", str(self.seed), *isa, *self.options, "system.txt",
        ]
        return timing.run(command, folder, cap, watch_memory=self.watch_memory)

    def read_answer(self, folder: Path) -> Answer:
        return parse_isoroot((folder / "stdout").read_text())


def parse_isoroot(text: str) -> Answer:
    """Counts and verdict; after --explain, also the statistics and the real roots' mean radii."""
    answer = json.loads(text)
    roots = answer["real_roots"]
    details = answer.get("statistics", {})
    if details and roots:
        details["box_radius"] = fmean(
            max(Fraction(high) - Fraction(low) for low, high in root["box"]) / 2 for root in roots)
        for radius in ("kantorovich_radius", "empirical_radius"):
            values = [root["explain"][radius] for root in roots]
            if defined := [float(value) for value in values if value != "none"]:
                details[radius], details[f"{radius}_roots"] = fmean(defined), len(defined)
    counts = Counts(len(roots), len(roots) + answer["nonreal_count"])
    if answer.get("real_only"):
        details["proved_roots"] = counts.complex
        counts = Counts(len(roots), None)
    return Answer(counts, answer["completeness"], details)
