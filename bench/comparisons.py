"""The sections that compare isoroot with its peers."""

from collections.abc import Sequence
from dataclasses import replace

import catalog
from context import Bench
from homotopy_jl import MODES, HomotopyJl
from peers import Phcpack
from race import Race, Ratio, Status, by_program, fastest, geometric_mean, in_cpu_time, speedup
from report import (
    NOTHING, Section, Table, counts_text, entry_text, ratio_text, speed_target, verdict_text)
from solvers import Solver

_PATIENT_CAP = 120.0


def targets(bench: Bench) -> Section:
    # Most laptops have no AVX-512, so a machine that has it gives both figures.
    variants = []
    if bench.isoroot.isa is None and bench.isoroot.offers("avx512"):
        variants = [replace(bench.isoroot, isa="avx2", variant="with AVX2")]
    races = [bench.against_peers(name, variants) for name in catalog.TARGETS]
    mean, least = _summary(races)
    return Section("The eleven target systems", [_table(races)], races, [
        speed_target("Eleven systems: geometric mean against the fastest right peer", mean, 20),
        speed_target("Eleven systems: least ratio to the fastest right peer", least, 4),
    ])


def paper(bench: Bench) -> Section:
    section = chosen(bench, catalog.PAPER)
    _, least = _summary(section.races)
    return replace(section, title="The paper's twelve systems", targets=[
        speed_target("The paper's twelve: least ratio to the fastest right peer", least, 1),
    ])


def chosen(bench: Bench, names: Sequence[str]) -> Section:
    races = [bench.against_peers(name) for name in names]
    return Section("Chosen systems", [_table(races)], races)


def phc(bench: Bench, name: str = "katsura9") -> Section:
    """PHCpack alone, with time to finish."""
    peers = [peer for peer in bench.peers if peer.name == Phcpack.name]
    rules = replace(bench.rules, cap=max(bench.rules.cap, _PATIENT_CAP))
    result = replace(bench, peers=peers, rules=rules).against_peers(name)
    target = speed_target(f"{name}: against `phc -b`", speedup(result.own[0], result.peers), 100)
    return Section("Against PHCpack", [_table([result])], [result], [target])


def julia(bench: Bench, names: Sequence[str] = catalog.TARGETS) -> Section:
    """HomotopyContinuation.jl alone, with a column for each of its variants."""
    title = f"Against {HomotopyJl.name}"
    peers: list[Solver] = [peer for peer in bench.peers if peer.name == HomotopyJl.name]
    if not peers:
        return Section(title, [Table(f"{HomotopyJl.name} was not found.", [], [])])
    races = [in_cpu_time(replace(bench, peers=peers).against_peers(name)) for name in names]
    caption = (
        "CPU time: isoroot's whole process, and `solve` and `certify` after a warm-up. The "
        "compiled mode needs such a warm-up for each new system, and the interpreted mode only "
        "once.")
    rows = [
        [race.system, counts_text(race), entry_text(race.own[0]), verdict_text(race.own[0]),
         *map(entry_text, race.peers)]
        for race in races
    ]
    rivals = {"the fastest variant": "", **{f"the {mode} mode": mode for mode in MODES}}
    for rival, mode in rivals.items():
        ratios = [
            speedup(race.own[0], (entry for entry in race.peers if entry.variant.endswith(mode)))
            for race in races
        ]
        for row, ratio in zip(rows, ratios):
            row.append(ratio_text(ratio))
        if known := [ratio for ratio in ratios if ratio]:
            caption += (f" Geometric mean against {rival}, over {len(known)} systems: "
                        f"{ratio_text(geometric_mean(known))}.")
    header = [
        "system", "real of all roots", "isoroot", "verdict", *(peer.variant for peer in peers),
        *(f"against {rival}" for rival in rivals),
    ]
    return Section(title, [Table(caption, header, rows)], races)


def _summary(races: Sequence[Race], variant: int = 0) -> tuple[Ratio | None, Ratio | None]:
    """The geometric mean and the least of the ratios, if every system has one."""
    ratios = [ratio for race in races if (ratio := speedup(race.own[variant], race.peers))]
    if len(ratios) < len(races):
        return None, None
    return geometric_mean(ratios), min(ratios, key=lambda ratio: ratio.value)


def _table(races: Sequence[Race]) -> Table:
    caption = "The ratio is the time of the fastest right peer over isoroot's."
    variants = [entry.variant for entry in races[0].own]
    for index, variant in enumerate(variants):
        mean, least = _summary(races, index)
        if mean and len(races) > 1:
            caption += f" Geometric mean {variant}".rstrip()
            caption += f": {ratio_text(mean)}. Least: {ratio_text(least)}."
    header = [
        "system", "real of all roots", "isoroot", *variants[1:], "verdict",
        *by_program(races[0].peers), "fastest right peer", "ratio", *variants[1:],
    ]
    return Table(caption, header, [_row(race) for race in races])


def _row(race: Race) -> list[str]:
    own, rival = race.own[0], fastest(race.peers)
    winner = NOTHING
    if rival and rival.status is Status.RIGHT:
        winner = f"{rival.name} {rival.variant}".strip()
    return [
        race.system, counts_text(race), *map(entry_text, race.own), verdict_text(own),
        *map(entry_text, by_program(race.peers).values()),
        winner, *(ratio_text(speedup(entry, race.peers)) for entry in race.own),
    ]
