"""The section on systems from applications, where msolve is the peer to beat."""

from dataclasses import replace

import catalog
import comparisons
from context import Bench
from peers import Msolve
from race import Ratio, geometric_mean, speedup
from report import Section, Table, ratio_text, speed_target

_CAP = 10.0  # A peer that is stopped counts as having taken this long.


def applications(bench: Bench) -> Section:
    # The first peer gets the whole cap.
    peers = sorted(bench.peers, key=lambda peer: peer.name != Msolve.name)
    capped = replace(bench, peers=peers, rules=replace(bench.rules, cap=_CAP))
    section = comparisons.chosen(capped, list(catalog.APPLICATIONS))
    ratios = [
        speedup(race.own[0], (entry for entry in race.peers if entry.name == Msolve.name))
        for race in section.races
    ]
    known = [Ratio(ratio.value) for ratio in ratios if ratio]
    whole = len(known) == len(ratios)
    rows = [
        [name, kind, ratio_text(ratio)]
        for (name, kind), ratio in zip(catalog.APPLICATIONS.items(), ratios)
    ]
    table = Table(
        f"Against msolve alone, which is stopped at {_CAP:g} s.", ["system", "kind", "ratio"], rows)
    return Section("Applications", [*section.tables, table], section.races, [
        speed_target("Applications: geometric mean against msolve",
                     geometric_mean(known) if whole else None, 30),
        speed_target("Applications: least ratio to msolve",
                     min(known, key=lambda ratio: ratio.value) if whole else None, 1),
    ])


def julia(bench: Bench) -> Section:
    capped = replace(bench, rules=replace(bench.rules, cap=_CAP))
    section = comparisons.julia(capped, list(catalog.APPLICATIONS))
    return replace(section, title=f"{section.title}, on applications")
