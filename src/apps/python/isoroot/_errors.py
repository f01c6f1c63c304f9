"""What the package raises, and what it warns of in its input."""

import re
import reprlib
from typing import Any

_KEYWORDS = {
    "--set, --sweep or --values": "parameters= or sweep()", "--set": "parameters=",
    "--box": "box=", "--positive": "positive=True", "--complex": "complex=True",
    "--max-paths": "max_paths", "--prove": "prove=True", "--format": "format=",
    "--digits": "digits=", "--axes": "axes=", "--data": "data=",
    "--range x=0:1": "solve_range(equations, {'x': (0, 1)})", "--sweep": "sweep()",
}


class InputError(ValueError):
    """Equations, values or options that cannot be used.

    `fault` says what is wrong, and `cure` what to change. `line` and `column` count from 1, and
    are 0 where the fault has no one place in a text. In a list of equations, each has a line.
    `excerpt` is the text around the place, with a caret under it.
    """

    __module__ = "isoroot"

    def __init__(
        self, fault: str, cure: str, line: int = 0, column: int = 0, excerpt: str = "",
    ) -> None:
        super().__init__(fault, cure, line, column, excerpt)
        self.fault, self.cure = fault, cure
        self.line, self.column, self.excerpt = line, column, excerpt

    def __str__(self) -> str:
        place = f"line {self.line}, column {self.column}: " if self.column else ""
        return place + self.fault + (f"\n{self.excerpt} " if self.excerpt else "; ") + self.cure


class InputWarning(UserWarning):
    """The text could be read in two ways, or a part of it is ignored."""

    __module__ = "isoroot"


def with_keywords(advice: str) -> str:
    """In place of the command line's options, which the library names."""
    return re.sub("|".join(_KEYWORDS), lambda option: _KEYWORDS[option[0]], advice)


def from_library(fault: str, cure: str, line: int, column: int, excerpt: str) -> InputError:
    return InputError(fault, with_keywords(cure), line, column, excerpt)


def about(subject: str, error: InputError) -> InputError:
    """The same error, with its place in words."""
    return InputError(f"{subject}: {error.fault}", error.cure)


def shown(thing: Any) -> str:
    """Short enough for a message."""
    try:
        return reprlib.repr(thing)
    except ValueError:  # Python refuses to print very long integers.
        return f"this {type(thing).__name__}"
