"""The exchange with HomotopyContinuation.jl's driver, for which a Python script stands in."""

import sys
import unittest

from catalog import Counts
from homotopy_jl import HomotopyJl, Julia, parse_reply, to_julia
from polynomials import parse
from race import Status, judge
from timing import Timing

SYSTEM = parse("small", "2\n x^2*y - 3/4;\n 0.1*x + y;\n")
# Its reply depends on the cap. It counts its requests as real roots.
DRIVER = """
import sys, time
print("ready 2.20.0, on Julia 1.12.5", flush=True)
for count, line in enumerate(sys.stdin, 1):
    cap = float(line.split()[2])
    if cap == 0.01:
        time.sleep(60)
    if cap == 4:
        sys.exit(1)
    replies = {1: f"roots 0.5 0.25 9 {count} 3", 2: "capped 2.5 2.1 0", 3: "error no start system"}
    print(replies[cap], flush=True)
"""


class Text(unittest.TestCase):
    def test_equations_are_exact(self) -> None:
        self.assertEqual(to_julia(SYSTEM), "1 1 1 1 2,-3 4;1 10 1,1 1 2")

    def test_roots(self) -> None:
        timing, answer = parse_reply("roots 0.5 2.5e-5 12.0 4 28")
        assert answer
        self.assertEqual(timing, Timing(0.5, 2.5e-5, 0))
        self.assertEqual((answer.counts, answer.details), (Counts(4, 28), {"warm_up": 12}))

    def test_cut_reply_is_no_answer(self) -> None:
        for line in ("", "roots 0.5 0.25 12.0 4", "capped 1", "roots a b c d e"):
            with self.subTest(line), self.assertRaises(ValueError):
                parse_reply(line)


class Process(unittest.TestCase):
    def solver(self, driver: str = DRIVER, patience: float = 60) -> HomotopyJl:
        julia = Julia([sys.executable, "-c", driver], patience)
        self.addCleanup(julia.stop)
        return HomotopyJl(julia, "total degree", "compiled")

    def test_versions(self) -> None:
        self.assertEqual(self.solver().julia.start(), "2.20.0, on Julia 1.12.5")

    def test_package_that_does_not_load(self) -> None:
        self.assertRaises(OSError, self.solver("raise SystemExit(1)").julia.start)

    def test_one_process_outlives_a_cap_and_an_error(self) -> None:
        solver = self.solver()
        runs = [solver.run(SYSTEM, cap) for cap in (2, 3, 1)]
        self.assertEqual(
            [judge(run, Counts(3, 3)) for run in runs],
            [Status.CAPPED, Status.FAILED, Status.RIGHT])
        self.assertEqual(runs[0].timing, Timing(2.5, 2.1, None))
        self.assertIn("no start system", runs[1].error)

    def test_dead_process_is_replaced(self) -> None:
        solver = self.solver()
        statuses = [judge(solver.run(SYSTEM, cap), Counts(1, 3)) for cap in (4, 1)]
        self.assertEqual(statuses, [Status.FAILED, Status.RIGHT])

    def test_silence_is_a_failure_and_no_bound_on_the_time(self) -> None:
        run = self.solver(patience=0.15).run(SYSTEM, 0.01)
        self.assertIs(judge(run, None), Status.FAILED)
        self.assertIn("no reply", run.error)
