"""The strip as its users meet it: the Python calls, the command, the plots and the refusals."""

import json
import pickle
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

from diffraction_sym import InputError, RangeWarning, strip
from diffraction_sym.plots.strip import plot_strip

PRECISE = json.loads((Path(__file__).parent.parent / "data/strip_multiprecision.json").read_text())


@pytest.mark.parametrize("method", strip.METHODS)
def test_arrays_in_any_order_give_the_values_of_scalars(method):
    kl, incidence, angle = np.array([90, 30, 90]), np.array([[1.0], [-2.0]]), [5.0, -1.0, 2.0]
    result = strip.solve(kl, incidence, angle, method=method)
    for (row, column), value in np.ndenumerate(result.far_field):
        point = kl[column], incidence[row, 0]
        alone = strip.far_field(*point, angle[column], method=method)
        assert isinstance(alone, complex) and value == pytest.approx(alone, rel=1e-13)
        assert result.sigma[row, column] == pytest.approx(strip.sigma(*point, method=method))


def test_more_incidences_than_one_batch():
    incidence = np.linspace(0.1, 3, 1030)
    np.testing.assert_allclose(strip.sigma(9, incidence)[-8:], strip.sigma(9, incidence[-8:]))


@pytest.mark.parametrize("method", strip.METHODS)
def test_empty_arrays(method):
    assert strip.solve([], 1.0, 1.0, method=method).far_field.shape == (0,)


def test_a_whole_turn_changes_nothing():
    angle = np.radians([0, 1e-3, 100, 180, 359.9, 360])
    np.testing.assert_allclose(
        strip.far_field(50, 1, angle), strip.far_field(50, 1, angle - 2 * np.pi), rtol=1e-12
    )


def test_results_are_frozen_and_pickle():
    result = strip.solve([3, 4], 1.0)
    with pytest.raises(ValueError, match="read-only"):
        result.sigma[0] = 0
    assert (pickle.loads(pickle.dumps(result)).sigma == result.sigma).all()
    assert pickle.loads(pickle.dumps(strip.sigma_formula())) in {strip.sigma_formula()}


def test_progress_reaches_the_end():
    calls = []
    strip.solve([1, 2], 1.0, progress=lambda *call: calls.append(call))
    assert calls == [("sigma", 0.5), ("sigma", 1.0)]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: strip.sigma([1, 0], 1), "kl must be positive"),
        (lambda: strip.sigma(2e9, 1), "1e-30 to 1e9"),
        (lambda: strip.sigma(np.nan, 1), "finite"),
        (lambda: strip.sigma(1j, 1), "real"),
        (lambda: strip.sigma(5, 60), "-pi to pi .*radians"),
        (lambda: strip.far_field(5, 1, 90), "-2 pi to 2 pi .*radians"),
        (lambda: strip.far_field(5, 1, None), "angle must be"),
        (lambda: strip.far_field([1, 2], 1, [1, 2, 3]), "broadcast"),
        (lambda: strip.sigma(5, 1, method="best"), "choose from"),
        (lambda: strip.sigma_formula("exact"), "no formula"),
        (lambda: plot_strip(5), "needs an incidence"),
        (lambda: plot_strip([], 1), "nothing to plot"),
        (lambda: plot_strip(strip.solve(5, 1), 1), "already holds"),
        (lambda: plot_strip(np.arange(1, 12)[:, None], 1, np.zeros(20)), "11 curves"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(InputError, match=message):
        call()


@pytest.mark.parametrize(
    "arguments, message",
    [
        ("--incidence 30", "--kl"),
        ("--kl 5", "--incidence"),
        ("--kl -1 --incidence 30", "positive"),
        ("--kl 1e400 --incidence 30", "1e-30 to 1e9"),
        ("--kl nan --incidence 30", "finite"),
        ("--kl 5 --incidence 181", "-180 to 180 degrees"),
        ("--kl 5 --incidence 30 --angle 1e400", "-360 to 360 degrees"),
        ("--kl 5 --incidence 0 --method second-order", "exact method"),
        ("--kl 1:2:2000 --incidence 30 --angle 0:1:2000", "limit"),
        ("--kl 5 --incidence 30 --standalone", "--format latex"),
        ("--format latex --method exact", "no formula"),
        ("--format latex --angle 5", "--angle"),
    ],
)
def test_bad_commands(refused, arguments, message):
    assert message in refused("strip", *arguments.split())


@pytest.mark.parametrize("kl", PRECISE["values"])
def test_every_printed_digit_is_right(run, kl):
    degrees = ",".join(PRECISE["degrees"])
    out = run("strip", "--kl", kl, "--incidence", degrees, "--angle", degrees, "--format", "json")
    expected = map(complex, " ".join(PRECISE["values"][kl]).split())
    for row, F in zip(json.loads(out.out)["rows"], expected, strict=True):
        pairs = [(row["re"], F.real), (row["im"], F.imag)]
        if row["angle"] == row["incidence"]:
            pairs.append((row["sigma"], -4 / float(kl) * F.real))
        for text, true in pairs:
            assert abs(float(text) - true) < 10.0 ** Decimal(text).as_tuple().exponent


def test_table_layout(run):
    arguments = ["strip", "--kl", "20,30.5", "--incidence", "-45"]
    header, *rows = run(*arguments, "--angle", "0,90", "--format", "csv").out.splitlines()
    assert header == "kl,incidence,sigma,angle,re,im"
    cells = [row.split(",") for row in rows]
    assert [(row[0], row[3]) for row in cells] == [
        (kl, angle) for kl in ("20", "30.5") for angle in ("0", "90")
    ]
    assert float(cells[3][2]) == pytest.approx(strip.sigma(30.5, -np.pi / 4), rel=1e-11)
    assert "exp(-i omega t)" in run(*arguments).out


def test_an_approximation_says_so_and_warns_once(run):
    status, out, err = run("strip", "--kl", 3, "--incidence", 30, "--method", "second-order")
    assert status == 0 and "an approximation" in out
    assert err.count("warning: ") == 1 and "exact method" in err


def test_pattern_plot_shows_the_far_field():
    angle = np.radians([90, -120, 60])
    curves = plot_strip(50, 1.0, angle, method="second-order").axes[0].lines[:2]
    for curve, method in zip(curves, ["second-order", "exact"], strict=True):
        level = 20 * np.log10(np.abs(strip.far_field(50, 1.0, np.sort(angle), method=method)))
        np.testing.assert_allclose(curve.get_xydata().T, [[-120, 60, 90], level])


def test_sigma_plot_has_a_curve_for_each_incidence():
    result = strip.solve([1, 2, 3], [[0.5], [1.0]])
    axes = plot_strip(result).axes[0]
    assert axes.get_xlabel() == "$kl$"
    np.testing.assert_allclose([curve.get_ydata() for curve in axes.lines], result.sigma)


def test_one_point_plots_the_whole_pattern_even_for_an_approximation():
    with pytest.warns(RangeWarning):
        axes = plot_strip(30, 1.0, method="third-order").axes[0]
    assert axes.get_xlim() == (-180, 180)


@pytest.mark.parametrize("arguments", ["--kl 1:9:5", "--kl 9 --angle 0:360:9", "--kl 9 --angle 0"])
def test_the_command_writes_a_plot(run, tmp_path, arguments):
    path = tmp_path / "strip.png"
    status, _, err = run("strip", "--incidence", 0, *arguments.split(), "--plot", path)
    assert (status, err) == (0, "") and path.read_bytes().startswith(b"\x89PNG")
