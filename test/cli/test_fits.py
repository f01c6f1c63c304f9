"""Fits and optima from the command line: their output, their plots, and `verify`."""
import json
import math
import re
from xml.etree import ElementTree

from running import ROOT, InScratchFolder, answer, run

COOLING = (ROOT / "examples" / "cooling.txt", "--data", ROOT / "examples" / "cooling.csv")
SVG = "{http://www.w3.org/2000/svg}"
SQUARES = "t := [1, 2, 3, 4, 5]; y := [3, 9, 19, 33, 51]; s := [1, 2, 1, 3, 1]; "


class Output(InScratchFolder):
    def test_the_residuals_are_those_of_the_best_point(self):
        found = answer("--fit", *COOLING)
        self.assertEqual((found["sense"], found["completeness"]), ("fit", "proved"))
        rise, room, tau = (float(side[0]) for side in found["best_point"])
        rows = [map(float, row.split(",")) for row in COOLING[2].read_text().split()[1:]]
        expected = [room + rise * math.exp(-t / tau) - measured for t, measured in rows]
        self.assertEqual(len(found["residuals"]), len(expected))
        for side, residual in zip(found["residuals"], expected):
            self.assertAlmostEqual(float(side[0]), residual)
        self.assertAlmostEqual(float(found["objective"][0]), sum(r * r for r in expected))

    def test_threads_change_no_byte(self):
        wave = [f"a*sin(w*{k / 3:.2f} + p) = {2 * math.sin(k + 1):.1f}" for k in range(14)]
        arguments = ("--fit", "--json", "-e", "; ".join(wave) + "; 0 < w < 8")
        self.assertEqual(len({run(*arguments, "--threads", k).stdout for k in (1, 3)}), 1)

    def test_a_stopped_fit_is_incomplete(self):
        done = run("--fit", *COOLING, "--time-limit", 0, "--plot", self.folder / "p.svg")
        self.assertEqual(done.returncode, 3)
        self.assertIn("the run was stopped (incomplete)", done.stdout)
        self.assertIn("found", (self.folder / "p.svg").read_text())

    def test_no_minimum_is_claimed_that_may_lie_at_infinity(self):
        self.assertTrue(run("-e", "minimize exp(x)").stdout.startswith("The infimum"))

    def test_only_surplus_equations_with_decimals_point_to_a_fit(self):
        texts = "x = 1.1; x = 1.2", "x = 1; x = 2", "x^2 = -0.5"
        self.assertEqual(["--fit" in run("-e", t).stdout for t in texts], [True, False, False])


class Plots(InScratchFolder):
    def drawn(self, text, *options):
        """The words, the marks without that of the legend, and the points of the curve."""
        done = run("--fit", "-e", text, "--plot", self.folder / "p.svg", *options)
        self.assertEqual(done.returncode, 0, done.stderr)
        picture = ElementTree.parse(self.folder / "p.svg")
        marks = [(float(c.get("cx")), float(c.get("cy"))) for c in picture.iter(SVG + "circle")]
        path = "".join(part.get("d") for part in picture.iter(SVG + "path"))
        curve = [(float(x), float(y)) for x, y in re.findall(r"[ML](\S+) ([-\d.]+)", path)]
        return [part.text for part in picture.iter(SVG + "text")], marks[:-1], curve

    def test_the_curve_of_an_exact_fit_meets_each_mark(self):
        for text, *options in (
            (SQUARES + "a*t[i]^2 + b*t[i] + c = y[i] for i in 1..5",),
            (SQUARES + "(y[i] - a*t[i]^2 - c)/s[i] = 0 for i in 1..5", "--set", "c=1"),
            (SQUARES + "a*t[i]^2 + c = y[i] for i in 1..5", "--axes", "y,t"),
            ("; ".join(f"sqrt((a - {x})^2 + (b - {y})^2) = r"
                       for x, y in ((11, 6), (9, 10), (6, 11), (2, 9), (3, 2))),),
        ):
            with self.subTest(text):
                _, marks, curve = self.drawn(text, *options)
                self.assertEqual(len(marks), 5)
                for mark in marks:
                    self.assertLess(min(math.dist(mark, point) for point in curve), 4)

    def test_the_measured_list_is_upright_unless_the_axes_are_given(self):
        text = SQUARES + "y[i] = a*t[i]^2 + c for i in 1..5"
        for options, order in ((), ["t", "y"]), (("--axes", "y,t"), ["y", "t"]):
            words, _, _ = self.drawn(text, *options)
            self.assertEqual([word for word in words if word in order], order)

    def test_three_lists_give_the_residuals(self):
        words, marks, curve = self.drawn(SQUARES + "a*t[i] + b*s[i] = y[i] for i in 1..5")
        self.assertIn("residual", words)
        self.assertEqual((len(marks), curve), (5, []))


class Verify(InScratchFolder):
    def verdict(self, problem, claim):
        return run("verify", *problem, self.save("answer.json", json.dumps(claim)))

    def test_a_true_bound_is_accepted_and_a_false_one_is_not(self):
        for problem, options in (
            (COOLING, ["--fit"]),
            (("-e", "minimize x + 2y; x^2 + y^2 = 1"), []),
            (("-e", "maximize x*y*z; x^2 + y^2 + z^2 <= 1; x + y + z >= 1; x <= 0.3"), []),
            (("-e", "minimize x + y + 1; x >= 1/3; y >= x^2; x + y >= 4/9"), []),
            (("-e", "minimize x + 2y; x^2 + y^2 = 1; 2x^2 + 2y^2 = 2"), []),
            (("-e", "minimize exp(x) + y^2; x*y = 1; x > 0"), ["--gap", "1e-3"]),
        ):
            with self.subTest(problem):
                claim = answer(*problem, *options)
                done = self.verdict(problem, claim)
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
                self.assertIn("bound is confirmed", done.stdout)
                lower, upper = map(float, claim["objective"])
                beyond = upper + 1e-9 if claim["sense"] == "maximize" else lower - 1e-9
                wrong = claim | {"objective": [f"{beyond:.12f}"] * 2}
                self.assertEqual(self.verdict(problem, wrong).returncode, 3)

    def test_a_point_must_be_feasible_exactly_as_written(self):
        claim = answer("-e", "minimize x; x >= 1") | {"best_point": [["1", "1"]]}
        for text, status in (
            ("minimize x; x >= 1", 0), ("minimize x; x > 1", 3), ("minimize x; x = 1 + 1e-40", 3),
            ("minimize x + 0*log(x - 1)", 3), ("maximize x; x <= 1", 3), ("minimize y; y >= 1", 3),
        ):
            self.assertEqual(self.verdict(("-e", text), claim).returncode, status, text)

    def test_a_claim_that_there_is_no_bound_is_not_taken_for_checked(self):
        problem = ("-e", "minimize x^2")
        endless = {"objective": ["-inf", "-inf"]}
        report = self.verdict(problem, answer(*problem) | endless).stdout
        self.assertIn("Not checked:\n- That the objective is unbounded.", report)
        problem = ("-e", "x = 1; x = 2")
        self.assertEqual(self.verdict(problem, answer("--fit", *problem) | endless).returncode, 3)

    def test_a_bound_needs_a_point(self):
        problem = ("-e", "minimize x^2")
        claim = answer(*problem)
        del claim["best_point"]
        self.assertEqual(self.verdict(problem, claim).returncode, 3)
        self.assertEqual(self.verdict(problem, answer("-e", "x = 0")).returncode, 3)
