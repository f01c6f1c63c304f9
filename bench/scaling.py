"""The sections that compare isoroot with itself: lanes, threads, ranks, checkpoints and size."""

import os
import shutil
from collections.abc import Sequence
from dataclasses import replace

import machine
from context import Bench
from race import Race, Status, speedup
from report import (
    NOTHING, Section, Table, Target, counts_text, entry_text, figure, ratio_text, speed_target,
    verdict_text)

_INSTRUCTION_SETS = ["scalar", "sse2", "avx2", "avx512"]

# Open MPI's options for ranks on this machine alone, placed by the kernel as threads are.
_LOCAL_RANKS = [
    "--host", "localhost:2", "--bind-to", "none",
    "--mca", "pml", "ob1",  # The default spends 0.2 s looking for network cards.
    "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo",
]


def lanes(bench: Bench, name: str = "katsura9") -> Section:
    variants = [
        replace(bench.isoroot, isa=isa, variant=f"--isa {isa}")
        for isa in _INSTRUCTION_SETS if bench.isoroot.offers(isa)
    ]
    result = bench.among(name, [*variants, replace(bench.isoroot, variant="default")])
    caption = "`--isa scalar` is the same tracker with one path at a time."
    return _against_first("Lanes", caption, result, "lanes against one path at a time", 3)


def threads(bench: Bench, name: str = "katsura13") -> Section:
    variants = [replace(bench.isoroot, threads=n, variant=f"--threads {n}") for n in (1, 2)]
    result = bench.among(name, variants)
    return _against_first("Threads", "", result, "two threads against one", 1.8)


def mpi(bench: Bench, name: str = "katsura15") -> Section:
    subject, limit = "two MPI ranks against one", 1.7
    program, mpirun = bench.isoroot.program.with_name("isoroot-mpi"), shutil.which("mpirun")
    if mpirun is None or not program.is_file():
        note = Table("Not measured: it needs `isoroot-mpi` beside `isoroot`, and `mpirun`.", [], [])
        return Section("MPI ranks", [note], [], [Target(f"{name}: {subject}", None, limit)])
    launcher = [mpirun, *_LOCAL_RANKS, *(["--allow-run-as-root"] if os.geteuid() == 0 else [])]
    variants = [
        replace(bench.isoroot, program=program, launcher=[*launcher, "-n", str(n)],
                variant=f"mpirun -n {n}")
        for n in (1, 2)
    ]
    caption = "Each rank has one thread, and the time includes that of `mpirun`."
    return _against_first("MPI ranks", caption, bench.among(name, variants), subject, limit)


def checkpoint(bench: Bench, name: str = "katsura15") -> Section:
    result = bench.among(name, [
        replace(bench.isoroot, variant="default"),
        replace(bench.isoroot, options=["--checkpoint", "paths"], variant="--checkpoint FILE"),
    ])
    plain, saving = result.own
    cost = None
    if plain.status is saving.status is Status.RIGHT:
        cost = 100 * (saving.seconds / plain.seconds - 1)
    table = _variants_table("Each run starts a new file in the temporary folder.", result)
    target = Target(f"{name}: cost of `--checkpoint`", cost, 5, "%", at_most=True)
    return Section("Checkpoints", [table], [result], [target])


def growth(bench: Bench, sizes: Sequence[int] = range(13, 17)) -> Section:
    solver = replace(bench.isoroot, watch_memory=True)
    races = [bench.among(f"katsura{n}", [solver]) for n in sizes]
    first, last = races[0], races[-1]
    before, after = _seconds_per_path(first), _seconds_per_path(last)
    slowdown = after / before if before and after else None
    return Section("Growth with size", [_size_table("One thread.", races)], races, [
        Target(f"{first.system} to {last.system}: growth of the time per path", slowdown, 3,
               at_most=True),
        Target(f"{last.system}: peak memory", _megabytes(last), 300, " MB", at_most=True),
    ])


def large(bench: Bench, name: str = "katsura18") -> Section:
    solver = replace(bench.isoroot, threads=machine.cores(), watch_memory=True)
    result = replace(bench, long_runs=1).among(name, [solver])
    table = _size_table(f"Threads: {solver.threads}.", [result])
    return Section("A large system", [table], [result])


def _against_first(title: str, caption: str, race: Race, subject: str, limit: float) -> Section:
    target = speed_target(f"{race.system}: {subject}", speedup(race.own[-1], race.own[:1]), limit)
    return Section(title, [_variants_table(caption, race)], [race], [target])


def _variants_table(caption: str, race: Race) -> Table:
    rows = [
        [entry.variant if entry.variant == "default" else f"`{entry.variant}`",
         entry_text(entry), ratio_text(speedup(entry, race.own[:1]))]
        for entry in race.own
    ]
    caption = f"{race.system}, real of all roots: {counts_text(race)}. {caption}".strip()
    return Table(caption, ["run", "time", "speed against the first"], rows)


def _seconds_per_path(race: Race) -> float | None:
    """For katsura, whose total degree is sharp: there is one path for each root."""
    if race.own[0].status is not Status.RIGHT or not race.expected or not race.expected.complex:
        return None
    return race.own[0].seconds / race.expected.complex


def _megabytes(race: Race) -> float | None:
    peak = race.own[0].best.timing.peak_bytes
    return peak / 1e6 if peak and race.own[0].status is Status.RIGHT else None


def _size_table(caption: str, races: Sequence[Race]) -> Table:
    def row(race: Race) -> list[str]:
        per_path, memory = _seconds_per_path(race), _megabytes(race)
        roots = race.expected.complex if race.expected else None
        return [
            race.system, counts_text(race), entry_text(race.own[0]), verdict_text(race.own[0]),
            f"{figure(1e6 * per_path)} µs" if per_path else NOTHING,
            f"{figure(memory)} MB" if memory else NOTHING,
            f"{figure(1e3 * memory / roots)} kB" if memory and roots else NOTHING,
        ]

    header = [
        "system", "real of all roots", "time", "verdict", "time per path", "peak memory",
        "memory per root",
    ]
    return Table(f"{caption} There is one path for each root.", header, [row(r) for r in races])
