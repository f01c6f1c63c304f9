"""The parts of an answer. Every number in them is exact."""

import decimal
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from . import _native
from ._numbers import fraction

_EXACT = decimal.Context(
    prec=decimal.MAX_PREC, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, clamp=0, traps=[])


class Side(NamedTuple):
    """A closed interval. `Fraction(side.lower)` is exact too."""

    lower: Decimal
    upper: Decimal

    @property
    def middle(self) -> Decimal:
        """Exactly."""
        return _EXACT.multiply(_EXACT.add(self.lower, self.upper), Decimal("0.5"))


@dataclass(frozen=True)
class Naming:
    """What `RealRoot.as_dict` needs of the result."""

    symbols: list[Any]
    parameters: dict[Any, Fraction]
    is_sympy: bool


@dataclass(frozen=True)
class RealRoot:
    """A box that holds exactly one real root."""

    box: list[Side]
    """One side for each unknown."""
    multiplicity: int
    """Proved, for the equations as written."""
    on_border: bool
    """It could not be decided whether the root is in the region."""
    certificate: dict[str, Any] | None = field(repr=False)
    """As in the JSON: which point of `Result.representations` the root is, if one was needed."""
    explanation: dict[str, str | None] | None = field(repr=False)
    """With `explain=True`: the quantities of the paper's Table 1."""
    _naming: Naming = field(repr=False, compare=False)
    stable: bool | None = field(default=None, repr=False)
    """With rates, if it is proved: no eigenvalue has a real part of 0 or more, or one has more."""
    influences: dict[str, list[float]] = field(default_factory=dict, repr=False)
    """For each tolerance, an estimate of its share of the width of each side."""

    def as_dict(self, number: Callable[[Decimal], Any] | None = None) -> dict[Any, Any]:
        """The middle of the box and the parameters' values, to hand to SymPy's `subs`.

        For SymPy's equations, the keys are their own symbols, each coordinate is a `sympy.Float`
        with all digits of the box, and each parameter a `sympy.Rational`. Otherwise the keys are
        names, and the values floats. `number` makes the coordinates from their `Decimal`s
        instead; `float` and `Fraction` make the parameters too.
        """
        real: Callable[[Decimal], Any] = float
        rational: Callable[[Fraction], Any] = float
        naming = self._naming
        if naming.is_sympy:
            from . import _sympy
            real, rational = _sympy.real, _sympy.rational
        if number is not None:
            real = number
        if number is Fraction:
            rational = Fraction
        elif number is float:
            rational = float
        with _native.DefaultFloatModes():
            point = {key: real(side.middle) for key, side in zip(naming.symbols, self.box)}
            return point | {key: rational(value) for key, value in naming.parameters.items()}


@dataclass(frozen=True)
class NonrealRoot:
    """Sides around a root that is not real, one of each kind for each unknown."""

    real: list[Side]
    imaginary: list[Side]

    @property
    def values(self) -> list[complex]:
        """Near the middle."""
        with _native.DefaultFloatModes():
            return [complex(float(x.middle), float(y.middle))
                    for x, y in zip(self.real, self.imaginary)]


@dataclass(frozen=True)
class Unresolved:
    """Something that could not be settled. Only `exact` and the two flags are proved."""

    kind: Literal["singular", "not-isolated", "path-failure", "stopped", "not-searched"]
    near: list[tuple[Decimal, Decimal]]
    """The real and imaginary part for each unknown; empty where no place is known."""
    multiplicity: int
    """An estimate, for a singular root; otherwise 0."""
    exact: list[Fraction]
    """If not empty: a point that satisfies the equations exactly."""
    box: list[Side]
    """If not empty: it holds a part of the region that is left. An end may be infinite."""
    real_root: bool
    """`near` is a real root in the region, rounded."""
    infinitely_many: bool
    """And infinitely many real roots are close to it."""


def real_root(entry: Mapping[str, Any], naming: Naming) -> RealRoot:
    return RealRoot(
        sides(entry["box"]), entry.get("multiplicity", 1), entry.get("on_border", False),
        entry.get("certificate"), entry.get("explain"), naming, entry.get("stable"),
        {datum["name"]: list(map(float, datum["shares"]))
         for datum in entry.get("influences", [])})


def nonreal_root(entry: Mapping[str, Any]) -> NonrealRoot:
    return NonrealRoot(sides(entry["real"]), sides(entry["imaginary"]))


def unresolved(entry: Mapping[str, Any]) -> Unresolved:
    return Unresolved(
        entry["kind"], [(Decimal(x), Decimal(y)) for x, y in entry["near"]],
        entry.get("multiplicity", 0), [fraction(x) for x in entry.get("exact", [])],
        sides(entry.get("box", [])), entry.get("real_root", False),
        entry.get("infinitely_many", False))


def sides(pairs: list[list[str]]) -> list[Side]:
    return [Side(Decimal(lower), Decimal(upper)) for lower, upper in pairs]
