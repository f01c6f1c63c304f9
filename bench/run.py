"""Measures isoroot against PHCpack, msolve, HOM4PS-2.0, HomotopyContinuation.jl and itself.

Writes results.json, results.md and chart.svg, and prints the tables. The exit status is 1 if any
run of isoroot was wrong, failed or hit its cap; a missed target does not change it.
"""

import argparse
import math
import shutil
import signal
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import applications
import baseline
import catalog
import chart
import comparisons
import exclusion
import machine
import minibex
import one_unknown
import optima
import peers
import python_package
import report
import scaling
import sparse
import stages
import surplus
import sweeps
from context import Bench
from race import SHORTEST_CAP, Rules, Status
from report import Section
from solvers import Isoroot

QUICK = Rules(cap=5, peer_factor=2, own_cap=600, most_runs=10, repeat_seconds=0.5)
FULL = Rules(cap=60, peer_factor=2, own_cap=1800, most_runs=30, repeat_seconds=2)

SECTIONS: dict[str, tuple[Callable[[Bench], Section], str]] = {
    "targets": (comparisons.targets, "the eleven target systems against the peers, and the chart"),
    "baseline": (baseline.baseline, "the eleven against the binary that --baseline names"),
    "paper": (comparisons.paper, "the paper's twelve systems against the peers"),
    "applications": (applications.applications, "systems from applications against the peers"),
    "julia": (comparisons.julia, "the eleven against HomotopyContinuation.jl (only by name)"),
    "julia-more": (applications.julia, "the applications against it (only by name)"),
    "exclusion": (exclusion.exclusion, "real exclusion in a box: lanes, and ibex"),
    "minibex": (minibex.minibex, "the systems in the folder that --minibex names, against ibex"),
    "optima": (optima.optima, "the problems in the folder that --optima names: ibexopt and SCIP"),
    "one-unknown": (one_unknown.one_unknown, "degrees 100 and 1,000 against msolve and PARI/GP"),
    "sweeps": (sweeps.sweeps, "parameter sweeps: instances per second, memory, and phc -p"),
    "surplus": (surplus.surplus, "five-point pose, with more equations than unknowns, and msolve"),
    "tables": (stages.paper_tables, "the paper's Tables 2 to 4"),
    "phc": (comparisons.phc, "katsura9 against phc -b, which gets at least two minutes"),
    "lanes": (scaling.lanes, "katsura9 with each instruction set"),
    "threads": (scaling.threads, "two threads against one on katsura13"),
    "growth": (scaling.growth, "time per path and memory from katsura13 to katsura16"),
    "sparse": (sparse.sparse, "time and memory on Broyden's system, to 10,000 unknowns"),
    "proofs": (stages.proofs, "the share of proofs on katsura12"),
    "mpi": (scaling.mpi, "two Open MPI ranks against one on katsura15"),
    "checkpoint": (scaling.checkpoint, "the cost of --checkpoint on katsura15"),
    "python": (python_package.costs, "the Python package against C++ (only by name)"),
    "large": (scaling.large, "katsura18 on all cores (only with --full, or by name)"),
}
BY_NAME = ("julia", "julia-more", "python")


def positive(text: str) -> float:
    if not 0 < float(text) < math.inf:
        raise ValueError(text)
    return float(text)


def parse_arguments() -> argparse.Namespace:
    listing = "\n".join(f"  {key:14}{about}" for key, (_, about) in SECTIONS.items())
    parser = argparse.ArgumentParser(
        description=__doc__, epilog=f"sections:\n{listing}",
        formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("--isoroot", type=Path, default=Path("build/isoroot"), metavar="FILE",
        help="the binary (default %(default)s)")
    add("--baseline", type=Path, metavar="FILE", help="another isoroot binary to compare with")
    add("--isa", metavar="SET", help="isoroot's instruction set (default: the processor's best)")
    add("--hom4ps", type=Path, metavar="DIR", help="HOM4PS-2.0's folder, which holds bin/")
    add("--minibex", type=Path, metavar="DIR", help="a folder of .bch files, in ibex's language")
    add("--optima", type=Path, metavar="DIR", help="a folder of .bch files that have an objective")
    add("--full", action="store_true", help="longer caps, more runs, and katsura18")
    add("--only", nargs="+", choices=SECTIONS, default=[], metavar="SECTION",
        help="run these sections only")
    add("--systems", nargs="+", default=[], metavar="NAME",
        help="compare on these, as in barry katsura11 dense_n4_d3; no section runs unless named")
    add("--cap", type=positive, metavar="S",
        help=f"seconds for a peer's run (default {QUICK.cap}, or {FULL.cap} with --full)")
    add("--peer-factor", type=positive, metavar="F",
        help="stop later peers at F times the fastest right peer's time "
             f"(default {QUICK.peer_factor})")
    add("--seed", type=int, default=1, metavar="N",
        help="for isoroot and the dense systems (default %(default)s)")
    add("--out", type=Path, default=Path("build/bench"), metavar="DIR",
        help="where the results go (default %(default)s)")
    args = parser.parse_args()
    args.isoroot = args.isoroot.absolute()
    if not shutil.which(args.isoroot):
        parser.error(f"{args.isoroot} is not a program; build it with ./dev build")
    if args.baseline and not shutil.which(args.baseline.absolute()):
        parser.error(f"{args.baseline} is not a program")
    for folder in args.minibex, args.optima:
        if folder and not any(folder.glob("*.bch")):
            parser.error(f"{folder} holds no .bch file")
    if args.seed < 0:
        parser.error("the seed must be 0 or more")
    try:
        for name in args.systems:
            catalog.load(name, args.seed)
        args.out.mkdir(parents=True, exist_ok=True)
    except (ValueError, OSError) as error:
        parser.error(str(error))
    return args


def plan(args: argparse.Namespace) -> dict[str, Callable[[Bench], Section]]:
    keys = args.only
    if not keys and not args.systems:
        keys = [key for key in SECTIONS if key not in BY_NAME and (args.full or key != "large")]
    steps = {key: SECTIONS[key][0] for key in keys}
    if args.systems:
        steps["systems"] = partial(comparisons.chosen, names=args.systems)
    return steps


def describe(args: argparse.Namespace, rules: Rules, found: peers.Peers) -> dict[str, str]:
    return {
        **machine.describe(args.isoroot),
        **found.versions,
        "peers not found": ", ".join(found.missing) or "none",
        "instruction set asked for": args.isa or "the best",
        "seed": str(args.seed),
        "mode": "full" if args.full else "quick",
        "runs": f"the best of up to {rules.most_runs}, repeated until they have taken "
                f"{rules.repeat_seconds:g} s",
        "cap on a peer": f"{rules.cap:g} s, lowered to {rules.peer_factor:g} times the time of the "
                         f"fastest right peer so far, or to {SHORTEST_CAP:g} s if that is more",
    }


def save(folder: Path, setting: dict[str, str], sections: dict[str, Section]) -> str:
    """Writes the results, and returns them in Markdown."""
    markdown = report.to_markdown(setting, list(sections.values()))
    (folder / "results.md").write_text(markdown, encoding="utf-8")
    (folder / "results.json").write_text(report.to_json(setting, sections), encoding="utf-8")
    if "targets" in sections and (races := sections["targets"].races)[0].peers:
        (folder / "chart.svg").write_text(chart.draw(races, setting["processor"]), encoding="utf-8")
    else:
        (folder / "chart.svg").unlink(missing_ok=True)
    return markdown


def main() -> int:
    args = parse_arguments()
    rules = FULL if args.full else QUICK
    rules = replace(
        rules, cap=args.cap or rules.cap, peer_factor=args.peer_factor or rules.peer_factor)
    found = peers.find(args.hom4ps)
    for peer in found.missing:
        print(f"Not found: {peer}", file=sys.stderr)
    setting = describe(args, rules, found)
    bench = Bench(
        Isoroot(args.isoroot, args.seed, isa=args.isa), found.solvers, rules,
        3 if args.full else 1, args.baseline and args.baseline.absolute(), args.minibex,
        args.optima)
    sections: dict[str, Section] = {}
    for key, measure in plan(args).items():
        print(f"{key}:", file=sys.stderr)
        sections[key] = measure(bench)
        markdown = save(args.out, setting, sections)
    print(markdown, end="")
    print(f"\nThe results are in {args.out}", file=sys.stderr)
    own = [entry for section in sections.values() for race in section.races for entry in race.own]
    sound = all(entry.right_runs == entry.runs or entry.status is Status.UNCHECKED for entry in own)
    return 0 if sound else 1


if __name__ == "__main__":
    # As exceptions, these signals end the running solver and remove its folder on the way out.
    for stop in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(stop, signal.default_int_handler)
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        print("\nStopped. The sections that had finished are saved.", file=sys.stderr)
        sys.exit(130)
