"""Angles with units, whole turns, and warnings for numbers that look like the other unit."""

import csv
import io

import mpmath
import numpy as np
import pytest

import diffraction_sym as ds


def column(outcome, name):
    assert (outcome.status, outcome.err) == (0, "")
    return [row[name] for row in csv.DictReader(io.StringIO(outcome.out))]


@pytest.mark.parametrize(
    "line",
    [
        "rcs em --ka 2 --polarization te --incidence {}",
        "far-field soft --ka 2 --theta {} --incidence 10 --phi {}",
        "field hard --ka 2 --z 1 --incidence {}",
        "series soft --order 2 --incidence {}",
        "strip --kl 5 --incidence {} --angle {}",
        "shadow half-plane --kr 50 --incidence {} --angle {} --obliquity {}",
        "shadow cylinder --ka 20 --distance 2 --angle {}",
        "shadow optimum --width 6 --height 1 --start 0 --end {} --points 3",
    ],
)
def test_an_angle_means_the_same_in_each_unit(run, line):
    plain = run(*line.replace("{}", "30").split())
    assert (plain.status, plain.err) == (0, "")
    for text in "30deg", "30DEG", "30\N{DEGREE SIGN}", "pi/6rad":
        assert run(*line.replace("{}", text).split()) == plain


def test_radians_are_exact_to_many_digits(run):
    line = "sigma hard --ka 2 --incidence 0:0.5rad:2 --digits 30 --format csv"
    exact = ds.sigma("hard", 2, incidence="0.5", digits=40)
    assert column(run(*line.split()), "sigma")[1] == mpmath.nstr(exact, 30, strip_zeros=False)
    assert ds.rcs("hard", 2, incidence="0.5rad") == pytest.approx(ds.rcs("hard", 2, incidence=0.5))


def test_a_bare_multiple_of_pi_is_still_degrees_and_warns(run):
    status, out, err = run("sigma", "soft", "--ka", 1, "--incidence", "pi/2", "--format", "csv")
    assert status == 0 and err.startswith("warning: --incidence is in degrees") and "rad" in err
    sigma = ds.sigma("soft", 1, incidence=np.radians(np.pi / 2))
    assert float(out.split(",")[-1]) == pytest.approx(sigma, rel=1e-12)


def test_a_bare_number_beside_radians_is_refused(refused):
    assert "a unit, or none" in refused("rcs", "soft", "--ka", 1, "--incidence", "0.5:1rad:3")


@pytest.mark.parametrize(
    "line, name",
    [
        ("rcs em --polarization tm", "rcs"),
        ("far-field em --polarization tm --radar --theta 20 --phi 30", "theta_re"),
        ("far-field soft --aperture --theta 20", "im"),
        ("sigma hard --aperture", "sigma"),
        ("field em --polarization te --aperture --x 0.3 --z 0.4", "ey_re"),
        ("field hard --x 0.3 --face lit", "re"),
    ],
)
def test_a_turntable_goes_all_the_way_round(run, line, name):
    def values(incidences):
        words = f"{line} --ka 2 --digits 8 --format csv --incidence {incidences}".split()
        return column(run(*words), name)

    assert values("200,270,330,360,-300") == values("-160,-90,-30,0,60")


def test_pi_in_single_precision_is_a_half_turn():
    half_turn = np.float32(np.pi)
    assert ds.rcs("em", 2, incidence=half_turn) == pytest.approx(ds.rcs("em", 2), rel=1e-10)
    turn = np.linspace(0, 2 * np.pi, 3, dtype=np.float32)
    np.testing.assert_allclose(ds.rcs("soft", 2, incidence=turn), ds.rcs("soft", 2), rtol=1e-10)
    assert ds.strip.sigma(5, half_turn) == ds.strip.sigma(5, np.pi)
    screen = ds.shadow.half_plane(10, 1, [-half_turn, half_turn])
    assert screen == ds.shadow.half_plane(10, 1, [-np.pi, np.pi])


@pytest.mark.parametrize("call", [ds.rcs, ds.far_field])
def test_degrees_in_python_warn_and_stay_radians(call):
    theta = np.array([0, 30, 60, 90])
    with pytest.warns(ds.RangeWarning, match="theta is in radians, and 90") as caught:
        values = call("soft", 2, theta.tolist())
    assert len(caught) == 1 and caught[0].filename == __file__
    np.testing.assert_allclose(values, call("soft", 2, theta % (2 * np.pi)), rtol=1e-11)


@pytest.mark.parametrize("theta", [np.linspace(0, 4 * np.pi, 9), [0, 3, 6], "400deg"])
def test_angles_that_may_well_be_radians_do_not_warn(theta, recwarn):
    ds.far_field("soft", 2, theta)
    assert not recwarn
