"""The benchmark's systems by name, and their root counts where these are known."""

import json
from dataclasses import dataclass
from pathlib import Path

import families
from polynomials import System, parse

_HERE = Path(__file__).resolve().parent
_APPLICATIONS = _HERE / "systems" / "applications"
_SURPLUS = _HERE / "systems" / "surplus"

TARGETS = [
    "virasoro", "katsura10", "katsura12", "cyclic7", "eco12", "noon8", "reimer6", "chandra8",
    "dense_n10_d2", "dense_n6_d3", "dense_n2_d40",
]
PAPER = [
    "demo", "barry", "cyclic5", "cyclic6", "des18_3", "eco7", "eco8", "geneig", "kinema",
    "reimer4", "reimer5", "virasoro",
]
SURPLUS = ["fivepoint_all", "fivepoint_nister"]
APPLICATIONS = {
    "ik6r_axes_16d": "six-jointed arm",
    "ik6r_ur5_calibrated": "six-jointed arm",
    "stewart_study_general_16d": "platform",
    "stewart_matrix_measured": "platform",
    "p3p": "camera pose",
    "fivepoint_squared": "camera pose",
    "triangulation3": "triangulation",
    "powerflow6": "power flow",
    "powerflow9_wscc": "power flow",
    "kuramoto6": "coupled oscillators",
    "kuramoto8_ring": "coupled oscillators",
    "duffing2": "harmonic balance",
    "duffing3": "harmonic balance",
    "phospho8": "reaction network",
    "wnt_stiff": "reaction network",
    "hill6": "gene circuit",
    "nash4x3": "game",
    "ed_quartic_surface": "geometry",
    "ml_cubic_surface": "statistics",
    "gauss4": "quadrature",
    "she5": "inverter angles",
    "central4_collinear": "celestial mechanics",
    "rod200": "heat conduction",
}


@dataclass(frozen=True)
class Counts:
    """Numbers of distinct roots."""

    real: int
    complex: int | None  # Includes the real ones. None from a solver that does not report it.

    def agree_with(self, expected: "Counts") -> bool:
        return self.real == expected.real and (
            None in (self.complex, expected.complex) or self.complex == expected.complex)

    def __str__(self) -> str:
        return f"{self.real}" if self.complex is None else f"{self.real} of {self.complex}"


def load(name: str, seed: int) -> System:
    """A system of the paper or of an application, or a family's member; otherwise ValueError."""
    if name in PAPER:
        return parse(name, (_HERE / "systems" / f"{name}.txt").read_text())
    if name in APPLICATIONS:
        return parse(name, (_APPLICATIONS / f"{name}.txt").read_text())
    if name in SURPLUS:
        return parse(name, (_SURPLUS / f"{name}.txt").read_text())
    return families.member(name, seed)


def known_counts(name: str) -> Counts | None:
    """Counts that were found without isoroot."""
    for path in (_HERE / "systems" / "counts.json", _HERE / "family_counts.json",
                 _APPLICATIONS / "counts.json", _SURPLUS / "counts.json"):
        if entry := json.loads(path.read_text())["systems"].get(name):
            return Counts(entry["real"], entry["complex"])
    return None
