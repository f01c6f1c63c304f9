"""What the compiler cannot check of the fence around a proof; see docs/proofs.md."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def code_of(path):
    """Without comments and strings, and with single spaces."""
    return " ".join(re.sub(r'//.*|"(?:\\.|[^"\\\n])*"', "", path.read_text()).split())


SOURCES = {
    path.relative_to(ROOT).as_posix(): code_of(path)
    for folder in ("src", "include") for path in sorted((ROOT / folder).rglob("*.[ch]pp"))
}
# The processes of one run take each other's proofs on trust.
TRUSTED_FRIENDS = {("src/proof/box/krawczyk.hpp", "Wire"),
                   ("src/proof/box/proved_pair.hpp", "Wire")}


def files_with(pattern):
    return [name for name, code in SOURCES.items() for _ in re.finditer(pattern, code)]


class Fence(unittest.TestCase):
    def test_every_friend_in_proof_is_defined_there(self):
        outsiders = set()
        for name, code in SOURCES.items():
            if not name.startswith("src/proof/"):
                continue
            for friend, end in re.findall(r"\bfriend\s+([^;{]*)([;{])", code):
                if end == "{" or friend.endswith("= default"):
                    continue
                self.assertNotIn("(", friend, f"{name}: make that function a static member")
                short = re.findall(r"\w+", friend)[-1]
                homes = files_with(rf"\b(?:class|struct) (?:\w+::)*{short}\b[^;(){{]*{{")
                if not homes or not all(home.startswith("src/proof/") for home in homes):
                    outsiders.add((name, short))
        self.assertEqual(outsiders, TRUSTED_FRIENDS)

    def test_only_a_proof_gives_the_verdict_proved(self):
        # Anything but a comparison. The summary of a sweep goes through all three verdicts.
        self.assertEqual(files_with(r"(?<![=!]= )Completeness::proved\b"),
                         ["src/proof/optimum/conclusion.cpp", "src/proof/range/account.cpp",
                          "src/proof/tolerance/varied_list.cpp",
                          "src/proof/verdict/theorems.hpp", "src/write/sweep_summary.cpp"])
        # It is the first of its enumeration, and so also what an empty initialiser gives.
        self.assertEqual(files_with(r"using enum Completeness|_cast<Completeness>"
                                    r"|\bCompleteness[({]|\bCompleteness \w+(?:;|\{\}| = \{\})"
                                    r"|\bcompleteness = \{\}|\bConclusion ?\w*(?: = )?\{\{\}"), [])
        self.assertEqual(files_with(r"\bcompleteness_by\("),
                         ["src/homotopy/search/verdict.cpp", "src/proof/verdict/theorems.hpp"])

    def test_the_page_of_proofs_has_every_theorem(self):
        page = (ROOT / "docs" / "proofs.md").read_text()
        theorems = re.search(r"using CompletenessProof =\s*std::variant<([^>]*)>",
                             SOURCES["src/proof/verdict/theorems.hpp"])
        for theorem in re.findall(r"\w+", theorems[1]):
            self.assertIn(f"`{theorem}`", page)
