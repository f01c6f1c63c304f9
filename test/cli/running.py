"""Runs the program that ISOROOT names, as a user would."""
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ISOROOT = os.environ["ISOROOT"]
SANITIZED = os.environ.get("SANITIZED") == "true"
DEMO = ROOT / "examples" / "demo.txt"


def run(*arguments, launcher=(ISOROOT,), **settings):
    settings.setdefault("stdout", subprocess.PIPE)
    command = [*launcher, *map(str, arguments)]
    return subprocess.run(command, stderr=subprocess.PIPE, text=True, timeout=600, **settings)


def answer(*arguments):
    return json.loads(run("--json", *arguments).stdout)


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def save(self, name, text):
        (self.folder / name).write_text(text)
        return self.folder / name

    def family(self, name, size):
        script = (sys.executable, ROOT / "bench" / "families.py")
        return self.save(f"{name}{size}.txt", run(name, size, launcher=script).stdout)
