"""The generators of families, and the converters."""

import unittest
from fractions import Fraction

import catalog
import families
from one_unknown import chebyshev, mignotte, wilkinson
from polynomials import parse, to_hom4ps, to_msolve, to_phcpack


class Families(unittest.TestCase):
    def test_they_equal_the_papers_systems(self) -> None:
        for name in ("cyclic5", "cyclic6", "eco7", "eco8", "reimer4", "reimer5"):
            with self.subTest(name):
                self.assertEqual(
                    families.member(name, 1).equations, catalog.load(name, 1).equations)

    def test_polynomials_in_one_unknown(self) -> None:
        self.assertEqual(chebyshev(4), [1, 0, -8, 0, 8])
        self.assertEqual(wilkinson(3), [-6, 11, -6, 1])
        self.assertEqual(mignotte(4), [-2, 404, -20402, 0, 1])

    def test_small_members_written_out(self) -> None:
        for name, text in {
            "katsura2": "3 x0 + 2*x1 + 2*x2 - 1; x0^2 + 2*x1^2 + 2*x2^2 - x0;"
                        "2*x0*x1 + 2*x1*x2 - x1;",
            "noon2": "2 x1*x2^2 - 1.1*x1 + 1; x1^2*x2 - 1.1*x2 + 1;",
            "chandra2": "2 3.48766*H1 - 0.25617*H1^2 - 4; 3.48766*H2 - 0.34156*H1*H2 - 4;",
        }.items():
            with self.subTest(name):
                self.assertEqual(families.member(name, 1), parse(name, text))

    def test_a_dense_system_has_every_monomial_and_follows_its_seed(self) -> None:
        system = families.member("dense_n3_d4", 7)
        self.assertEqual([len(equation) for equation in system.equations], [35] * 3)
        self.assertEqual(system, families.dense(3, 4, 7))
        self.assertNotEqual(system, families.dense(3, 4, 8))

    def test_other_names_are_refused(self) -> None:
        for name in ("", "katsura", "katsura1", "boon6", "dense_n0_d2", "dense4"):
            with self.subTest(name), self.assertRaises(ValueError):
                catalog.load(name, 1)

    def test_only_the_random_systems_lack_known_counts(self) -> None:
        for name in catalog.PAPER + catalog.TARGETS:
            self.assertEqual(catalog.known_counts(name) is None, name.startswith("dense"), name)


class Converters(unittest.TestCase):
    SYSTEM = parse("example", "2\n -x10^2*x2 + 1/3*x2 - 1;\n x10 + 0.0000001*x2 + x10;")

    def test_reading_sorts_unknowns_and_collects_terms(self) -> None:
        self.assertEqual(self.SYSTEM.variables, ["x2", "x10"])
        self.assertEqual(self.SYSTEM.equations[1], {(1,): 2, (0,): Fraction(1, 10**7)})

    def test_phcpack_round_trip(self) -> None:
        for name in [*catalog.PAPER, *catalog.TARGETS, *catalog.APPLICATIONS, *catalog.SURPLUS]:
            system = catalog.load(name, 1)
            self.assertEqual(parse(name, to_phcpack(system)), system)

    def test_msolve(self) -> None:
        self.assertEqual(
            to_msolve(self.SYSTEM), "x2,x10\n0\n-x2*x10^2+1/3*x2-1,\n2*x10+1/10000000*x2\n")

    def test_hom4ps(self) -> None:
        self.assertEqual(
            "".join(to_hom4ps(self.SYSTEM).split()),
            "{-x2*x10^2+0.33333333333333333333*x2-1;2*x10+0.0000001*x2;}")
