"""The section on real exclusion: lanes against one box at a time, and isoroot against ibex."""

import re
import shutil
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path

import timing
from catalog import Counts
from context import Bench
from polynomials import System, Term, polynomial, to_phcpack
from race import Race, Status, race, speedup
from report import NOTHING, Section, Table, entry_text, ratio_text, speed_target
from solvers import Answer, Solver
from timing import Timing

_AGAINST_IBEX = 10


@dataclass(frozen=True)
class Problem:
    """A system, and the range of each of its unknowns."""

    system: System
    lower: int
    upper: int


@dataclass
class Ibex(Solver):
    program: Path
    text: str  # The system and its ranges, in Minibex.
    name: str = "ibex"

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        (folder / "system.bch").write_text(self.text)
        return timing.run([str(self.program), "system.bch"], folder, cap)

    def read_answer(self, folder: Path) -> Answer:
        return Answer(parse_ibex((folder / "stdout").read_text(errors="replace")))


def to_minibex(system: System, lower: int, upper: int) -> str:
    """ibex's syntax, whose polynomials are written as PHCpack's are."""
    unknowns = "".join(f" {name} in [{lower}, {upper}];\n" for name in system.variables)
    equations = to_phcpack(system).split("\n", maxsplit=1)[1].replace(";", " = 0;")
    return f"variables\n{unknowns}constraints\n{equations}end\n"


def parse_ibex(text: str) -> Counts:
    """The count from the report of ibexsolve. Raises ValueError unless it settled every box."""
    if "infeasible problem" in text:
        return Counts(0, None)
    found = re.search(r"number of solution boxes:\s*(\d+)", text)
    if "solving successful" not in text or not found:
        raise ValueError("ibex did not settle every box")
    return Counts(int(found[1]), None)


def boundary_value(n: int) -> Problem:
    """u'' + 1.76 (1 + u^2) = 0."""
    load = Fraction("1.76")
    return Problem(_on_a_grid(f"boundary_value{n}", n, {0: load, 2: load}), 0, 20)


def buckling(n: int, load: int) -> Problem:
    """u'' + load (u - u^3) + 0.1 = 0."""
    force = {0: Fraction(1, 10), 1: Fraction(load), 3: Fraction(-load)}
    return Problem(_on_a_grid(f"buckling{n}_{load}", n, force), -2, 2)


def exclusion(bench: Bench) -> Section:
    problems = [boundary_value(20), boundary_value(50), buckling(16, 68), buckling(24, 63),
                buckling(32, 400)]
    program = shutil.which("ibexsolve")
    races = [_race(bench, problem, program) for problem in problems]
    caption = (
        "One thread, in a box. `--isa scalar` is the same search with one box at a time."
        + ("" if program else " `ibexsolve` was not found."))
    header = ["system", "real roots", "isoroot", "`--isa scalar`", "lanes", "ibex", "against ibex"]
    targets = [
        speed_target(f"{r.system}: against ibex", speedup(r.own[0], r.peers), _AGAINST_IBEX)
        for r in races if r.peers and r.peers[0].status is Status.RIGHT
    ]
    return Section("Real exclusion", [Table(caption, header, [_row(r) for r in races])], races,
                   targets)


def _on_a_grid(name: str, n: int, force: dict[int, Fraction]) -> System:
    """u'' + the sum of force[k] u^k = 0 at n inner points of [0, 1], with u = 0 at both ends."""
    def equation(i: int) -> list[Term]:
        second = [(weight * (n + 1) ** 2, [k])
                  for k, weight in ((i - 1, 1), (i, -2), (i + 1, 1)) if 0 <= k < n]
        return [*second, *((value, [i] * power) for power, value in force.items())]

    unknowns = [f"u{i + 1}" for i in range(n)]
    return System(name, unknowns, [polynomial(equation(i)) for i in range(n)])


def _race(bench: Bench, problem: Problem, ibex: str | None) -> Race:
    box = f"--box={problem.lower}:{problem.upper}"
    own = [
        replace(bench.isoroot, options=[box], variant="default"),
        replace(bench.isoroot, options=[box], isa="scalar", variant="--isa scalar"),
    ]
    text = to_minibex(problem.system, problem.lower, problem.upper)
    peers = [Ibex(Path(ibex), text)] if ibex else []
    return race(problem.system, own, peers, bench.rules)


def _row(result: Race) -> list[str]:
    default, scalar = result.own
    return [
        result.system, str(result.expected.real) if result.expected else "unknown",
        entry_text(default), entry_text(scalar), ratio_text(speedup(default, [scalar])),
        entry_text(result.peers[0]) if result.peers else NOTHING,
        ratio_text(speedup(default, result.peers)),
    ]
