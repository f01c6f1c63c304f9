"""Every cure that the program prints is given once, and following it leads to an answer."""
import os
import unittest
from concurrent.futures import ThreadPoolExecutor

from cures import doubts, indices, limits, minibex, options, programs, solving, tables, texts
from cures import objectives, ranges, rates
from cures.sources import find_cures, missing_from
from running import ROOT, SANITIZED, run

ROWS = [row for table in (options, tables, texts, doubts, programs, minibex, indices, limits,
                          rates, ranges, objectives, solving)
        for row in table.ROWS if not (row.heavy and SANITIZED)]
if os.environ.get("SLOW_CURES"):
    ROWS += solving.SLOW_ROWS
# It follows the cures that only the library gives. The Python package has a table of its own.
LIBRARY_TEST = ROOT / "test" / "solve" / "cures_test.cpp"
OUT_OF_REACH = "run the same build on every machine"  # It takes two different builds.


def outcomes_of(row):
    return [given.run() for given in (row.before, *row.after)]


class Cures(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            cls.outcomes = list(pool.map(outcomes_of, ROWS))

    def test_each_cure_is_given_once_and_leads_to_an_answer(self):
        for row, (first, *later) in zip(ROWS, self.outcomes):
            with self.subTest(row.words):
                printed = first.stderr + first.stdout
                self.assertEqual(printed.count(row.words), 1, printed)
                self.assertTrue(later)
                for way, done in zip(row.after, later):
                    self.assertEqual(done.returncode, way.status, done.stderr + done.stdout)
                    self.assertNotIn(row.words, done.stderr + done.stdout)
                    if way.status == 0:
                        self.assertEqual(done.stderr, "")

    @unittest.skipIf(SANITIZED, "needs the heavy rows")
    def test_every_cure_in_the_sources_has_a_row(self):
        known = "\n".join([*(first.stderr + first.stdout for first, *_ in self.outcomes),
                           *(row.words for row in solving.SLOW_ROWS), LIBRARY_TEST.read_text(),
                           run("--help").stdout])
        lacking = [cure for cure in missing_from(known)
                   if not cure.startswith("apps/python/") and not cure.endswith(OUT_OF_REACH)]
        self.assertEqual(len(lacking), 0, "no row earns these cures:\n" + "\n".join(lacking))

    def test_the_search_of_the_sources_finds_the_cure_of_every_row(self):
        found = [words for _, words in find_cures()]
        for row, (first, *_) in zip(ROWS, self.outcomes):
            with self.subTest(row.words):
                lines = (first.stderr + first.stdout).splitlines(keepends=True)
                self.assertTrue(any(words in line for line in lines if row.words in line
                                    for words in found))
