"""Python's numbers as exact text, and back."""

import bisect
import numbers
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _native
from ._errors import InputError, shown

# A binary exponent beyond this makes a number of more digits than the library takes.
_LARGEST_EXPONENT = 70_000


def encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError as error:
        raise InputError(f"character {error.start + 1} of a text is not Unicode",
                         "pass the file's bytes, or its path") from None


def rational_text(numerator: int, denominator: int = 1) -> str:
    # Unlike str, Decimal takes integers of any length.
    return f"{Decimal(numerator)}" + (f"/{Decimal(denominator)}" if denominator != 1 else "")


def fraction(text: str) -> Fraction:
    numerator, _, denominator = text.partition("/")
    return Fraction(Decimal(numerator)) / Fraction(Decimal(denominator or 1))


def shortest_decimal(value: Any) -> str:
    """The shortest that rounds to a SymPy Float or an mpmath mpf at its own precision."""
    from mpmath import libmp
    parts = _, mantissa, exponent, length = value._mpf_
    if not mantissa:
        return repr(float(value))
    if abs(exponent + length) > _LARGEST_EXPONENT:
        raise InputError("a floating-point number is too large or too small", "scale the problem")
    bits = max(length, getattr(value, "_prec", 0) or value.context.prec)
    if bits == 53 and abs(exponent + length) < 1000:
        return repr(float(value))

    def rounds_back(digits: int) -> bool:
        near = fraction(libmp.to_str(parts, digits))
        return bool(libmp.from_rational(near.numerator, near.denominator, bits, "n") == parts)

    counts = range(1, libmp.repr_dps(bits) + 2)
    return str(libmp.to_str(parts, counts[bisect.bisect(counts, False, key=rounds_back)]))


def number_text(value: Any) -> str:
    """An exact decimal or fraction. A floating-point number means its shortest decimal."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    if isinstance(value, float):
        text = float.__repr__(value)
    elif isinstance(value, (str, Decimal)):
        text = str(value)
    elif isinstance(value, np.floating):
        text = np.format_float_scientific(value, unique=True, trim="-")
    elif isinstance(value, numbers.Rational) and not isinstance(value, (bool, np.timedelta64)):
        text = rational_text(int(value.numerator), int(value.denominator))
    elif getattr(value, "is_Float", False) or _is_mpf(value):
        text = shortest_decimal(value)
    else:
        raise InputError(f"{shown(value)} is not a real decimal or fraction",
                         "give a number such as 2, 0.1, Fraction(1, 3) or '1e-400'")
    if text.lstrip("+-").lower() in ("nan", "inf", "infinity"):
        raise InputError(f"{text} is not a finite number", "give a number, or leave it out")
    return _native.exact_text(encoded(text))


def limit_text(value: Any, infinity: float) -> str:
    """Empty where there is no limit. It may be a multiple of pi, which the library reads."""
    if value is None or (isinstance(is_open := value == infinity, (bool, np.bool_)) and is_open):
        return ""
    if isinstance(value, str) and "pi" in value and value.isascii():
        return value
    if getattr(value, "is_number", False):
        factor, rest = value.as_coeff_Mul()
        if str(rest) == "pi":
            return f"{number_text(factor)}*pi"
    return number_text(value)


def complex_text(value: Any) -> tuple[str, str]:
    """The real and the imaginary part of an approximation."""
    if hasattr(value, "as_real_imag"):
        parts = [part if part.is_Number else part.evalf(30) for part in value.as_real_imag()]
    elif isinstance(value, (complex, np.complexfloating)) or hasattr(value, "_mpc_"):
        parts = [value.real, value.imag]
    else:
        parts = [value, 0]
    return number_text(parts[0]), number_text(parts[1])


def seconds(value: Any) -> float | None:
    if value is None:
        return None
    is_number = isinstance(value, (numbers.Real, Decimal)) and not isinstance(value, bool)
    if not is_number or value != value or value < 0:
        raise InputError(f"time_limit cannot be {shown(value)}", "give a number of seconds")
    return None if value > sys.float_info.max else float(value)


def _is_mpf(value: Any) -> bool:
    return hasattr(value, "context") and hasattr(value, "_mpf_")
