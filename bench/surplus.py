"""The section on more equations than unknowns, which of the peers only msolve answers."""

from dataclasses import replace

import catalog
import comparisons
from context import Bench
from peers import Msolve
from race import speedup
from report import Section, speed_target


def surplus(bench: Bench) -> Section:
    peers = [peer for peer in bench.peers if peer.name == Msolve.name]
    section = comparisons.chosen(replace(bench, peers=peers), catalog.SURPLUS)
    return replace(section, title="Surplus equations", targets=[
        speed_target(f"{race.system}: against msolve", speedup(race.own[0], race.peers), 1)
        for race in section.races
    ])
