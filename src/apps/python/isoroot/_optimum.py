"""The answer to a search for an optimum or a fit."""

import copy
import html
import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native, _roots
from ._errors import InputError
from ._numbers import fraction, seconds
from ._problem import Problem
from ._roots import Side
from ._running import only_item
from ._settings import Settings, keys

_End = Literal[
    "found", "not-isolated", "infeasible", "unbounded", "not-attained", "stopped", "undecided"]


@dataclass(frozen=True)
class Optimizer:
    """A box in which the optimum may be attained."""

    box: list[Side]
    """One side for each unknown. An end may be infinite."""
    isolated: bool
    """It is proved to hold at most one optimizer."""
    active: list[str]
    """The inequalities that may hold with equality in it. All others hold strictly."""
    _naming: _roots.Naming = field(repr=False, compare=False)

    def as_dict(self, number: Callable[[Decimal], Any] | None = None) -> dict[Any, Any]:
        """The middle of a bounded box, as in `RealRoot.as_dict`."""
        return _roots.RealRoot(self.box, 1, False, None, None, self._naming).as_dict(number)


class Optimum:
    """Proved bounds on a global optimum, and boxes that hold every point that attains it.

    It comes from `minimize`, `maximize` or `fit`.
    """

    def __init__(self, document: str, text: str, problem: Problem, settings: Settings) -> None:
        self._json, self._text, self._problem, self._settings = document, text, problem, settings

    @property
    def completeness(self) -> Literal["proved", "incomplete"]:
        """"proved" if the bounds and the boxes are as narrow as was asked. They hold either way."""
        return "proved" if self._document["completeness"] == "proved" else "incomplete"

    @property
    def end(self) -> _End:
        """How the search ended, as in the JSON."""
        end: _End = self._document["end"]
        return end

    @property
    def evidence(self) -> str:
        """The reason for the verdict, in words."""
        return str(self._document["evidence"])

    @property
    def variables(self) -> list[str]:
        """The unknowns' names, in the order of a box's sides."""
        return list(self._problem.variables)

    @property
    def symbols(self) -> list[Any]:
        """The same, with SymPy's symbols in place of the names that came from them."""
        return [self._key(name) for name in self._problem.variables]

    @property
    def objective(self) -> Side | None:
        """Holds the optimum; an end may be infinite. None if no point is feasible."""
        ends = self._document.get("objective")
        return None if ends is None else _roots.sides([ends])[0]

    @cached_property
    def optimizers(self) -> list[Optimizer]:
        """Every point that attains the optimum lies in one of them. Sorted."""
        return [
            Optimizer(_roots.sides(entry["box"]), entry.get("isolated", False),
                      entry.get("active", []), self._naming)
            for entry in self._document["optimizers"]]

    @property
    def best_point(self) -> list[Side]:
        """If not empty: holds a feasible point whose value reaches the worse end of `objective`."""
        return _roots.sides(self._document.get("best_point", []))

    @property
    def values(self) -> NDArray[np.float64]:
        """The middle of `best_point`, as floats."""
        return _middles(self.best_point)

    @property
    def residuals(self) -> NDArray[np.float64]:
        """Of a fit: each equation's left side minus its right side at `best_point`, as floats."""
        return _middles(_roots.sides(self._document.get("residuals", [])))

    @property
    def turns(self) -> list[dict[str, str]]:
        """As in the JSON: where each angle was sought that was not given both limits."""
        return list(self._document.get("turns", []))

    def as_dict(self, number: Callable[[Decimal], Any] | None = None) -> dict[Any, Any]:
        """The middle of `best_point`, as in `RealRoot.as_dict`. Empty if there is none."""
        point = self.best_point
        return Optimizer(point, False, [], self._naming).as_dict(number) if point else {}

    def to_json(self) -> str:
        """What `isoroot --json` writes, and `isoroot verify` checks."""
        return self._json

    def to_svg(self, axes: Sequence[Any] = (), *, time_limit: float | None = None) -> str:
        """What `isoroot --fit --plot` draws: the data with the fitted curve, or the residuals.

        `axes` names the horizontal and the vertical list.
        """
        problem, document, settings = self._problem, self._document, copy.copy(self._settings)
        if not problem.is_fit:
            raise InputError("only a fit is drawn", "use the result of isoroot.fit")
        with _native.DefaultFloatModes():
            settings.time_limit = seconds(time_limit)
        return only_item(_native.start_fit_plot(
            problem.system, settings, problem.text, problem.fixed, problem.data,
            self.end == "found", document.get("best_point", []),
            document.get("residuals", []), [str(key) for key in keys(axes)]))

    def __repr__(self) -> str:
        text = self._text.rstrip().replace("--json gives", "optimizers gives")
        return text.replace("with --box", "with box=")

    def _repr_html_(self) -> str:
        plot = self.to_svg() if self._problem.is_fit else ""
        return f"<pre>{html.escape(repr(self))}</pre>\n{plot}"

    @cached_property
    def _document(self) -> Any:
        return json.loads(self._json)

    @cached_property
    def _naming(self) -> _roots.Naming:
        parameters = {self._key(name): fraction(text) for name, text in self._problem.fixed}
        return _roots.Naming(self.symbols, parameters, bool(self._problem.names.symbols))

    def _key(self, name: str) -> Any:
        return self._problem.names.symbols.get(name, name)


def _middles(sides: list[Side]) -> NDArray[np.float64]:
    with _native.DefaultFloatModes():
        return np.array([float(side.middle) for side in sides], np.float64)
