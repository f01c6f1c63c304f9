"""What is installed, and that the manual is true of it."""
import doctest
import importlib.metadata
import inspect
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from support import ROOT, command_line

import isoroot


def test_the_package_and_the_program_are_those_of_this_environment():
    assert Path(isoroot.__file__).is_relative_to(sys.prefix)
    assert Path(shutil.which("isoroot")).parent == Path(sys.prefix, "bin")
    assert command_line("--version").startswith(f"isoroot {isoroot.__version__}\n")
    assert importlib.metadata.version("isoroot") == isoroot.__version__


def test_nothing_else_is_installed_and_nothing_is_left_out():
    files = [file for file in importlib.metadata.files("isoroot")
             if file.suffix != ".pyc" and not file.parts[0].endswith(".dist-info")
             and file.parts[:2] != ("isoroot", "licenses")]
    assert [file.name for file in files if file.parts[0] != "isoroot"] == ["isoroot"]
    sources = {file.name for file in (ROOT / "src/apps/python/isoroot").iterdir() if file.is_file()}
    assert {file.name for file in files if file.suffix != ".so"} == sources | {"isoroot"}


def test_the_stubs_name_what_the_extension_has():
    stubs = (Path(isoroot.__file__).parent / "_native.pyi").read_text()
    members = inspect.getmembers(isoroot._native)
    names = [name for name, _ in members]
    names += [name for _, kind in members if inspect.isclass(kind) for name in vars(kind)]
    stated = re.findall(r"(?:def |class |^)([A-Za-z]\w*)[(:]", stubs, re.MULTILINE)
    assert sorted(stated) == sorted(name for name in names if not name.startswith("_"))


def test_sympy_and_pandas_are_imported_only_by_their_users():
    program = """if True:
        import sys, isoroot
        result = isoroot.solve(["x^2 = a"], "x", parameters={"a": 2}, box={"x": (0, 2)})
        repr(result), result.values, result.real_roots[0].as_dict(), result.to_svg()
        list(isoroot.sweep("x^2 = a", {"a": [1, 2.5]})), isoroot.certify("x = 1", [1])
        print(sorted({"sympy", "mpmath", "pandas"} & set(sys.modules)))
    """
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manual(page):
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert tried > 0 and failed == 0


def test_the_docstrings():
    assert doctest.testmod(isoroot) == (0, 3)
    for function in isoroot.solve, isoroot.sweep, isoroot.certify, isoroot.solve_range:
        for name in inspect.signature(function).parameters:
            assert f" {name}: " in function.__doc__ + isoroot.solve.__doc__
