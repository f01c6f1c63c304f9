"""The answer for a range of a parameter."""

import html
import json
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._problem import Problem
from ._roots import Side, sides
from ._settings import Settings, keys


@dataclass(frozen=True)
class Piece:
    """At every value in `range`, ends included, there are exactly `count` distinct real roots."""

    range: Side
    count: int
    stable: int | None
    """With rates, if it is proved: exactly so many are stable, and the others are unstable."""


@dataclass(frozen=True)
class Event:
    """A range as narrow as the digits ask, in which something is proved to happen."""

    range: Side
    kind: Literal["fold", "crossing", "hopf", "border", "infinity", "other"]
    boxes: list[list[Side]]
    """Each place where it is known to happen, with a side for each unknown."""


@dataclass(frozen=True, eq=False)
class Branch:
    """A part of the curve of roots, of one stability. It is for drawing, and proves nothing."""

    stable: bool | None
    points: NDArray[np.float64]
    """A row for each point along the curve: the parameter, and then the unknowns."""


@dataclass(frozen=True)
class UnresolvedRange:
    """A range in which the number of roots, or that of the stable ones, could not be decided."""

    range: Side
    kind: Literal["singular", "not-isolated", "path-failure", "stopped", "not-searched"]
    reason: str


class RangeResult:
    """Pieces, events and what is unresolved, each sorted. Together they cover the range.

    It comes from `solve_range`. The same version of isoroot can unpickle it.
    """

    def __init__(self, answer: _native.RangeAnswer, problem: Problem, settings: Settings) -> None:
        self._answer, self._problem, self._settings = answer, problem, settings

    @property
    def completeness(self) -> Literal["proved", "incomplete"]:
        """It is "proved" if nothing is unresolved. The pieces hold either way."""
        return "proved" if self._document["completeness"] == "proved" else "incomplete"

    @property
    def evidence(self) -> str:
        """The reason for the verdict, in words."""
        return str(self._document["evidence"])

    @property
    def parameter(self) -> str:
        """The name that has the range."""
        return str(self._document["parameter"])

    @property
    def range(self) -> Side:
        """As it was asked for, but rounded outward if an end is no decimal."""
        return _range_of(self._document)

    @property
    def variables(self) -> list[str]:
        """The unknowns' names, in the order of the coordinates."""
        return list(self._document["variables"])

    @cached_property
    def pieces(self) -> list[Piece]:
        """Each with its proved number of roots."""
        return [Piece(_range_of(entry), entry["count"], entry.get("stable"))
                for entry in self._document["pieces"]]

    @cached_property
    def events(self) -> list[Event]:
        """Between the pieces."""
        return [Event(_range_of(entry), entry["kind"], [sides(box) for box in _boxes_of(entry)])
                for entry in self._document["events"]]

    @cached_property
    def branches(self) -> list[Branch]:
        """Isolated loops too."""
        return [Branch(entry.get("stable"), np.array(entry["points"], np.float64))
                for entry in self._document["branches"]]

    @cached_property
    def unresolved(self) -> list[UnresolvedRange]:
        """What could not be decided."""
        return [UnresolvedRange(_range_of(entry), entry["kind"], entry["reason"])
                for entry in self._document["unresolved"]]

    @property
    def turns(self) -> list[dict[str, str]]:
        """As in the JSON: where each angle was sought that was not given both limits."""
        return list(self._document.get("turns", []))

    def to_json(self) -> str:
        """What `isoroot --range --json` writes."""
        return self._answer.json()

    def to_csv(self) -> str:
        """What `isoroot --range --csv` writes: the points of the branches."""
        return self._answer.csv()

    def to_svg(self, axes: Any = (), *, log: Any = ()) -> str:
        """The bifurcation diagram, as `isoroot --range --plot` draws it.

        `axes` names the vertical axis, or both. `log` names those that are logarithmic.
        """
        name = self._problem.names.of
        return self._answer.svg(self._problem.system, [name(key) for key in keys(axes)],
                                [name(key) for key in keys(log)])

    def __repr__(self) -> str:
        return self._answer.text(self._settings).rstrip()

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>\n{self.to_svg()}"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._answer.packed(), self._problem, self._settings)

    @cached_property
    def _document(self) -> Any:
        with _native.DefaultFloatModes():
            return json.loads(self.to_json())


def _range_of(entry: Any) -> Side:
    return sides([entry["range"]])[0]


def _boxes_of(event: Any) -> Any:
    return event.get("boxes", [event["box"]] if "box" in event else [])


def _unpickle(packed: bytes, problem: Problem, settings: Settings) -> RangeResult:
    return RangeResult(_native.RangeAnswer(packed), problem, settings)
