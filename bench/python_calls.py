"""The measurements of python_package.py that need the package. Each prints its seconds."""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np

import isoroot


def calls(count: str, text: str) -> list[float]:
    """As call_cost.cpp."""
    times = []
    for _ in range(int(count)):
        start = time.perf_counter()
        verdict = isoroot.solve(text, threads=1).completeness
        times.append(time.perf_counter() - start)
        assert verdict == "proved"
    return times


def sweep(family: str, table: str, threads: str) -> list[float]:
    """On the clock, and of CPU time. Each result's values and verdict are taken."""
    names = Path(table).read_text().partition("\n")[0]
    rows = np.loadtxt(table, delimiter=",", skiprows=1)
    start, cpu_start = time.perf_counter(), time.process_time()
    results = isoroot.sweep(Path(family), rows, columns=names, threads=int(threads))
    taken = [(len(result.values), result.completeness) for result in results]
    times = [time.perf_counter() - start, time.process_time() - cpu_start]
    assert [verdict for _, verdict in taken] == ["proved"] * len(rows)
    return times


def threads(count: str, text: str) -> list[float]:
    """Of two series of calls: one after the other, and then at once."""
    times = []
    for workers in 1, 2:
        start = time.perf_counter()
        with ThreadPoolExecutor(workers) as pool:
            list(pool.map(calls, [count] * 2, [text] * 2))
        times.append(time.perf_counter() - start)
    return times


if __name__ == "__main__":
    print(*globals()[sys.argv[1]](*sys.argv[2:]))
