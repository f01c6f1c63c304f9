"""Describes the machine and the program that a set of results comes from."""

import os
import platform
import re
import subprocess
from datetime import datetime, timezone
from pathlib import Path


def output_of(command: list[str]) -> str:
    """The standard output of a command that answers at once, or "" if it fails."""
    try:
        return subprocess.run(
            command, stdin=subprocess.DEVNULL, capture_output=True, text=True, timeout=10,
            check=True).stdout.strip()
    except (OSError, subprocess.SubprocessError):
        return ""


def cores() -> int:
    return len(os.sched_getaffinity(0))


def describe(isoroot: Path) -> dict[str, str]:
    model = re.search(r"model name\s*:\s*(.+)", Path("/proc/cpuinfo").read_text())
    version, _, compiler = output_of([str(isoroot), "--version"]).partition("\n")
    return {
        "date": datetime.now(timezone.utc).strftime("%Y-%m-%d"),
        "processor": model[1] if model else platform.machine(),
        "logical cores": str(cores()),
        "system": f"{platform.system()} {platform.machine()}",
        "load average at the start": f"{os.getloadavg()[0]:.2f}",
        "isoroot": version.removeprefix("isoroot ") or "unknown",
        "compiler": compiler.partition("\n")[0] or "unknown",
    }
