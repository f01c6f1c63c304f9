"""Writes a problem, as isoroot shows it with --explain, in SCIP's CIP format."""

import ast
import re
from collections.abc import Sequence

_CALLS = {"exp", "log", "sqrt", "abs", "sin", "cos"}
_SIGNS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/"}


class Unsupported(Exception):
    """SCIP has no such function or relation."""


def cip_text(problem: str, variables: Sequence[str]) -> str:
    """A nonlinear objective becomes a bound on one more variable, as SCIP needs."""
    numbers = {name: k for k, name in enumerate(variables)}
    known = {f"v_{k}": f"<v_{k}>" for k in numbers.values()} | {"pi": "3.141592653589793"}
    spellings = "|".join(map(re.escape, sorted(variables, key=len, reverse=True)))

    def written(text: str) -> str:
        plain = re.sub(rf"(?<![\w.])({spellings})(?!\w)", lambda m: f"v_{numbers[m[0]]}", text)
        try:
            return _expression(ast.parse(plain.replace("^", "**").strip(), mode="eval").body, known)
        except (SyntaxError, RecursionError) as error:
            raise Unsupported(text) from error

    sense, rows = "minimize", []
    for line in filter(None, (line.strip(" ;") for line in problem.splitlines())):
        word, _, rest = line.partition(" ")
        if word in ("minimize", "maximize"):
            sense = word
            rows.append(f"{written(rest)} - <goal> {'<=' if word == 'minimize' else '>='} 0")
        elif rest.startswith(":= "):
            known[word] = written(rest[3:])
        elif relation := re.fullmatch(r"(.*) (=|>=|>) 0", line):
            rows.append(f"{written(relation[1])} {'==' if relation[2] == '=' else '>='} 0")
        elif word != "variables":
            raise Unsupported(line)
    return "\n".join([
        "STATISTICS", "  Problem name : problem", "OBJECTIVE", f"  Sense : {sense}", "VARIABLES",
        *(f"  [continuous] <{name}>: obj={int(name == 'goal')}, original bounds=[-inf,+inf]"
          for name in ["goal", *(f"v_{k}" for k in numbers.values())]),
        "CONSTRAINTS", *(f"  [nonlinear] <c_{k}>: {row};" for k, row in enumerate(rows)), "END\n"])


def _expression(node: ast.expr, known: dict[str, str]) -> str:
    if not any(isinstance(part, ast.Name) for part in ast.walk(node)):
        return f"({_number(node)!r})"
    match node:
        case ast.Name(id=name) if name in known:
            return known[name]
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return f"(-1*{_expression(operand, known)})"
        case ast.BinOp(left=base, op=ast.Pow(), right=exponent):
            if any(isinstance(part, ast.Name) for part in ast.walk(exponent)):
                return f"exp({_expression(exponent, known)}*log({_expression(base, known)}))"
            return f"({_expression(base, known)}^({_number(exponent)!r}))"
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _SIGNS:
            return f"({_expression(left, known)}{_SIGNS[type(op)]}{_expression(right, known)})"
        case ast.Call(func=ast.Name(id=name), args=[argument]) if name in _CALLS:
            inner = _expression(argument, known)
            return f"({inner}^0.5)" if name == "sqrt" else f"{name}({inner})"
    raise Unsupported(ast.unparse(node))


def _number(node: ast.expr) -> float:
    match node:
        case ast.Constant(value=int() | float() as value):
            return float(value)
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_number(operand)
        case ast.BinOp(left=left, op=ast.Div(), right=right):
            return _number(left) / _number(right)
        case ast.BinOp(left=left, op=ast.Mult(), right=right):
            return _number(left) * _number(right)
        case ast.BinOp(left=left, op=ast.Pow(), right=right):
            return float(_number(left) ** _number(right))
    raise Unsupported(ast.unparse(node))
