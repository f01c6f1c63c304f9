"""SymPy's objects as exact text. It is imported only for input that is SymPy's."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from enum import IntEnum
from fractions import Fraction
from functools import cache
from typing import Any

import sympy
from sympy.core.assumptions import assumptions
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational
from sympy.matrices.expressions.matexpr import MatrixElement

from ._errors import InputError, shown
from ._numbers import fraction, rational_text, shortest_decimal

# A longer part is named when it recurs, so the reader's graph shares what SymPy's does. Written
# out, it could be exponentially long.
_LONGEST_REPEATED = 200
_NAMED = (sympy.Symbol, sympy.Indexed, MatrixElement, AppliedUndef)
_CALLS = {
    sympy.sin: "sin", sympy.cos: "cos", sympy.tan: "tan", sympy.asin: "asin", sympy.acos: "acos",
    sympy.atan: "atan", sympy.exp: "exp", sympy.log: "log", sympy.Abs: "abs", sympy.cot: "cot",
    sympy.sec: "sec", sympy.csc: "csc", sympy.sinh: "sinh", sympy.cosh: "cosh", sympy.tanh: "tanh",
    sympy.coth: "coth", sympy.sech: "sech", sympy.csch: "csch", sympy.asinh: "asinh",
    sympy.acosh: "acosh", sympy.atanh: "atanh", sympy.erf: "erf", sympy.erfc: "erfc",
}
_CALLS_OF_SEVERAL = {
    sympy.atan2: "atan2", sympy.Min: "min", sympy.Max: "max", sympy.besselj: "besselj",
    sympy.bessely: "bessely",
}
_CONSTANTS = {sympy.pi: "pi", sympy.E: "exp(1)", sympy.GoldenRatio: "((1 + sqrt(5))/2)"}
# The signs that each condition admits.
_SIGNS = {"> 0": [1], "< 0": [-1], ">= 0": [0, 1], "<= 0": [-1, 0], "!= 0": [-1, 1], "": [-1, 0, 1]}
# A positive number of each kind that an assumption can tell apart.
_KINDS = (*map(sympy.Integer, (1, 2, 4)), sympy.S.Half, sympy.sqrt(2), sympy.pi)

_Assumptions = frozenset[tuple[str, bool]]


class _Binding(IntEnum):
    """How tightly a text holds together. One with a leading minus counts as a sum."""

    SUM, PRODUCT, POWER, ATOM = range(4)


def items(thing: Any) -> Iterator[Any]:
    """The single equations and conditions in a matrix, a conjunction or the like."""
    if isinstance(thing, (sympy.MatrixBase, sympy.NDimArray)):
        parts = sympy.flatten(thing.tolist())
    elif isinstance(thing, sympy.MatrixExpr):
        parts = [thing.as_explicit()]
    elif isinstance(thing, sympy.And) and any(part.is_Symbol for part in thing.args):
        raise InputError(f"{shown(thing)} takes a symbol for a truth value",
                         "compare it, as in Eq(x, 0) or x > 0")
    elif isinstance(thing, (sympy.And, sympy.Tuple, sympy.FiniteSet)):
        parts = thing.args
    elif isinstance(thing, sympy.Equality) and thing.lhs.is_Matrix and thing.rhs.is_Matrix:
        parts = [thing.lhs - thing.rhs]
    elif isinstance(thing, sympy.Poly):
        if thing.domain.is_FiniteField:
            raise InputError(f"{shown(thing)} has a modulus", "give it rational coefficients")
        parts = [thing.as_expr()]
    else:
        yield thing
        return
    for part in parts:
        yield from items(part)


def symbols_in(objects: Sequence[Any], named: Iterable[Any]) -> list[Any]:
    """In an order that is the same in every run. f(t) is a symbol if it is among `named`."""
    functions = {key for key in named if isinstance(key, AppliedUndef)}
    found, seen, waiting = [], set(), list(objects)
    while waiting:
        node = waiting.pop()
        if id(node) in seen:
            continue
        seen.add(id(node))
        is_entry = isinstance(node, (sympy.Indexed, MatrixElement))
        if (isinstance(node, sympy.Symbol) or (isinstance(node, AppliedUndef) and node in functions)
                or (is_entry and all(index.is_Integer for index in node.args[1:]))):
            found.append(node)
        else:
            waiting.extend(node.args)
    return sorted(dict.fromkeys(found), key=lambda s: (str(s), getattr(s, "dummy_index", 0)))


def lines(equations: Sequence[Any], symbols: Mapping[str, Any], keys: Sequence[Any]) -> list[str]:
    """`keys` are what the caller gives as unknowns or as parameters."""
    printer = _Printer(symbols, [text for text in (*equations, *keys) if isinstance(text, str)])
    written = []
    for number, equation in enumerate(equations, 1):
        try:
            written.append(equation if isinstance(equation, str) else printer.line(equation))
        except InputError as error:
            raise InputError(f"equation {number}: {error.fault}", error.cure, number) from None
        except RecursionError:
            fault = f"equation {number} is nested too deeply"
            raise InputError(fault, "expand each part as you build it", number) from None
    return written


def _assumptions(symbol: Any) -> _Assumptions:
    return frozenset(assumptions(symbol).items())


def _admits(assumed: _Assumptions, number: Any) -> bool:
    return all(getattr(number, "is_" + name, None) in (truth, None) for name, truth in assumed)


@cache
def _condition(assumed: _Assumptions) -> str | None:
    """The one that says of a real number what the assumptions say; None if there is none."""
    admitted = {sign: {_admits(assumed, sign * kind) for kind in _KINDS} for sign in (-1, 0, 1)}
    if {False, True} in admitted.values():
        return None
    signs = [sign for sign in admitted if True in admitted[sign]]
    return next((condition for condition in _SIGNS if _SIGNS[condition] == signs), None)


def assumed_sign(symbol: Any) -> str:
    """Of an unknown, such as "> 0"; empty if it may be any real number."""
    if (condition := _condition(_assumptions(symbol))) is None:
        raise InputError(f"an assumption on {symbol} cannot be written as a condition",
                         "assume no more than that it is real, and its sign")
    return condition


def check_values(symbol: Any, values: Iterable[float | str]) -> None:
    """SymPy may have simplified the equations by what it assumes of a parameter."""
    assumed = _assumptions(symbol)
    if (condition := _condition(assumed)) == "":
        return
    for value in dict.fromkeys(values):
        if condition is None:
            holds = _admits(assumed, rational(fraction(str(value))))
        else:
            number: float | Fraction = value if isinstance(value, float) else fraction(value)
            holds = int(number > 0) - int(number < 0) in _SIGNS[condition]
        if not holds:
            raise InputError(f"the value {value} breaks an assumption on {symbol}",
                             "leave it out, or make the symbol without that assumption")


def rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


def real(value: Decimal) -> Any:
    """With all its digits."""
    return sympy.Float(rational(Fraction(value)), max(15, len(value.as_tuple().digits)))


class _Printer:
    def __init__(self, symbols: Mapping[str, Any], texts: Sequence[str]) -> None:
        self._names = {symbol: name for name, symbol in symbols.items()}
        self._taken = set(re.findall(r"\w+", " ".join((*symbols, *texts))))
        self._prefix = "part_"
        while any(self._prefix in taken for taken in (*symbols, *texts)):
            self._prefix += "_"
        # By id, since comparing two equal expressions may take as long as writing them out.
        self._long: dict[int, tuple[Any, str]] = {}
        self._parts: dict[int, str] = {}
        self._definitions: list[str] = []

    def line(self, equation: Any) -> str:
        """It begins with the definitions of the parts that it is the first to repeat."""
        self._definitions = []
        relation = self._relation(equation)
        return "".join(self._definitions) + relation

    def _relation(self, equation: Any) -> str:
        if equation is sympy.true:
            return ""
        if equation is sympy.false:
            raise InputError("SymPy has evaluated it to False",
                             "check its sides and their assumptions, or write it as a - b")
        if not isinstance(equation, Relational):
            return f"{self._text(equation)} = 0"
        if equation.rel_op[0] in "<>" and (
                (equation.lts in self._names and equation.gts is sympy.oo)
                or (equation.gts in self._names and equation.lts is -sympy.oo)):
            return ""
        # With a single "=", erf(x) = x could be a definition.
        is_call = equation.lhs.func in _CALLS or equation.lhs.func in _CALLS_OF_SEVERAL
        sign = "=" if equation.rel_op == "==" and not is_call else equation.rel_op
        return f"{self._text(equation.lhs)} {sign} {self._text(equation.rhs)}"

    def _text(self, node: Any, least: _Binding = _Binding.SUM) -> str:
        """In brackets if it binds less tightly than `least`."""
        if isinstance(node, _NAMED) and node in self._names:
            return self._names[node]
        if id(node) in self._long:
            if id(node) not in self._parts:
                name = self._parts[id(node)] = f"{self._prefix}{len(self._parts) + 1}"
                self._definitions.append(f"{name} := {self._long[id(node)][1]}; ")
            return self._parts[id(node)]
        text, binding = self._compose(node)
        if len(text) > _LONGEST_REPEATED:
            self._long[id(node)] = node, text
        return text if binding >= least else f"({text})"

    def _compose(self, node: Any) -> tuple[str, _Binding]:
        if node.is_Rational or node.is_Float:
            text = rational_text(node.p, node.q) if node.is_Rational else shortest_decimal(node)
            # Beside an unknown named e, the reader would doubt a number such as 2e-5.
            text = re.sub(r"e\+?(.*)", r"*10^(\1)", text)
            return text, (_Binding.SUM if text[0] == "-" else
                          _Binding.PRODUCT if "/" in text or "*" in text else _Binding.ATOM)
        if node.is_Add and not node.is_Matrix:
            first, *others = map(self._text, node.args)
            signed = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in others)
            return first + "".join(signed), _Binding.SUM
        if node.is_Mul and not node.is_Matrix:
            return self._product(node.args)
        if node.func in _CALLS and len(node.args) == 1:
            return self._call(_CALLS[node.func], node.args)
        if node.func in _CALLS_OF_SEVERAL:
            return self._call(_CALLS_OF_SEVERAL[node.func], node.args)
        if node.func is sympy.log:
            above, below = (self._call("log", [part])[0] for part in node.args)
            return f"{above}/{below}", _Binding.PRODUCT
        if node.is_Pow:
            return self._power(*node.args)
        if node.is_NumberSymbol and node in _CONSTANTS:
            return _CONSTANTS[node], _Binding.ATOM
        if isinstance(node, sympy.UnevaluatedExpr):
            return self._text(node.args[0], _Binding.ATOM), _Binding.ATOM
        raise _refusal(node)

    def _call(self, name: str, arguments: Sequence[Any]) -> tuple[str, _Binding]:
        """A symbol may have the name of the function, which the reader knows in capitals too."""
        spellings = (name[:k].upper() + name[k:] for k in range(len(name) + 1))
        free = next((spelling for spelling in spellings if spelling not in self._taken), name)
        return f"{free}({', '.join(map(self._text, arguments))})", _Binding.ATOM

    def _product(self, factors: Sequence[Any]) -> tuple[str, _Binding]:
        factors, texts = list(factors), []
        # SymPy writes a real cube root as sign(u)*Abs(u)**(1/3).
        for sign in [factor for factor in factors if isinstance(factor, sympy.sign)]:
            if (root := sympy.cbrt(sympy.Abs(sign.args[0]))) in factors:
                factors.remove(sign)
                factors.remove(root)
                texts.append(f"cbrt({self._text(sign.args[0])})")
        lead = [self._text(factors.pop(0))] if factors and factors[0].is_Number else []
        texts = lead + texts + [self._text(factor, _Binding.PRODUCT) for factor in factors]
        text = "*".join(texts)
        if lead == ["-1"] and len(texts) > 1:
            text = "-" + text[len("-1*"):]
        return text, _Binding.SUM if text[0] == "-" else _Binding.PRODUCT

    def _power(self, base: Any, exponent: Any) -> tuple[str, _Binding]:
        if exponent.is_Float:
            exponent = rational(fraction(shortest_decimal(exponent)))
        if exponent.is_Rational and exponent.p < 0:
            divisor = self._text(base, _Binding.POWER) if exponent == -1 else self._power(
                base, -exponent)[0]
            return f"1/{divisor}", _Binding.PRODUCT
        if exponent == sympy.S.Half:
            return f"sqrt({self._text(base)})", _Binding.ATOM
        text = f"{self._text(base, _Binding.ATOM)}^{self._text(exponent, _Binding.ATOM)}"
        return text, _Binding.POWER


def _refusal(node: Any) -> InputError:
    if node is sympy.I:
        return InputError("it has the imaginary unit I",
                          "give the real and the imaginary part as two equations")
    if node in (sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        return InputError(f"{node} is not a finite number", "look for a division by 0")
    if isinstance(node, (sympy.conjugate, sympy.re, sympy.im)):
        return InputError(f"{shown(node)} is about complex numbers",
                          "make the symbols with real=True, and SymPy will take it out")
    if isinstance(node, AppliedUndef):
        return InputError(f"the function {node} is not defined",
                          "list it in variables= if it is an unknown")
    if isinstance(node, (sympy.Derivative, sympy.Integral, sympy.Sum, sympy.Product, sympy.Subs)):
        return InputError(f"it has an unevaluated {type(node).__name__}", "call .doit() first")
    if isinstance(node, (sympy.Or, sympy.Piecewise, sympy.sign)):
        return InputError(f"{type(node).__name__} has several cases",
                          "solve for each case, with its conditions")
    return InputError(f"{type(node).__name__} cannot be used, as in {shown(node)}",
                      ".rewrite() it in terms of functions that are read, or .evalf() a constant")
