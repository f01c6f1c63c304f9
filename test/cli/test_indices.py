"""--data and --set with a model that has loops, in each command."""
import json

from running import InScratchFolder, run

MODEL = "n := 1; x[i]^2 = a + t[i] for i in 1..n; x[i] > 0 for i in 1..n"


class Indices(InScratchFolder):
    def setUp(self):
        super().setUp()
        self.table = self.save("t.csv", "t\n1\n4\n9\n")
        self.model = ("-e", MODEL, "--data", self.table)

    def test_verify_needs_the_same_table_and_overrides(self):
        options = (*self.model, "--set", "n=3,a=0")
        answer = self.save("answer.json", run("--json", *options).stdout)
        self.assertEqual(json.loads(answer.read_text())["variables"], ["x[1]", "x[2]", "x[3]"])
        self.assertEqual(run("verify", *options, answer).returncode, 0)
        self.table.write_text("t\n1\n4\n10\n")
        self.assertEqual(run("verify", *options, answer).returncode, 3)

    def test_a_line_of_a_sweep_names_its_overrides(self):
        done = run("--json", *self.model, "--set", "n=2", "--sweep", "a=0:1:2")
        line = done.stdout.splitlines()[1]
        self.assertEqual(json.loads(line)["parameters"], {"a": "1", "n": "2"})
        self.assertEqual(run("verify", *self.model, self.save("line.json", line)).returncode, 0)

    def test_a_checkpoint_belongs_to_its_table(self):
        for name, values in (("one", ("--set", "a=0")), ("sweep", ("--sweep", "a=0:1:3"))):
            self.table.write_text("t\n1\n4\n9\n")
            options = (*self.model, "--set", "n=3", *values, "--json",
                       "--checkpoint", self.folder / name)
            first = run(*options)
            self.assertEqual((first.returncode, run(*options).stdout), (0, first.stdout))
            self.table.write_text("t\n1\n4\n10\n")
            self.assertEqual(run(*options).returncode, 2)

    def test_an_error_in_the_table_names_its_file(self):
        self.table.write_text("t\n1\nfour\n")
        self.assertTrue(run(*self.model).stderr.startswith(f"{self.table}:3:1: error: row 3"))

    def test_no_output_overwrites_the_table(self):
        self.assertIn("would overwrite", run(*self.model, "--set", "a=0", "-o", self.table).stderr)
