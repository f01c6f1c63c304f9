"""Runs HomotopyContinuation.jl in one Julia process, which times itself after a warm-up.

The time is that of `solve` and `certify`, with the start system and the programs that evaluate the
equations. It leaves out Julia's start, reading the equations, and all of Julia's compilation, even
that which each new system needs in the compiled mode.

homotopy_jl.jl says `ready VERSION`, and then answers each line `START COMPILE CAP EQUATIONS` with
`roots TIMES REAL ALL`, `capped TIMES` or `error MESSAGE`. TIMES are three numbers of seconds: the
run's wall-clock time, its CPU time, and the CPU time of the warm-up before it.
"""

import atexit
import os
import select
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from catalog import Counts
from polynomials import System
from solvers import Answer, Solver
from timing import Timing

STARTS = {"polyhedral": "polyhedral", "total degree": "total_degree"}
MODES = {"compiled": "all", "interpreted": "none"}  # The default, "mixed", lies between them.

_DRIVER = Path(__file__).resolve().with_suffix(".jl")
_ONE_THREAD = {"JULIA_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
_MOST_ATTEMPTS = 3  # As in the driver.
_PATIENCE = 600.0  # CPU seconds for Julia to compile, on top of the runs.
_LEAST_SHARE = 0.1  # Of a core. This ends the wait for a process that uses no CPU time.


class Julia:
    """The process. It is started again if it dies, or has to be stopped."""

    def __init__(self, command: list[str], patience: float = _PATIENCE) -> None:
        self._command = command
        self._patience = patience
        self._process: subprocess.Popen[str] | None = None
        atexit.register(self.stop)

    def start(self) -> str:
        """Returns the versions. Raises OSError if the package does not load."""
        self._process = subprocess.Popen(
            self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL, text=True, errors="replace",
            env={**os.environ, **_ONE_THREAD})
        return self._exchange("", 0).removeprefix("ready ")

    def ask(self, request: str, seconds: float) -> str:
        """Raises OSError if no reply comes."""
        if self._process is None:
            self.start()
        return self._exchange(request + "\n", seconds)

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.communicate()
            self._process = None

    def _exchange(self, text: str, seconds: float) -> str:
        assert self._process and self._process.stdin and self._process.stdout
        limit = seconds + self._patience
        most_cpu = _cpu_seconds(self._process.pid) + limit
        deadline = time.monotonic() + limit / _LEAST_SHARE
        try:
            self._process.stdin.write(text)
            self._process.stdin.flush()
            while not select.select([self._process.stdout], [], [], 1)[0]:
                if _cpu_seconds(self._process.pid) > most_cpu or time.monotonic() > deadline:
                    raise OSError(f"Julia gave no reply in {limit:g} s")
            if not (line := self._process.stdout.readline()):
                raise OSError("Julia has ended")
        except OSError:
            self.stop()
            raise
        return line.strip()


@dataclass
class HomotopyJl(Solver):
    julia: Julia
    start: str
    mode: str
    name: str = "HomotopyContinuation.jl"

    def __post_init__(self) -> None:
        self.variant = f"{self.start}, {self.mode}"

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        request = f"{STARTS[self.start]} {MODES[self.mode]} {cap} {to_julia(system)}"
        try:
            reply = self.julia.ask(request, _MOST_ATTEMPTS * cap)
            (folder / "stdout").write_text(reply)
            return parse_reply(reply)[0]
        except (OSError, ValueError) as error:
            (folder / "stderr").write_text(str(error))
            return Timing(cap, cap, 1)  # The whole cap, so that the race does not try again.

    def read_answer(self, folder: Path) -> Answer:
        _, answer = parse_reply((folder / "stdout").read_text())
        assert answer  # A capped run is not read.
        return answer


def _cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def launch(program: str) -> tuple[list[Solver], str]:
    """The variants, and the versions. Raises OSError if the package does not load."""
    julia = Julia([program, "--startup-file=no", str(_DRIVER)])
    versions = julia.start()
    return [HomotopyJl(julia, start, mode) for start in STARTS for mode in MODES], versions


def to_julia(system: System) -> str:
    """One line. A term is its numerator, its denominator and its unknowns, counted from 1."""
    return ";".join(
        ",".join(
            " ".join(map(str, [value.numerator, value.denominator, *(k + 1 for k in monomial)]))
            for monomial, value in equation.items())
        for equation in system.equations)


def parse_reply(line: str) -> tuple[Timing, Answer | None]:
    match line.split():
        case ["roots", wall, cpu, warm_up, real, every]:
            answer = Answer(Counts(int(real), int(every)), details={"warm_up": float(warm_up)})
            return Timing(float(wall), float(cpu), 0), answer
        case ["capped", wall, cpu, _]:
            return Timing(float(wall), float(cpu), None), None
    raise ValueError(line.removeprefix("error "))
