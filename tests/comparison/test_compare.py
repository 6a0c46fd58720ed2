"""`compare`: the errors, the verdict and the hint."""

import io
import json
import math
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import diffraction_sym as ds

REFERENCE = json.loads((Path(__file__).parent.parent / "data" / "disk_sigma.json").read_text())
KA = np.array([0.5, 1, 2, 5])


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "solver.csv"
    path.write_text("Solver\nka,sigma\n1,1.683\n2,1.84\n")
    return path


@pytest.mark.parametrize("error", ["0.5", "1.23e-3", "-4.56e-11", "7.89e-16", "-1.11e-33"])
def test_errors_of_any_size_have_three_right_digits(error):
    rows = REFERENCE["values"]
    values = [Fraction(row["hard"]) * (1 + Fraction(error)) for row in rows]
    result = ds.compare_values("hard", [row["ka"] for row in rows], values)
    assert {Fraction(row.relative_error) for row in result.rows} == {abs(Fraction(error))}
    for row, true in zip(result.rows, rows, strict=True):
        assert float(row.exact) == float(f"{float(true['hard']):.9e}")


def test_the_verdict_does_not_rest_on_the_rounded_error():
    exact = Fraction(REFERENCE["values"][2]["soft"])
    for excess, passed in ((-1, True), (1, False)):
        value = exact * (Fraction("1.001") + Fraction(excess, 10**30))
        assert bool(ds.compare_values("soft", 1, value, rtol=1e-3)) is passed


def test_an_exact_zero():
    result = ds.compare_values("hard", [0, 0], [0, 1e-9])
    assert [(x.relative_error, x.passed) for x in result.rows] == [("0", True), ("inf", False)]
    assert result.worst.line == 2


def test_status_and_worst_row(run, file):
    status, out, _ = run("compare", "soft", file, "--format", "json")
    document = json.loads(out)
    assert status == 1 and not document["passed"] and document["hint"] is None
    assert document["worst"] == document["rows"][1] and document["worst"]["line"] == 4
    status, out, _ = run("compare", "soft", file, "--rtol", "3e-3")
    assert status == 0 and "line 1 taken as a title" in out and "worst: line 4" in out


@pytest.mark.parametrize("format", ["csv", "text"])
@pytest.mark.parametrize("aperture", [[], ["--aperture"]])
def test_our_own_output_from_standard_input(run, monkeypatch, format, aperture):
    table = run("sigma", "em", "--ka", "0:7:22", "--format", format, *aperture).out
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(table.encode("utf-16"))))
    status, out, _ = run("compare", "em", "-", "--rtol", "1e-14", *aperture)
    assert status == 0 and "22 of 22" in out


def test_our_own_comparison_reads_back(run, file):
    status, out, err = run("compare", "soft", file, "--format", "csv")
    again = ds.compare("soft", io.StringIO(out), sigma_column="value")
    assert status == 1 and "FAILED" in err
    assert [row[1:] for row in again.rows] == [row[1:] for row in ds.compare("soft", file).rows]


@pytest.mark.parametrize(
    "factor, aperture, words",
    [
        (2, False, "about 2 times"),
        (0.5, False, "pass --aperture"),
        (1, True, "drop --aperture"),
        (math.pi, False, "about pi times"),
        (1 / math.pi, False, "about 1/pi times"),
        (math.pi * 0.01, False, "about 0.031 times"),
    ],
)
def test_a_constant_ratio_gets_a_hint(factor, aperture, words):
    values = factor * ds.sigma("em", KA) * [1.003, 0.998, 1.001, 0.997]
    hint = ds.compare_values("em", KA, values, aperture=aperture).hint
    assert words in hint and "normalisation probably differs" in hint


@pytest.mark.parametrize("factor", [1.05, np.array([2, 1.5, 1.2, 1]), 0])
def test_other_errors_get_none(factor):
    assert ds.compare_values("em", KA, factor * ds.sigma("em", KA)).hint is None


def test_a_users_text_stays_text(run, file):
    file.write_text("ka,<b>=$x\x1b[2J\n1,1.683\n")
    assert "\x1b" not in run("compare", "soft", file).out
    html = ds.compare("soft", file)._repr_html_()
    assert "<b>" not in html and "<td>1.683</td>" in html


def test_the_input_is_never_overwritten(refused, file):
    before = file.read_text()
    assert "are the same file" in refused("compare", "soft", file, "--output", file)
    assert file.read_text() == before


@pytest.mark.parametrize("ka, sigma", [([1, 2], [1]), ([], []), ([1], [np.nan]), ([-1], [1])])
def test_bad_arrays(ka, sigma):
    with pytest.raises(ds.InputError):
        ds.compare_values("soft", ka, sigma)
