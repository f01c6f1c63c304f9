"""The examples in the README and the docs are true.

A `console` block holds commands after "$ ", each followed by its output. A line "..." ends the
comparison, and numbers need only agree to nine digits, since the last ones vary with the
processor. A `cpp` block must be part of the consumer project, which is built and run.
"""
import math
import os
import re
import shutil
import subprocess
from pathlib import Path

from running import ISOROOT, ROOT, InScratchFolder

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "examples" / "README.md"]
NUMBER = r"-?\d+\.\d+(?:e-?\d+)?"


def blocks(language):
    return [(page.name, block) for page in PAGES
            for block in re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


class Docs(InScratchFolder):
    def assert_same_output(self, shown, printed):
        shown, cut, _ = shown.partition("...\n")
        if cut:
            printed = "".join(printed.splitlines(keepends=True)[:shown.count("\n")])
        self.assertEqual(re.sub(NUMBER, "#", shown).split(), re.sub(NUMBER, "#", printed).split())
        for a, b in zip(re.findall(NUMBER, shown), re.findall(NUMBER, printed)):
            self.assertTrue(math.isclose(float(a), float(b), rel_tol=1e-9), f"{a} is not {b}")

    def test_commands_print_what_is_shown(self):
        shutil.copytree(ROOT / "examples", self.folder / "examples")
        path = f"{Path(ISOROOT).parent}{os.pathsep}{os.environ['PATH']}"
        self.assertIn("README.md", dict(blocks("console")))
        for page, block in blocks("console"):
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
                with self.subTest(page=page, command=command):
                    done = subprocess.run(
                        command.replace("./dev run", "isoroot"), shell=True, cwd=self.folder,
                        env={**os.environ, "PATH": path}, text=True,
                        stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
                    self.assert_same_output(shown, done.stdout)

    def test_the_manual_page_has_every_option(self):
        page = (ROOT / "docs" / "isoroot.1").read_text().replace("\\-", "-")
        option = r"--[a-z][a-z-]+"
        offered = subprocess.check_output([ISOROOT, "--help"], text=True)
        self.assertEqual(set(re.findall(option, page)), set(re.findall(option, offered)))

    def test_code_comes_from_the_consumer_project(self):
        source = " ".join((ROOT / "examples" / "consumer" / "main.cpp").read_text().split())
        for page, block in blocks("cpp"):
            with self.subTest(page=page):
                self.assertIn(" ".join(block.split()), source)
        printed = subprocess.check_output([os.environ["CONSUMER"]], text=True)
        self.assertEqual(printed, (ROOT / "examples" / "consumer" / "expected.txt").read_text())
