"""The commands and options, on equations that have no polynomial form."""
import json
import signal
import subprocess
import unittest
from decimal import Decimal
from xml.etree import ElementTree

from running import ISOROOT, ROOT, SANITIZED, InScratchFolder, answer, run
from test_long_runs import wait_for_growth
from test_sweeps import SVG, lines

EXAMPLES = {"reactor": 3, "flip_flop": 3, "square_well": 4}
LAMBERT = ("-e", "x*exp(x) = a")
LONG = (5, 3)  # For `pendulums`: a search of about half a second.


def pendulums(count, reach):
    """A ring of coupled pendulums, whose search is long and finds few roots."""
    def pull(k):
        return " + ".join(f"sin({j + 1}*x{(k + j) % count} - x{(k + j + 1) % count})"
                          for j in range(count))
    equations = [f"{pull(k)} = x{k}/9 + {count}/2" for k in range(count)]
    return "\n".join([*equations, *(f"-{reach} <= x{k} <= {reach}" for k in range(count))])


class Commands(InScratchFolder):
    def verdict_on(self, system, found):
        return run("verify", *system, self.save("answer.json", json.dumps(found)))

    def test_the_examples_are_proved_verified_and_drawn(self):
        for name, count in EXAMPLES.items():
            with self.subTest(name):
                system = ROOT / "examples" / f"{name}.txt"
                picture = self.folder / f"{name}.svg"
                found = answer("--plot", picture, system)
                self.assertEqual((found["completeness"], len(found["real_roots"])),
                                 ("proved", count))
                report = self.verdict_on([system], found).stdout
                self.assertLess(report.index("Each box, as printed"), report.index("Taken from"))
                self.assertEqual(ElementTree.parse(picture).findtext(SVG + "title")[:8],
                                 f"{count} proved")

    def test_verify_rejects_a_shifted_box(self):
        for text in ("x*exp(x) = -0.22", "v^2.3741 = 1 + v", "exp(x) = 1 + x"):
            with self.subTest(text):
                found = answer("-e", text)
                self.assertEqual(self.verdict_on(["-e", text], found).returncode, 0)
                side = found["real_roots"][0]["box"][0]
                side[:] = [str(Decimal(end) + Decimal("1e-6")) for end in side]
                self.assertEqual(self.verdict_on(["-e", text], found).returncode, 3)

    def test_certify_proves_the_zeros_that_it_is_given(self):
        zeros = self.save("zeros.txt", "-0.29\n-2.38\n-0.3\n")
        done = run("certify", "--json", *LAMBERT, "--set", "a=-0.22", zeros)
        found = json.loads(done.stdout)
        self.assertEqual([root["box"][0][0][:5] for root in found["real_roots"]],
                         ["-2.38", "-0.29"])
        self.assertEqual(self.verdict_on([*LAMBERT, "--set", "a=-0.22"], found).returncode, 0)

    def test_roots_that_go_on_for_ever(self):
        done = run("-e", "tan(x) = x")
        self.assertEqual(done.returncode, 3)
        self.assertIn("give a range", done.stdout)
        left = answer("-e", "tan(x) = x")["unresolved"]
        self.assertIn("not-searched", [entry["kind"] for entry in left])

    def test_explain_speaks_of_no_paths(self):
        for text in ("exp(x) = 3x", "v^2.3741 = 1 + v"):
            shown = run("--explain", "-e", text).stdout
            self.assertIn("stage: ", shown)
            for words in ("paths", "paper", "polynomial form"):
                self.assertNotIn(words, shown)

    def test_a_start_system_has_no_effect(self):
        done = run("--start", "polyhedral", "-e", "exp(x) = 3x")
        self.assertEqual(done.stdout, run("-e", "exp(x) = 3x").stdout)
        self.assertIn("--start has no effect", done.stderr)

    def test_a_run_may_be_stopped_at_any_moment(self):
        system = self.save("system.txt", pendulums(3, 30))
        for limit in (0, 0.0003, 0.003, 0.03):
            with self.subTest(limit):
                found = answer("--time-limit", limit, system)
                if found["completeness"] == "incomplete":
                    self.assertIn("stopped", [entry["kind"] for entry in found["unresolved"]])
                self.assertEqual(self.verdict_on([system], found).returncode, 0)


class Sweeps(InScratchFolder):
    def test_each_instance_is_an_ordinary_run_at_any_number_of_threads(self):
        options = ("--json", *LAMBERT, "--sweep", "a=-0.5:0.5:21")
        text = run(*options, "--threads", 1).stdout
        self.assertEqual(run(*options, "--threads", 3).stdout, text)
        found = lines(text)
        self.assertEqual([len(line["real_roots"]) for line in found], [0] * 3 + [2] * 7 + [1] * 11)
        self.assertEqual({line["completeness"] for line in found}, {"proved"})
        self.assertEqual(found[4]["real_roots"], answer(*LAMBERT, "--set", "a=-0.3")["real_roots"])
        line = self.save("line.json", text.splitlines()[4])
        self.assertEqual(run("verify", *LAMBERT, line).returncode, 0)

    def test_an_exponent_may_be_a_parameter(self):
        table = self.save("table.csv", "n\n2\n2.3741\n3\n-1\n0.5\n")
        found = lines(run("--json", "-e", "x^n = 4", "--values", table).stdout)
        self.assertEqual([len(line["real_roots"]) for line in found], [2, 1, 1, 1, 1])
        self.assertEqual({line["completeness"] for line in found}, {"proved"})

    def test_a_long_exponent_is_not_recast(self):
        switch = ("-e", "u = a/(1 + v^2.3833); v = 8/(1 + u^1.8826)")
        found = lines(run("--json", *switch, "--sweep", "a=1:10:2").stdout)
        self.assertEqual([len(line["real_roots"]) for line in found], [1, 3])

    def test_a_sweep_is_drawn_and_resumed(self):
        picture, file = self.folder / "sweep.svg", self.folder / "checkpoint"
        options = (*LAMBERT, "--csv", "--sweep", "a=-0.5:0.5:11", "--plot", picture)
        expected = run(*options).stdout
        self.assertEqual(len(expected.splitlines()), 15)
        self.assertGreater(len(list(ElementTree.parse(picture).iter(SVG + "circle"))), 10)
        for _ in range(2):
            self.assertEqual(run(*options, "--checkpoint", file).stdout, expected)
        other = ("-e", "x*cosh(x) = a", *options[2:], "--checkpoint", file)
        self.assertEqual(run(*other).returncode, 2)


@unittest.skipIf(SANITIZED, "takes minutes without optimisation")
class LongSearches(InScratchFolder):
    def test_a_search_resumes_with_the_same_bytes(self):
        file = self.folder / "checkpoint"
        options = ("--json", self.save("system.txt", pendulums(*LONG)))
        expected = run(*options).stdout
        for ending in (signal.SIGINT, signal.SIGKILL):
            file.unlink(missing_ok=True)
            command = [ISOROOT, "--threads", "1", "--checkpoint", file, *options]
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
                wait_for_growth(file, 100, process)
                process.send_signal(ending)
            self.assertEqual(run("--checkpoint", file, *options).stdout, expected)
        size = file.stat().st_size
        self.assertEqual(run("--checkpoint", file, *options).stdout, expected)
        self.assertEqual(file.stat().st_size, size)
        self.assertEqual(run("--checkpoint", file, "--box", "x0=0:1", *options).returncode, 2)

    def test_roots_that_doubles_cannot_part_are_proved_again(self):
        options = ("--json", "-e", "exp(x) = 1 + x + 1e-27; -1 < x < 1")
        expected = run(*options).stdout
        for _ in range(2):
            self.assertEqual(run("--checkpoint", self.folder / "file", *options).stdout, expected)
