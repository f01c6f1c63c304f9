"""The source is in the order that docs/development.md gives it, and nothing includes upward."""
import ast
import graphlib
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCES = ROOT / "src"
MANUAL = (ROOT / "docs" / "development.md").read_text()
TABLE = MANUAL.split("## The source tree")[1].split("\n## ")[0]
ORDER = re.findall(r"^\| `([a-z/]+)/` \|", TABLE, re.MULTILINE)


def level_of(file):
    """The row of the innermost folder that holds it."""
    return ORDER.index(max((folder for folder in ORDER if file.startswith(folder + "/")), key=len))


def includes():
    return {str(path.relative_to(SOURCES)): re.findall(r'#include "(?!isoroot/)(.*/.*)"',
                                                       path.read_text())
            for path in SOURCES.rglob("*.[ch]pp")}


class IncludeOrder(unittest.TestCase):
    def test_the_table_has_every_top_folder(self):
        folders = {file.split("/")[0] for file in includes()}
        self.assertEqual({folder.split("/")[0] for folder in ORDER}, folders)
        self.assertEqual([folder for folder in ORDER if not (SOURCES / folder).is_dir()], [])

    def test_no_include_goes_upward(self):
        upward = [f"{file} includes {other}" for file, others in includes().items()
                  for other in others if level_of(other) > level_of(file)]
        self.assertEqual(upward, [])

    def test_the_public_headers_include_only_each_other(self):
        for path in (ROOT / "include").rglob("*.hpp"):
            others = re.findall(r'#include (?:"(?!isoroot/)|<boost).*', path.read_text())
            self.assertEqual(others, [])

    def test_the_python_modules_import_in_no_circle(self):
        imports = {}
        for path in (SOURCES / "apps" / "python" / "isoroot").glob("*.py"):
            nodes = [node for node in ast.walk(ast.parse(path.read_text()))
                     if isinstance(node, ast.ImportFrom) and node.level == 1]
            imports[path.stem] = {node.module or name.name for node in nodes for name in node.names}
        order = list(graphlib.TopologicalSorter(imports).static_order())
        self.assertLess(order.index("_errors"), order.index("__init__"))
