"""The sections that read isoroot's own statistics: the paper's tables and the share of proofs."""

from collections.abc import Callable
from dataclasses import replace

import catalog
from context import Bench
from race import Entry, Race, Status
from report import NOTHING, Section, Table, Target, counts_text, duration, entry_text, figure

_STAGES = ["preparing", "counting", "tracking", "proving"]
_TWO_RUNS = "Stages are timed in a run with `--explain`, and the whole process in a run without."


def paper_tables(bench: Bench) -> Section:
    """Tables 2 to 4 of Shen, Wu and Xia, with isoroot's figures."""
    races = [_explained(bench, name) for name in catalog.PAPER if name != "demo"]

    def table(caption: str, columns: list[str], cells: Callable[[Race], list[str]]) -> Table:
        blank = [NOTHING] * len(columns)
        rows = [[race.system, *(cells(race) if race.own[0].details else blank)] for race in races]
        return Table(caption, ["system", *columns], rows)

    return Section("The paper's Tables 2 to 4", [
        table(
            "Table 2: roots.",
            ["all roots", "real roots", "non-real by the empirical test", "proved non-real",
             "the paper's real of all roots", "check"], _roots),
        table(
            "Table 3: time. Homotopy time is root counting and path tracking, and interval time "
            f"covers the proofs of all roots, real or not. {_TWO_RUNS}",
            ["whole process", "homotopy time", "interval time"], _times),
        table(
            "Table 4: radii, as means over the real roots at which they are defined. A box's "
            "radius is that of its widest side as printed. isoroot does not time single roots, "
            "so the paper's longest time for one root has no counterpart.",
            ["radius of the answer", "Kantorovich radius", "empirical radius",
             "interval time per root"], _radii),
    ], races)


def proofs(bench: Bench, name: str = "katsura12") -> Section:
    result = _explained(bench, name)
    explained, plain = result.own
    rows = []
    share = None
    if explained.status is Status.RIGHT:
        seconds = {stage: explained.details[f"{stage}_seconds"] for stage in _STAGES}
        total = sum(seconds.values())
        rows = [[stage, duration(t), f"{100 * t / total:.1f}%"] for stage, t in seconds.items()]
        share = 100 * seconds["proving"] / total
    table = Table(
        f"{name}; whole process: {entry_text(plain)}. {_TWO_RUNS} Shares are of the sum of the "
        "stages, which leaves out start-up, input and output.", ["stage", "time", "share"], rows)
    target = Target(f"{name}: share of proofs in the time", share, 100 / 3, "%", at_most=True)
    return Section("Time by stage", [table], [result], [target])


def _explained(bench: Bench, name: str) -> Race:
    """Runs with --explain, then without: the explanations take time that is in no stage."""
    explaining = replace(bench.isoroot, options=["--explain"], variant="--explain")
    return bench.among(name, [explaining, bench.isoroot])


def _real_and_all(entry: Entry) -> tuple[int, int]:
    assert entry.best.answer
    counts = entry.best.answer.counts
    return counts.real, entry.details["proved_roots"] if counts.complex is None else counts.complex


def _roots(race: Race) -> list[str]:
    entry = race.own[0]
    real, total = _real_and_all(entry)
    numbers = [total, real, entry.details["nonreal_empirical"], total - real]
    return [*map(str, numbers), counts_text(race), entry.status]


def _times(race: Race) -> list[str]:
    explained, plain = race.own
    homotopy = explained.details["counting_seconds"] + explained.details["tracking_seconds"]
    return [entry_text(plain), duration(homotopy), duration(explained.details["proving_seconds"])]


def _radii(race: Race) -> list[str]:
    details = race.own[0].details
    real, total = _real_and_all(race.own[0])

    def mean(radius: str) -> str:
        if radius not in details:
            return NOTHING
        roots = details.get(f"{radius}_roots", real)
        return f"{details[radius]:.2e}" + (f" ({roots} of {real} roots)" if roots < real else "")

    radii = map(mean, ("box_radius", "kantorovich_radius", "empirical_radius"))
    return [*radii, f"{figure(1e6 * details['proving_seconds'] / total)} µs" if total else NOTHING]
