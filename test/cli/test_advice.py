"""The solver's advice is given only where it applies, and following it gets further."""
import re
import unittest

from running import answer, run


def text(*arguments):
    done = run(*arguments)
    return done.stdout + done.stderr


class Curves(unittest.TestCase):
    def advised(self, system):
        return re.findall(r"the condition (.*) removes them", text("-e", system))

    def test_the_advised_condition_removes_the_curve(self):
        for system, condition in [
            ("x*y = 0; y*(x + y - 1) = 0", "y != 0"),
            ("x = 0; y*(y - 1) = 0; z*y = 0", "y != 0"),
            ("(y - 3/2)*(x - 1) = 0; (y - 3/2)*(x + y) = 0", "y != 3/2"),
            ("(a - 20)*(b - a) = 0; (b - a)*(b - 1) = 0; a >= 10", "a != b"),
            ("(a + b)*(a - 1) = 0; (a + b)*(b - 2) = 0", "a != -b"),
            ("sin(a) = sin(b); sin(2a) = sin(2b)", "a != b"),
            ("x*(1 + cos(t)) = 0; (x + sin(t) - 0.5)*(1 + cos(t)) = 0", "t != pi"),
        ]:
            with self.subTest(system=system):
                self.assertEqual(self.advised(system), [condition])
                self.assertEqual(answer("-e", system, "-e", condition)["completeness"], "proved")

    def test_no_condition_is_advised_that_leaves_the_curve(self):
        for system in ["(x^2 + y^2 - 1)*(x - 3) = 0; (x^2 + y^2 - 1)*(y - 3) = 0", "abs(x) = x",
                       "x*y*(x - 1) = 0; x*y*(y - 1) = 0",
                       "sin(a) = sin(b); sin(2a) = sin(2b); 0 < a < 9; 0 < b < 9"]:
            with self.subTest(system=system):
                self.assertEqual(answer("-e", system)["completeness"], "incomplete")
                self.assertNotIn("!=", text("-e", system))


class CubeRoots(unittest.TestCase):
    def test_cbrt_is_advised_where_it_gives_more_roots(self):
        for rest, counts in [(" = -1", (0, 1)), (" = 1 - sqrt(t - 1)", (2, 3))]:
            powered, rooted = "(2 - t)^(1/3)" + rest, "cbrt(2 - t)" + rest
            self.assertEqual(text("-e", powered).count("cbrt(u)"), 1)
            found = [len(answer("-e", system)["real_roots"]) for system in (powered, rooted)]
            self.assertEqual(tuple(found), counts)

    def test_cbrt_is_not_advised_elsewhere(self):
        for system in ["(2 - t)^(1/3) = 1", "(2 - t)^(1/3) = -1; t < 0", "sqrt(t) = -1",
                       "t^(1/3) + sqrt(t) = -2"]:
            self.assertNotIn("cbrt", text("-e", system))


class TooManyPaths(unittest.TestCase):
    CUBICS = "x^3 + x*y + y^2 = 1; y^3 + y*x^2 + x = 2"
    PIPES = "a^P + b^P = 3; a + b + c = 3; c^P = a + d; d^P + a = 1"

    def cure(self, *arguments):
        done = run(*arguments)
        self.assertEqual(done.returncode, 2)
        return done.stderr.splitlines()[1].strip()

    def test_a_box_is_advised_only_where_it_lets_exclusion_search(self):
        few = ("-e", self.CUBICS, "--max-paths", 2)
        self.assertEqual(self.cure(*few), "bound every unknown with --box; or raise --max-paths")
        self.assertEqual(answer(*few, "--box=-9:9")["completeness"], "proved")
        self.assertEqual(answer("-e", self.CUBICS, "--max-paths", 9)["completeness"], "proved")
        for option in (("--complex",), ("--start", "polyhedral")):
            self.assertEqual(self.cure(*few, *option), "raise --max-paths")
        self.assertNotIn("--box", self.cure("-e", "x^200 + x = y; y^200 + y = x", "--max-paths", 2))

    def test_the_graph_takes_a_box_that_exclusion_cannot(self):
        for term, box in (("/(x + 5)", "-9:9"), (" + sqrt(x)", "-5:-1")):
            given = ("-e", self.CUBICS + term, "--box=" + box)
            found = answer(*given, "--max-paths", 2)
            self.assertEqual(found["completeness"], "proved")
            by_paths = answer(*given, "--start", "total-degree")
            self.assertEqual(len(found["real_roots"]), len(by_paths["real_roots"]))

    def test_a_long_exponent_needs_no_advice(self):
        for options in ((), ("--box", "0:10")):
            long = ("-e", self.PIPES.replace("P", "1.852"), *options)
            self.assertEqual(answer(*long)["completeness"], "proved")
        found = answer("-e", self.PIPES.replace("P", "(13/7)"), "--box", "0:10")
        self.assertEqual(found["completeness"], "proved")

    def test_no_limit_is_advised_that_no_machine_could_use(self):
        def system(degree):
            return "-e", "; ".join(f"x{k}^{degree} + x{(k + 1) % 8} = 2" for k in range(8))

        self.assertEqual(self.cure(*system(200)), "eliminate unknowns, or lower the degrees")
        self.assertEqual(answer(*system(2))["completeness"], "proved")
