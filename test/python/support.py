"""What the tests of the installed package share."""
import subprocess
from pathlib import Path

import pytest

import isoroot

ROOT = Path(__file__).resolve().parents[2]
CIRCLE = "x^2 + y^2 = 1; y = x^3"


def command_line(*arguments, **settings):
    return subprocess.run(["isoroot", *map(str, arguments)], stdout=subprocess.PIPE, text=True,
                          timeout=600, **settings).stdout


def katsura(n):
    def u(k):
        return f"u{abs(k)}" if abs(k) <= n else "0"
    span = range(-n, n + 1)
    return [" + ".join(map(u, span)) + " = 1",
            *(" + ".join(f"{u(k)}*{u(m - k)}" for k in span) + f" = {u(m)}" for m in range(n))]


# Hours of work.
ENDLESS = katsura(24)


def refusal(function, *arguments, **options):
    with pytest.raises(isoroot.InputError) as caught:
        function(*arguments, **options)
    assert isinstance(caught.value, ValueError) and caught.value.fault and caught.value.cure
    return caught.value
