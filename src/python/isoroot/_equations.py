"""From what the caller gives as equations to the text that the library reads."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._errors import InputError, shown
from ._numbers import encoded

# What the text for SymPy's objects uses besides their symbols.
_WORDS = frozenset("pi sqrt cbrt abs sin cos tan asin acos atan exp log".split())
_LONGEST_STEM = 40  # Characters; it leaves room for a suffix within the reader's limit.


def is_sympy(thing: Any) -> bool:
    """Imports nothing: whoever has an object of SymPy's has imported it."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(thing, (sympy.Basic, sympy.MatrixBase))


def file_bytes(source: Any) -> bytes | None:
    """Of a text or a path; None for anything else."""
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

    def __init__(self, symbols: Sequence[Any] = (), texts: Iterable[str] = ()) -> None:
        """No symbol that needs another name gets one that occurs in the texts."""
        self.symbols: dict[str, Any] = {}
        self._names: dict[Any, str] = {}
        self._by_spelling: dict[str, list[Any]] = {}
        for symbol in symbols:
            self._by_spelling.setdefault(str(symbol), []).append(symbol)
        for spelling, alike in self._by_spelling.items():
            if sum(not symbol.is_Dummy for symbol in alike) > 1:
                raise InputError(f"two different symbols are named {spelling}",
                                 "make each symbol once: one with other assumptions is another")
            if len(alike) == 1 and _is_readable(spelling):
                self._add(alike[0], spelling)
        taken = {word for text in texts for word in re.findall(r"\w+", text)}
        for symbol in symbols:
            if symbol not in self._names:
                self._add(symbol, next(
                    name for name in _other_spellings(str(symbol))
                    if name not in self.symbols and name not in taken and _is_readable(name)))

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


def _items(equations: Any) -> Iterator[Any]:
    if isinstance(equations, str):
        yield equations
    elif is_sympy(equations):
        from . import _sympy
        yield from _sympy.items(equations)
    elif isinstance(equations, (bool, np.bool_)):
        raise InputError(f"an equation is {equations}",
                         "Python has evaluated == or != here; write Eq(a, b), Ne(a, b) or a - b")
    elif isinstance(equations, np.ndarray):
        yield from _items(equations.tolist())
    elif isinstance(equations, Iterable) and not isinstance(equations, (Mapping, bytes)):
        # The order of a set changes from run to run, and would change the last digits.
        is_set = isinstance(equations, (set, frozenset))
        for part in sorted(equations, key=str) if is_set else equations:
            yield from _items(part)
    else:
        raise InputError(f"{shown(equations)} is not an equation",
                         "give a text, a SymPy expression or relation, or a list of them")


class Equations:
    """A text with its format, and the symbols behind its names."""

    def __init__(self, equations: Any, format: str, named: Iterable[Any]) -> None:
        """`named` holds the keys that the caller gives as unknowns or as parameters."""
        if not isinstance(format, str) or not format.isascii():
            raise InputError(f"there is no format {shown(format)}", "name one, such as 'plain'")
        self.format, self.names, self._printed = format, _NO_NAMES, False
        if (text := file_bytes(equations)) is not None:
            self._text = text
            return
        items = list(_items(equations))
        texts = [item for item in items if isinstance(item, str)]
        if len(texts) < len(items):
            from . import _sympy
            objects = [item for item in items if not isinstance(item, str)]
            self.names = Names(_sympy.symbols_in(objects, filter(is_sympy, named)), texts)
            items = _sympy.lines(items, self.names.symbols)
            self.format, self._printed = "plain", not texts
        self._text = encoded(";\n".join(items))

    def text(self, parameters: Sequence[str]) -> bytes:
        """With what SymPy assumes of the unknowns. It comes last, to keep the lines' numbers."""
        if not self.names.symbols:
            return self._text
        from . import _sympy
        symbols = self.names.symbols
        unknowns = _native.in_natural_order([name for name in symbols if name not in parameters])
        lines = [line for name in unknowns for line in _sympy.conditions(symbols[name], name)]
        # Names that are declared raise no doubt, such as whether xy is a product.
        if self._printed and unknowns:
            lines.append("variables " + ", ".join(unknowns))
        return b";\n".join([self._text, *map(encoded, lines)])

    def read(self, parameters: Sequence[str]) -> _native.System:
        return _native.System(self.text(parameters), self.format, parameters)


_NO_NAMES = Names()
