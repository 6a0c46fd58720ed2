"""Cross-sections, physical units and the everyday names, in Python and on the command line."""

import json
import pickle

import mpmath
import numpy as np
import pytest
import sympy

import diffraction_sym as ds


def document(run, line):
    status, out, err = run(*line.split(), "--format", "json")
    assert status == 0, err
    return json.loads(out)


def test_units_agree_with_the_amplitude(run):
    line = "rcs Rigid --radius 10mm --frequency 38kHz,120kHz --speed 1477.4 --incidence 0,25"
    result = document(run, line)
    assert (result["problem"], result["radius"], result["speed"]) == ("hard", "0.01", "1477.4")
    assert [(x["frequency"], x["incidence"]) for x in result["rows"]] == [
        (frequency, angle) for frequency in ("38000", "120000") for angle in ("0", "25")
    ]
    for row in result["rows"]:
        ka, angle = (
            2 * np.pi * float(row["frequency"]) * 0.01 / 1477.4,
            np.radians(int(row["incidence"])),
        )
        f = 0.01 * abs(ds.far_field("hard", ka, np.pi - angle, np.pi, incidence=angle))
        area = 4 * np.pi * f**2
        expected = [ka, area / (np.pi * 1e-4), area, 10 * np.log10(area), 20 * np.log10(f)]
        found = [float(row[name]) for name in ("ka", "rcs", "area", "dbsm", "ts")]
        assert found == pytest.approx(expected, rel=1e-12)
        wave = {
            "radius": "1 cm",
            "frequency": row["frequency"],
            "speed": 1477.4,
            "incidence": angle,
        }
        called = [ds.rcs("neumann", unit=x, **wave) for x in (None, "m^2", "dBsm", "ts")]
        assert called == pytest.approx(expected[1:], rel=1e-12)


def test_a_frequency_gives_ka_to_every_digit():
    ka = 2 * sympy.pi * sympy.Rational(225, 1000) * 4_500_000_000 / 299_792_458
    by_frequency = ds.sigma("PEC", radius="225mm", frequency="4.5GHz", digits=40)
    by_wavelength = ds.sigma("em", radius=sympy.pi, wavelength=2 * sympy.pi**2 / ka, digits=40)
    with mpmath.workdps(50):
        expected = ds.sigma("em", str(ka.evalf(60)), digits=45)
        assert abs(by_frequency / expected - 1) < 1e-40 > abs(by_wavelength / expected - 1)


def test_with_ka_a_radius_only_scales_the_result(run):
    [row] = document(run, "sigma em --ka 2 --radius 2in --aperture")["rows"]
    assert float(row["sigma"]) == pytest.approx(ds.sigma("em", 2) / 2, rel=1e-14)
    assert float(row["area"]) == pytest.approx(float(row["sigma"]) * np.pi * 0.0508**2, rel=1e-14)
    areas = ds.sigma("em", 2, radius=[[1], [2]], incidence=[0, 1], polarization="TE", unit="m2")
    np.testing.assert_allclose(areas[1], 4 * areas[0], rtol=1e-15)
    assert areas[0, 0] == pytest.approx(np.pi * ds.sigma("em", 2), rel=1e-14)


def test_radar_angles_put_the_backscatter_at_the_incidence(run):
    line = "rcs em --ka 4 --incidence 35 --polarisation TM"
    [monostatic] = document(run, line)["rows"]
    [radar] = document(run, f"{line} --radar --theta 35")["rows"]
    [travel] = document(run, f"{line} --theta 145 --phi 180")["rows"]
    assert monostatic["rcs"] == radar["rcs"] == travel["rcs"]
    assert [*monostatic] == ["ka", "incidence", "rcs"] and radar["phi"] == "0"


def test_the_level_of_an_exact_zero(run):
    [row] = document(run, "rcs em --ka 3 --radius 1 --incidence 90 --polarization tm")["rows"]
    assert (row["rcs"], row["area"], row["dbsm"]) == ("0", "0", "-inf") and "ts" not in row
    wave = {"incidence": sympy.pi / 2, "radius": 1, "unit": "ts"}
    assert ds.rcs("hard", 3, **wave) == ds.rcs("hard", 3, digits=20, **wave) == -np.inf
    assert ds.rcs("hard", 0, **wave) == -np.inf


def test_em_at_normal_incidence_has_the_reach_of_the_scalar_disks():
    assert ds.rcs("em", 1e9) == pytest.approx(1e18, rel=1e-13)
    assert float(ds.rcs("em", "1e9", digits=50)) == pytest.approx(1e18, rel=1e-13)
    assert ds.rcs("em", [1e5, 3], incidence=[0, 1], polarization="te")[0] == pytest.approx(1e10)
    tiny = ds.rcs("em", "1e-200", digits=20) * mpmath.mpf(10) ** 800
    assert float(tiny) == pytest.approx(64 / (9 * np.pi**2), rel=1e-14)


def test_the_two_components_are_a_frozen_value():
    f = ds.far_field("em", 2, [0.1, 0.2], 0.3)
    assert (
        f
        == pickle.loads(pickle.dumps(f))
        == ds.far_field("em", 2, [0.1, 0.2], 0.3, polarization="tm")
    )
    assert not f.theta.flags.writeable and isinstance(ds.far_field("em", 2, 0).phi, complex)


def test_text_states_the_conventions(run):
    out = run("far-field", "pec", "--ka", 1, "--theta", 9, "--radar", "--polarization", "te").out
    assert all(x in out for x in ("exp(-i omega t)", "comes from", "E along +y", "from +z"))


@pytest.mark.parametrize(
    "keywords, message",
    [
        ({"ka": 1, "unit": "dBsm"}, "needs a radius"),
        ({"ka": 1, "radius": 1, "unit": "ts"}, "unknown unit 'ts'"),
        ({"ka": 1, "incidence": 30, "polarization": "te"}, "it is in radians"),
        ({"ka": 1, "incidence": 0.1, "polarization": "x"}, "choose from te, tm"),
        ({"ka": [1, 2], "incidence": [0, 0, 0]}, "broadcast"),
        ({"ka": np.ma.array([1, 2], mask=[0, 1])}, "masked"),
        ({"radius": "5 GHz", "frequency": 1}, "unknown unit 'GHz' for radius"),
        ({"radius": 1, "wavelength": 0}, "wavelength must be positive"),
        ({"radius": 1e-200, "ka": 1}, "1e-30 to 1e30"),
        ({"ka": 1e-90}, "too small for a double"),
    ],
)
def test_bad_calls(keywords, message):
    with pytest.raises(ds.DiffractionError, match=message):
        ds.rcs("em", **keywords)
