"""The patterns and directivities of the three radiators."""

import json
from pathlib import Path

import mpmath
import numpy as np
import pytest

import diffraction_sym as ds

DATA = json.loads((Path(__file__).parents[1] / "data/disk_sources.json").read_text("utf-8"))
kinds = pytest.mark.parametrize("kind", ["baffled", "unbaffled", "resilient"])


@pytest.mark.parametrize("digits", [None, 14])
@pytest.mark.parametrize("row", DATA["radiators"])
def test_stored_values(row, digits):
    arguments = row["kind"], row["ka"], f"{row['theta']}deg"
    found = complex(ds.radiator_pattern(*arguments, digits=digits))
    assert found == pytest.approx(complex(*row["pattern"]), 1e-11)
    assert float(ds.directivity(*arguments, digits=digits)) == pytest.approx(
        row["directivity"], 1e-11
    )


@kinds
def test_the_mean_over_the_sphere_is_one(kind):
    t, weights = np.polynomial.legendre.leggauss(70)
    theta, ka = np.array([t + 1, t + 3]) * np.pi / 4, np.array([0, 1e-40, 1e-7, 0.02, 2.5, 25])
    found = ds.directivity(kind, ka[2:, None, None], theta) * np.sin(theta)
    assert found.sum(axis=1) @ weights * np.pi / 8 == pytest.approx(1, 1e-12)
    limit = 3 * np.cos(0.4) ** 2 if kind == "unbaffled" else 2
    assert ds.directivity(kind, ka[:3], 0.4) == pytest.approx(limit, 1e-13)


def test_a_baffled_piston_is_a_sum_of_monopoles():
    with mpmath.workdps(45):
        ka, sine = mpmath.mpf(7) / 2, mpmath.mpf(1) / 2
        expected = -1j * ka * mpmath.quad(lambda r: mpmath.besselj(0, ka * r * sine) * r, [0, 1])
        assert abs(ds.radiator_pattern("baffled", 3.5, "30deg", digits=40) / expected - 1) < 1e-39


@pytest.mark.parametrize("kind", ["baffled", "resilient"])
def test_the_axis_and_the_silence_behind_a_baffle(kind):
    for digits in None, 20:
        found = ds.radiator_pattern(kind, 4, [0, 2, np.pi, 3 * np.pi / 2], digits=digits)
        assert found[:3].tolist() == [-2j, 0, 0] and found[3]


def test_units():
    size = {"radius": "10cm", "frequency": "1kHz", "speed": 343}
    expected = ds.directivity("unbaffled", 200 * np.pi / 343, 0.3)
    assert ds.directivity("Unbaffled", theta=0.3, **size) == pytest.approx(expected, 1e-13)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(("horn", 1, 0), "unknown radiator"), (("baffled", 1), "theta"), (("baffled", -1, 0), "ka")],
)
def test_bad_input(arguments, message):
    with pytest.raises(ds.InputError, match=message):
        ds.directivity(*arguments)


@kinds
def test_a_tiny_ka_gives_the_limit(kind, run):
    limit = 9 / 4 if kind == "unbaffled" else 2
    assert ds.directivity(kind, [1e-200, 1], "30deg")[0] == pytest.approx(limit, 1e-14)
    status, out, _ = run("directivity", kind, "--ka=1e-200", "--theta=30", "--format=json")
    assert status == 0
    assert float(json.loads(out)["rows"][0]["directivity"]) == limit


@pytest.mark.parametrize("digits", [None, 20])
def test_an_exact_angle_just_behind_the_baffle_is_silent(digits):
    """Both angles round to the same double, and pi/2 lies between them."""
    angles = ["1.570796326794896619231", "1.570796326794896619232"]
    before, behind = ds.directivity("baffled", 2, angles, digits=digits)
    assert float(before) == pytest.approx(ds.directivity("baffled", 2, "90deg"), 1e-14)
    assert behind == 0
