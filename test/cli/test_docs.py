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
import unittest
from pathlib import Path

from running import ISOROOT, ROOT, InScratchFolder

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "examples" / "README.md"]
NUMBER = r"-?\d+\.\d+(?:e-?\d+)?"


def blocks(language):
    return [(page.name, block) for page in PAGES
            for block in re.findall(f"```{language}\n(.*?)```", page.read_text(), re.DOTALL)]


def prose_of(page):
    return re.sub(r"```.*?```", "", page.read_text(), flags=re.DOTALL)


def anchors_of(page):
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)]


class Pages(unittest.TestCase):
    def test_every_source_file_and_folder_that_is_named_exists(self):
        made_by_a_build = ("build", "licenses/")
        for page in PAGES:
            homes = [ROOT, ROOT / "src", ROOT / "include" / "isoroot", page.parent]
            for path in re.findall(r"`(\w[\w/]*(?:/|\.[ch]pp|\.py))`", prose_of(page)):
                if not path.startswith(made_by_a_build):
                    with self.subTest(page=page.name, path=path):
                        self.assertTrue(any((home / path).exists() for home in homes))

    def test_every_link_leads_to_a_page_and_its_heading(self):
        for page in PAGES:
            text = re.sub(r"`[^`]*`", "", prose_of(page))
            for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
                with self.subTest(page=page.name, file=file, anchor=anchor):
                    target = page.parent / file if file else page
                    self.assertTrue(target.exists())
                    if anchor:
                        self.assertIn(anchor, anchors_of(target))

    def test_the_contents_list_every_page(self):
        contents = (ROOT / "README.md").read_text().split("## Manual")[1]
        for page in ROOT.glob("docs/*.md"):
            self.assertIn(f"(docs/{page.name})", contents)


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
