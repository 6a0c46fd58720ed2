"""A series at any incidence within a whole turn either way, against the numerical solvers."""

import json

import numpy as np
import pytest

import diffraction_sym as ds

WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize("angle", ["200deg", "300deg", "-250deg", "-360deg", "5.5rad", "7pi/6rad"])
@pytest.mark.long
def test_the_sums_are_the_solvers_values(problem, polarization, angle, tmp_path):
    wave = {"incidence": angle, "polarization": polarization}
    for quantity, solver in ("sigma", ds.sigma), ("rcs", ds.rcs):
        series = ds.series(problem, 12, quantity=quantity, **wave)
        assert series.evaluate(0.05) == pytest.approx(
            solver(problem, 0.05, **wave), rel=1e-9, abs=0
        )
    series = ds.series(problem, 10, quantity="far-field", **wave)
    value, true = (
        series.evaluate(0.05, theta=1, phi=0.4),
        ds.far_field(problem, 0.05, 1, 0.4, **wave),
    )
    expected = {"theta": true.theta, "phi": true.phi} if polarization else true
    assert value == pytest.approx(expected, rel=1e-9, abs=0)
    ds.save(series, tmp_path / "a.json")
    assert ds.load_series(tmp_path / "a.json") == series


def test_evaluate_takes_a_whole_turn():
    angles = np.radians([-360, -200, 181, 300, 360])
    values = ds.series("soft", 12, incidence="any").evaluate(0.05, incidence=angles)
    assert values == pytest.approx(ds.sigma("soft", 0.05, incidence=angles), rel=1e-12)


@pytest.mark.parametrize("angle", ["360deg", "-360deg", "2pi", "180deg"])
def test_a_whole_turn_is_normal_incidence(angle):
    assert ds.series("em", 6, incidence=angle) == ds.series("em", 6)
    assert ds.radius("soft", incidence=angle, digits=6).radius_text == "3.39879"
    assert ds.radius("soft", incidence="359deg", digits=6).radius_text == "1.31535"


def test_an_aperture_is_lit_from_the_same_side_after_a_turn():
    def far_field(angle):
        return ds.series("hard", 6, quantity="far-field", aperture=True, incidence=angle)

    assert far_field("300deg").evaluate(0.1, theta=1) == far_field("-60deg").evaluate(0.1, theta=1)
    for angle in ("91deg", "269deg", "-200deg"):
        with pytest.raises(ds.InputError, match="90 degrees"):
            far_field(angle)


@pytest.mark.parametrize(
    "given, stored, caption",
    [
        ("30deg", "30", r"\theta_0 = 30^\circ$"),
        ("pi/6rad", "30", r"\theta_0 = 30^\circ$"),
        ("0.5rad", "0.5rad", r"\theta_0 = 0.5$ radians"),
        ("-330", "-330", r"\theta_0 = -330^\circ$"),
    ],
)
def test_the_command_reads_units(given, stored, caption, run):
    line = "series", "soft", "--order", 2, "--incidence", given, "--format"
    document = json.loads(run(*line, "json").out)
    square = np.sin(0.5) ** 2 if stored.endswith("rad") else 0.25
    true = (64 / 9 - 16 / 3 * square) / np.pi**2 - 64 / np.pi**4
    assert document["incidence"] == stored
    assert float(document["terms"][1]["value"]) == pytest.approx(true, rel=1e-5)
    assert caption in run(*line, "latex").out


def test_a_refused_incidence_names_its_cause(refused):
    assert "pi/6rad" in refused("series", "soft", "--order", 2, "--incidence", "pi/6")
    assert "-360 to 360 degrees" in refused("series", "soft", "--order", 2, "--incidence", 361)
