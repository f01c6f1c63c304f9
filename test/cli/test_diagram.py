"""The diagram and the table of a range, and logarithmic sweeps."""
import csv
import math
import re
from xml.etree import ElementTree

from running import ROOT, InScratchFolder, run

SVG = "{http://www.w3.org/2000/svg}"
LEFT, TOP, SIZE = 100, 44, 560


class Picture:
    """Places are shares of the frame, from its lower left corner."""

    def __init__(self, path):
        root = ElementTree.parse(path).getroot()
        self.words = [text.text for text in root.iter(SVG + "text")]
        self.solid, self.dashed = [], []
        for group in root.iter(SVG + "g"):
            for path in group.iter(SVG + "path"):
                lines = self.dashed if "stroke-dasharray" in group.attrib else self.solid
                lines += map(self.places, path.get("d").split("M")[1:])
        starts = [self.places(path.get("d"))[0] for path in root.findall(SVG + "path")]
        self.marks = [(x, y) for x, y in starts if x <= 1]

    @staticmethod
    def places(text):
        return [((float(x) - LEFT) / SIZE, 1 - (float(y) - TOP) / SIZE)
                for x, y in re.findall(r"(-?[\d.]+) (-?[\d.]+)", text)]


class Diagram(InScratchFolder):
    def draw(self, *words, status=0):
        done = run(*words, "--plot", self.folder / "diagram.svg")
        self.assertEqual(done.returncode, status, done.stderr)
        return Picture(self.folder / "diagram.svg")

    def test_stable_parts_are_solid_and_meet_the_others_at_the_folds(self):
        picture = self.draw("-e", "x' = a + x - x^3", "--range", "a=-1:1")
        self.assertEqual((len(picture.solid), len(picture.dashed)), (2, 1))
        self.assertEqual(sorted(picture.marks), sorted(picture.dashed[0][k] for k in (0, -1)))
        for x, _ in picture.marks:
            self.assertAlmostEqual(abs(2 * x - 1), math.sqrt(4 / 27), places=3)

    def test_the_reactor_has_two_folds_and_a_hopf_point(self):
        picture = self.draw(ROOT / "examples" / "stirred_reactor.txt", "--range", "coolant=290:315")
        self.assertEqual(len(picture.marks), 3)
        self.assertLessEqual({"fold", "Hopf point", "stable", "unstable"}, set(picture.words))

    def test_an_isolated_loop_is_closed(self):
        picture = self.draw("-e", "(x^2 + a^2 - 1)*(x - 3) = 0", "--range", "a=-2:2")
        self.assertEqual(sorted(line[0] == line[-1] for line in picture.solid), [False, True])
        self.assertEqual(picture.dashed, [])

    def test_an_escape_does_not_flatten_the_rest(self):
        picture = self.draw("-e", "a*x = 1", "--range", "a=-1:1")
        self.assertIn("root escapes to infinity", picture.words)
        for line in picture.solid:
            self.assertGreater(min(abs(y - 0.5) for _, y in line), 0.01)

    def test_what_is_undecided_is_shown(self):
        picture = self.draw("-e", "x' = v; v' = a - x", "--range", "a=0:1", status=3)
        self.assertEqual(picture.solid, [])
        self.assertLessEqual({"stability undecided", "incomplete"}, set(picture.words))

    def test_a_power_law_is_straight_on_logarithmic_axes(self):
        picture = self.draw("-e", "x^2 = a", "--range", "a=1e-4:1e4", "--log", "a,x")
        line, = picture.solid
        for x, y in line:
            self.assertAlmostEqual(y - 0.5, (x - 0.5) / 1.1, places=2)
        self.assertLessEqual({"0.001", "1000", "some parts are out of view"}, set(picture.words))

    def test_two_unknowns_give_the_path_of_a_curve(self):
        picture = self.draw("-e", "x = cos(t); y = sin(t)", "--range", "t=0:6", "--axes", "x,y")
        for x, y in picture.solid[0]:
            self.assertAlmostEqual(math.hypot(x - 0.5, y - 0.5), 0.5 / 1.1, places=2)

    def test_bad_axes_are_refused_before_any_output(self):
        for words in (["--axes", "a,q"], ["--axes", "x,x"], ["--log", "a"], ["--log", "q"]):
            done = run("-e", "x = a", "--range", "a=0:1", "--plot", self.folder / "no.svg", *words)
            self.assertEqual((done.returncode, done.stdout), (2, ""), words)

    def test_the_table_has_the_points(self):
        table = run("-e", "x' = a - x^2", "--range", "a=-1:1", "--csv").stdout
        rows = list(csv.DictReader(table.splitlines()))
        self.assertEqual({row["branch number"] for row in rows}, {"1", "2"})
        for row in rows:
            self.assertAlmostEqual(float(row["x"]) ** 2, float(row["a"]))
            if abs(float(row["x"])) > 1e-3:
                self.assertEqual(row["is stable"] == "true", float(row["x"]) > 0)


class LogarithmicSweep(InScratchFolder):
    @staticmethod
    def values(steps):
        table = run("-e", "x = a", "--sweep", f"a={steps}:log", "--csv").stdout
        return [row["a"] for row in csv.DictReader(table.splitlines())]

    def test_the_ratios_are_equal_and_the_ends_exact(self):
        self.assertEqual(self.values("0.01:10:4"), ["0.01", "0.1", "1", "10"])
        self.assertEqual(self.values("-10:-1/3:3"), ["-10", "-1.82574", "-1/3"])
        self.assertEqual(self.values("2:2:1"), ["2"])
        self.assertEqual(len(set(self.values("1:1.000000001:50"))), 50)

    def test_the_axis_is_logarithmic_and_the_summary_counts_stable_roots(self):
        words = ["-e", "x' = a*x - x^2", "--sweep", "a=1e-3:1e3:7:log", "--checkpoint",
                 self.folder / "state", "--plot", self.folder / "sweep.svg"]
        for _ in "first", "resumed":
            self.assertRegex(run(*words).stdout, r"real roots +stable\n.* 2 +1\n")
            drawn = (self.folder / "sweep.svg").read_text()
            across = sorted({float(x) for x in re.findall(r'cx="([\d.]+)"', drawn)})[:7]
            self.assertEqual({round(b - a) for a, b in zip(across, across[1:])}, {SIZE // 7})
            self.assertIn("unstable or undecided", drawn)
