"""From what the caller gives as equations to the text that the library reads."""

import numbers
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._errors import InputError, shown
from ._numbers import encoded, number_text

# What the text for SymPy's objects uses besides their symbols.
_WORDS = frozenset("pi sqrt cbrt abs sin cos tan asin acos atan exp log".split())
_COMMENT = re.compile(r"(?:[#%]|//)[^\n]*|/\*.*?(?:\*/|$)|\(\*.*?(?:\*\)|$)", re.DOTALL)
_LONGEST_STEM = 40  # Characters; it leaves room for a suffix within the reader's limit.


@dataclass(frozen=True)
class Rate:
    """In a list of equations: x' = f, for SymPy's symbol x and expression f, or for their texts."""

    __module__ = "isoroot"

    unknown: Any
    rate: Any


def is_sympy(thing: Any) -> bool:
    """Imports nothing: whoever has an object of SymPy's has imported it."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(thing, (sympy.Basic, sympy.MatrixBase))


def file_bytes(source: Any) -> bytes | None:
    """Of a text, a path or an open file; None for anything else."""
    if hasattr(source, "read"):
        source = source.read()
    if isinstance(source, str):
        return encoded(source)
    if isinstance(source, os.PathLike):
        return Path(source).read_bytes()
    return source if isinstance(source, bytes) else None


@lru_cache(maxsize=4096)
def _is_readable(name: str) -> bool:
    """Whether the reader takes this for one unknown, wherever it stands."""
    if name in _WORDS or not re.fullmatch(r"\w+(\[\d+(,\d+)*\])?", name):
        return False
    text = f"{name} - 1\n{name}*({name} + 2)^2 = {name}\nvariables {name}"
    try:
        system = _native.System(encoded(text), "plain", [])
    except InputError:
        return False
    return system.variables() == [name] and system.equation_count() == 2


def _first_defined(words: Sequence[str], text: bytes, parameters: Sequence[str]) -> str | None:
    """The reader refuses to use a word before a text gives it a meaning of its own."""
    if not words:
        return None
    uses = "".join("pi > 0;\n" if word == "pi" else f"{word}(1/2) > 0;\n" for word in words)
    try:
        _native.System(uses.encode() + text, "plain", parameters)
    except InputError as error:
        if 1 <= error.line <= len(words):
            return words[error.line - 1]
    return None


def _other_spellings(name: str) -> Iterator[str]:
    yield name.replace(", ", ",")
    stem = re.sub(r"[\W_]+", "_", name.replace("'", "_prime")).strip("_")[:_LONGEST_STEM]
    yield stem
    if not _is_readable(stem + "_"):
        stem = "v" + re.sub(r"[^A-Za-z0-9_]", "", stem)
    yield stem + "_"
    yield from (f"{stem}_{k}" for k in range(2, sys.maxsize))


class Names:
    """Gives each of SymPy's symbols a name of its own that the reader takes."""

    def __init__(self, symbols: Sequence[Any] = (), texts: Sequence[str] | None = None) -> None:
        """A symbol gets another name than its own only if it needs one and is written out.

        It is written out if `texts` is given: these stand beside it, and keep their names.
        """
        self._words = frozenset() if texts is None else _WORDS
        text = "\n".join(texts or [])
        self._words_in_texts = sorted(word for word in self._words if word in text)
        self.symbols: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        self._by_spelling: dict[str, list[Any]] = {}
        for symbol in symbols:
            self._by_spelling.setdefault(str(symbol), []).append(symbol)
        for spelling, alike in self._by_spelling.items():
            if sum(not symbol.is_Dummy for symbol in alike) > 1:
                raise InputError(f"two different symbols are named {spelling}",
                                 "make each symbol once: one with other assumptions is another")
            if len(alike) == 1 and (texts is None or _is_readable(spelling)):
                self._add(alike[0], spelling)
        taken = set(re.findall(r"\w+", text))
        for symbol in symbols:
            if symbol not in self._names:
                self._rename(symbol, text, taken)

    def _rename(self, symbol: Any, text: str, taken: set[str]) -> None:
        spelling = str(symbol)
        name = next(name for name in _other_spellings(spelling)
                    if name not in self.symbols and name not in taken and _is_readable(name))
        if spelling and name != spelling.replace(", ", ",") and re.search(
                rf"(?<![^\W\d]){re.escape(spelling)}(?!\w)", text):
            raise InputError(f"{spelling} in a text does not mean SymPy's symbol of that name",
                             "write that equation in SymPy too, or rename the symbol")
        self._add(symbol, name)

    def _add(self, symbol: Any, name: str) -> None:
        self.symbols[name], self._names[symbol] = symbol, name

    def of(self, key: Any) -> str:
        """The reader's name for a symbol, or for a name as the caller spells it."""
        if not isinstance(key, str) and not is_sympy(key):
            raise InputError(f"{shown(key)} is not a name", "give a string or a SymPy symbol")
        if key in self._names:
            return self._names[key]
        spelling = str(key)
        alike = self._by_spelling.get(spelling, [])
        if not isinstance(key, str) and (alike or spelling in self.symbols):
            raise InputError(f"this {spelling} is not the symbol of that name in the equations",
                             "use the same symbol, with the same assumptions, or its name")
        if len(alike) > 1 and spelling not in self.symbols:
            raise InputError(f"several symbols are named {spelling}", "give the symbol itself")
        encoded(spelling)
        return self._names[alike[0]] if len(alike) == 1 else spelling

    def check(self, text: bytes, system: _native.System) -> None:
        """Refuses a name that has taken the place of a word of SymPy's."""
        parameters = system.parameters()
        listed = self._words.intersection(system.variables() + parameters)
        name = min(listed) if listed else _first_defined(self._words_in_texts, text, parameters)
        if name is not None:
            raise InputError(f"{name} is given as a name, but in the equations it is SymPy's own",
                             "leave that name out, or make a Symbol of it")

    def signs(self, parameters: Sequence[str]) -> list[tuple[str, str]]:
        """What SymPy assumes of the unknowns."""
        if not self.symbols:
            return []
        from . import _sympy
        return [(name, sign) for name, symbol in self.symbols.items()
                if name not in parameters and (sign := _sympy.assumed_sign(symbol))]


def _joined(items: Sequence[str], format: str) -> str:
    """Each begins a line. Its semicolon is kept out of a comment, at the price of one column.

    In plain text the last gets none, for that would change what a line break means in an item.
    """
    bare = [_COMMENT.sub("", item).strip() for item in items]
    ended = [k for k, statement in enumerate(bare) if statement]
    ends = {k: "\n;" if _COMMENT.search(items[k]) else ";\n"
            for k in (ended[:-1] if format == "plain" else ended) if bare[k][-1] != ";"}
    return "".join(item + ends.get(k, "\n") for k, item in enumerate(items))


def _items(equations: Any) -> Iterator[Any]:
    if isinstance(equations, (str, Rate)):
        yield equations
    elif is_sympy(equations):
        from . import _sympy
        yield from _sympy.items(equations)
    elif isinstance(equations, (bool, np.bool_)):
        raise InputError(f"an equation is {equations}",
                         "Python has evaluated == or != here; write Eq(a, b), Ne(a, b) or a - b")
    elif isinstance(equations, numbers.Real) and equations == 0:
        yield "0 = 0"  # As sum() gives for no terms.
    elif isinstance(equations, np.ndarray):
        yield from _items(equations.tolist())
    elif hasattr(equations, "columns"):  # A data frame iterates over its headings.
        raise InputError("a table is not a list of equations", "give one of its columns")
    elif isinstance(equations, Iterable) and not isinstance(equations, (Mapping, bytes)):
        # The order of a set changes from run to run, and would change the last digits.
        is_set = isinstance(equations, (set, frozenset))
        for part in sorted(equations, key=str) if is_set else equations:
            yield from _items(part)
    else:
        raise InputError(f"{shown(equations)} is not an equation",
                         "give a text, a SymPy expression or relation, or a list of them")


def _with_parts_of_rates(items: Iterable[Any]) -> tuple[list[Any], list[int]]:
    """Each rate gives its two sides. Beside the items come the places of the left ones."""
    parts: list[Any] = []
    places = []
    for item in items:
        if isinstance(item, Rate):
            places.append(len(parts))
            parts += [side if isinstance(side, str) or is_sympy(side) else number_text(side)
                      for side in (item.unknown, item.rate)]
        else:
            parts.append(item)
    return parts, places


class Equations:
    """A text with its format, and the symbols behind its names."""

    def __init__(
        self, equations: Any, format: str, named: Iterable[Any], data: bytes | None = None,
        sense: str = "",
    ) -> None:
        """`named` holds the keys that the caller gives as unknowns or as parameters.

        With a `sense`, such as "minimize", the first item is an objective of SymPy's.
        """
        if not isinstance(format, str) or not format.isascii():
            raise InputError(f"there is no format {shown(format)}", "name one, such as 'plain'")
        self.format, self.names, self._printed = format, _NO_NAMES, False
        self.data = data
        keys = list(named)
        named = [key for key in keys if is_sympy(key)]
        if (text := file_bytes(equations)) is None:
            items, rates = _with_parts_of_rates(_items(equations))
            texts = [item for item in items if isinstance(item, str)]
            if format == "auto" or len(texts) < len(items):
                self.format = "plain"
            if len(texts) < len(items):
                from . import _sympy
                objects = [item for item in items if not isinstance(item, str)]
                self.names = Names(_sympy.symbols_in(objects + named * bool(texts), named), texts)
                items, self._printed = _sympy.lines(items, self.names.symbols, keys), not texts
            for k in reversed(rates):
                unknown, rate = (side.removesuffix(" = 0") for side in items[k:k + 2])
                definitions, end, rate = rate.rpartition("; ")
                items[k:k + 2] = [f"{definitions}{end}{unknown}' = {rate}"]
            if sense:
                definitions, end, objective = items[0].removesuffix(" = 0").rpartition("; ")
                items[0] = f"{definitions}{end}{sense} {objective}"
            text = encoded(_joined(items, self.format))
        if named and self.names is _NO_NAMES:
            from . import _sympy
            self.names = Names(_sympy.symbols_in(named, named))
        self._text = text

    def text(self, parameters: Sequence[str]) -> bytes:
        """Names that are declared raise no doubt, such as whether xy is a product."""
        unknowns = [name for name in self.names.symbols if name not in parameters]
        if not (self._printed and unknowns):
            return self._text
        return self._text + encoded("variables " + ", ".join(_native.in_natural_order(unknowns)))

    def read(self, fixed: Sequence[tuple[str, str]], swept: Sequence[str] = ()) -> _native.System:
        parameters = [name for name, _ in fixed] + list(swept)
        text = self.text(parameters)
        return _native.read(text, self.format, parameters, fixed, self.data, False, "")[0]


_NO_NAMES = Names()
