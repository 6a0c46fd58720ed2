"""The exact far field against independent solutions and the optical theorem."""

import json
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
import sympy
from flint import arb, ctx
from tiers import tiers

import diffraction_sym as ds
from benchmarks.nystrom import Nystrom
from diffraction_sym.core.precision import to_mpf
from diffraction_sym.disk.arguments.rays import Rays
from diffraction_sym.disk.arguments.wave import read_directions, read_wave
from diffraction_sym.disk.axial import pattern_balls as pattern
from diffraction_sym.disk.oblique import amplitudes
from diffraction_sym.disk.oblique.amplitudes import Amplitudes

DATA = Path(__file__).parent.parent / "data" / "disk_far_field.json"
both = pytest.mark.parametrize("problem", ["soft", "hard"])


@pytest.fixture
def by_estimates(monkeypatch):
    """Leave the digits to the solvers that serve where enclosures would be slow."""
    monkeypatch.setattr(amplitudes, "MAX_PROVED_KA", 0.01)


def rows(run, *arguments):
    status, out, _ = run("far-field", *arguments, "--format", "json")
    assert status == 0
    return json.loads(out)["rows"]


@pytest.mark.parametrize("case", json.loads(DATA.read_text())["values"], ids=lambda x: x["alpha"])
def test_reference_values(case, run):
    """Newby's F is the conjugate of -2 f/a."""
    point = "--ka", case["alpha"], "--theta", case["theta_deg"]
    [row] = rows(run, "soft", *point, "--digits", 25, "--prove")
    assert abs(-2 * Fraction(row["re"]) / Fraction(case["re"]) - 1) < 2e-24
    assert abs(2 * Fraction(row["im"]) / Fraction(case["im"]) - 1) < 2e-24


@both
@pytest.mark.parametrize("ka", tiers(["1e-5", "0.7", "13.1"], ["70"]))
def test_nystrom(problem, ka, by_estimates):
    angles = ["0", "1e-7", "0.6", "1.57", "2.5"]
    solver = Nystrom(Fraction(ka), 45)
    for angle, value in zip(angles, ds.far_field(problem, ka, angles, digits=25), strict=True):
        with ctx.workprec(solver.bits):
            expected = solver.far_field(problem, arb(angle).cos())
        with mpmath.workdps(40):
            assert abs(value.real / to_mpf(expected.real, 40) - 1) < 1e-25
            assert abs(value.imag / to_mpf(expected.imag, 40) - 1) < 1e-25


@both
@pytest.mark.parametrize("ka", [0.01, 0.7, 5, 60])
def test_optical_theorem(problem, ka):
    mu, weights = np.polynomial.legendre.leggauss(int(2 * ka) + 30)
    power = 2 * weights @ np.abs(ds.far_field(problem, ka, np.arccos(mu))) ** 2
    extinction = 4 * ds.far_field(problem, ka, 0).imag / ka
    assert power == pytest.approx(extinction, rel=1e-11, abs=0)
    assert extinction == pytest.approx(ds.sigma(problem, ka), rel=1e-14, abs=0)


@pytest.mark.long
def test_the_rim_waves_are_the_taylor_steps(monkeypatch):
    angles = [0.001, 0.3, 1.0, 1.5707]
    steps = ds.far_field("hard", 4000, angles, digits=16).astype(complex)
    monkeypatch.setattr(pattern, "_WAVES_PAY", 1)
    waves = ds.far_field("hard", 4000, angles, digits=16).astype(complex)
    np.testing.assert_allclose(waves, steps, rtol=1e-15)


def test_newby_meets_the_exact_field_at_large_ka():
    exact, newby = (
        ds.far_field("soft", 5000, "0.7", method=x, digits=20) for x in ("exact", "newby")
    )
    assert 1e-4 < abs(exact - newby) * 5000**3.5 < 1


def test_symmetry_and_the_plane_of_the_disk(run):
    front, plane, back = rows(run, "hard", "--ka", 3, "--theta", "30,90,150")
    assert (plane["re"], plane["im"]) == ("0", "0")
    assert Fraction(front["re"]) == -Fraction(back["re"]) != 0
    front, back = rows(run, "soft", "--ka", 3, "--theta", "0,180")
    assert front["im"] == back["im"]


def test_a_tiny_ka_beside_a_large_one_and_an_angle_beside_the_plane():
    tiny, large = ds.far_field("hard", ["1e-300", 50], 0, digits=15)
    assert float(tiny.real * 10**600) == pytest.approx(2 / (3 * np.pi), rel=1e-14)
    assert complex(large) == pytest.approx(ds.far_field("hard", 50, 0), rel=1e-15)
    angles = np.pi / 2 - np.array([0, 1e-9])
    slopes = ds.far_field("hard", 5, angles) / np.cos(angles)
    assert slopes[0] == pytest.approx(slopes[1], rel=1e-14)


def test_arguments_broadcast():
    field = ds.far_field("soft", [[0], [2]], [0.1, 0.2, 0.3])
    assert field.shape == (2, 3) and field[1, 1] == ds.far_field("soft", 2, 0.2)
    np.testing.assert_allclose(field[0], -2 / np.pi, rtol=1e-15)
    assert ds.far_field("soft", 2, []).shape == (0,)


def test_newbys_contributions_add_up(run):
    [row] = rows(run, "soft", "--ka", 40, "--theta", 35, "--method", "newby", "--contributions")
    parts = [float(row[f"{name}_order_re"]) for name in ("zero", "first", "second")]
    assert sum(parts) == pytest.approx(float(row["re"]), rel=1e-13)
    assert parts[1] == pytest.approx(
        ds.newby_far_field(40, np.radians(35)).first_order.real, rel=1e-11
    )
    err = run("far-field", "soft", "--ka", "40,50", "--theta", "1,2", "--method", "newby").err
    assert err.startswith("warning: ") and err.count("\n") == 1


def test_digits_that_the_first_two_runs_do_not_share_are_not_given(by_estimates):
    """1e-150 from the plane, the angle has more digits than those runs can see."""
    with mpmath.workdps(200):
        gaps = [mpmath.mpf("1e-150"), mpmath.mpf("1e-25")]
        near, far = ds.far_field("hard", 2, [mpmath.pi / 2 - x for x in gaps], digits=20) / gaps
        assert abs(near / far - 1) < 1e-19


@pytest.mark.parametrize("problem, ka", [("hard", 1e-80), ("hard", 1e-200), ("soft", 1e-310)])
def test_a_part_that_underflows_is_an_error(problem, ka):
    with pytest.raises(ds.PrecisionError, match="too small for a double"):
        ds.far_field(problem, ka, 0)


def test_a_right_angle_as_a_constant_is_exactly_one():
    assert ds.far_field("hard", 3, sympy.pi / 2, digits=30) == 0 == ds.far_field("hard", 3, "pi/2")


def test_masked_angles_are_refused():
    with pytest.raises(ds.InputError, match="masked"):
        ds.far_field("soft", 1, np.ma.array([0.1, 0.2], mask=[False, True]))


def test_a_product_of_tiny_cosines_does_not_underflow_to_zero():
    grazing = "89." + "9" * 200 + "deg"
    with pytest.raises(ds.PrecisionError, match="too small for a double"):
        ds.far_field("hard", 3, grazing, incidence=grazing)


def test_past_ka_10000_doubles_serve_only_the_axis():
    rays = Rays(read_wave("soft", [[1e4], [1.1e4]]), read_directions([0, 0.5], 0))
    assert Amplitudes(rays).in_doubles.tolist() == [True, True, True, False]
