"""Errors in dB, the floor, the hints and the plot, from arrays."""

import pickle
import re
from decimal import Decimal

import mpmath
import numpy as np
import pytest

import diffraction_sym as ds
from diffraction_sym.comparison.kinds.powers import RCS
from diffraction_sym.comparison.samples import Setup
from diffraction_sym.core.problems import PROBLEMS

THETA = np.radians(np.arange(0, 181, 10))
WAVE = {"radius": 0.05, "frequency": 4e9, "incidence": 0.6, "polarization": "te", "theta": THETA}
DBSM = ds.rcs("em", unit="dBsm", **WAVE)


def pattern(values=DBSM, **changes):
    options = {**WAVE, "quantity": "rcs", "unit": "dBsm", "db_tol": 0.01, **changes}
    return ds.compare_values("em", values=values, **options)


def test_the_worst_and_the_mean_error_in_db():
    result = pattern(DBSM + np.where(np.arange(19) == 4, -0.38, 0.19), db_tol=0.2)
    assert (result.worst.line, result.errors[4], result.mean_error) == (5, "0.380", "0.200")
    assert result.worst.relative_error == f"{1 - 10**-0.038:.3}"
    assert [row.passed for row in result.rows] == [j != 4 for j in range(19)]
    assert (
        "theta = 40, error 0.380 dB" in result.summary()[0]
        and "<td>40</td>" in result._repr_html_()
    )
    assert pickle.loads(pickle.dumps(result)) == result


@pytest.mark.parametrize("noise", [1e-2, 1e-7, 1e-11, 0])
def test_every_printed_digit_is_right(noise):
    values = DBSM + noise * np.random.default_rng(1).normal(size=19)
    result = pattern(values)
    angles = {"theta": [repr(x) for x in THETA.tolist()], "incidence": "0.6", "radius": 0.05}
    true = ds.rcs("em", unit="dBsm", digits=30, **{**WAVE, **angles})
    with mpmath.workdps(30):
        for row, error, exact in zip(result.rows, result.errors, true, strict=True):
            for text, number in ((row.exact, exact), (error, abs(mpmath.mpf(row.value) - exact))):
                assert (
                    abs(mpmath.mpf(text) - number) <= 10.0 ** Decimal(text).as_tuple().exponent / 2
                )


def test_a_tolerance_finer_than_doubles_is_decided_with_more_digits():
    wave = {"incidence": "30deg", "theta": ["10deg", "75deg"], "ka": 2}
    with mpmath.workdps(40):
        values = ds.rcs("hard", digits=35, **wave) * [1 + mpmath.mpf("2e-25"), 1]
    result = ds.compare_values("hard", values=values, quantity="rcs", rtol="1e-25", **wave)
    assert [x.passed for x in result.rows] == [False, True] and result.errors[0] == "2.00e-25"


@pytest.mark.parametrize(
    "below, floor, error", [(61, None, "0"), (57, None, "3.00"), (57, 50, "0"), (61, 70, "9.00")]
)
def test_a_null_is_raised_to_the_floor(below, floor, error):
    theta = ["0deg", "30deg", "90deg"]
    values = ds.rcs("hard", 4, theta)
    values[2] = values[0] * 10 ** (-below / 10)
    result = ds.compare_values(
        "hard", 4, values, quantity="rcs", theta=theta, db_tol=1, floor=floor
    )
    assert (result.rows[2].exact, result.errors[2]) == ("0", error)
    assert result.passed == (error == "0") and result.floor == str(floor or 60)


def test_a_weak_frequency_is_not_hidden_under_the_floor_of_a_strong_one():
    ka, incidence = np.array([[0.01], [10]]), [0, 0.5]
    values = ds.rcs("hard", ka, incidence=incidence) * [[2], [1]]
    result = ds.compare_values("hard", ka, values, quantity="rcs", incidence=incidence)
    assert [x.passed for x in result.rows] == [False, False, True, True]
    sweep = {"ka": ka, "values": values[:, :1], "quantity": "rcs"}
    assert not ds.compare_values("hard", **sweep) and ds.compare_values("hard", **sweep, floor=60)


def test_a_component_that_vanishes_has_the_floor_of_the_total():
    assert pattern(np.full(19, -150.0), component="theta")
    assert pattern(np.full(19, -np.inf), component="theta").rows[0].exact == "-inf"
    assert not pattern(DBSM - 30, component="theta")


def test_a_grazing_wave_has_the_floor_of_the_others():
    wave = {"ka": 2, "incidence": [["0deg"], ["90deg"]], "theta": [0, 1]}
    assert ds.compare_values("hard", values=ds.rcs("hard", **wave) + 1e-12, quantity="rcs", **wave)


def test_an_angle_that_is_nearly_right_gives_no_zero():
    theta = ["0deg", "90.00000000000000000001deg"]
    result = ds.compare_values("hard", 2, [1, 0], quantity="rcs", theta=theta)
    exact = ds.rcs("hard", 2, theta[1], digits=12)
    assert float(result.rows[1].exact) == pytest.approx(float(exact), rel=1e-9, abs=0)


def test_the_error_of_doubles_in_a_side_lobe_is_not_laid_to_the_solver():
    wave = {"ka": 300, "theta": [f"{x}deg" for x in range(0, 90, 3)]}
    values = ds.rcs("hard", digits=25, **wave)
    result = ds.compare_values("hard", values=values, quantity="rcs", floor=200, **wave)
    assert not any(map(float, result.errors))
    setup = Setup(PROBLEMS["hard"], quantity="rcs")
    estimate = RCS.exact(setup, {"ka": np.full(30, 300.0), "theta": np.arange(0.0, 90, 3)})
    assert (abs(estimate.value - values.astype(float)) <= estimate.bound).all()


@pytest.mark.parametrize(
    "values, changes, words",
    [
        (DBSM, {"polarization": "tm"}, "pass --polarization te"),
        (ds.rcs("em", unit="dBsm", radar=True, **WAVE), {}, "pass --radar"),
        (DBSM, {"radar": True}, "drop --radar"),
        (DBSM, {"radius": 0.1}, "fits with half the radius"),
        (DBSM, {"radius": 0.025}, "fits with twice the radius"),
        (DBSM / 2, {}, "10 log10 may stand for 20 log10"),
        (DBSM * 2, {}, "20 log10 may stand for 10 log10"),
        (DBSM - 10 * np.log10(4 * np.pi), {}, "about 1/(4 pi) times"),
        (DBSM - 10 * np.log10(np.pi * 0.05**2), {}, "about 1/(pi a^2) times"),
        (DBSM + 7, {}, "about 5.01 times"),
        (DBSM, {"unit": "m^2"}, "fits with its values in dB"),
        (DBSM, {"theta": np.pi / 2 - THETA, "incidence": np.pi / 2 - 0.6}, "from the plane"),
    ],
)
def test_a_mismatch_is_named_with_the_error_that_it_leaves(values, changes, words):
    result = pattern(values, **changes)
    assert not result.passed and words in result.hint
    assert result.hint.startswith("every row fits")
    rough = pattern(values - (values == values.min()), **changes).hint
    assert rough.startswith("the values fit far better") and re.search(r"error of [\d.]+ dB", rough)


def test_mismatches_of_sound():
    ka = np.array([0.5, 1, 2])
    assert "half the ka" in ds.compare_values("hard", 2 * ka, ds.sigma("hard", ka)).hint
    assert "the problem soft" in ds.compare_values("hard", ka, ds.sigma("soft", ka)).hint
    assert "--quantity rcs" in ds.compare_values("hard", ka, ds.rcs("hard", ka)).hint


def test_arrays_give_what_the_file_gives(saved):
    rows = "".join(f"{x!r},{y!r}\n" for x, y in zip(THETA.tolist(), DBSM.tolist(), strict=True))
    wave = {**WAVE, "theta": None, "db_tol": 0.01}
    result = ds.compare("em", saved(f"theta (rad),RCS (dBsm)\n{rows}"), **wave)
    assert [row[1:] for row in result.rows] == [row[1:] for row in pattern().rows]
    assert result.inputs == pattern().inputs


@pytest.mark.parametrize(
    "changes, message",
    [
        ({"radius": None, "frequency": None, "ka": 2}, "needs a radius"),
        ({"unit": "Hz"}, "no unit of rcs"),
        ({"quantity": "ts", "unit": None}, "for soft and hard"),
        ({"quantity": "sigma"}, "theta is for"),
        ({"monostatic": True}, "one of the two"),
        ({"theta": THETA[:3]}, "broadcast"),
        ({"polarization": None}, "needs a polarization"),
        ({"frequency": None}, "size is missing"),
        ({"rtol": 0.1}, "choose one"),
        ({"sigma": DBSM}, "once"),
    ],
)
def test_bad_arguments(changes, message):
    with pytest.raises(ds.InputError, match=message):
        pattern(**changes)


def test_the_plot_has_the_points_on_the_exact_curve_and_the_errors_beneath():
    above, below = ds.plot_comparison(pattern(DBSM + 0.5)).axes
    curve, points = (line.get_xydata() for line in above.lines)
    np.testing.assert_allclose(points, np.c_[np.degrees(THETA), DBSM + 0.5], atol=1e-9)
    np.testing.assert_allclose(curve[::40], np.c_[np.degrees(THETA), DBSM], atol=1e-9)
    assert below.lines[1].get_ydata().tolist() == [0.5] * 19 and below.get_ylabel() == "error (dB)"


def test_a_sweep_of_wavelengths_is_drawn_against_them():
    size = {"radius": 1, "wavelength": [2, 3, 8]}
    result = ds.compare_values(
        "soft", values=ds.rcs("soft", unit="ts", **size), quantity="ts", **size
    )
    curve, points = (line.get_xydata() for line in ds.plot_comparison(result).axes[0].lines)
    np.testing.assert_allclose(curve[[-1, 0]], points[[0, -1]], rtol=1e-7)
