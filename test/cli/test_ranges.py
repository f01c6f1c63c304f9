"""--range from the command line: its answer, its stops and its refusals."""
import json
import random
import signal
import subprocess
import time
import unittest
from fractions import Fraction

from running import ISOROOT, SANITIZED, answer, run

CUSP = ("-e", "x' = a + 3*x - x^3", "--range", "a=-3:3")


def ends(part):
    return tuple(map(Fraction, part["range"]))


class Ranges(unittest.TestCase):
    def assert_covers(self, found):
        parts = sorted({ends(part) for key in ("pieces", "events", "unresolved")
                        for part in found[key]})
        self.assertEqual((parts[0][0], parts[-1][1]), ends(found))
        self.assertEqual([low for low, _ in parts[1:]], [high for _, high in parts[:-1]])

    def test_pieces_and_events_cover_the_range(self):
        found = answer(*CUSP)
        self.assertEqual((found["parameter"], found["variables"], found["completeness"]),
                         ("a", ["x"], "proved"))
        self.assertEqual([(piece["count"], piece["stable"]) for piece in found["pieces"]],
                         [(1, 1), (3, 2), (1, 1)])
        for event, a, x in zip(found["events"], (-2, 2), (1, -1)):
            self.assertEqual(event["kind"], "fold")
            self.assertTrue(ends(event)[0] < a < ends(event)[1])
            self.assertTrue(Fraction(event["box"][0][0]) <= x <= Fraction(event["box"][0][1]))
        self.assertEqual([branch["stable"] for branch in found["branches"]].count(False), 1)
        self.assert_covers(found)

    def test_the_bytes_are_the_same_at_any_number_of_threads(self):
        texts = {run("--json", "--threads", threads, *CUSP).stdout for threads in (1, 3)}
        self.assertEqual(len(texts), 1)

    def test_a_region_and_other_parameters_apply(self):
        found = answer("-e", "b := 7; a := 5; x^2 = a*b", "--range", "a=-1:9", "--set", "b=1",
                       "--box", "x=-1:2")
        self.assertEqual([piece["count"] for piece in found["pieces"]], [0, 2, 1, 0])

    def test_a_linkage_is_a_range_over_one_angle(self):
        found = answer("-e", "cos(t) + 2*cos(u) = s; sin(t) = 2*sin(u)", "--range", "t=0:2*pi")
        self.assertEqual([piece["count"] for piece in found["pieces"]], [2])
        self.assertEqual([turn["variable"] for turn in found["turns"]], ["u"])

    def test_a_reason_has_the_names_that_were_written(self):
        done = run("-e", "u*sin(u) = a", "--range", "a=0:1")
        self.assertEqual(done.returncode, 3)
        self.assertIn("<= u <=", done.stdout)

    def test_a_run_that_is_stopped_at_any_moment_states_nothing_false(self):
        draw = random.Random(3)
        for limit in [0, *(10 ** draw.uniform(-3, -1) for _ in range(1 if SANITIZED else 8))]:
            with self.subTest(limit=limit):
                done = run("--json", "--time-limit", limit, *CUSP)
                found = json.loads(done.stdout)
                self.assertEqual(done.returncode, 3 if found["unresolved"] else 0)
                self.assert_covers(found)
                for piece in found["pieces"]:
                    self.assertEqual({3 if abs(a) < 2 else 1 for a in ends(piece)},
                                     {piece["count"]})

    def test_an_interrupt_gives_an_answer(self):
        command = [ISOROOT, "--json", "-e", "sin(x) = a*x", "--range", "a=1e-7:1"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            time.sleep(1)
            process.send_signal(signal.SIGINT)
            found = json.loads(process.communicate(timeout=600)[0])
        self.assertEqual(process.returncode, 3)
        self.assertIn("stopped", [part["kind"] for part in found["unresolved"]])
        self.assert_covers(found)

    def test_bad_input_is_refused(self):
        for text in ("a", "a=", "a=1", "=0:1", "a=1:0", "a=0:", "a=0:1:5", "a=0:1,b=0:1", "a=x:y",
                     "a=0:inf", "c=0:1", "a=0:1e99999999"):
            with self.subTest(text):
                done = run("-e", "x^2 = a", "--range", text)
                self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        for more in (("--sweep", "a=0:1:3"), ("--set", "a=1"), ("-e", "minimize x"),
                     ("-e", "x = 1")):
            with self.subTest(more):
                done = run("-e", "x^2 = a", "--range", "a=0:1", *more)
                self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
