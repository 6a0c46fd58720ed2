"""The near fields of the three radiators agree with their impedances and their patterns."""

import json
from decimal import Decimal

import mpmath
import numpy as np
import pytest
from oracles.baffled import rayleigh

import diffraction_sym as ds

every_kind = pytest.mark.parametrize("kind", ["baffled", "unbaffled", "resilient"])


def face_rule(count=100):
    """Radii and the weights of a mean over the disk. They crowd towards the rim."""
    nodes, weights = np.polynomial.legendre.leggauss(count)
    t = (1 + nodes) / 2
    return np.sqrt(1 - t**4), 2 * t**3 * weights


@pytest.mark.parametrize("kind, ka", [("baffled", 0.4), ("baffled", 25), ("unbaffled", 3)])
def test_the_mean_pressure_on_a_piston_is_its_impedance(kind, ka):
    rho, weights = face_rule()
    mean = weights @ ds.field(kind, ka, rho, face="+z")
    assert mean == pytest.approx(ds.impedance(kind, ka), rel=1e-11)


def test_the_resilient_disk_has_unit_pressure_and_radiates_the_power_of_its_impedance():
    ka = 3
    np.testing.assert_allclose(ds.field("resilient", ka, [0, 0.5, 1]), 1, rtol=1e-12)
    nodes, weights = np.polynomial.legendre.leggauss(40)
    cosine = (1 + nodes) / 2
    r = 1e7
    p = ds.field("resilient", ka, r * np.sqrt(1 - cosine**2), 0, r * cosine)
    power = weights @ abs(r * p) ** 2
    assert power == pytest.approx((1 / ds.impedance("resilient", ka)).real, rel=1e-11)


@every_kind
@pytest.mark.parametrize("ka", [0.01, 12])
def test_the_far_limit_is_the_pattern(kind, ka):
    r = 5 * 10**12
    x, z = np.array([[0, 3, 4], [5, 4, 3]]) * 10**12
    pattern = ds.radiator_pattern(kind, ka, np.arctan2(x, z))
    if (
        kind == "resilient"
    ):  # the pattern is for unit mean velocity, and the field for unit pressure
        pattern /= ds.impedance(kind, ka)
    with mpmath.workdps(40):
        wave = complex(mpmath.expj(mpmath.mpf(ka) * r)) / r
    np.testing.assert_allclose(ds.field(kind, ka, x, 0, z), pattern * wave, rtol=1e-9)


@pytest.mark.parametrize(
    "kind, rho, velocity",
    [
        *[("baffled", 0.5, 1), ("baffled", 1.5, 0)],
        *[("unbaffled", 0.5, 1), ("resilient", 1.5, 0)],
    ],
)
def test_the_velocity_of_the_piston_and_of_the_baffle(kind, rho, velocity):
    ka, step = 2, 1e-4
    p = ds.field(kind, ka, rho, 0, step * np.arange(3), face="+z")
    assert p @ [-1.5, 2, -0.5] / (1j * ka * step) == pytest.approx(velocity, abs=1e-7)


def test_the_unbaffled_disk_has_opposite_pressures_on_its_two_sides():
    x, z = [0.5, 0.5, 1, 2], np.array([0, 0.3, 0, 0])
    front = ds.field("unbaffled", 2, x, 0, z, face="+z")
    np.testing.assert_allclose(ds.field("unbaffled", 2, x, 0, -z, face="-z"), -front, rtol=1e-14)
    assert abs(front[:2]).min() > 1 and not front[2:].any()


def test_the_limits_at_ka_zero():
    assert ds.field("baffled", 0, 0.5, 0, 1) == 0 == ds.field("unbaffled", 0, 0.5)
    assert ds.field("resilient", 0, z=1) == pytest.approx(0.5, rel=1e-13)


@pytest.mark.parametrize("kind", ["baffled", "resilient"])
def test_a_map_masks_what_is_behind_the_baffle(kind):
    with pytest.warns(ds.RangeWarning, match="2 behind the baffle"):
        p = ds.field(kind, 2, [[0], [2]], 0, [-1, -0.0, 1])
    assert p.mask.tolist() == [[True, False, False]] * 2


def test_every_printed_digit_is_right(run):
    line = "field Baffled --radius 5mm --wavelength 1mm --x 0mm,5mm,12mm --z 0mm,7mm --digits 15"
    document = json.loads(run(*line.split(), "--format", "json").out)
    assert (document["problem"], document["radius"]) == ("baffled", "0.005")
    assert len(document["rows"]) == 6
    with mpmath.workdps(40):
        ka = str(10 * mpmath.pi)
    for row in document["rows"]:
        assert [*row] == ["ka", "wavelength", "x", "y", "z", "re", "im"]
        exact = rayleigh(ka, 200 * Decimal(row["x"]), 0, 200 * Decimal(row["z"]))
        for text, part in (row["re"], exact.real), (row["im"], exact.imag):
            place = 10.0 ** Decimal(text).as_tuple().exponent if text != "0" else 1e-12
            assert abs(float(text) - part) < place <= 1e-12


def test_plots_name_the_radiator_and_no_incidence():
    z = np.linspace(0, 4, 9)
    axes = ds.plot_field("baffled", 20, z=z).axes[0]
    assert "Rigid piston" in axes.get_title() and "incidence" not in axes.get_title()
    np.testing.assert_allclose(axes.lines[0].get_ydata(), abs(ds.field("baffled", 20, z=z)))
    assert "9 points masked" in ds.plot_field("resilient", 2, z, z=z - 0.5).axes[0].get_title()


@pytest.mark.parametrize(
    "line, message",
    [
        ("field baffled --ka 1 --z 1 --incidence 30", "drop incidence"),
        ("field baffled --ka 1 --z 1 --incidence 0,0", "drop incidence"),
        ("field unbaffled --ka 1 --z 1 --polarization te", "drop polarization"),
        ("field resilient --ka 1 --z 1 --radar", "drop radar"),
        ("field resilient --ka 1 --z 1 --aperture", "drop aperture"),
        ("field baffled --ka 1 --z 1 --scattered", "drop scattered"),
        ("field unbaffled --ka 1 --x 0.5 --face lit", "no lit face: choose from +z, -z"),
        ("field unbaffled --ka 1 --x 0.5", "give the face (+z, -z)"),
        ("field baffled --ka 1 --x 0.5 --face -z", "the face -z is behind the baffle"),
        ("field resilient --ka 1 --z 1,-2", "(0, 0, -2) is behind the baffle"),
        ("field baffled --ka 2e6 --z 1", "at most 1e+06 for the baffled piston"),
        ("field baffled --ka=-1 --z 1", "from 0 to"),
        ("field unbaffled --ka 1001 --z 1", "at most 1000"),
        ("field baffled --ka 1+1j --z 1", "must be real"),
        ("field piston --ka 1 --z 1", "soft, hard, em, baffled, unbaffled, resilient"),
        ("surface baffled --ka 1 --x 0", "unknown problem"),
    ],
)
def test_bad_input(line, message, refused):
    assert message in refused(*line.split())
