"""The results of a section, and their form in Markdown and JSON."""

import json
import math
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field

from race import Entry, Race, Ratio, Status

NOTHING = "n/a"


@dataclass(frozen=True)
class Table:
    caption: str
    header: list[str]
    rows: list[list[str]]


@dataclass(frozen=True)
class Target:
    """A measured figure, and the limit that the project sets for it."""

    subject: str
    value: float | None  # None if it could not be measured.
    limit: float
    unit: str = "×"
    at_most: bool = False
    lower_bound: bool = False  # The true figure is at least `value`.

    @property
    def outcome(self) -> str:
        if self.value is None:
            return "not measured"
        if self.at_most:
            return "met" if self.value <= self.limit else "missed"
        if self.value >= self.limit:
            return "met"
        return "undecided" if self.lower_bound else "missed"


@dataclass(frozen=True)
class Section:
    title: str
    tables: list[Table]
    races: list[Race] = field(default_factory=list)
    targets: list[Target] = field(default_factory=list)


def speed_target(subject: str, ratio: Ratio | None, limit: float) -> Target:
    if ratio is None:
        return Target(subject, None, limit)
    return Target(subject, ratio.value, limit, lower_bound=ratio.lower_bound)


def figure(value: float) -> str:
    """Three significant digits, or all those before the point, without an exponent."""
    decimals = 2 - math.floor(math.log10(abs(value))) if value else 0
    return f"{value:,.{max(decimals, 0)}f}"


def duration(seconds: float) -> str:
    return f"{figure(seconds)} s" if seconds >= 1 else f"{figure(seconds * 1e3)} ms"


def ratio_text(ratio: Ratio | None) -> str:
    if ratio is None:
        return NOTHING
    return ("≥ " if ratio.lower_bound else "") + figure(ratio.value) + "×"


def entry_text(entry: Entry) -> str:
    """The time, with right or wrong beside it."""
    answer = entry.best.answer
    if entry.status is Status.CAPPED:
        return f"> {duration(entry.seconds)}"
    text = f"{duration(entry.seconds)} {entry.status}"
    if entry.status is Status.WRONG and answer:
        return f"{text} ({'incomplete' if answer.verdict == 'incomplete' else answer.counts})"
    if 0 < entry.right_runs < entry.runs:
        return f"{text} (in {entry.right_runs} of {entry.runs} runs)"
    return text


def verdict_text(entry: Entry) -> str:
    answer = entry.best.answer
    return answer.verdict if answer and answer.verdict else NOTHING


def counts_text(race: Race) -> str:
    if race.expected is None:
        return "unknown"
    return str(race.expected) + (" †" if race.expected_from == "proof" else "")


def to_markdown(setting: dict[str, str], sections: Sequence[Section]) -> str:
    legend = (
        "Times are wall-clock times of the whole process, on one thread unless stated. Those of "
        "HomotopyContinuation.jl leave out Julia's start and all compilation. "
        "`right` means that the counts of real and of complex roots are the expected ones; msolve "
        "reports real roots only. `>` marks a run stopped at its cap, and `≥` a ratio that is "
        "therefore a lower bound. † marks expected counts that come from isoroot's own `proved` "
        "verdict and not from an independent reference."
    )
    facts = Table(legend, ["setting", "value"], [list(item) for item in setting.items()])
    blocks = ["## Setting", _table(facts)]
    if targets := [target for section in sections for target in section.targets]:
        header = ["figure", "measured", "target", "outcome"]
        blocks += ["## Targets", _table(Table("", header, [_target_row(t) for t in targets]))]
    for section in sections:
        blocks += [f"## {section.title}", *map(_table, section.tables)]
    return "\n\n".join(blocks) + "\n"


def to_json(setting: dict[str, str], sections: dict[str, Section]) -> str:
    content = {
        key: {
            "title": section.title,
            "targets": [{**asdict(t), "outcome": t.outcome} for t in section.targets],
            "races": [asdict(race) for race in section.races],
        }
        for key, section in sections.items()
    }
    return json.dumps({"format": 1, "setting": setting, "sections": content}, indent=1) + "\n"


def _target_row(target: Target) -> list[str]:
    measured = NOTHING
    if target.value is not None:
        measured = ("≥ " if target.lower_bound else "") + figure(target.value) + target.unit
    limit = f"{'at most' if target.at_most else 'at least'} {target.limit:.3g}{target.unit}"
    return [target.subject, measured, limit, target.outcome]


def _table(table: Table) -> str:
    rows = [table.header, ["---"] * len(table.header), *table.rows]
    lines = ["| " + " | ".join(row) + " |" for row in rows] if table.rows else []
    return "\n".join([table.caption, "", *lines]).strip()
