"""The section on polynomials in one unknown, against msolve and PARI/GP."""

import random
import shutil
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path

import timing
from catalog import Counts
from context import Bench
from peers import Msolve
from polynomials import System, polynomial, to_msolve
from race import Race, race, speedup
from report import NOTHING, Section, Table, entry_text, ratio_text, speed_target
from solvers import Answer, Solver
from timing import Timing

_DEGREES = (100, 1000)
_BITS = 53  # What isoroot gives by default. The peers are asked for no more.


@dataclass
class Pari(Solver):
    program: Path
    name: str = "PARI/GP"

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        text = to_msolve(system).splitlines()[-1]
        (folder / "system.gp").write_text(
            f"default(realbitprecision, {_BITS});\nprint(polrootsreal({text}));\n")
        return timing.run(
            [str(self.program), "-q", "-f", "-s", "1G", "--default", "nbthreads=1", "system.gp"],
            folder, cap)

    def read_answer(self, folder: Path) -> Answer:
        return Answer(parse_pari((folder / "stdout").read_text()))


def parse_pari(text: str) -> Counts:
    """The length of a printed column, such as [-1.41, 1.41]~."""
    text = text.strip()
    if not (text.startswith("[") and text.endswith("]~")):
        raise ValueError("the output holds no column of roots")
    return Counts(0 if text == "[]~" else text.count(",") + 1, None)


def chebyshev(n: int) -> list[int]:
    older, newer = [1], [0, 1]
    for _ in range(n):
        older, newer = newer, [2 * a - b for a, b in zip([0, *newer], [*older, 0, 0])]
    return older


def wilkinson(n: int) -> list[int]:
    """(x - 1) (x - 2) ... (x - n), expanded."""
    product = [1]
    for root in range(1, n + 1):
        product = [a - root * b for a, b in zip([0, *product], [*product, 0])]
    return product


def mignotte(n: int) -> list[int]:
    """x^n - 2 (101 x - 1)^2, which has two roots about 101^(-n/2) apart."""
    return [-2, 4 * 101, -2 * 101 ** 2, *[0] * (n - 3), 1]


def one_unknown(bench: Bench) -> Section:
    draw = random.Random(bench.isoroot.seed)
    kinds: dict[str, Callable[[int], list[int]]] = {
        "random": lambda n: [draw.randrange(-2 ** 31, 2 ** 31) for _ in range(n + 1)],
        "chebyshev": chebyshev, "wilkinson": wilkinson, "mignotte": mignotte,
    }
    peers: list[Solver] = [
        replace(peer, options=["-p", str(_BITS)])
        for peer in bench.peers if isinstance(peer, Msolve)
    ]
    if program := shutil.which("gp"):
        peers.append(Pari(Path(program)))
    races = [
        race(_system(f"{name}{n}", coefficients(n)), [bench.isoroot], peers, bench.rules)
        for name, coefficients in kinds.items() for n in _DEGREES
    ]
    caption = (
        f"One thread, {_BITS} bits, and the whole process, which reads the expanded polynomial."
        + ("" if program else " PARI/GP's `gp` was not found."))
    header = ["polynomial", "real roots", "isoroot", *(peer.name for peer in peers), "ratio"]
    targets = [
        speed_target(f"{r.system}: against the faster peer", speedup(r.own[0], r.peers), 1)
        for r in races if r.peers
    ]
    return Section("One unknown", [Table(caption, header, [_row(r) for r in races])], races,
                   targets)


def _system(name: str, coefficients: list[int]) -> System:
    terms = [(value, [0] * power) for power, value in enumerate(coefficients)]
    return System(name, ["x"], [polynomial(reversed(terms))])


def _row(result: Race) -> list[str]:
    return [
        result.system, str(result.expected.real) if result.expected else NOTHING,
        *map(entry_text, [*result.own, *result.peers]),
        ratio_text(speedup(result.own[0], result.peers)),
    ]
