"""Runs one process under a cap, and measures its time and memory. Linux only."""

import contextlib
import os
import re
import resource
import select
import signal
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

_MEMORY_SAMPLE_SECONDS = 0.005
_GRACE_SECONDS = 3.0


@dataclass(frozen=True)
class Timing:
    seconds: float  # Wall clock, from before the process is created until it has exited.
    cpu_seconds: float
    status: int | None  # The exit status, minus the signal's number, or None at the cap.
    peak_bytes: int | None = None  # Resident memory, if it was asked for.


def run(
    command: Sequence[str], folder: Path, cap: float, *,
    stdin: str = os.devnull, stdout: str = "stdout", watch_memory: bool = False,
    variables: Mapping[str, str] | None = None,
) -> Timing:
    """Runs a command in a folder, without a shell, and leaves none of its process group alive.

    The command starts with the path of a program. Its streams are files in the folder, opened
    before the clock starts; standard error goes to `stderr`.
    """
    environment = {
        **os.environ, "OMP_NUM_THREADS": "1", "TMPDIR": str(folder), **(variables or {})}
    with (
        contextlib.chdir(folder),
        open(stdin, "rb") as source,
        open(stdout, "wb") as output,
        open("stderr", "wb") as errors,
    ):
        streams = [
            (os.POSIX_SPAWN_DUP2, file.fileno(), number)
            for number, file in enumerate((source, output, errors))
        ]
        start = time.perf_counter()
        pid = os.posix_spawn(
            command[0], list(command), environment, file_actions=streams, setpgroup=0)
        try:
            exited, sampled = _watch(pid, start + cap, watch_memory)
            seconds = time.perf_counter() - start
        finally:
            status, usage = _end_group(pid)
    return Timing(
        seconds, usage.ru_utime + usage.ru_stime, status if exited else None,
        _peak_bytes(usage, sampled) if watch_memory else None,
    )


def _exits_within(pid: int, seconds: float) -> bool:
    handle = os.pidfd_open(pid)
    try:
        return bool(select.select([handle], [], [], max(seconds, 0))[0])
    finally:
        os.close(handle)


def _watch(pid: int, deadline: float, watch_memory: bool) -> tuple[bool, int]:
    """Whether the process exits by the deadline, and the last high-water mark seen, in KiB."""
    if not watch_memory:
        return _exits_within(pid, deadline - time.perf_counter()), 0
    sampled = 0
    while not (exited := _exits_within(pid, _MEMORY_SAMPLE_SECONDS)):
        if mark := re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text()):
            sampled = int(mark[1])
        if time.perf_counter() >= deadline:
            break
    return exited, sampled


def _end_group(pid: int) -> tuple[int, resource.struct_rusage]:
    # SIGTERM comes first so that mpirun can end its ranks, which have groups of their own. The
    # leader is reaped last: until then, no other process can be given the group's id.
    os.killpg(pid, signal.SIGTERM)
    _exits_within(pid, _GRACE_SECONDS)
    os.killpg(pid, signal.SIGKILL)
    _, status, usage = os.wait4(pid, 0)
    return os.waitstatus_to_exitcode(status), usage


def _peak_bytes(usage: resource.struct_rusage, sampled: int) -> int:
    # A child's ru_maxrss starts from its parent's, so it says nothing about a smaller child.
    inherited = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return 1024 * (usage.ru_maxrss if usage.ru_maxrss > inherited else sampled)
