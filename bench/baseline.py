"""The section that compares isoroot with another isoroot binary."""

from dataclasses import replace

import catalog
from context import Bench
from race import geometric_mean, speedup
from report import Section, Table, entry_text, ratio_text, speed_target


def baseline(bench: Bench) -> Section:
    title = "Against another binary"
    if bench.baseline is None:
        return Section(title, [Table("Not measured: it needs `--baseline`.", [], [])])
    other = replace(bench.isoroot, program=bench.baseline, variant="baseline")
    races = [bench.among(name, [bench.isoroot, other]) for name in catalog.TARGETS]
    ratios = [speedup(race.own[0], race.own[1:]) for race in races]
    known = [ratio for ratio in ratios if ratio]
    whole = len(known) == len(ratios)
    mean = geometric_mean(known) if whole else None
    least = min(known, key=lambda ratio: ratio.value) if whole else None
    rows = [
        [race.system, *map(entry_text, race.own), ratio_text(ratio)]
        for race, ratio in zip(races, ratios)
    ]
    return Section(title, [Table("", ["system", "isoroot", "baseline", "ratio"], rows)], races, [
        speed_target("Eleven systems: geometric mean against the baseline", mean, 1),
        speed_target("Eleven systems: least ratio to the baseline", least, 1),
    ])
