"""Stability and tolerances in the text, the tables and `verify`."""
import csv
import json

from running import InScratchFolder, answer, run

SWITCH = "x' = a + x - x^3"


class Stability(InScratchFolder):
    def test_the_text_and_the_table_have_it(self):
        text = run("-e", SWITCH, "--set", "a=0").stdout
        self.assertEqual((text.count("(stable)"), text.count("(unstable)")), (2, 1))
        rows = csv.DictReader(run("-e", SWITCH, "--set", "a=0", "--csv").stdout.splitlines())
        self.assertEqual([row["is stable"] for row in rows], ["true", "false", "true"])

    def test_a_sweep_has_it(self):
        table = run("-e", "x' = a - x^2", "--sweep", "a=-1:1:3", "--csv").stdout
        self.assertEqual([(row["a"], row["is stable"], row["completeness"])
                          for row in csv.DictReader(table.splitlines())],
                         [("-1", "", "proved"), ("0", "", "proved"),
                          ("1", "false", "proved"), ("1", "true", "proved")])
        lines = run("-e", SWITCH, "--sweep", "a=0:1:2", "--json").stdout.splitlines()
        self.assertEqual([[root["stable"] for root in json.loads(line)["real_roots"]]
                          for line in lines], [[True, False, True], [True]])

    def test_verify_proves_it_again(self):
        for system in ("y' = x - x^3 - y; x' = y", "x' = 2x + 2 - exp(x)"):
            saved = answer("-e", system)
            done = run("verify", "-e", system, self.save("true.json", json.dumps(saved)))
            self.assertEqual(done.returncode, 0, done.stdout)
            self.assertIn("The stability of", done.stdout)
            saved["real_roots"][1]["stable"] ^= True
            done = run("verify", "-e", system, self.save("false.json", json.dumps(saved)))
            self.assertEqual(done.returncode, 3)
            self.assertIn("box 2", done.stdout)

    def test_verify_reads_no_number_as_false(self):
        saved = answer("-e", "x' = x")
        saved["real_roots"][0]["stable"] = 1
        done = run("verify", "-e", "x' = x", self.save("number.json", json.dumps(saved)))
        self.assertEqual(done.returncode, 2)
        self.assertIn("is neither true nor false", done.stderr)

    def test_verify_takes_no_stability_without_rates(self):
        saved = self.save("answer.json", json.dumps(answer("-e", "x' = 1 - x")))
        self.assertEqual(run("verify", "-e", "1 - x = 0", saved).returncode, 3)


class Tolerances(InScratchFolder):
    SYSTEM = "a := 4 ± 1%; b := 0 ± 0.12; x = a + b; y^2 = 2; y > 0"

    def test_the_text_and_the_json_name_the_data(self):
        self.assertRegex(run("-e", self.SYSTEM).stdout,
                         r"x = 4\.000 ± 0\.16\d +from .* \(b 75%, a 25%\)\n  y = 1\.414213562\n")
        self.assertEqual(answer("-e", self.SYSTEM)["real_roots"][0]["influences"],
                         [{"name": "a", "shares": [0.25, 0]}, {"name": "b", "shares": [0.75, 0]}])

    def test_what_takes_only_exact_numbers_says_so(self):
        saved = self.save("answer.json", json.dumps(answer("-e", self.SYSTEM)))
        for words in (["count"], ["verify", saved], ["certify", self.save("zeros", "4 1.4\n")],
                      ["--fit"], ["--complex"], ["--checkpoint", self.folder / "state"],
                      ["-e", "x = y"], ["-e", "z = p", "--range", "p=0:1"]):
            with self.subTest(words):
                done = run(*words, "-e", self.SYSTEM)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn("takes only exact numbers, and a has a tolerance", done.stderr)

    def test_a_coordinate_that_no_datum_moves_may_be_exact(self):
        root, = answer("-e", "a := 1 ± 0.1; x = 2.5; y = a")["real_roots"]
        self.assertEqual(root["box"][0], ["2.5", "2.5"])

    def test_a_plot_is_for_the_centres(self):
        run("-e", "r := 1 ± 1%; x^2 + y^2 = r^2; y = x^3", "--plot", self.folder / "roots.svg")
        self.assertIn("at the centre of the tolerances", (self.folder / "roots.svg").read_text())
