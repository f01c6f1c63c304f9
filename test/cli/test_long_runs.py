"""Stopping, killing and resuming. Each test waits for an event, never for a length of time."""
import fcntl
import json
import os
import pty
import resource
import signal
import struct
import subprocess
import termios
import time
import unittest

from running import ISOROOT, SANITIZED, InScratchFolder, run

# The first paths miss the far roots, and loops are tried before the highest rungs.
NEEDS_LOOPS = ("--complex", "-e", "x^2 + y^2 = 3; x*y = y^2 - x + 1; (v - 1) (v - 1e60) = 0")


def wait_for_growth(file, size, process):
    while process.poll() is None and not (file.exists() and file.stat().st_size > size):
        time.sleep(0.001)


@unittest.skipIf(SANITIZED, "takes minutes without optimisation")
class LongRuns(InScratchFolder):
    def test_ctrl_c_gives_what_is_proved(self):
        file = self.folder / "checkpoint"
        command = [ISOROOT, "--json", "--checkpoint", file, self.family("katsura", 22)]
        with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
            wait_for_growth(file, 1000, process)
            process.send_signal(signal.SIGINT)
            found = json.loads(process.communicate()[0])
        self.assertEqual(process.returncode, 3)
        self.assertEqual([entry["kind"] for entry in found["unresolved"]], ["stopped"])
        self.assertGreater(found["nonreal_count"], 0)

    def test_the_time_limit_ends_a_run(self):
        done = run("--time-limit", 0.2, self.family("katsura", 22))
        self.assertEqual(done.returncode, 3)
        self.assertIn("stopped", done.stdout)

    def progress_on_terminal(self, columns):
        ours, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, columns, 0, 0))
        command = [ISOROOT, "--time-limit", "60", self.family("katsura", 22)]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=theirs) as process:
            os.close(theirs)
            shown = b""
            while b"left" not in shown:
                shown += os.read(ours, 1000)
            process.kill()
        os.close(ours)
        return shown.decode()

    def test_a_terminal_shows_progress(self):
        self.assertRegex(self.progress_on_terminal(120),
                         r"\[[#.]+\] .*\d+/4194304 paths, \d+ real roots, .* left")
        self.assertLess(max(map(len, self.progress_on_terminal(30).split("\r\x1b[K"))), 30)

    def test_killed_runs_resume_to_the_same_bytes(self):
        system = self.family("katsura", 13)
        file = self.folder / "checkpoint"
        for kill in range(6):
            command = [ISOROOT, "--threads", str(1 + kill % 3), "--checkpoint", file, system]
            with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
                wait_for_growth(file, 300_000 * kill, process)
                process.kill()
        self.assertEqual(run("--json", "--checkpoint", file, system).stdout,
                         run("--json", system).stdout)

    def statistics_of_two_runs(self, *options):
        """The second resumes from the whole file of the first, and adds nothing to it."""
        file = self.folder / "checkpoint"
        answers, sizes = [], []
        for _ in range(2):
            done = run("--json", "--explain", "--checkpoint", file, *options)
            answers.append(json.loads(done.stdout))
            sizes.append(file.stat().st_size)
        statistics = [answer.pop("statistics") for answer in answers]
        self.assertEqual(answers[0]["completeness"], "proved")
        self.assertEqual((answers[1], sizes[1]), (answers[0], sizes[0]))
        return statistics

    def test_loops_are_saved(self):
        first, second = self.statistics_of_two_runs(*NEEDS_LOOPS)
        self.assertIn("monodromy", str(first))
        self.assertEqual(second["tracking_seconds"], 0)

    def test_exclusion_is_saved_for_its_region_alone(self):
        system = ("--max-paths", 10, self.family("katsura", 6))
        self.statistics_of_two_runs("--box=-0.2:1", *system)
        file = self.folder / "checkpoint"
        self.assertGreater(file.stat().st_size, 1000)
        self.assertEqual(run("--box=-1:1", "--checkpoint", file, *system).stdout,
                         run("--box=-1:1", *system).stdout)

    def test_a_checkpoint_without_room_is_reported_and_still_resumes(self):
        system = self.family("katsura", 11)
        file = self.folder / "checkpoint"
        done = run("--checkpoint", file, system,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_000,) * 2))
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("cannot write the checkpoint", done.stderr)
        self.assertEqual(run("--checkpoint", file, system).stdout, run(system).stdout)
