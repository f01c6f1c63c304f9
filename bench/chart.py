"""Draws isoroot's speed against each peer as an SVG bar chart on a logarithmic scale."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape

from homotopy_jl import HomotopyJl
from race import Entry, Race, Status, by_program, speedup
from report import ratio_text

_WIDTH, _LEFT, _RIGHT, _TOP, _BOTTOM = 760, 130, 690, 100, 58
_BAR, _GAP = 13, 12
_COLOURS = ["#2f81d6", "#e08a1e", "#1f9e7a", "#9558b2"]

# The chart has its own background, so it is readable even where the page's theme and the
# browser's differ.
_STYLE = """
text { font: 12px sans-serif; fill: #1f2328 }
.title { font-size: 16px; font-weight: bold }
.note, .value { fill: #59636e }
.value { font-size: 11px }
.paper { fill: #ffffff }
.grid { stroke: #d1d9e0 }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc }
  .note, .value { fill: #9198a1 }
  .paper { fill: #0d1117 }
  .grid { stroke: #3d444d }
}
"""


@dataclass(frozen=True)
class _Axis:
    low: int  # Powers of ten.
    high: int

    def x(self, ratio: float) -> float:
        return _LEFT + (_RIGHT - _LEFT) * (math.log10(ratio) - self.low) / (self.high - self.low)


def draw(races: Sequence[Race], processor: str) -> str:
    """One group of bars for each system. The races have the same peers, and at least one."""
    names = list(by_program(races[0].peers))
    axis = _axis(races)
    group = len(names) * _BAR + _GAP
    floor = _TOP + len(races) * group
    height = floor + _BOTTOM
    title = "How many times as fast isoroot is as each peer"
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_WIDTH}" height="{height}" '
        f'viewBox="0 0 {_WIDTH} {height}" role="img">',
        f"<title>{title}</title>",
        f"<style>{_STYLE}</style>",
        f'<rect class="paper" width="{_WIDTH}" height="{height}" rx="6"/>',
        _text(20, 30, title, "title"),
        _text(20, 50, f"One thread, whole process, isoroot's proofs included. {processor}", "note"),
        _text(20, height - 14, "Logarithmic scale. A faint bar is a lower bound: the peer was "
              "stopped at its time cap.", "note"),
    ]
    x = _LEFT
    for name, colour in zip(names, _COLOURS):
        label = f"{name}, warmed up" if name == HomotopyJl.name else name
        parts += [_bar(x, x + 22, 68, colour), _text(x + 28, 78, label)]
        x += 50 + 7 * len(label)
    for power in range(axis.low, axis.high + 1):
        at = axis.x(10.0 ** power)
        parts += [
            f'<path class="grid" d="M{at:.1f} {_TOP - 6}V{floor}"/>',
            _text(at, floor + 16, f"{10 ** power:,}×", "note", "middle"),
        ]
    for row, race in enumerate(races):
        top = _TOP + row * group
        parts.append(_text(_LEFT - 10, top + (group - _GAP) / 2 + 3, race.system, anchor="end"))
        for index, (peer, colour) in enumerate(zip(by_program(race.peers).values(), _COLOURS)):
            parts += _result(race.own[0], peer, axis, top + index * _BAR, colour)
    return "\n".join([*parts, "</svg>\n"])


def _axis(races: Sequence[Race]) -> _Axis:
    powers = [
        math.log10(ratio.value) for race in races for peer in by_program(race.peers).values()
        if (ratio := speedup(race.own[0], [peer]))
    ]
    return _Axis(math.floor(min([0.0, *powers])), math.ceil(max([1.0, *powers])))


def _result(own: Entry, peer: Entry, axis: _Axis, y: float, colour: str) -> list[str]:
    origin = axis.x(1)
    ratio = speedup(own, [peer])
    if ratio is None:
        culprit = peer if own.status is Status.RIGHT else own
        return [_text(origin + 5, y + 10, f"{culprit.name}: {culprit.status}", "value")]
    start, end = sorted((origin, axis.x(ratio.value)))
    return [
        _bar(start, end, y, colour, 0.4 if ratio.lower_bound else 1),
        _text(end + 5, y + 10, ratio_text(ratio), "value"),
    ]


def _bar(start: float, end: float, y: float, colour: str, opacity: float = 1) -> str:
    return (f'<rect x="{start:.1f}" y="{y}" width="{end - start:.1f}" height="{_BAR - 2}" '
            f'fill="{colour}" fill-opacity="{opacity}"/>')


def _text(x: float, y: float, content: str, style: str = "label", anchor: str = "start") -> str:
    return (f'<text class="{style}" x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">'
            f"{escape(content)}</text>")
