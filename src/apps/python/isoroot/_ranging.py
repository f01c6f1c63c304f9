"""The entry point for a range of a parameter."""

import math
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from . import _native
from ._equations import Equations
from ._errors import InputError, about, shown
from ._numbers import limit_text
from ._problem import Problem, as_mapping, check_assumptions
from ._range_result import RangeResult
from ._result import IncompleteWarning
from ._running import only_item
from ._settings import Settings, _is_ordered, keys
from ._solving import _Box, _Callback, _Number, _Start, _warn_of_doubts
from ._tables import data_table


def solve_range(
    equations: Any, range: Mapping[Any, Sequence[_Number]], variables: Any = None, *,
    parameters: Mapping[Any, _Number] | None = None, digits: int = 10, tolerance: _Number = None,
    positive: bool = False, box: _Box | None = None, prove: bool = False, seed: int = 1,
    threads: int | None = None, time_limit: float | None = None,
    progress: _Callback | None = None, format: str = "auto", start: _Start = "auto",
    max_paths: int | None = None, data: Any = None,
) -> RangeResult:
    """Counts the real roots, and with rates the stable ones, at every value of one parameter.

    Args:
        range: One name with its two ends, as in {"a": (0, 1)}. For n equations in n + 1 unknowns,
            it is one of those. It may also be a name that plain text defines as a number.
        digits: Each event's radius is at most 10^-digits of its size.

    The other arguments, the errors and the warnings are those of `solve`.
    """
    order = None if variables is None else keys(variables)
    fixed = as_mapping(parameters)
    with _native.DefaultFloatModes():
        key, ends = _only_range(range)
        written = Equations(equations, format, [*(order or []), *fixed, key], data_table(data))
        name = written.names.of(key)
        check_assumptions(written.names, name, [end for end in ends if "pi" not in end])
        problem = Problem.read(written, order, fixed, [name], varied=name)
        _warn_of_doubts(problem, 3)
        settings = Settings(
            problem, digits=digits, tolerance=tolerance, positive=positive, box=box, complex=False,
            prove=prove, seed=seed, threads=threads, time_limit=time_limit, explain=False,
            start=start, max_paths=max_paths, progress=progress)
    answer = only_item(_native.start_range(problem.system, settings, name, *ends), progress)
    result = RangeResult(answer, problem, settings)
    if result.completeness == "incomplete":
        message = f"the answer is incomplete: {result.evidence}"
        warnings.warn(IncompleteWarning(message, result), stacklevel=2)
    return result


def _only_range(given: Any) -> tuple[Any, tuple[str, str]]:
    items = list(given.items()) if hasattr(given, "items") else []
    if len(items) != 1 or not _is_ordered(items[0][1]) or len(items[0][1]) != 2:
        raise InputError(f"the range cannot be {shown(given)}",
                         "give one name with its two ends, as in {'a': (0, 1)}")
    key, (low, high) = items[0]
    try:
        return key, (limit_text(low, -math.inf), limit_text(high, math.inf))
    except InputError as error:
        raise about(f"the range of {key}", error) from None
