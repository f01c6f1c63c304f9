"""A sweep's values and approximate zeros, from dictionaries, arrays and data frames."""

import contextlib
import csv
import io
import itertools
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from ._equations import Equations, Names, file_bytes, is_sympy
from ._errors import InputError, about, shown
from ._numbers import complex_text, encoded, number_text
from ._problem import check_assumptions

Column = Union[NDArray[np.float64], list[str]]

# A smaller integer is the shortest decimal of its float.
_EXACT_BELOW = 2**53


class ValueTable:
    """The values of a sweep."""

    def __init__(self, values: Any, headings: list[Any] | None) -> None:
        self._headings, self._rows = headings, []
        self._headed = _headed_columns(values)
        self._has_others = self._headed is not None
        if isinstance(values, Mapping):
            self._headed = list(values.items())
        elif self._headed is None:
            if not _is_sequence(values):
                raise InputError(f"a sweep cannot take its values from {shown(values)}",
                                 "give a dictionary as {'a': [0, 0.5]}, an array or a data frame")
            self._rows = _rows(values)
            if len(self._rows) > 0 and by_label(self._rows[0]) is not None:
                self._has_others = not isinstance(self._rows[0], Mapping)
                self._headed = _columns_of_dictionaries(list(map(by_label, self._rows)))
        self.keys = [*(headings or []), *(key for key, _ in self._headed or [])]

    def columns(
        self, equations: Equations, fixed: list[tuple[str, str]], unknowns: list[str],
    ) -> dict[str, Column]:
        """By the parameters' names, which are not among the `fixed` ones or the `unknowns`."""
        names = equations.names
        if self._headed is None:
            headings = self._headings or [
                name for name in equations.read(fixed).parameters() if name not in dict(fixed)]
            chosen = list(zip(headings, _columns_of_rows(self._rows, headings)))
        elif self._headings is not None:
            wanted = [names.of(key) for key in self._headings]
            chosen = list(zip(wanted, _select(self._headed, names, wanted, "the table")))
        elif self._has_others:
            offered = [name for name, _ in _named(self._headed, names)]
            wanted = _parameters_among(offered, equations, fixed, unknowns)
            chosen = list(zip(wanted, _select(self._headed, names, wanted, "the table")))
        else:
            chosen = self._headed
        columns = {}
        for key, cells in chosen:
            if (name := names.of(key)) in columns:
                raise InputError(f"{key} is listed twice", "give each parameter one column")
            columns[name] = _exact_column(key, cells)
            check_assumptions(names, name, columns[name])
        if not columns:
            raise InputError("no column of values belongs to a parameter",
                             "head each column with a name that the equations have")
        if len(set(map(len, columns.values()))) > 1:
            lengths = ", ".join(f"{len(cells)} of {name}" for name, cells in columns.items())
            raise InputError(f"the numbers of values differ: {lengths}",
                             "give one of each for every instance; numpy.meshgrid makes a grid")
        return columns


def data_table(data: Any) -> bytes | None:
    """As the bytes of a file, so that one reader judges every table."""
    if (text := file_bytes(data)) is not None or data is None:
        return text
    columns = list(data.items()) if isinstance(data, Mapping) else _headed_columns(data)
    if columns is None or not all(_is_sequence(cells) for _, cells in columns):
        raise InputError(f"data cannot be {shown(data)}",
                         "give a dictionary as {'t': [1, 2, 4]}, a data frame or a pathlib.Path")
    cells = [[str(key), *map(_data_cell, _rows(column))] for key, column in columns]
    table = io.StringIO()
    csv.writer(table, quoting=csv.QUOTE_ALL).writerows(itertools.zip_longest(*cells))
    return encoded(table.getvalue())


def _data_cell(cell: Any) -> str:
    """What is no number is refused only in a column that the text uses."""
    try:
        return number_text(cell)
    except InputError:
        return f"<{shown(cell)}>"


def exact_zeros(
    zeros: Any, names: Names, variables: list[str],
) -> bytes | list[list[tuple[str, str]]]:
    if (text := file_bytes(zeros)) is not None:
        return text
    exact = []
    for number, row in enumerate(_zero_rows(zeros, names, variables)):
        if (labelled := by_label(row)) is not None:
            row = _select(labelled.items(), names, variables, f"zero {number}")
        try:
            exact.append([complex_text(z) for z in (row if _is_sequence(row) else [row])])
        except InputError as error:
            raise about(f"zero {number}", error) from None
    return exact


def _zero_rows(zeros: Any, names: Names, variables: list[str]) -> Any:
    columns = _headed_columns(zeros)
    if (labelled := by_label(zeros)) is not None:
        if not all(map(_is_sequence, labelled.values())):
            return [labelled]
        columns = list(labelled.items())
    if columns is not None:
        cells = list(map(_rows, _select(columns, names, variables, "the table of zeros")))
        if len(set(map(len, cells))) > 1:
            raise InputError("the columns of zeros differ in length",
                             "give each unknown a value in every zero")
        return zip(*cells)
    if isinstance(zeros, (set, frozenset)):  # As SymPy's solvers give them.
        rows = sorted(zeros, key=str)
        if len(variables) == 1 or all(map(_is_sequence, rows)):
            return rows
    if not _is_sequence(zeros):
        return [zeros]
    rows = _rows(zeros)
    is_one = len(variables) > 1 and len(rows) > 0 and not (
        _is_sequence(rows[0]) or by_label(rows[0]) is not None)
    return [rows] if is_one else rows


def by_label(row: Any) -> Mapping[Any, Any] | None:
    """Of a dictionary, a named tuple, a record, or a series whose labels are names."""
    if isinstance(row, Mapping):
        return row
    if isinstance(row, np.void) and row.dtype.names:
        return {name: row[name] for name in row.dtype.names}
    if isinstance(row, tuple) and hasattr(row, "_fields"):
        return dict(zip(row._fields, row))
    if _is_series(row) and len(row) > 0 and all(map(_is_name, row.index)):
        return dict(zip(row.index, _rows(row))) if row.index.is_unique else {}
    return None


def _is_series(thing: Any) -> bool:
    return getattr(thing, "ndim", 0) == 1 and hasattr(thing, "index") and hasattr(thing, "name")


def _is_name(key: Any) -> bool:
    return isinstance(key, str) or is_sympy(key)


def _is_sequence(thing: Any) -> bool:
    """A set is none, since it has no order."""
    if isinstance(thing, np.ndarray):
        return thing.ndim > 0
    is_matrix = is_sympy(thing) and thing.is_Matrix
    return is_matrix or isinstance(thing, Iterable) and not isinstance(
        thing, (str, bytes, Mapping, set, frozenset))


def _rows(table: Any) -> Any:
    if hasattr(table, "array") and not isinstance(table.dtype, np.dtype):
        return list(table.array)  # As a NumPy array, pandas' Float32 would be widened.
    if isinstance(table, np.matrix) or hasattr(table, "to_numpy"):
        return np.asarray(table)
    if getattr(table, "cols", 1) > 1:  # SymPy's and mpmath's matrices iterate over their entries.
        return table.tolist()
    return table if isinstance(table, np.ndarray) else list(table)


def _headed_columns(table: Any) -> list[tuple[Any, Any]] | None:
    """Of a data frame, a structured array or a series with a name."""
    if _is_series(table):
        return [(table.name, table)] if _is_name(table.name) else None
    if isinstance(table, np.ndarray):
        return [(name, table[name]) for name in table.dtype.names] if table.dtype.names else None
    if hasattr(table, "columns") and not isinstance(table, Mapping):
        return [(name, table[name]) for name in table.columns]
    return None


def _columns_of_dictionaries(rows: Sequence[Any]) -> list[tuple[Any, Any]]:
    for number, row in enumerate(rows):
        if not isinstance(row, Mapping) or row.keys() != rows[0].keys():
            raise InputError(f"row {number} has other keys than row 0",
                             "give each parameter a value in every row")
    return [(key, [row[key] for row in rows]) for key in rows[0]]


def _columns_of_rows(rows: Any, headings: Sequence[Any]) -> list[Any]:
    if not headings:
        raise InputError("the columns of values have no names",
                         "name them as in columns=['a', 'b'], or give a dictionary")
    if isinstance(rows, np.ndarray) and rows.shape[1:] == (len(headings),):
        return list(rows.T)
    if len(headings) == 1 and (len(rows) == 0 or not _is_sequence(rows[0])):
        return [rows]
    rows = [list(row) if _is_sequence(row) else [row] for row in rows]
    for number, row in enumerate(rows):
        if len(row) != len(headings):
            raise InputError(f"the length of row {number} is {len(row)}",
                             "give one value for each of " + ", ".join(map(str, headings)))
    return [[row[k] for row in rows] for k in range(len(headings))]


def _named(columns: Iterable[tuple[Any, Any]], names: Names) -> list[tuple[str, Any]]:
    """By the reader's names. Headings that are no names are passed over."""
    return [(names.of(key), cells) for key, cells in columns if _is_name(key)]


def _select(
    columns: Iterable[tuple[Any, Any]], names: Names, wanted: list[str], subject: str,
) -> list[Any]:
    named = _named(columns, names)
    offered = [name for name, _ in named]
    for name in wanted:
        if offered.count(name) != 1:
            raise InputError(f"{subject} has {'more than one' if name in offered else 'no'} {name}",
                             "give one of each of " + ", ".join(wanted))
    return [named[offered.index(name)][1] for name in wanted]


def _parameters_among(
    headings: list[str], equations: Equations, values: list[tuple[str, str]], unknowns: list[str],
) -> list[str]:
    """As for the command line's --values, an unknown's column counts unless enough is declared."""
    fixed = dict(values)
    headings = [name for name in headings if name not in fixed and name not in unknowns]
    with contextlib.suppress(InputError):
        system = equations.read(values)
        declared = [name for name in system.parameters() if name not in fixed]
        if declared and len(system.variables()) <= system.equation_count():
            return declared
    return [name for name in equations.read(values, headings).parameters() if name not in fixed]


def _exact_column(key: Any, cells: Any) -> Column:
    """Floats, in a copy of their array, are left for the library's threads to spell."""
    if not _is_sequence(cells):
        raise InputError(f"the values of {key} are not a sequence",
                         "give a list or an array, or one value in parameters=")
    cells = cells if isinstance(cells, np.ndarray) else _rows(cells)
    is_array = isinstance(cells, np.ndarray)
    if is_array and cells.ndim != 1:
        raise InputError(f"the values of {key} have the shape {cells.shape}",
                         "give one column for each parameter; flatten a grid with .ravel()")
    if is_array and not isinstance(cells, np.ma.MaskedArray):
        is_whole = cells.dtype.kind in "iu"
        fits = cells.dtype == np.float64 or (is_whole and np.all(abs(cells / 1) < _EXACT_BELOW))
    else:
        fits = all(type(cell) is float or (type(cell) is int and abs(cell) < _EXACT_BELOW)
                   for cell in cells)
    if fits and np.isfinite(floats := np.array(cells, np.float64)).all():
        return floats
    texts: list[str] = []
    try:
        for cell in cells:
            texts.append(number_text(cell))
    except InputError as error:
        raise about(f"row {len(texts)} of {key}", error) from None
    return texts
