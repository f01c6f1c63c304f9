#!/usr/bin/env python3
"""Counts the lines that a referee must read to believe each claim; see docs/proofs.md."""
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# No header names the file with the products of integers.
BOX = ["proof/box/krawczyk.hpp", "proof/box/disjoint.hpp", "proof/box/narrowing.hpp",
       "number/limbs_gmp.cpp"]
ALL_PROOFS = BOX + [path.relative_to(ROOT / "src").as_posix()
                    for path in (ROOT / "src" / "proof").rglob("*.[ch]pp")]
# These hand proved things from one check to the next. The searches that they include do not count.
CARRIERS = ["boxes/exclusion.cpp", "boxes/exclusion_state.cpp", "boxes/frame_choice.cpp",
            "homotopy/schedule/wire.cpp",
            "homotopy/search/root_set.cpp", "homotopy/search/orbits.cpp",
            "homotopy/search/search.cpp", "homotopy/search/surplus.cpp",
            "homotopy/search/real_search.cpp", "homotopy/search/verdict.cpp", "solve/answer.cpp",
            "solve/ranges.cpp", "solve/run.cpp", "solve/solve.cpp"]
FOR_ALL_INPUT = ["solve/written/attempts.cpp", "solve/written/rounded_roots.cpp",
                 "family/prepared_family.cpp", "family/values.cpp", "solve/engine_choice.cpp",
                 "solve/graph/graph_answer.cpp", "solve/graph/graph_listing.cpp",
                 "solve/graph/searched_model.cpp", "boxes/graph_search_settling.cpp",
                 "boxes/graph_search_state.cpp"]
FOR_ALL_QUESTIONS = ["optimize/doors.cpp", "optimize/find_optimum.cpp", "optimize/report.cpp",
                     "optimize/off_seams.cpp", "optimize/scout.cpp",
                     "optimize/search_checkpoint.cpp",
                     "range/family_model.cpp", "range/solve_range.cpp", "range/solvers.cpp",
                     "solve/stability/stable_roots.cpp", "solve/tolerance/varied_answer.cpp"]
NOT_FOR_ROOTS = ("read/", "proof/fit/", "proof/linear/", "proof/optimum/", "proof/range/",
                 "proof/stability/", "proof/tolerance/")
NOT_FOR_POLYNOMIALS = (*NOT_FOR_ROOTS, "proof/recast/", "proof/graph/", "proof/fine/",
                       "proof/asymptotic/")


def text_of(name: str) -> str:
    paths = (ROOT / folder / name for folder in ("src", "include"))
    return next((path.read_text() for path in paths if path.exists()), "")


def with_includes(names: Sequence[str], without: tuple[str, ...]) -> set[str]:
    found: set[str] = set()
    waiting = list(names)
    while waiting:
        name = waiting.pop()
        if name in found or name.startswith(without) or not text_of(name):
            continue
        found.add(name)
        waiting += re.findall(r'#include "(.*)"', text_of(name)) + [name[:-3] + "cpp"]
    return found


def report(claim: str, checks: Sequence[str], carriers: Sequence[str] = (),
           without: tuple[str, ...] = ("read/",)) -> None:
    lines: Counter[str] = Counter()
    for name in with_includes(checks, without):
        lines["proof" if name.startswith("proof/") else "below"] += text_of(name).count("\n")
    lines["carriers"] = sum(text_of(name).count("\n") for name in carriers)
    print(f"{claim}: {sum(lines.values())} =", " + ".join(f"{lines[k]} {k}" for k in sorted(lines)))


report("a box", BOX)
report("proved, for polynomials", ALL_PROOFS, CARRIERS, NOT_FOR_POLYNOMIALS)
report("proved, for all input", ALL_PROOFS, CARRIERS + FOR_ALL_INPUT, NOT_FOR_ROOTS)
report("every claim", ALL_PROOFS, CARRIERS + FOR_ALL_INPUT + FOR_ALL_QUESTIONS)
