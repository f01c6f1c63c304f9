"""The benchmark's systems by name, and their root counts where these are known."""

import json
from dataclasses import dataclass
from pathlib import Path

import families
from polynomials import System, parse

_HERE = Path(__file__).resolve().parent

TARGETS = [
    "virasoro", "katsura10", "katsura12", "cyclic7", "eco12", "noon8", "reimer6", "chandra8",
    "dense_n10_d2", "dense_n6_d3", "dense_n2_d40",
]
PAPER = [
    "demo", "barry", "cyclic5", "cyclic6", "des18_3", "eco7", "eco8", "geneig", "kinema",
    "reimer4", "reimer5", "virasoro",
]


@dataclass(frozen=True)
class Counts:
    """Numbers of distinct roots."""

    real: int
    complex: int | None  # Includes the real ones. None from a solver that does not report it.

    def agree_with(self, expected: "Counts") -> bool:
        return self.real == expected.real and self.complex in (None, expected.complex)

    def __str__(self) -> str:
        return f"{self.real}" if self.complex is None else f"{self.real} of {self.complex}"


def load(name: str, seed: int) -> System:
    """One of the paper's systems or a member of a family. Raises ValueError for other names."""
    if name in PAPER:
        return parse(name, (_HERE / "systems" / f"{name}.txt").read_text())
    return families.member(name, seed)


def known_counts(name: str) -> Counts | None:
    """Counts that were found without isoroot."""
    for path in (_HERE / "systems" / "counts.json", _HERE / "family_counts.json"):
        if entry := json.loads(path.read_text())["systems"].get(name):
            return Counts(entry["real"], entry["complex"])
    return None
