"""Finds the peers. Runs PHCpack, msolve and HOM4PS-2.0, and reads their root counts."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import homotopy_jl
import timing
from catalog import Counts
from homotopy_jl import HomotopyJl
from machine import output_of
from polynomials import System, to_hom4ps, to_msolve, to_phcpack
from solvers import Answer, Solver
from timing import Timing

_REAL_TOLERANCE = 1e-8  # On the imaginary parts of PHCpack's roots.
# msolve frees and maps large blocks for each prime. In a virtual machine the page faults can take
# most of its time, so glibc is told to keep the memory.
_KEEP_MEMORY = {
    "MALLOC_MMAP_THRESHOLD_": str(2**30), "MALLOC_TRIM_THRESHOLD_": str(2**31),
    "MALLOC_TOP_PAD_": str(2**26),
}


@dataclass
class Phcpack(Solver):
    program: Path
    name: str = "PHCpack"

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        (folder / "system.txt").write_text(to_phcpack(system))
        return timing.run([str(self.program), "-b", "system.txt", "answer.txt"], folder, cap)

    def read_answer(self, folder: Path) -> Answer:
        return Answer(parse_phcpack((folder / "system.txt").read_text()))


@dataclass
class Msolve(Solver):
    program: Path
    options: Sequence[str] = ()
    name: str = "msolve"

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        (folder / "system.ms").write_text(to_msolve(system))
        command = [
            str(self.program), *self.options, "-t", "1", "-f", "system.ms", "-o", "answer.txt"]
        return timing.run(command, folder, cap, variables=_KEEP_MEMORY)

    def read_answer(self, folder: Path) -> Answer:
        return Answer(parse_msolve((folder / "answer.txt").read_text()))


@dataclass
class Hom4ps(Solver):
    """Its time is that of its two programs together: the reader, then the tracker."""

    home: Path
    variant: str
    name: str = "HOM4PS-2.0"

    MENU = {"polyhedral": "1", "total degree": "2"}
    PROGRAMS = ("bin/sym2num", "bin/flwcrv")

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        (folder / "bin").mkdir()
        for program in self.PROGRAMS:
            (folder / program).symlink_to(self.home / program)
        (folder / "system.sym").write_text(to_hom4ps(system))
        (folder / "choice").write_text(self.MENU[self.variant] + "\n")
        reader, tracker = self.PROGRAMS
        reading = timing.run([reader], folder, cap, stdin="system.sym", stdout="bin/input.num")
        if reading.status != 0:
            return reading
        tracking = timing.run([tracker], folder, cap - reading.seconds, stdin="choice")
        return replace(
            tracking, seconds=reading.seconds + tracking.seconds,
            cpu_seconds=reading.cpu_seconds + tracking.cpu_seconds)

    def read_answer(self, folder: Path) -> Answer:
        return Answer(parse_hom4ps((folder / "stdout").read_text(errors="replace")))


def parse_phcpack(text: str) -> Counts:
    """From the list of roots that phc appends to its input file.

    The summaries in its output file each cover only a part: roots with a zero coordinate are
    refined and counted apart from the others.
    """
    header = re.search(r"THE SOLUTIONS :\s*(\d+)", text)
    roots = re.findall(r"the solution for t :(.*?)== err", text, re.DOTALL)
    if header is None or int(header[1]) != len(roots):
        raise ValueError("the output holds no whole list of roots")

    def is_real(root: str) -> bool:
        coordinates = re.findall(r":\s*(\S+)\s+(\S+)", root)
        return all(
            abs(float(imaginary)) <= _REAL_TOLERANCE * max(1, abs(float(real)))
            for real, imaginary in coordinates)

    return Counts(sum(map(is_real, roots)), len(roots))


def parse_hom4ps(text: str) -> Counts:
    return Counts(_last_number(r"# of real roots\s*=", text), _last_number(r"# of roots\s*=", text))


def parse_msolve(text: str) -> Counts:
    """msolve lists a box for each real root, and does not report the others."""
    text = "".join(text.split())
    if text == "[-1]:":
        return Counts(0, 0)
    if not (text.startswith("[0,") and text.endswith("]:")):
        raise ValueError("the output holds no finite list of roots")
    return Counts(len(re.findall(r"\[\[-?\d", text)), None)


def _last_number(label: str, text: str) -> int:
    numbers = re.findall(label + r"\s*(\d+)", text)
    if not numbers:
        raise ValueError("the output holds no count of roots")
    return int(numbers[-1])


@dataclass
class Peers:
    solvers: list[Solver] = field(default_factory=list)  # The usually faster ones come first.
    versions: dict[str, str] = field(default_factory=dict)
    missing: list[str] = field(default_factory=list)


def find(hom4ps: Path | None) -> Peers:
    peers = Peers()
    if hom4ps and all(shutil.which(hom4ps / program) for program in Hom4ps.PROGRAMS):
        peers.solvers += [Hom4ps(hom4ps.absolute(), homotopy) for homotopy in Hom4ps.MENU]
        peers.versions[Hom4ps.name] = "2.0"
    else:
        reason = "no bin/sym2num and bin/flwcrv in the folder" if hom4ps else "give --hom4ps DIR"
        peers.missing.append(f"{Hom4ps.name} ({reason})")
    if julia := shutil.which("julia"):
        try:
            variants, peers.versions[HomotopyJl.name] = homotopy_jl.launch(julia)
            peers.solvers += variants
        except OSError:
            peers.missing.append(f"{HomotopyJl.name} (julia cannot load it)")
    else:
        peers.missing.append(f"{HomotopyJl.name} (no julia on PATH)")
    kinds: list[tuple[str, str, type[Msolve] | type[Phcpack]]] = [
        ("msolve", "-V", Msolve), ("phc", "--version", Phcpack)]
    for command, version_option, kind in kinds:
        if path := shutil.which(command):
            solver = kind(Path(path).absolute())
            peers.solvers.append(solver)
            peers.versions[solver.name] = output_of([path, version_option]).partition("\n")[0]
        else:
            peers.missing.append(f"{kind.name} (no {command} on PATH)")
    return peers
