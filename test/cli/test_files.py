"""What the command line writes, and what it must leave alone."""
import json
import os
import resource

from running import DEMO, InScratchFolder, run


class Destinations(InScratchFolder):
    def assert_refused(self, status, *arguments, **settings):
        before = {file: file.read_bytes() for file in self.folder.iterdir()}
        done = run(*arguments, cwd=self.folder, **settings)
        self.assertEqual((done.returncode, done.stdout), (status, ""), arguments)
        self.assertEqual({file: file.read_bytes() for file in self.folder.iterdir()}, before)
        return done.stderr

    def test_nothing_that_a_run_uses_is_overwritten(self):
        system = self.save("system.txt", "x^2 = 2\n")
        self.save("zeros.txt", "1.4\n")
        os.link(system, self.folder / "hard")
        os.symlink(system, self.folder / "soft")
        for option in ("-o", "--plot"):
            for name in ("system.txt", "./system.txt", "hard", "soft"):
                self.assertIn("overwrite", self.assert_refused(2, option, name, "system.txt"))
            self.assert_refused(2, option, "zeros.txt", "certify", "system.txt", "zeros.txt")
            self.assert_refused(2, option, "new", "--checkpoint", "./new", "system.txt")
            with open(system) as text:
                self.assert_refused(2, option, "system.txt", "-", stdin=text)
        self.assert_refused(2, "-o", "new", "--plot", "new", "system.txt")

    def test_a_plot_replaces_only_a_picture(self):
        self.save("notes.svg", "<html><svg/></html>")
        self.assertIn("no SVG", self.assert_refused(2, "--plot", "notes.svg", DEMO))
        plot = self.save("old.svg", '<?xml version="1.0"?>\n<!-- a > b -->\n<svg></svg>')
        self.assertEqual(run("--plot", plot, "-e", "x - 1").returncode, 0)
        self.assertIn("1 proved real root", plot.read_text())

    def test_a_path_is_checked_before_solving(self):
        for option in ("-o", "--plot"):
            for path in ("missing/file", "."):
                self.assertIn("cannot write", self.assert_refused(1, option, path, DEMO))

    def test_an_answer_is_written_whole_or_not_at_all(self):
        saved = self.save("answer.json", "old")
        saved.chmod(0o600)
        self.assert_refused(2, "-o", saved, "-e", "x +")
        self.assert_refused(1, "-o", saved, "--json", "-e", "x^2 - 2",
                            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)))
        os.symlink(saved, self.folder / "link")
        self.assertEqual(run("-o", self.folder / "link", "--json", "-e", "x^2 - 2").stdout, "")
        self.assertEqual(len(json.loads(saved.read_text())["real_roots"]), 2)
        self.assertEqual(saved.stat().st_mode & 0o777, 0o600)


class OwnOutput(InScratchFolder):
    def test_certify_reads_the_table_that_solve_writes(self):
        system = ("-e", "(q[1,2] - 1) (q[1,2]^2 + 1); y = 2 q[1,2]")
        table = self.folder / "roots.csv"
        run("--csv", "--complex", "-o", table, *system)
        found = json.loads(run("certify", "--json", *system, table).stdout)
        self.assertEqual((found["completeness"], found["nonreal_count"]), ("proved", 2))

    def test_verify_reads_an_answer_in_any_encoding(self):
        text = run("--json", "-e", "θ^2 - 2").stdout
        for encoding in ("utf-16", "utf-16-be", "utf-8-sig"):
            (self.folder / "answer").write_bytes(text.encode(encoding))
            self.assertEqual(run("verify", "-e", "θ^2 - 2", self.folder / "answer").returncode, 0)
