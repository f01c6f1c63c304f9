"""The section on a folder of systems in Minibex, ibex's language: isoroot against ibex."""

import re
import shutil
from dataclasses import replace
from pathlib import Path

from context import Bench
from exclusion import Ibex
from polynomials import System
from race import Entry, Race, Ratio, Status, geometric_mean, race, speedup
from report import NOTHING, Section, Table, entry_text, ratio_text, speed_target

_IN_THE_MEAN = 10
_ON_EACH = 1
_PARTS = re.compile(
    r"(?:constants\b(.*?))?\bvariables\b(.*?)\bconstraints\b(.*)\bend", re.IGNORECASE)
_CONSTANT = re.compile(r"(\w+) ?(?:=|\bin\b) ?([^\[]+)")
# The comma between the two ends is the one that no bracket holds.
_VARIABLE = re.compile(r"(\w+) ?(?:\[(\d+)\])?(?: ?\bin ?\[((?:[^,()]|\([^()]*\))+),(.+)\])?")


def to_plain(minibex: str) -> str:
    """Raises ValueError for more than numbers, vectors of unknowns, and a list of constraints."""
    text = " ".join(re.sub(r"//[^\n]*|/\*.*?\*/", " ", minibex, flags=re.DOTALL).split())
    parts = _PARTS.fullmatch(re.sub(r"(?<=\d)\.(?!\d)", "", text))
    if not parts:
        raise ValueError("it is not a list of variables and constraints")
    constants, variables, constraints = (
        [item.strip() for item in (part or "").split(";") if item.strip()]
        for part in parts.groups())
    definitions = [" := ".join(_groups(_CONSTANT, item)) for item in constants]
    limits = []
    for name, size, lower, upper in (_groups(_VARIABLE, item) for item in variables):
        if size:
            constraints = [
                re.sub(rf"\b{name} ?\((\d+)\)", rf"{name}[\1]", item) for item in constraints]
        for unknown in [f"{name}[{k + 1}]" for k in range(int(size))] if size else [name]:
            limits += [f"{lower} <= {unknown}"] if lower not in ("", "-oo") else []
            limits += [f"{unknown} <= {upper}"] if upper not in ("", "oo", "+oo") else []
    return "".join(line + "\n" for line in [*definitions, *constraints, *limits])


def minibex(bench: Bench) -> Section:
    title = "Systems in Minibex"
    if bench.minibex is None:
        return Section(title, [Table("Not measured: it needs `--minibex`.", [], [])])
    program = shutil.which("ibexsolve")
    races, unread = [], []
    for path in sorted(bench.minibex.glob("*.bch")):
        text = path.read_text(errors="replace")
        try:
            own = replace(bench.isoroot, text=to_plain(text))
        except ValueError as error:
            unread.append(f" {path.name} is left out: {error}.")
            continue
        peers = [Ibex(Path(program), text)] if program else []
        races.append(_in_cpu_time(race(System(path.name, [], []), [own], peers, bench.rules)))
    caption = (
        "CPU time on one thread. ibex is `right` if it settles every box, and finds as many roots "
        "as isoroot proves." + ("" if program else " `ibexsolve` was not found.") + "".join(unread))
    header = ["system", "real roots", "isoroot", "ibex", "against ibex"]
    ratios = [speedup(r.own[0], r.peers) or Ratio(0) for r in races if _ibex_finished(r)]
    targets = [] if not ratios else [
        speed_target("against ibex, geometric mean of those that it finishes",
                     geometric_mean(ratios) if all(r.value for r in ratios) else Ratio(0),
                     _IN_THE_MEAN),
        speed_target("against ibex, at worst", min(ratios, key=lambda r: r.value), _ON_EACH),
    ]
    return Section(title, [Table(caption, header, [_row(r) for r in races])], races, targets)


def _groups(pattern: re.Pattern[str], item: str) -> list[str]:
    found = pattern.fullmatch(item)
    if not found:
        raise ValueError(f"`{item}` is not understood")
    return [group.strip() for group in found.groups("")]


def _in_cpu_time(result: Race) -> Race:
    def changed(entry: Entry) -> Entry:
        timing = replace(entry.best.timing, seconds=entry.best.timing.cpu_seconds)
        return replace(entry, best=replace(entry.best, timing=timing))

    return replace(
        result, own=list(map(changed, result.own)), peers=list(map(changed, result.peers)))


def _ibex_finished(result: Race) -> bool:
    return any(peer.status in (Status.RIGHT, Status.UNCHECKED) for peer in result.peers)


def _row(result: Race) -> list[str]:
    return [
        result.system, str(result.expected.real) if result.expected else "unknown",
        entry_text(result.own[0]), entry_text(result.peers[0]) if result.peers else NOTHING,
        ratio_text(speedup(result.own[0], result.peers)),
    ]
