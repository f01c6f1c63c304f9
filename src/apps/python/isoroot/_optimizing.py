"""The entry points for optima and fits."""

import os
import re
import warnings
from collections.abc import Callable, Mapping
from typing import Any

from . import _native
from ._equations import Equations, file_bytes, is_sympy
from ._errors import InputError, InputWarning, about, shown, with_keywords
from ._numbers import number_text
from ._optimum import Optimum
from ._problem import Problem, as_mapping
from ._result import IncompleteWarning
from ._running import Progress, first_share
from ._settings import Settings, keys
from ._tables import data_table

_OBJECTIVE = re.compile(rb"(^|;)\s*(min|max)imi[sz]e\b", re.IGNORECASE | re.MULTILINE)


def minimize(
    objective: Any, constraints: Any = (), variables: Any = None, *,
    parameters: Mapping[Any, Any] | None = None, digits: int = 10, tolerance: Any = None,
    gap: Any = None, positive: bool = False, box: Any = None, prove: bool = False, seed: int = 1,
    threads: int | None = None, time_limit: float | None = None,
    progress: Callable[[Progress], object] | None = None, explain: bool = False,
    format: str = "auto", checkpoint: str | os.PathLike[str] | None = None, data: Any = None,
) -> Optimum:
    """Finds the global minimum with proved bounds, and every point that attains it.

    Args:
        objective: An expression, as a text or of SymPy's. Or a whole problem with its own line
            `minimize f` or `maximize f`, as a text, a `pathlib.Path` or an open file.
        constraints: Equations and inequalities, in any form that `solve` takes in a list.
        gap: Ends the search once the bounds are this close, relative to their size.

    The other arguments, the errors and the warnings are those of `solve`.
    """
    return _optimum(
        *_stated("minimize", objective, constraints), variables, parameters, format, data, gap,
        digits=digits, tolerance=tolerance, positive=positive, box=box, prove=prove, seed=seed,
        threads=threads, time_limit=time_limit, progress=progress, explain=explain,
        checkpoint=checkpoint)


def maximize(
    objective: Any, constraints: Any = (), variables: Any = None, *,
    parameters: Mapping[Any, Any] | None = None, digits: int = 10, tolerance: Any = None,
    gap: Any = None, positive: bool = False, box: Any = None, prove: bool = False, seed: int = 1,
    threads: int | None = None, time_limit: float | None = None,
    progress: Callable[[Progress], object] | None = None, explain: bool = False,
    format: str = "auto", checkpoint: str | os.PathLike[str] | None = None, data: Any = None,
) -> Optimum:
    """As `minimize`, for the global maximum of an expression."""
    return _optimum(
        *_stated("maximize", objective, constraints), variables, parameters, format, data, gap,
        digits=digits, tolerance=tolerance, positive=positive, box=box, prove=prove, seed=seed,
        threads=threads, time_limit=time_limit, progress=progress, explain=explain,
        checkpoint=checkpoint)


def fit(
    equations: Any, variables: Any = None, *,
    parameters: Mapping[Any, Any] | None = None, digits: int = 10, tolerance: Any = None,
    gap: Any = None, positive: bool = False, box: Any = None, prove: bool = False, seed: int = 1,
    threads: int | None = None, time_limit: float | None = None,
    progress: Callable[[Progress], object] | None = None, explain: bool = False,
    format: str = "auto", checkpoint: str | os.PathLike[str] | None = None, data: Any = None,
) -> Optimum:
    """Minimizes the sum of the squares of left side minus right side, under the conditions.

    The arguments, the errors and the warnings are those of `solve` and `minimize`.
    """
    return _optimum(
        equations, "fit", variables, parameters, format, data, gap,
        digits=digits, tolerance=tolerance, positive=positive, box=box, prove=prove, seed=seed,
        threads=threads, time_limit=time_limit, progress=progress, explain=explain,
        checkpoint=checkpoint)


def _stated(sense: str, objective: Any, constraints: Any) -> tuple[Any, str]:
    """The problem's items; and the sense, if the first of them is an objective that lacks it."""
    text = file_bytes(objective)
    if text is None:
        if not (is_sympy(objective) and getattr(objective, "is_scalar", False)
                and not objective.is_Relational):
            raise InputError(f"{shown(objective)} is not an objective",
                             "give one expression, and the constraints as the second argument")
        return [objective, constraints], sense
    if not _OBJECTIVE.search(text):
        text = f"{sense} ".encode() + text.lstrip()
    is_alone = isinstance(constraints, (tuple, list)) and not constraints
    return text if is_alone else [text.decode(errors="replace"), constraints], ""


def _optimum(
    items: Any, sense: str, variables: Any, parameters: Any, format: str, data: Any, gap: Any,
    **options: Any,
) -> Optimum:
    order = None if variables is None else keys(variables)
    fixed, is_fit = as_mapping(parameters), sense == "fit"
    with _native.DefaultFloatModes():
        written = Equations(
            items, format, [*(order or []), *fixed], data_table(data), "" if is_fit else sense)
        problem = Problem.read(written, order, fixed, is_fit=is_fit)
        for message in problem.system.warnings():
            warnings.warn(with_keywords(message), InputWarning, stacklevel=3)
        settings = Settings(problem, complex=False, **options)
        try:
            settings.gap = "" if gap is None else number_text(gap)
        except InputError as error:
            raise about("gap", error) from None
    run = _native.start_optimum(problem.system, settings, is_fit)
    document, text = first_share(run, options["progress"])
    optimum = Optimum(document, text, problem, settings)
    if optimum.completeness == "incomplete":
        message = f"the answer is incomplete: {optimum.evidence}"
        warnings.warn(IncompleteWarning(message, optimum), stacklevel=3)
    return optimum
