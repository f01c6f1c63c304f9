import json
import os
import platform
import shutil
import unittest

from running import DEMO, ISOROOT, ROOT, SANITIZED, InScratchFolder, answer, run


class Answers(InScratchFolder):
    @unittest.skipIf(SANITIZED, "takes minutes without optimisation")
    def test_the_papers_systems_are_solved_proved_and_verified(self):
        folder = ROOT / "bench" / "systems"
        for name, counts in json.loads((folder / "counts.json").read_text())["systems"].items():
            for start in ("total-degree", "auto"):
                with self.subTest(name=name, start=start):
                    system = folder / f"{name}.txt"
                    found = answer("--prove", "--start", start, system)
                    self.assertEqual(len(found["real_roots"]), counts["real"])
                    self.assertEqual(found["nonreal_count"], counts["complex"] - counts["real"])
                    self.assertEqual(found["completeness"], "proved")
                    saved = self.save("answer.json", json.dumps(found))
                    self.assertEqual(run("verify", system, saved).returncode, 0)

    def test_exit_statuses(self):
        self.assertEqual(run("-e", "x^2 + 1").returncode, 0)
        self.assertEqual(run("-", input="-x^2 + 2\n").returncode, 0)
        self.assertEqual(run("-e", "-x^2; x*y").returncode, 3)
        for arguments in [(), ("-e", "x +"), ("-e", "x*y"), ("no-such-file",), (self.folder,),
                          ("--digits", "ten", DEMO), ("--seed", "-1", DEMO), (DEMO, DEMO),
                          ("--box", "x", DEMO), ("--json", "--csv", DEMO), ("verify", DEMO),
                          ("--plot", "p.svg", "--axes", "x,w", DEMO), ("--format", "a", DEMO)]:
            with self.subTest(arguments=arguments):
                done = run(*arguments)
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertEqual(done.stderr.count("error:"), 1)

    def test_an_error_gives_the_place_and_the_cure(self):
        done = run("arm.txt", cwd=self.save("arm.txt", "x + y\nx + gamma(y) - 1\n").parent)
        lines = done.stderr.splitlines()
        self.assertRegex(lines[0], r"^arm.txt:2:5: error: .*gamma")
        self.assertEqual(lines[1].index("gamma"), lines[2].index("^"))

    def test_a_contradiction_is_traced_to_its_line(self):
        done = run("-", input="x = 1\n\ny = x\nx + y = 3\nz^2 = 2\n")
        self.assertRegex(done.stderr, r"^standard input: warning: line 4: .*contradicts")
        self.assertEqual(run("-e", "x^2 + 1").stderr, "")
        self.assertIn("0 unknowns", run("-e", "1 = 2").stderr)

    def test_text_shows_exact_values_and_the_digits_asked_for(self):
        done = run("solve", "--digits", 4, "--max-paths", "1e9", "-e", "x^2 = 2", "-e", "[y, 2z-1]")
        self.assertIn("\n2   1.414   0   1/2\n", done.stdout)

    def test_each_command_has_its_own_options(self):
        done = run("count", "--digits", 5, "--plot", self.folder / "p.svg", DEMO)
        self.assertEqual((done.returncode, list(self.folder.iterdir())), (0, []))
        self.assertEqual(done.stderr.count("has no effect on count"), 2)
        for command, offered in [("solve", "--checkpoint"), ("count", "--start"),
                                 ("verify", "ANSWER.json"), ("certify", "--digits")]:
            text = run(command, "--help").stdout
            self.assertIn(offered, text)
            self.assertEqual("--checkpoint" in text, command == "solve")

    def test_too_many_paths_are_refused(self):
        done = run("-e", "; ".join(f"x{k}^9 - x{(k + 1) % 30} - 1" for k in range(30)))
        self.assertEqual(done.returncode, 2)
        self.assertIn("--max-paths", done.stderr)

    def test_count(self):
        counts = answer("count", self.family("eco", 8))
        self.assertEqual([counts[key] for key in ("bezout", "mixed_volume", "paths")],
                         ["1458", "64", "64"])

    def test_verify_rejects_an_answer_to_another_system(self):
        saved = self.save("answer.json", run("--json", "-e", "x^2 - 2").stdout)
        self.assertEqual(run("verify", "-e", "x^2 - 2", saved).returncode, 0)
        self.assertEqual(run("verify", "-e", "x^2 - 3", saved).returncode, 3)

    def test_certify_reads_a_table(self):
        zeros = self.save("zeros.txt", "1.414 2\n-1.414 2\n")
        found = answer("certify", "-e", "x^2 - y; y - 2", zeros)
        self.assertEqual((len(found["real_roots"]), found["completeness"]), (2, "proved"))

    def test_region_table_and_plot(self):
        plot = self.folder / "roots.svg"
        done = run("--csv", "--box", "x=-1:,z=:0", "--plot", plot, DEMO)
        self.assertRegex(done.stdout, r"^x,x lower,.*\n-0\.79151164911[^\n]*\n$")
        self.assertIn("</svg>", plot.read_text())


class Surroundings(InScratchFolder):
    def test_a_full_disk_is_reported(self):
        with open("/dev/full", "w") as full:
            done = run(DEMO, stdout=full)
        self.assertEqual(done.returncode, 1)
        self.assertIn("No space left", done.stderr)
        self.assertEqual(run("--plot", "/dev/full", DEMO).returncode, 1)

    def test_a_closed_pipe_ends_quietly(self):
        reader, writer = os.pipe()
        os.close(reader)
        done = run(DEMO, stdout=writer)
        os.close(writer)
        self.assertEqual((done.returncode, done.stderr), (1, ""))

    @unittest.skipIf(SANITIZED or platform.system() != "Linux", "linked dynamically")
    def test_the_binary_is_static(self):
        self.assertIn("no dynamic section", run("-d", ISOROOT, launcher=["readelf"]).stdout)

    @unittest.skipIf(SANITIZED or platform.machine() != "x86_64" or not shutil.which("qemu-x86_64"),
                     "needs qemu-x86_64")
    def test_older_processors(self):
        hard = "(x - 1) (x - 1 - 1e-12) (x^2 + 1); x*y - 1"
        for processor, lanes in (("Nehalem", "sse2"), ("Haswell", "avx2")):
            done = run("--json", "--explain", "-e", hard,
                       launcher=["qemu-x86_64", "-cpu", processor, ISOROOT])
            found = json.loads(done.stdout)
            self.assertEqual((len(found["real_roots"]), found["nonreal_count"]), (2, 2))
            self.assertEqual(found["statistics"]["instruction_set"], lanes)
