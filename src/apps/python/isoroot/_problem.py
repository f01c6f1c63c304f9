"""A system as the caller gave it, which its results share."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._equations import Equations, Names
from ._errors import InputError, about, shown
from ._numbers import number_text


@dataclass
class Problem:
    """It is pickled as its text, and read again if it is needed."""

    text: bytes
    format: str
    names: Names
    parameters: list[str]  # Those that get values.
    order: list[str] | None  # Of the unknowns.
    fixed: list[tuple[str, str]]
    variables: list[str]
    data: bytes | None = None
    is_fit: bool = False
    varied: str = ""  # A parameter, also where the text defines it as a number.
    _system: _native.System | None = None

    @staticmethod
    def read(
        equations: Equations, variables: Sequence[Any] | None, fixed: Mapping[Any, Any],
        swept: Sequence[str] = (), is_fit: bool = False, varied: str = "",
    ) -> "Problem":
        names = equations.names
        values = fixed_values(names, fixed)
        parameters = [name for name, _ in values] + list(swept)
        order = None if variables is None else [names.of(key) for key in variables]
        problem = Problem(equations.text(parameters), equations.format, names, parameters, order,
                          values, [], equations.data, is_fit, varied)
        problem.variables = problem.system.variables()
        return problem

    @property
    def system(self) -> _native.System:
        """Its parameters are those that are swept."""
        if self._system is None:
            system, taken = _native.read(
                self.text, self.format, self.parameters, self.fixed, self.data, self.is_fit,
                self.varied)
            self.names.check(self.text, system)
            _check_names(system, self.parameters, self.order, taken)
            if signs := self.names.signs(self.parameters):
                system = system.with_signs(signs)
            if self.order is not None and self.order != system.variables():
                system = system.reordered(self.order)
            self._system = system.with_fixed(self.fixed) if self.fixed else system
        return self._system

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_system": None}


def fixed_values(names: Names, fixed: Mapping[Any, Any]) -> list[tuple[str, str]]:
    values = []
    for key, value in fixed.items():
        name = names.of(key)
        try:
            values.append((name, number_text(value)))
        except InputError as error:
            raise about(f"the value of {key}", error) from None
        check_assumptions(names, name, [values[-1][1]])
    return values


def check_assumptions(names: Names, name: str, values: Iterable[float | str]) -> None:
    if name in names.symbols:
        from . import _sympy
        _sympy.check_values(names.symbols[name], values)


def as_mapping(parameters: Any) -> Mapping[Any, Any]:
    if parameters is None:
        return {}
    if not hasattr(parameters, "items"):
        raise InputError(f"parameters cannot be {shown(parameters)}",
                         "give each its value, as in {'a': 1.5}")
    return dict(parameters.items())


def _check_names(
    system: _native.System, parameters: list[str], order: list[str] | None, taken: list[str],
) -> None:
    """`taken` holds those whose values went into a definition or an index."""
    unknowns, declared = system.variables(), system.parameters()
    given = parameters + (order or [])
    if len(set(given)) < len(given):
        twice = next(name for name in given if given.count(name) > 1)
        raise InputError(f"{twice} is listed twice", "list each unknown and each parameter once")
    if absent := [name for name in parameters if name not in declared + taken] + [
            name for name in order or [] if name not in unknowns + declared]:
        raise InputError(f"the equations do not have {shown(absent[0])}",
                         "check its spelling against " + ", ".join(unknowns + declared))
    if missing := [name for name in declared if name not in parameters]:
        raise InputError("no value is given for " + ", ".join(missing),
                         f"give it as in parameters={{'{missing[0]}': 1.5}}, or in a sweep")
    if order is not None and (missing := [name for name in unknowns if name not in order]):
        raise InputError("no value is given for " + ", ".join(missing),
                         "list it in variables=, or give its value in parameters=")
