"""The readers of the solvers' output."""

import json
import unittest

from catalog import Counts
from one_unknown import parse_pari
from peers import parse_hom4ps, parse_msolve, parse_phcpack
from solvers import parse_isoroot


class Readers(unittest.TestCase):
    def test_pari(self) -> None:
        self.assertEqual(parse_pari("[-1.41, 1.41 E-3]~\n"), Counts(2, None))
        self.assertEqual(parse_pari("[]~\n"), Counts(0, None))
        self.assertRaises(ValueError, parse_pari, "")

    def test_phcpack(self) -> None:
        root = (
            "solution 1 :\nt :  1.0E+00   0.0E+00\nm : 1\nthe solution for t :\n"
            " x : -1.5E-01   0.0E+00\n y :  1.1E+00  {}\n== err :  2.3E-16 = rco :  1.7E-01 ==\n")
        roots = [root.format(imaginary) for imaginary in ("-3.1E-90", "1.3E-03", "-1.3E-03")]
        header = "2\n x + y;\n x*y - 1;\n\nTHE SOLUTIONS :\n3 2\n=====\n"
        self.assertEqual(parse_phcpack(header + "".join(roots)), Counts(1, 3))
        with self.assertRaises(ValueError):
            parse_phcpack(header + roots[0])

    def test_hom4ps(self) -> None:
        text = " The # of roots = 28\n The # of real roots =   4\n The # of paths followed = 50\n"
        self.assertEqual(parse_hom4ps(text), Counts(4, 28))

    def test_msolve(self) -> None:
        two = "[0, [1,\n[[[1 / 2^3, 1 / 2^2], [0, 0]], [[-3, -3], [-5 / 2^1, -2]]]\n]]:\n"
        self.assertEqual(parse_msolve(two), Counts(2, None))
        self.assertEqual(parse_msolve("[0, [1,\n[]\n]]:\n"), Counts(0, None))
        self.assertEqual(parse_msolve("[-1]:\n"), Counts(0, 0))

    def test_cut_output_is_no_answer(self) -> None:
        for reader in (parse_phcpack, parse_hom4ps, parse_msolve, parse_isoroot):
            for text in ("", "[0, [1,\n[[[1, 2]"):
                with self.subTest(reader.__name__), self.assertRaises(ValueError):
                    reader(text)

    def test_isoroot_with_a_radius_that_is_not_defined(self) -> None:
        roots = [
            {"box": box, "explain": {"kantorovich_radius": "0.5", "empirical_radius": empirical}}
            for box, empirical in (([["0", "1"], ["0", "4"]], "3"), ([["5", "7"]] * 2, "none"))
        ]
        answer = parse_isoroot(json.dumps({
            "completeness": "proved", "real_roots": roots, "nonreal_count": 4,
            "statistics": {"paths": 6},
        }))
        self.assertEqual((answer.counts, answer.verdict), (Counts(2, 6), "proved"))
        self.assertEqual(answer.details["box_radius"], 1.5)
        self.assertEqual(answer.details["empirical_radius"], 3)
        self.assertEqual(answer.details["empirical_radius_roots"], 1)
