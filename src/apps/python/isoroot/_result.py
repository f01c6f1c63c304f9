"""An answer, whose parts become Python's objects when they are first asked for."""

import copy
import html
import json
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _native, _roots
from ._numbers import fraction, seconds
from ._optimum import Optimum
from ._problem import Problem
from ._range_result import RangeResult
from ._roots import NonrealRoot, RealRoot, Unresolved
from ._running import only_item
from ._settings import Settings, keys

# A notebook draws without being asked to, and so must not be held up.
_NOTEBOOK_SECONDS = 2.0


class Result:
    """Proved boxes, a verdict on completeness, and what is left open.

    It comes from `solve`, `sweep` or `certify`. The same version of isoroot can unpickle it.
    """

    _values: NDArray[np.float64] | None = None

    def __init__(self, answer: _native.Answer, problem: Problem, settings: Settings) -> None:
        self._answer, self._problem, self._settings = answer, problem, settings

    @property
    def completeness(self) -> Literal["proved", "numerical", "incomplete"]:
        """Whether a real root may be missing.

        "proved": a theorem excludes any other. "numerical": the search did all that it wanted to,
        and nothing is in doubt. "incomplete": something is open, and `unresolved` says what.
        """
        return self._answer.completeness()

    @property
    def evidence(self) -> str:
        """The reason for the verdict, in words."""
        return str(self._document["evidence"])

    @property
    def variables(self) -> list[str]:
        """The unknowns' names, in the order of a root's coordinates."""
        return list(self._problem.variables)

    @property
    def symbols(self) -> list[Any]:
        """The same, with SymPy's symbols in place of the names that came from them."""
        return [self._key(name) for name in self._problem.variables]

    @property
    def values(self) -> NDArray[np.float64]:
        """A row for each real root: the floats nearest to the middle of its box. Read-only."""
        if self._values is None:
            shape = self._answer.root_count(), len(self._problem.variables)
            self._values = np.ndarray(shape, np.float64, self._answer.values())
        return self._values

    @cached_property
    def real_roots(self) -> list[RealRoot]:
        """Pairwise disjoint, and sorted."""
        parameters = {self._key(name): value for name, value in self.parameters.items()}
        naming = _roots.Naming(self.symbols, parameters, bool(self._problem.names.symbols))
        return [_roots.real_root(entry, naming) for entry in self._document["real_roots"]]

    @cached_property
    def nonreal_roots(self) -> list[NonrealRoot]:
        """With `complex=True`."""
        return [_roots.nonreal_root(entry) for entry in self._document.get("nonreal_roots", [])]

    @cached_property
    def unresolved(self) -> list[Unresolved]:
        """What could not be settled."""
        return [_roots.unresolved(entry) for entry in self._document["unresolved"]]

    @property
    def nonreal_count(self) -> int:
        """The distinct roots that are proved to be non-real."""
        return int(self._document["nonreal_count"])

    @property
    def outside_region(self) -> int:
        """The real roots that are proved to be outside the region."""
        return int(self._document.get("outside_region", 0))

    @property
    def real_only(self) -> bool:
        """The verdict covers only the real roots in the region.

        `nonreal_count` and `outside_region` then count what happened to be proved.
        """
        return bool(self._document.get("real_only", False))

    @property
    def turns(self) -> list[dict[str, str]]:
        """As in the JSON: where each angle was sought that was not given both limits."""
        return list(self._document.get("turns", []))

    @property
    def parameters(self) -> dict[str, Fraction]:
        """The parameters' exact values, by name."""
        return {name: fraction(text) for name, text in self._parameter_texts.items()}

    @property
    def representations(self) -> list[dict[str, Any]]:
        """As in the JSON: the points in exact form to which the roots' certificates refer."""
        return list(self._document.get("representations", []))

    @property
    def statistics(self) -> dict[str, Any] | None:
        """As in the JSON, with `explain=True`: the paths, and the time of each stage."""
        return dict(self._document["statistics"]) if "statistics" in self._document else None

    @property
    def system(self) -> str:
        """The equations as they were understood, with the parameters' values written in."""
        return self._instance().text()

    def to_json(self) -> str:
        """What `isoroot --json` writes, and `isoroot verify` checks."""
        return self._answer.json()

    def to_svg(self, axes: Sequence[Any] = (), *, time_limit: float | None = None) -> str:
        """What `isoroot --plot` draws: the roots, and for up to two unknowns their curves.

        `axes` names the horizontal and the vertical unknown. The curves are sampled and prove
        nothing. After `time_limit` seconds, those that are not finished are left out.
        """
        settings = copy.copy(self._settings)
        with _native.DefaultFloatModes():
            settings.time_limit = seconds(time_limit)
        names = [self._problem.names.of(key) for key in keys(axes)]
        return only_item(_native.start_plot(self._instance(), settings, self._answer, names))

    def __repr__(self) -> str:
        text = self._answer.text(self._instance(), self._settings).rstrip()
        text = text.replace("--json gives", "real_roots gives")
        text = text.replace("--json lists", "unresolved lists")
        return f"For {instance_name(self)}: {text}" if self._parameter_texts else text

    def _repr_svg_(self) -> str:
        return self._notebook_plot

    def _repr_html_(self) -> str:
        plot = self._notebook_plot
        return f"<pre>{html.escape(repr(self))}</pre>\n{plot[plot.index('<svg'):]}"

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._answer.packed(), self._problem, self._settings)

    @cached_property
    def _document(self) -> Any:
        return json.loads(self.to_json())

    @cached_property
    def _notebook_plot(self) -> str:
        return self.to_svg(time_limit=_NOTEBOOK_SECONDS)

    @property
    def _parameter_texts(self) -> dict[str, str]:
        return dict(self._document.get("parameters", self._problem.fixed))

    def _key(self, name: str) -> Any:
        return self._problem.names.symbols.get(name, name)

    def _instance(self) -> _native.System:
        system, texts = self._problem.system, self._parameter_texts
        swept = [(name, texts[name]) for name in system.parameters()]
        return system.with_fixed(swept) if swept else system


class IncompleteWarning(RuntimeWarning):
    """The answer, `result`, may lack real roots, or have wide bounds. Its boxes still hold."""

    __module__ = "isoroot"

    def __init__(
        self, message: str, result: Result | RangeResult | Optimum | None = None,
    ) -> None:
        super().__init__(message)
        self.result = result


def instance_name(result: Result) -> str:
    return ", ".join(f"{name} = {text}" for name, text in result._parameter_texts.items())


def _unpickle(packed: bytes, problem: Problem, settings: Settings) -> Result:
    return Result(_native.Answer(packed), problem, settings)
