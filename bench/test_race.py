"""Caps, judgements and ratios."""

import contextlib
import io
import os
import select
import tempfile
import unittest
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import catalog
import chart
import timing
from catalog import Counts
from polynomials import System
from race import Race, Ratio, Rules, Status, race, speedup
from solvers import Answer, Solver
from timing import Timing

DEMO = Counts(4, 28)


@dataclass
class Fake(Solver):
    name: str
    seconds: float
    answer: Answer = Answer(DEMO)

    def execute(self, system: System, folder: Path, cap: float) -> Timing:
        return Timing(min(self.seconds, cap), 0, 0 if self.seconds <= cap else None)

    def read_answer(self, folder: Path) -> Answer:
        return self.answer


def compete(*peers: Fake, name: str = "demo", verdict: str = "proved") -> Race:
    rules = Rules(cap=60, peer_factor=2, own_cap=60, most_runs=3, repeat_seconds=1)
    with contextlib.redirect_stderr(io.StringIO()):
        return race(catalog.load(name, 1), [Fake("own", 0.5, Answer(DEMO, verdict))], peers, rules)


class Races(unittest.TestCase):
    def test_a_wrong_peer_neither_wins_nor_lowers_the_cap(self) -> None:
        result = compete(Fake("a", 1, Answer(Counts(4, 27))), Fake("b", 10), Fake("c", 30))
        self.assertEqual(
            [(peer.status, peer.seconds) for peer in result.peers],
            [(Status.WRONG, 1), (Status.RIGHT, 10), (Status.CAPPED, 20)])
        self.assertEqual(speedup(result.own[0], result.peers), Ratio(20))
        labels = list(ElementTree.fromstring(chart.draw([result], "A & B")).itertext())
        for label in ("a: wrong", "20.0×", "≥ 40.0×"):
            self.assertIn(label, labels)

    def test_a_capped_peer_gives_a_lower_bound(self) -> None:
        result = compete(Fake("a", 100))
        self.assertEqual(speedup(result.own[0], result.peers), Ratio(120, lower_bound=True))

    def test_an_incomplete_answer_has_no_ratio(self) -> None:
        result = compete(Fake("a", 1), verdict="incomplete")
        self.assertIsNone(speedup(result.own[0], result.peers))

    def test_only_a_proof_stands_in_for_known_counts(self) -> None:
        for verdict, status in (("proved", Status.RIGHT), ("numerical", Status.UNCHECKED)):
            result = compete(Fake("a", 1), name="dense_n2_d2", verdict=verdict)
            self.assertEqual([entry.status for entry in result.own + result.peers], [status] * 2)


class Processes(unittest.TestCase):
    def test_the_cap_ends_the_whole_group(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            os.mkfifo(Path(name, "pipe"))
            pipe = os.open(Path(name, "pipe"), os.O_RDONLY | os.O_NONBLOCK)
            self.addCleanup(os.close, pipe)
            command = ["/bin/sh", "-c", "sleep 30 & wait"]
            result = timing.run(command, Path(name), 0.1, stdout="pipe")
        self.assertIsNone(result.status)
        # The pipe reaches its end only when the shell's child, too, has let go of it.
        self.assertTrue(select.select([pipe], [], [], 5)[0])

    def test_status_and_memory_are_the_childs(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            command = ["/bin/sh", "-c", "sleep 0.1; exit 3"]
            result = timing.run(command, Path(name), 30, watch_memory=True)
        self.assertEqual(result.status, 3)
        self.assertGreaterEqual(result.seconds, 0.1)
        self.assertLess(result.peak_bytes or 0, 8e6)
