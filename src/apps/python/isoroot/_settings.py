"""The keyword options, checked and in the library's terms."""

import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from ._equations import is_sympy
from ._errors import InputError, about, shown
from ._numbers import limit_text, number_text, seconds
from ._problem import Problem
from ._tables import by_label

_STARTS = ("auto", "total-degree", "polyhedral")  # In the order of isoroot::Start.
_INT, _UINT64 = 2**31 - 1, 2**64 - 1


class Settings:
    """It has the members of isoroot::Options, whose ranges the library checks."""

    def __init__(
        self, problem: Problem, *, digits: Any, tolerance: Any, positive: Any, box: Any,
        complex: Any, prove: Any, seed: Any, threads: Any, time_limit: Any, explain: Any,
        start: Any = "auto", max_paths: Any = None, checkpoint: Any = None, progress: Any = None,
    ) -> None:
        if not isinstance(start, str) or start not in _STARTS:
            raise InputError(f"start cannot be {shown(start)}", "use " + ", ".join(_STARTS))
        if progress is not None and not callable(progress):
            raise InputError(f"progress cannot be {shown(progress)}", "give a function, as print")
        if checkpoint is not None and not isinstance(checkpoint, (str, bytes, os.PathLike)):
            raise InputError(f"checkpoint cannot be {shown(checkpoint)}", "give a file's path")
        try:
            self.tolerance = "" if tolerance is None else number_text(tolerance)
        except InputError as error:
            raise about("tolerance", error) from None
        self.gap = ""
        self.digits = _whole("digits", digits, _INT)
        self.threads = 0 if threads is None else _whole("threads", threads, _INT)
        self.seed = _whole("seed", seed, _UINT64)
        self.max_paths = None if max_paths is None else _whole("max_paths", max_paths, _UINT64)
        self.start = _STARTS.index(start)
        self.time_limit = seconds(time_limit)
        self.positive = _flag("positive", positive)
        self.list_nonreal = _flag("complex", complex)
        self.prove = _flag("prove", prove)
        self.explain = _flag("explain", explain)
        self.region = [] if box is None else _region(box, problem)
        self.checkpoint = b"" if checkpoint is None else os.fsencode(checkpoint)
        self.report_stages = progress is not None


def keys(given: Any) -> list[Any]:
    """A list of names or symbols, which may be given as one of them or as "x, y"."""
    if isinstance(given, str):
        return re.findall(r"(?:\[.*?\]|\(.*?\)|[^\s,])+", given)
    if isinstance(given, (set, frozenset)):
        return sorted(given, key=str)
    if isinstance(given, Iterable) or (is_sympy(given) and given.is_Matrix):
        return list(given)
    return [given]


def _whole(option: str, value: Any, most: int) -> int:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool) or int(value) < 0:
        raise InputError(f"{option} cannot be {shown(value)}", "give a whole number, not below 0")
    if int(value) > most:
        raise InputError(f"{option} cannot be {shown(value)}", "give a smaller number")
    return int(value)


def _flag(option: str, value: Any) -> bool:
    if isinstance(value, (int, np.bool_)) and value in (False, True):
        return bool(value)
    raise InputError(f"{option} cannot be {shown(value)}", "give True or False")


def _is_ordered(thing: Any) -> bool:
    """A table with headings is not, since its rows or its columns could be meant."""
    return (hasattr(thing, "__getitem__") and isinstance(thing, Iterable)
            and not hasattr(thing, "columns")
            and not (isinstance(thing, np.ndarray) and thing.dtype.names)
            and not isinstance(thing, (str, Mapping)) and getattr(thing, "ndim", 1) > 0)


def _region(box: Any, problem: Problem) -> list[tuple[str, str, str]]:
    labelled = by_label(box)
    if labelled is not None and (labelled is box or any(map(_is_ordered, box))):
        if len(labelled) != len(box):
            raise InputError("box has a label twice", "give each unknown one range")
        ranges = [(problem.names.of(key), labelled[key]) for key in labelled]
    elif _is_ordered(box) and all(map(_is_ordered, box)):
        if len(box) != len(problem.variables):
            raise InputError(f"box cannot be {shown(box)}",
                             "give one range for each of " + ", ".join(problem.variables))
        ranges = list(zip(problem.variables, box))
    else:
        ranges = [("", box)]
    region = []
    for name, ends in ranges:
        if not _is_ordered(ends) or len(ends) != 2:
            raise InputError(f"box cannot have {shown(ends)} as a range",
                             "give (low, high) for all unknowns, or {'x': (0, 1), 'y': (0, None)}")
        labels = by_label(ends)
        if labels == {} or any(problem.names.of(key) in problem.variables for key in labels or []):
            raise InputError(f"box cannot have {shown(ends)} as a range",
                             "give each unknown its two limits, as in {'x': (0, 1), 'y': (0, 2)}")
        low, high = ends
        try:
            region.append((name, limit_text(low, -math.inf), limit_text(high, math.inf)))
        except InputError as error:
            raise about("box" + (f", for {name}" if name else ""), error) from None
    return region
