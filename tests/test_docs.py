"""Every example in the README and the manual runs, and prints what the page says.

A `console` block holds `$ ` commands and their output; `...` stands for anything, and a command
shown with no output need only succeed. A `pycon` block is a doctest. A `text` block whose fence
reads `text file=NAME` is saved under that name. The blocks of a page run in order in one folder.
A command that names a .vtu file gets it from tests/data, and runs only if VTK is installed.
"""

import doctest
import os
import re
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES_WITH_UNRUN_COMMANDS = ("README", "architecture", "benchmarks", "reference", "validation")
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def run_command(command, run):
    """The status and output of one line; a line with a pipe or `;` goes through the shell."""
    words = shlex.split(command)
    if words[0] == "diffraction-sym" and not re.search(r"[|;<>]", command):
        status, out, err = run(*words[1:])
    else:
        path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
        environment = {**os.environ, "PATH": path}
        done = subprocess.run(command, shell=True, capture_output=True, text=True, env=environment)
        status, out, err = done.returncode, done.stdout, done.stderr
    return status, "".join(re.findall(r"^(?:warning|error): .*\n", err, re.MULTILINE)) + out


def run_console(block, run):
    for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.MULTILINE):
        if command.startswith("pdflatex") and not shutil.which("pdflatex"):
            continue
        if meshes := re.findall(r"\S+\.vtu", command):
            if not find_spec("vtkmodules"):
                continue
            for name in meshes:
                shutil.copy(ROOT / "tests" / "data" / name, name)
        status, printed = run_command(command, run)
        assert status == (2 if expected.startswith("error: ") else 0), (command, printed)
        if expected:
            assert doctest.OutputChecker().check_output(expected, printed, FLAGS), printed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, name, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        assert language in ("console", "pycon", "text", "math", "sh")
        assert language != "sh" or page.stem in PAGES_WITH_UNRUN_COMMANDS
        if name:
            Path(name).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(block, run)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            report = []
            runner = doctest.DocTestRunner(optionflags=FLAGS)
            assert not runner.run(test, out=report.append, clear_globs=False).failed, "".join(
                report
            )
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
