"""The fractions of a long job rise in small steps from 0 to 1, and no long step is silent."""

import sys
from itertools import pairwise

import pytest

import diffraction_sym as ds

TE = {"incidence": "any", "polarization": "te"}
JOBS = {
    "numeric": lambda progress: ds.numeric_series("em", 300, progress=progress),
    "fredholm": lambda progress: ds.determinant("em", 70, method="fredholm", progress=progress),
    "galerkin": lambda progress: ds.series("em", 24, progress=progress, **TE),
    "painleve": lambda progress: ds.series("em", 24, method="painleve", progress=progress, **TE),
    "far-field": lambda progress: ds.series(
        "em", 18, quantity="far-field", progress=progress, **TE
    ),
    "surface": lambda progress: ds.series("soft", 30, quantity="surface", progress=progress),
}


@pytest.mark.parametrize("name", JOBS)
def test_the_fractions_follow_the_work(name):
    """The work is counted in lines of Python that are run, which does not depend on the machine."""
    job, lines, reports = JOBS[name], 0, [(0, 0)]

    def count(frame, event, argument):
        nonlocal lines
        lines += 1
        return count

    job(None)  # Imports are no part of the work.
    before = sys.gettrace()
    sys.settrace(count)
    try:
        job(lambda task, fraction: reports.append((lines, fraction)))
    finally:
        sys.settrace(before)
    assert reports[-1][1] == pytest.approx(1) and reports[-1][0] > 0.75 * lines
    for (start, low), (end, high) in pairwise(reports):
        assert -1e-12 < high - low < 0.2 and end - start < 0.2 * lines


def test_the_high_frequency_series_reports_its_tau_functions_and_their_quotient():
    done = [0]
    ds.asymptotic("em", 20, progress=lambda task, fraction: done.append(fraction))
    assert done[-1] == 1
    assert all(0 <= high - low < 0.07 for low, high in pairwise(done))


@pytest.mark.parametrize("format", ["text", "json", "latex", "sympy"])
def test_the_command_reports_the_writing_of_a_series(format, run, monkeypatch):
    monkeypatch.setattr("diffraction_sym.cli.output._QUIET_SECONDS", 0)
    monkeypatch.setattr("diffraction_sym.cli.output._LOG_SECONDS", 0)
    assert run("series", "soft", "--order", 8, "--format", format).err.count("writing") == 5
