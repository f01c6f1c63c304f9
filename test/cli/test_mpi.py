"""isoroot-mpi, on this machine only."""
import json
import os
import signal
import subprocess
from pathlib import Path

from running import DEMO, InScratchFolder, run
from test_long_runs import NEEDS_LOOPS, wait_for_growth
from test_transcendental import LAMBERT, LONG, pendulums

os.environ.update(
    OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
    OMPI_MCA_rmaps_base_oversubscribe="1", OMPI_MCA_pml="ob1", OMPI_MCA_btl="self,vader",
    OMPI_MCA_oob_tcp_if_include="lo", OMPI_MCA_btl_vader_single_copy_mechanism="none",
)


def ranks(count):
    return ["mpirun", "-n", str(count), os.environ["ISOROOT_MPI"]]


class Ranks(InScratchFolder):
    def test_any_number_of_ranks_gives_the_same_bytes(self):
        hard = self.save("hard.txt", "(x - 1)^2 (x - 2) (x - 2 - 1e-40); y^3 - x*y - 1")
        for system in (self.family("katsura", 10), self.family("eco", 10), hard):
            expected = run("--json", "--complex", system)
            for count in (1, 2, 4):
                with self.subTest(system=system.name, ranks=count):
                    done = run("--json", "--complex", system, launcher=ranks(count))
                    self.assertEqual(done.stdout, expected.stdout)
                    self.assertEqual(done.returncode, expected.returncode)

    def test_ranks_share_the_boxes_of_exclusion(self):
        options = ("--json", "--box=-1:1", "--max-paths", 10, self.family("katsura", 7))
        expected = run(*options)
        self.assertIn('"real_only": true', expected.stdout)
        self.assertEqual(run(*options, launcher=ranks(3)).stdout, expected.stdout)

    def test_ranks_share_loops_and_save_them(self):
        expected = run("--json", *NEEDS_LOOPS).stdout
        file = self.folder / "checkpoint"
        saving = ("--json", "--checkpoint", file, *NEEDS_LOOPS)
        self.assertEqual(run(*saving, launcher=ranks(2)).stdout, expected)
        saved = file.read_bytes()
        self.assertEqual(run(*saving).stdout, expected)
        self.assertEqual(file.read_bytes(), saved)

    def test_ranks_share_a_search_on_the_graph_and_its_sweep(self):
        for options in ((self.save("system.txt", pendulums(*LONG)), "--box", "x0=-2.9:2.9"),
                        (*LAMBERT, "--sweep", "a=-1:1:201")):
            self.assertEqual(run("--json", *options, launcher=ranks(3)).stdout,
                             run("--json", *options).stdout)

    def test_ranks_get_the_table_of_data_and_the_overrides(self):
        model = ("--json", "-e", "n := 1; x[i]^2 = a + t[i] for i in 1..n", "--set", "n=3",
                 "--data", self.save("t.csv", "t\n1\n2\n4\n"))
        for options in (("--set", "a=1"), ("--sweep", "a=0:1:501")):
            expected = run(*model, *options).stdout
            self.assertIn("x[3]", expected)
            self.assertEqual(run(*model, *options, launcher=ranks(3)).stdout, expected)

    def test_ranks_share_the_instances_of_a_sweep(self):
        family = ("--json", "-e", "x^3 - b*x = a; y^2 = x + a", "--set", "b=1")
        options = (*family, "--sweep", "a=-1:1:2001")
        self.assertEqual(run(*options, launcher=ranks(3)).stdout, run(*options).stdout)
        one = (*family, "--set", "a=0.1")
        self.assertEqual(run(*one, launcher=ranks(2)).stdout, run(*one).stdout)
        done = run(*family, "--sweep", "a=0:1:1e9", "--time-limit", 0.2, launcher=ranks(2))
        self.assertEqual(json.loads(done.stdout.splitlines()[-1])["completeness"], "incomplete")

    def test_every_rank_ends_when_there_is_no_work(self):
        self.assertEqual(run("-e", "x +", launcher=ranks(2)).returncode, 2)
        self.assertEqual(run("--digits", 0, DEMO, launcher=ranks(2)).returncode, 2)
        self.assertEqual(run("count", DEMO, launcher=ranks(2)).returncode, 0)
        done = run("--time-limit", 0.3, self.family("katsura", 22), launcher=ranks(3))
        self.assertEqual(done.returncode, 3)

    def test_a_run_resumes_after_one_rank_is_killed(self):
        system = self.family("katsura", 14)
        file = self.folder / "checkpoint"
        command = [*ranks(3), "--checkpoint", file, system]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        with subprocess.Popen(command, **quiet) as process:
            wait_for_growth(file, 1000, process)
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
            os.kill(int(children.split()[-1]), signal.SIGKILL)
        self.assertNotEqual(process.returncode, 0)
        self.assertEqual(run("--json", "--checkpoint", file, system, launcher=ranks(2)).stdout,
                         run("--json", system).stdout)

    def test_ending_the_launcher_leaves_a_whole_answer_or_none(self):
        file = self.folder / "checkpoint"
        saved = self.folder / "answer.json"
        command = [*ranks(2), "--json", "-o", saved, "--checkpoint", file]
        with subprocess.Popen([*command, self.family("katsura", 22)],
                              stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as process:
            wait_for_growth(file, 1000, process)
            process.terminate()
            self.assertEqual(process.communicate()[0], b"")
        if saved.exists():
            self.assertEqual(json.loads(saved.read_text())["completeness"], "incomplete")
