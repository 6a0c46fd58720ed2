"""Set-up shared by the tests and the doctests."""

import math
import os
import shutil
import subprocess
import sys
from collections import namedtuple

import flint
import mpmath
import pytest
from hypothesis import settings

from diffraction_sym.cli.main import main

os.environ["MPLBACKEND"] = "agg"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

Outcome = namedtuple("Outcome", "status out err")

_pytest_approx = pytest.approx


def approx(expected, rel=None, abs=None, nan_ok=False):
    """`pytest.approx`, without the absolute 1e-12 that it allows beside a relative tolerance."""
    if abs is None:
        rel, abs = 1e-6 if rel is None else rel, 0
    return _pytest_approx(expected, rel, abs, nan_ok)


pytest.approx = approx


@pytest.fixture(autouse=True)
def precision_is_restored():
    before = flint.ctx.prec, flint.ctx.cap, mpmath.mp.prec
    yield
    assert (flint.ctx.prec, flint.ctx.cap, mpmath.mp.prec) == before


@pytest.fixture(autouse=True)
def figures_are_closed():
    yield
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close("all")


@pytest.fixture
def run(capsys, monkeypatch):
    """Run the command line in this process.

    It shows no progress, however slow the machine is. A test of progress lowers the quiet time.
    """
    monkeypatch.setattr("diffraction_sym.cli.output._QUIET_SECONDS", math.inf)

    def run(*arguments):
        capsys.readouterr()
        status = main([str(argument) for argument in arguments])
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def refused(run):
    """Run a command that must fail with one line and status 2, and return that line."""

    def refused(*arguments):
        status, out, err = run(*arguments)
        assert (status, out) == (2, "")
        assert err.startswith("error: ") and err.count("\n") == 1
        return err

    return refused


@pytest.fixture
def compiles_and_fits(tmp_path):
    """Whether a LaTeX document compiles with no overfull line."""
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")

    def compiles_and_fits(document):
        (tmp_path / "a.tex").write_text(document)
        command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
        return done.returncode == 0 and "Overfull" not in done.stdout

    return compiles_and_fits
