"""The standard families of polynomial systems, generated from their formulas at any size.

Run as a program, it prints one member: `python3 bench/families.py katsura 18`.
"""

import argparse
import random
import re
from collections.abc import Callable
from fractions import Fraction
from itertools import combinations_with_replacement

from polynomials import Polynomial, System, polynomial, to_phcpack


def katsura(n: int) -> System:
    """In x_0..x_n, with x_-k = x_k: sum x_k = 1, and sum x_k x_(m-k) = x_m for m < n."""
    span = range(-n, n + 1)
    equations = [polynomial([*((1, [abs(k)]) for k in span), (-1, [])])]
    for m in range(n):
        products = ((1, [abs(k), abs(m - k)]) for k in span if abs(m - k) <= n)
        equations.append(polynomial([*products, (-1, [m])]))
    return System(f"katsura{n}", [f"x{k}" for k in range(n + 1)], equations)


def cyclic(n: int) -> System:
    """The cyclic sum of products of m neighbours is 0 for m < n, and the whole product is 1."""
    equations = [
        polynomial((1, [(first + k) % n for k in range(m)]) for first in range(n))
        for m in range(1, n)
    ]
    equations.append(polynomial([(1, range(n)), (-1, [])]))
    return _system(f"cyclic{n}", equations)


def eco(n: int) -> System:
    """(x_m + sum x_k x_(k+m)) x_n = m for m < n, and x_1 + ... + x_(n-1) = -1."""
    last = n - 1
    equations = []
    for m in range(1, n):
        products = ((1, [k, k + m, last]) for k in range(last - m))
        equations.append(polynomial([(1, [m - 1, last]), *products, (-m, [])]))
    equations.append(polynomial([*((1, [k]) for k in range(last)), (1, [])]))
    return _system(f"eco{n}", equations)


def noon(n: int) -> System:
    """x_i (the sum of the other unknowns' squares - 1.1) + 1 = 0."""
    equations = []
    for i in range(n):
        cubes = ((1, [i, k, k]) for k in range(n) if k != i)
        equations.append(polynomial([*cubes, (Fraction("-1.1"), [i]), (1, [])]))
    return _system(f"noon{n}", equations)


def reimer(n: int) -> System:
    """2 (x_1^m - x_2^m + x_3^m - ...) = 1 for m = 2..n+1."""
    equations = [
        polynomial([*((-2 if k % 2 else 2, [k] * m) for k in range(n)), (-1, [])])
        for m in range(2, n + 2)
    ]
    return _system(f"reimer{n}", equations)


def chandra(n: int) -> System:
    """2n H_i - c H_i (1 + the sum over j < n of H_j i/(i+j)) = 2n, with c = 0.51234."""
    c = Fraction("0.51234")
    equations = []
    for i in range(1, n + 1):
        products = ((-c * i / (i + j), [i - 1, j - 1]) for j in range(1, n))
        equations.append(polynomial([(2 * n - c, [i - 1]), *products, (-2 * n, [])]))
    return _system(f"chandra{n}", equations, letter="H")


def dense(n: int, degree: int, seed: int) -> System:
    """Every monomial up to the degree, with a random non-zero integer from -100 to 100."""
    values = [value for value in range(-100, 101) if value]
    # Of Random's methods, only random() promises the same sequence in every version of Python.
    draw = random.Random(seed).random
    monomials = [
        monomial for d in range(degree, -1, -1)
        for monomial in combinations_with_replacement(range(n), d)
    ]
    equations = [
        polynomial((values[int(draw() * len(values))], monomial) for monomial in monomials)
        for _ in range(n)
    ]
    return _system(f"dense_n{n}_d{degree}", equations)


FAMILIES: dict[str, Callable[[int], System]] = {
    family.__name__: family for family in (katsura, cyclic, eco, noon, reimer, chandra)
}


def member(name: str, seed: int) -> System:
    """The system called, for example, katsura12 or dense_n6_d3. Raises ValueError if none is."""
    if match := re.fullmatch(r"dense_n([1-9]\d*)_d([1-9]\d*)", name):
        return dense(int(match[1]), int(match[2]), seed)
    match = re.fullmatch(r"([a-z]+)(\d+)", name)
    if match and match[1] in FAMILIES and int(match[2]) >= 2:
        return FAMILIES[match[1]](int(match[2]))
    raise ValueError(
        f"no system is called '{name}'; give one of {', '.join(FAMILIES)} with a size of 2 or "
        "more, as in katsura12, or unknowns and degree as in dense_n6_d3"
    )


def _system(name: str, equations: list[Polynomial], letter: str = "x") -> System:
    return System(name, [f"{letter}{k + 1}" for k in range(len(equations))], equations)


def main() -> None:
    parser = argparse.ArgumentParser(description="Print a member of a family in PHCpack's syntax.")
    parser.add_argument("family", choices=[*FAMILIES, "dense"])
    parser.add_argument("size", type=int, help="the number of unknowns; katsura has one more")
    parser.add_argument("degree", type=int, nargs="?", help="for dense only")
    parser.add_argument("--seed", type=int, default=1, help="for dense only (default 1)")
    args = parser.parse_args()
    if (args.family == "dense") != (args.degree is not None):
        parser.error("dense takes a size and a degree; the other families take a size only")
    name = f"dense_n{args.size}_d{args.degree}" if args.degree else f"{args.family}{args.size}"
    try:
        print(to_phcpack(member(name, args.seed)), end="")
    except ValueError as error:
        parser.error(str(error))


if __name__ == "__main__":
    main()
