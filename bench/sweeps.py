"""The section on parameter sweeps: instances per second, memory, and PHCpack on the platform."""

import json
import math
import random
import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import timing
from context import Bench
from peers import Phcpack
from polynomials import parse
from report import NOTHING, Section, Table, Target, figure

FAMILIES = Path(__file__).resolve().parent / "systems" / "families"
_SEPARATE_RUNS = 20
_PHC_RUNS = 10
_PHC_CAP = 120.0
# phc -p's questions: the start system's file, t = 0, and the defaults of its three menus.
_PHC_ANSWERS = "n\nstart.txt\ny\n0.0\n0.0\n0\n0\n0\n"

Row = dict[str, float]


def _equations(name: str) -> str:
    return (FAMILIES / f"{name}.txt").read_text().partition("\n")[2]


def _platform(squares: list[str]) -> str:
    """In PHCpack's syntax, with these squares of the legs' lengths."""
    text = re.sub(r"L(\d)\^2", lambda leg: squares[int(leg[1]) - 1], _equations("stewart"))
    return "8\n" + text.replace("= 0", "")


def _legs(draw: random.Random) -> Iterator[Row]:
    """Of random poses, in Study's coordinates g0 to g3 and p0 to p3."""
    system = parse("stewart", _platform(["0"] * 6))
    while True:
        p = [draw.gauss(0, 1) for _ in range(4)]
        g = [draw.gauss(0, 1) for _ in range(4)]
        norm = sum(x * x for x in p)
        along = sum(a * b for a, b in zip(p, g)) / norm
        pose = [b - along * a for a, b in zip(p, g)] + p
        yield {
            f"L{k + 1}": math.sqrt(
                sum(float(c) * math.prod(pose[j] for j in m) for m, c in leg.items()) / norm)
            for k, leg in enumerate(system.equations[:6])
        }


def _views(draw: random.Random) -> Iterator[Row]:
    """Of three random points in front of a camera."""
    while True:
        points = [(draw.gauss(0, 1), draw.gauss(0, 1), draw.uniform(4, 8)) for _ in range(3)]
        row = {}
        for i, j in ((0, 1), (0, 2), (1, 2)):
            a, b = points[i], points[j]
            product = sum(x * y for x, y in zip(a, b))
            row[f"c{i + 1}{j + 1}"] = product / (math.hypot(*a) * math.hypot(*b))
            row[f"q{i + 1}{j + 1}"] = math.dist(a, b) ** 2
        yield row


def _frequencies(draw: random.Random) -> Iterator[Row]:
    while True:
        yield {"w": round(draw.uniform(0.5, 2.5), 6)}


KINDS: dict[str, tuple[Callable[[random.Random], Iterator[Row]], int]] = {
    "stewart": (_legs, 1000), "three_point_pose": (_views, 10_000),
    "duffing": (_frequencies, 10_000),
}


class Runner:
    def __init__(self, bench: Bench, folder: Path) -> None:
        self.bench, self.folder = bench, folder

    def rows(self, name: str, count: int) -> list[Row]:
        source = KINDS[name][0](random.Random(self.bench.isoroot.seed))
        return [next(source) for _ in range(count)]

    def isoroot(
        self, name: str, *options: str, watch_memory: bool = False, threads: int = 1,
    ) -> timing.Timing:
        command = [str(self.bench.isoroot.program), "--json", "--threads", str(threads), *options,
                   str(FAMILIES / f"{name}.txt")]
        measured = timing.run(
            command, self.folder, self.bench.rules.own_cap, watch_memory=watch_memory)
        if measured.status != 0:
            raise RuntimeError(f"isoroot left {name} with status {measured.status}")
        return measured

    def sweep(
        self, name: str, count: int, watch_memory: bool = False, threads: int = 1,
    ) -> timing.Timing:
        rows = self.rows(name, count)
        lines = [",".join(rows[0]), *(",".join(map(repr, row.values())) for row in rows)]
        (self.folder / "values.csv").write_text("\n".join(lines) + "\n")
        return self.isoroot(
            name, "--values", "values.csv", watch_memory=watch_memory, threads=threads)

    def separate_rate(self, name: str) -> float:
        return _SEPARATE_RUNS / sum(
            self.isoroot(name, "--set", ",".join(f"{k}={v!r}" for k, v in row.items())).cpu_seconds
            for row in self.rows(name, _SEPARATE_RUNS))

    def phcpack(self, program: Path, real_roots: list[int]) -> tuple[float, int] | None:
        """Its instances per second from a start that it has solved, and how many are right."""
        draw = random.Random(self.bench.isoroot.seed)
        squares = [f"({draw.uniform(2, 5):.6f} + {draw.uniform(1, 3):.6f}*i)" for _ in range(6)]
        (self.folder / "start.txt").write_text(_platform(squares))
        (self.folder / "answers").write_text(_PHC_ANSWERS)
        solving = timing.run([str(program), "-b", "start.txt", "solved"], self.folder, _PHC_CAP)
        if solving.status != 0:
            return None
        seconds, right = 0.0, 0
        for k, row in enumerate(self.rows("stewart", _PHC_RUNS)):
            (self.folder / "target.txt").write_text(_platform([repr(x * x) for x in row.values()]))
            command = [str(program), "-p", "target.txt", f"answer{k}"]
            seconds += timing.run(command, self.folder, _PHC_CAP, stdin="answers").cpu_seconds
            counts = re.findall(r"Number of (?:regular|real) solutions +: (\d+)",
                                (self.folder / f"answer{k}").read_text())
            right += counts[-2:] == ["40", str(real_roots[k])]
        return _PHC_RUNS / seconds, right


def sweeps(bench: Bench) -> Section:
    rows, rates, peer_rows = [], {}, []
    with tempfile.TemporaryDirectory(prefix="isoroot-bench-") as folder:
        runner = Runner(bench, Path(folder))
        answers = {}
        for name, (_, count) in KINDS.items():
            rate = count / min(runner.sweep(name, count).cpu_seconds for _ in range(3))
            answers[name] = list(map(json.loads, Path(folder, "stdout").read_text().splitlines()))
            proved = sum(answer["completeness"] == "proved" for answer in answers[name])
            alone = runner.separate_rate(name)
            rates[name] = rate, alone
            rows.append([name, f"{count:,}", f"{proved:,}", figure(rate), figure(alone),
                         figure(rate / alone) + "×"])
        for peer in bench.peers:
            if not isinstance(peer, Phcpack):
                continue
            found = runner.phcpack(peer.program, [len(a["real_roots"]) for a in answers["stewart"]])
            peer_rows.append([NOTHING] * 3 if found is None else [
                figure(found[0]), f"{found[1]} of {_PHC_RUNS}",
                figure(rates["stewart"][0] / found[0]) + "×"])
        few, many = (runner.sweep("three_point_pose", count, watch_memory=True).peak_bytes or 0
                     for count in (1000, 100_000))
    tables = [
        Table("Instances per second of CPU time, with the family's preparation and the JSON.",
              ["family", "instances", "proved", "sweep", "separate runs", "ratio"], rows),
        Table("The platform with `phc -p`, from a generic instance whose solving is not timed.",
              ["instances per second", "right", "isoroot's ratio"], peer_rows),
        Table("Peak memory on three_point_pose.", ["1,000 instances", "100,000 instances"],
              [[figure(size / 1e6) + " MB" for size in (few, many)]]),
    ]
    return Section("Sweeps", tables, targets=[
        *(Target(f"Sweeps: {name} against separate runs", rates[name][0] / rates[name][1], 6)
          for name in ("stewart", "three_point_pose")),
        Target("Sweeps: memory for 100,000 instances against 1,000",
               many / few if few else None, 2, at_most=True),
    ])
