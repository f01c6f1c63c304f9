"""The three entry points."""

import os
import threading
import time
import warnings
from collections.abc import Callable, Generator, Mapping, Sequence
from typing import Any, Literal

from numpy.typing import NDArray

from . import _native
from ._equations import Equations
from ._errors import InputWarning, with_keywords
from ._problem import Problem, as_mapping, fixed_values
from ._result import IncompleteWarning, Result, instance_name
from ._running import WAIT_SECONDS, Progress, only_item
from ._settings import Settings, keys
from ._tables import Column, ValueTable, data_table, exact_zeros

# SymPy is optional, so its types cannot be named.
_Number = Any
_Box = Sequence[_Number] | Mapping[Any, Sequence[_Number]] | NDArray[Any]
_Start = Literal["auto", "total-degree", "polyhedral"]
_Callback = Callable[[Progress], object]


def solve(
    equations: Any, variables: Any = None, *, parameters: Mapping[Any, _Number] | None = None,
    digits: int = 10, tolerance: _Number = None, positive: bool = False, box: _Box | None = None,
    complex: bool = False, prove: bool = False, seed: int = 1, threads: int | None = None,
    time_limit: float | None = None, progress: _Callback | None = None, explain: bool = False,
    format: str = "auto", start: _Start = "auto", max_paths: int | None = None,
    checkpoint: str | os.PathLike[str] | None = None, data: Any = None,
) -> Result:
    """Finds every real root, each in a proved box.

    Numbers are exact: a float means its shortest decimal, so 0.1 is one tenth. Integers,
    Fractions, Decimals, strings such as "1/3", and NumPy's and SymPy's numbers are taken too.

    Args:
        equations: A text in any syntax that isoroot reads, a `pathlib.Path` or an open file; or a
            list of strings and SymPy's expressions, equations, inequalities, matrices and
            polynomials. What SymPy assumes of an unknown's sign is a condition.
        variables: The unknowns, in the order of a root's coordinates. By default they are as the
            text declares them, or else sorted, with x2 before x10.
        parameters: Values for some of the names, as in {"a": 1.5}. One for a name that plain
            text defines as a number, as in n := 50, overrides that.
        digits: Each side's radius is at most 10^-digits of its size, or 10^-digits around 0.
        tolerance: Each side's radius is also at most this.
        positive: Keeps the roots whose coordinates are all above 0.
        box: Keeps the roots within closed limits: (low, high) for every unknown, a list of such
            ranges in the order of the unknowns, or {"x": (0, 1), "y": (-2, None)}. An angle is
            sought in (-pi, pi] unless it has a range, such as (0, "2*pi") or (0, 2*sympy.pi).
        complex: Lists the non-real roots too, in `Result.nonreal_roots`.
        prove: Spends what it takes to prove that no root is missing.
        seed: Fixes every random choice.
        threads: By default, the cores that this process may use. The answer does not depend on it.
        time_limit: In seconds. Then the answer is "incomplete", with what is proved so far.
        progress: Gets a `Progress` about 20 times a second, on the calling thread. An exception
            that it raises stops the run, and comes out of this call.
        explain: Fills in `Result.statistics` and each root's `explanation`.
        format: The text's syntax, if it is not to be recognised, such as "plain" or "maple".
        start: The start system.
        max_paths: A system with more paths is refused; by default 100 million.
        checkpoint: A file in which finished work is saved, and from which a later run resumes.
        data: A table whose columns are lists of the text, as in t[i]: a dictionary of sequences of
            one length, a data frame, or the text, `pathlib.Path` or open file of a CSV table.

    Raises:
        InputError: The equations or an option cannot be used. It is a ValueError.
        OSError: A file cannot be read or written.

    Warns:
        IncompleteWarning: The answer is "incomplete".
        InputWarning: The text could be read in two ways.
    """
    with _native.DefaultFloatModes():
        problem = _problem(equations, variables, parameters, format, data)
        settings = Settings(
            problem, digits=digits, tolerance=tolerance, positive=positive, box=box,
            complex=complex, prove=prove, seed=seed, threads=threads, time_limit=time_limit,
            explain=explain, start=start, max_paths=max_paths, checkpoint=checkpoint,
            progress=progress)
    # Only the main thread takes signals, so another need not be kept free.
    if progress is None and threading.get_ident() != threading.main_thread().ident:
        answer = _native.solve(problem.system, settings)
    else:
        answer = only_item(_native.start_solve(problem.system, settings), progress)
    return _checked(Result(answer, problem, settings))


def certify(
    equations: Any, zeros: Any, variables: Any = None, *,
    parameters: Mapping[Any, _Number] | None = None, digits: int = 10, tolerance: _Number = None,
    positive: bool = False, box: _Box | None = None, complex: bool = False, prove: bool = False,
    seed: int = 1, threads: int | None = None, time_limit: float | None = None,
    explain: bool = False, format: str = "auto", data: Any = None,
) -> Result:
    """Proves approximate zeros from any source, and follows no path.

    The verdict is "proved" if the zeros meet a bound on the number of roots, for which the
    non-real ones are needed too. Otherwise it is "incomplete", and the boxes still hold.

    Args:
        zeros: Real or complex: a row for each zero with its coordinates in the order of the
            unknowns, a list of dictionaries, a dictionary of columns, a data frame, or one zero
            alone. Or the text, `pathlib.Path` or open file of a table, or of a solution file of
            PHCpack or Bertini.

    The other arguments, the errors and the warnings are those of `solve`.
    """
    with _native.DefaultFloatModes():
        problem = _problem(equations, variables, parameters, format, data)
        settings = Settings(
            problem, digits=digits, tolerance=tolerance, positive=positive, box=box,
            complex=complex, prove=prove, seed=seed, threads=threads, time_limit=time_limit,
            explain=explain)
        exact = exact_zeros(zeros, problem.names, problem.variables)
    answer = only_item(_native.start_certify(problem.system, settings, exact))
    return _checked(Result(answer, problem, settings))


def sweep(
    equations: Any, values: Any, variables: Any = None, *, columns: Any = None,
    parameters: Mapping[Any, _Number] | None = None, digits: int = 10, tolerance: _Number = None,
    positive: bool = False, box: _Box | None = None, complex: bool = False, prove: bool = False,
    seed: int = 1, threads: int | None = None, time_limit: float | None = None,
    progress: _Callback | None = None, explain: bool = False, format: str = "auto",
    start: _Start = "auto", max_paths: int | None = None, data: Any = None,
) -> Generator[Result, None, None]:
    """Solves one system for many values of its parameters, much faster than `solve` would.

    It yields a result for each row of values, in order, and works only a little ahead of the loop
    that takes them. After `time_limit`, the last result is "incomplete", and no more follow.

    Args:
        values: A dictionary of sequences of one length, as in {"a": [0, 0.5, 1]}; a list of
            dictionaries; an array with a row for each instance; a structured array, a data frame,
            a series or a list of named tuples. The last four may have other columns too.
        columns: The parameter of each column of an array, or the columns of a data frame that are
            parameters. By default, those of the text's line `parameters a, b`.
        parameters: Values that are the same in every instance.

    The other arguments, the errors and the warnings are those of `solve`. The text and all values
    are checked at once. A system that the solver refuses raises at the first result.
    """
    order = None if variables is None else keys(variables)
    fixed = as_mapping(parameters)
    with _native.DefaultFloatModes():
        table = ValueTable(values, None if columns is None else keys(columns))
        named = [*(order or []), *fixed, *table.keys]
        written = Equations(equations, format, named, data_table(data))
        swept = table.columns(written, fixed_values(written.names, fixed),
                              [written.names.of(key) for key in order or []])
        problem = Problem.read(written, order, fixed, _native.in_natural_order(list(swept)))
        _warn_of_doubts(problem, 3)
        settings = Settings(
            problem, digits=digits, tolerance=tolerance, positive=positive, box=box,
            complex=complex, prove=prove, seed=seed, threads=threads, time_limit=time_limit,
            explain=explain, start=start, max_paths=max_paths, progress=progress)
    cells = [swept[name] for name in problem.system.parameters()]
    return _instances(problem, settings, cells, progress)


def _problem(equations: Any, variables: Any, parameters: Any, format: str, data: Any) -> Problem:
    order = None if variables is None else keys(variables)
    fixed = as_mapping(parameters)
    written = Equations(equations, format, [*(order or []), *fixed], data_table(data))
    problem = Problem.read(written, order, fixed)
    _warn_of_doubts(problem, 4)
    return problem


def _warn_of_doubts(problem: Problem, stacklevel: int) -> None:
    for message in problem.system.warnings():
        warnings.warn(with_keywords(message), InputWarning, stacklevel)


def _checked(result: Result) -> Result:
    if result.completeness == "incomplete":
        message = f"the answer is incomplete: {result.evidence}"
        warnings.warn(IncompleteWarning(message, result), stacklevel=3)
    return result


def _instances(
    problem: Problem, settings: Settings, cells: list[Column], progress: _Callback | None,
) -> Generator[Result, None, None]:
    total, done, real_roots, warned, due = len(cells[0]), 0, 0, False, 0.0
    if total == 0:
        return
    run = _native.start_sweep(problem.system, settings, cells, problem.fixed)
    cells.clear()
    try:
        while (answers := run.take(WAIT_SECONDS)) is not None:
            done += len(answers)
            if progress is not None:
                real_roots += sum(answer.root_count() for answer in answers)
                if time.monotonic() >= due or (answers and done == total):
                    due = time.monotonic() + WAIT_SECONDS
                    progress(Progress("sweep", done, total, real_roots))
            for answer in answers:
                result = Result(answer, problem, settings)
                if answer.completeness() != "incomplete":
                    yield result
                    continue
                stopped = any(entry.kind == "stopped" for entry in result.unresolved)
                # Python shows equal messages once, so thousands of instances do not flood a log.
                subject = ("the sweep ends early, and its last answer" if stopped else
                           "another answer of the sweep" if warned else
                           f"the answer for {instance_name(result)}")
                warnings.warn(IncompleteWarning(
                    f"{subject} is incomplete: {result.evidence}", result), stacklevel=2)
                warned = True
                yield result
                if stopped:
                    return
    finally:
        run.close()
