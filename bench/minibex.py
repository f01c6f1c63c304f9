"""The section on a folder of systems in Minibex, ibex's language: isoroot against ibex."""

import shutil
from dataclasses import replace
from pathlib import Path

from context import Bench
from exclusion import Ibex
from polynomials import System
from race import Race, Ratio, Status, geometric_mean, in_cpu_time, race, speedup
from report import NOTHING, Section, Table, entry_text, ratio_text, speed_target

_IN_THE_MEAN = 10
_ON_EACH = 1


def minibex(bench: Bench) -> Section:
    title = "Systems in Minibex"
    if bench.minibex is None:
        return Section(title, [Table("Not measured: it needs `--minibex`.", [], [])])
    program = shutil.which("ibexsolve")
    races = []
    for path in sorted(bench.minibex.glob("*.bch")):
        text = path.read_text(errors="replace")
        own = replace(bench.isoroot, text=text)
        peers = [Ibex(Path(program), text)] if program else []
        races.append(in_cpu_time(race(System(path.name, [], []), [own], peers, bench.rules)))
    caption = (
        "CPU time on one thread. ibex is `right` if it settles every box, and finds as many roots "
        "as isoroot proves." + ("" if program else " `ibexsolve` was not found."))
    header = ["system", "real roots", "isoroot", "ibex", "against ibex"]
    ratios = [speedup(r.own[0], r.peers) or Ratio(0) for r in races if _ibex_finished(r)]
    targets = [] if not ratios else [
        speed_target("against ibex, geometric mean of those that it finishes",
                     geometric_mean(ratios) if all(r.value for r in ratios) else Ratio(0),
                     _IN_THE_MEAN),
        speed_target("against ibex, at worst", min(ratios, key=lambda r: r.value), _ON_EACH),
    ]
    return Section(title, [Table(caption, header, [_row(r) for r in races])], races, targets)


def _ibex_finished(result: Race) -> bool:
    return any(peer.status in (Status.RIGHT, Status.UNCHECKED) for peer in result.peers)


def _row(result: Race) -> list[str]:
    return [
        result.system, str(result.expected.real) if result.expected else "unknown",
        entry_text(result.own[0]), entry_text(result.peers[0]) if result.peers else NOTHING,
        ratio_text(speedup(result.own[0], result.peers)),
    ]
