"""Polynomial systems with rational coefficients, and their text in each solver's syntax."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from decimal import Context
from fractions import Fraction

Monomial = tuple[int, ...]  # Sorted indices of unknowns, repeated for powers: x0^2 x3 is (0, 0, 3).
Polynomial = dict[Monomial, Fraction]
Term = tuple[Fraction | int, Iterable[int]]

_NAME = r"[A-Za-z]\w*"
_FACTOR = re.compile(rf"({_NAME})(?:\^(\d+))?")


@dataclass(frozen=True)
class System:
    name: str
    variables: list[str]
    equations: list[Polynomial]


def polynomial(terms: Iterable[Term]) -> Polynomial:
    """The sum of (coefficient, indices of unknowns) terms, with like terms collected."""
    total: Polynomial = {}
    for coefficient, factors in terms:
        monomial = tuple(sorted(factors))
        total[monomial] = total.get(monomial, Fraction(0)) + coefficient
    return {monomial: value for monomial, value in total.items() if value}


def parse(name: str, text: str) -> System:
    """Reads PHCpack's syntax, for sums of terms without brackets or exponent notation."""
    header = re.match(r"\s*(\d+)(?: (\d+)\n)?", text)
    if not header:
        raise ValueError(f"{name} does not start with its number of equations")
    count, unknowns = int(header[1]), int(header[2] or header[1])
    body = "".join(text[header.end():].split())
    variables = sorted(set(re.findall(_NAME, body)), key=_natural_order)
    equations = [
        polynomial(_parse_term(term, variables) for term in re.findall(r"[+-]?[^+-]+", equation))
        for equation in body.split(";") if equation
    ]
    if (len(equations), len(variables)) != (count, unknowns):
        raise ValueError(f"{name} does not have {count} equations in {unknowns} unknowns")
    return System(name, variables, equations)


def to_phcpack(system: System) -> str:
    """PHCpack's syntax, with exact fractions. isoroot is given the same text."""
    equations = _equations(system, str, terms_per_line=8)
    unknowns = "" if len(system.variables) == len(equations) else f" {len(system.variables)}"
    return f"{len(equations)}{unknowns}\n" + "".join(f" {equation};\n" for equation in equations)


def to_hom4ps(system: System) -> str:
    """HOM4PS's syntax, on short lines. It has no fractions, so they become 20-digit decimals."""
    equations = _equations(system, _decimal, terms_per_line=1)
    return "{\n" + "".join(f"{equation};\n" for equation in equations) + "}\n"


def to_msolve(system: System) -> str:
    """msolve's syntax in characteristic 0, with exact fractions and one line per equation."""
    equations = ",\n".join(_equations(system, str, terms_per_line=None)).replace(" ", "")
    return ",".join(system.variables) + f"\n0\n{equations}\n"


def _natural_order(name: str) -> tuple[str, int]:
    stem = name.rstrip("0123456789")
    return stem, int(name[len(stem):] or -1)


def _parse_term(text: str, variables: list[str]) -> Term:
    coefficient = Fraction(-1 if text.startswith("-") else 1)
    factors: list[int] = []
    for factor in text.lstrip("+-").split("*"):
        if power := _FACTOR.fullmatch(factor):
            factors += [variables.index(power[1])] * int(power[2] or 1)
        else:
            coefficient *= Fraction(factor)
    return coefficient, factors


def _decimal(value: Fraction) -> str:
    return format(Context(prec=20).divide(value.numerator, value.denominator), "f")


def _equations(
    system: System, number: Callable[[Fraction], str], terms_per_line: int | None
) -> list[str]:
    def term(monomial: Monomial, coefficient: Fraction) -> str:
        factors = [
            system.variables[index] + (f"^{power}" if power > 1 else "")
            for index, power in Counter(monomial).items()
        ]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, number(abs(coefficient)))
        return ("- " if coefficient < 0 else "+ ") + "*".join(factors)

    def equation(terms: list[str]) -> str:
        step = terms_per_line or len(terms)
        lines = (" ".join(terms[k:k + step]) for k in range(0, len(terms), step))
        return "\n  ".join(lines).removeprefix("+ ")

    return [equation([term(*item) for item in each.items()]) for each in system.equations]
