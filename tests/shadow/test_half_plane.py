import math

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.shadow import half_plane_series
from scipy.optimize import brentq

from diffraction_sym import RangeWarning
from diffraction_sym.shadow import fresnel, half_plane, half_plane_shift

WALLS = ["hard", "soft"]


@pytest.mark.parametrize("boundary", WALLS)
@pytest.mark.parametrize(("kr", "incidence"), [(1e-3, 2.0), (3, 0.3), (60, 2.9)])
def test_agrees_with_wedge_eigenfunctions(kr, incidence, boundary):
    theta = np.array([-3.1, -2, -incidence, 0, incidence, 3])
    expected = half_plane_series(kr, incidence, theta, boundary)
    assert half_plane(kr, incidence, theta, boundary=boundary).ratio == pytest.approx(
        expected, rel=1e-10, abs=0
    )


@pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")
@pytest.mark.parametrize("method", ["exact", "deep-shadow", "fresnel"])
@given(st.floats(-6, 12), st.floats(0.1, 179.9), st.sampled_from(WALLS), st.floats(0, 89))
def test_doubles_are_within_their_bounds(method, power, incidence, boundary, obliquity):
    near = incidence + np.array([-3, 0.3, 3, 10]) * min(10 ** (-power / 2) * 57, 1)
    theta = np.clip([*np.linspace(-180, 180, 7), *near, *-near], -180, 180)
    options = {"boundary": boundary, "method": method, "obliquity": obliquity, "degrees": True}
    rough, fine = (half_plane(10**power, incidence, theta, digits=d, **options) for d in (1, 15))
    assert (abs(rough.ratio - fine.ratio) <= rough.error + fine.error).all()
    assert (fine.error <= 1e-15 * abs(fine.ratio)).all()


def test_huge_phase_is_right():
    with mpmath.workdps(60):
        first, second = (mpmath.sqrt(2e20) * mpmath.sinpi(mpmath.mpf(d) / 360) for d in (40, 160))
        tail = (1 / first + 1 / second) / (2 * mpmath.sqrt(mpmath.pi))
        expected = complex(mpmath.expj(first**2 + mpmath.pi / 4) * tail)
    for method in ("exact", "deep-shadow"):
        field = half_plane("1e20", 60, 100, method=method, degrees=True)
        assert field.ratio == pytest.approx(expected, rel=1e-14, abs=0)


@pytest.mark.parametrize("boundary", WALLS)
def test_no_energy_crosses_a_circle(boundary):
    nodes, weights = np.polynomial.legendre.leggauss(80)
    theta = math.pi * nodes
    inner, middle, outer = (
        half_plane(kr, 1, theta, boundary=boundary).ratio * np.exp(1j * kr * np.cos(theta - 1))
        for kr in (5 - 1e-4, 5, 5 + 1e-4)
    )
    flux = (middle.conj() * (outer - inner)).imag
    assert abs(weights @ flux) < 1e-8 * (weights @ abs(flux))


@pytest.mark.parametrize("boundary", WALLS)
def test_reciprocity(boundary):
    there = half_plane(40, 50, 160, boundary=boundary, degrees=True)
    back = half_plane(40, 180 - 160, 180 - 50, boundary=boundary, degrees=True)
    assert there.ratio == pytest.approx(back.ratio, rel=1e-12)


def test_soft_screen_is_silent_and_the_field_grows_linearly_from_it():
    field = half_plane(30, 1, [-math.pi, math.pi], boundary="soft")
    assert (field.ratio == 0).all() and (field.db == -math.inf).all()
    near = half_plane(
        30, 60, ["179.999999999999", "179.999999999998"], boundary="soft", degrees=True
    )
    assert near.ratio[1] / near.ratio[0] == pytest.approx(2, rel=1e-11)


@pytest.mark.parametrize("kr", [1e2, 1e3, 1e4])
def test_limits_converge_at_their_rates(kr):
    def field(turn, method):
        return half_plane(kr, math.pi / 2, math.pi / 2 + turn, method=method).ratio

    assert abs(field(0.5, "deep-shadow") / field(0.5, "exact") - 1) * kr == pytest.approx(3.3, 0.03)
    turn = np.linspace(-0.7, 0.7, 9) / math.sqrt(kr)
    exact = field(turn, "exact")
    assert 0.15 < abs(field(turn, "fresnel") - exact).max() * math.sqrt(kr) < 0.25


def test_deep_shadow_limit_keeps_the_plane_waves():
    theta = [-2.5, -0.5, 0.3]
    assert half_plane(1e4, 1, theta, method="deep-shadow").ratio == pytest.approx(
        half_plane(1e4, 1, theta).ratio, rel=1e-4
    )


def test_reflection_ends_at_minus_the_incidence():
    inside, outside = abs(half_plane(1e8, 1, [-1.1, -0.9]).ratio - 1)
    assert inside == pytest.approx(1, abs=1e-3) and outside < 1e-3


@pytest.mark.parametrize(("method", "angle"), [("deep-shadow", 1.01), ("fresnel", 2.5)])
def test_limits_warn_out_of_range(method, angle):
    with pytest.warns(RangeWarning, match="use method 'exact'"):
        half_plane(100, 1, angle, method=method)


def test_deep_shadow_limit_gives_way_on_the_boundary():
    with pytest.warns(RangeWarning, match="infinite"):
        field = half_plane(100, 1, [1, -1], method="deep-shadow")
    assert field.ratio == pytest.approx(half_plane(100, 1, [1, -1]).ratio)


@pytest.mark.parametrize("boundary", WALLS)
def test_shift(boundary):
    options = {"boundary": boundary, "obliquity": 0.6}
    kd = brentq(lambda kd: abs(half_plane(1e8, 2, 2 + kd / 1e8, **options).ratio) - 0.5, -5, 5)
    assert half_plane_shift(2, **options) == pytest.approx(kd, rel=1e-3)


@pytest.mark.parametrize("x", [-7.5, -0.3, 0, 2, 40])
def test_fresnel_function(x):
    scale = mpmath.sqrt(mpmath.pi / 2)
    head = scale * mpmath.mpc(mpmath.fresnelc(x / scale), mpmath.fresnels(x / scale))
    expected = complex(mpmath.expj(-x * x) * (scale * (0.5 + 0.5j) - head))
    assert fresnel(x) == pytest.approx(expected, rel=1e-11)
