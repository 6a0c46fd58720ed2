"""Every call of the shadows accepts and refuses the same numbers, and keeps all their digits."""

import math

import mpmath
import numpy as np
import pytest
import sympy

from diffraction_sym import InputError, PrecisionError, shadow

CALLS = {
    "kr": lambda x: shadow.half_plane(x, 1, 2).ratio,
    "incidence": lambda x: shadow.half_plane(9, x, 2).ratio,
    "angle": lambda x: shadow.half_plane(9, 1, x).ratio,
    "distance": lambda x: shadow.cylinder(2, x, 0).ratio,
    "turn": lambda x: shadow.cylinder(2, 1, x).ratio,
    "admittance": lambda x: shadow.cylinder(2, 1, 0, admittance=x).ratio,
    "obliquity": lambda x: shadow.shadow_shift(99, obliquity=x),
    "shift": shadow.half_plane_shift,
    "height": lambda x: shadow.optimum(1, x, 0, 1, points=2).mu,
    "end": lambda x: shadow.best_height(1, 0, x),
    "x": shadow.fresnel,
    "zeta": shadow.fock,
    "radius_after": lambda x: shadow.optimum(6, 1, 0, 1, points=2).radius_after(x),
}


@pytest.mark.parametrize("call", CALLS.values(), ids=CALLS)
def test_one_door(call):
    expected = call(math.pi / 4)
    for same in (sympy.pi / 4, "pi/4", np.array(math.pi / 4), mpmath.mpf(math.pi / 4)):
        assert call(same) == pytest.approx(expected, rel=1e-12)
    for bad in (np.ma.array(0.5, mask=True), True, "0.5x", math.inf, sympy.Symbol("x")):
        with pytest.raises(InputError):
            call(bad)


def test_an_admittance_may_come_from_sympy():
    assert shadow.cylinder(1, 1, 0, admittance=(1 - 2 * sympy.I) / 10).admittance == 0.1 - 0.2j


@pytest.mark.parametrize("text", ["179.999999", "179." + "9" * 25, "0.000001"])
def test_the_shift_has_all_its_digits_near_grazing(text):
    with mpmath.workdps(60):
        for given in {text, float(text)} - {180.0}:
            true = 1 / (2 * mpmath.sin(mpmath.radians(mpmath.mpf(given))))
            assert abs(shadow.half_plane_shift(given, degrees=True) / true - 1) < 1e-15


def test_only_pi_and_its_double_are_on_the_screen():
    between = "3.1415926535897932"
    on, off = ([math.pi, "pi", "-180deg"], [between, "3.1415926535897931"])
    assert not shadow.half_plane(9, 1, on, boundary="soft").ratio.any()
    near, far = shadow.half_plane(9, 1, off, boundary="soft").ratio
    assert near / far == pytest.approx(0.384626433832795 / 1.384626433832795, rel=1e-12)


@pytest.mark.parametrize("x", [-9999.9, "-9999.9", -10.1, -9.9, 1e4])
def test_the_fresnel_function_keeps_its_phase(x):
    with mpmath.workdps(40):
        z = mpmath.expjpi(-0.25) * mpmath.mpf(x)
        true = mpmath.sqrt(mpmath.pi) * mpmath.expjpi(0.25) / 2 * mpmath.exp(z * z) * mpmath.erfc(z)
    assert shadow.fresnel(x) == pytest.approx(complex(true), rel=1e-13, abs=0)


def test_a_ratio_below_the_range_of_doubles_is_refused():
    with pytest.raises(PrecisionError, match="range of double"):
        shadow.smooth_to_sharp(1e12, 0.2)


@pytest.mark.parametrize("q", [7.9, 8.03, 8.1, 8.5])
def test_no_mode_has_a_weight_that_underflowed(q):
    weights = shadow.creeping_modes(24, q=q).weights
    assert len(weights) == 24 and np.abs(weights).min() > 1e-307


@pytest.mark.parametrize("beta", [None, 0.1 - 0.1j])
def test_the_shift_at_an_obliquity_is_that_of_the_projected_wave(beta):
    oblique = shadow.shadow_shift(2000, admittance=beta, obliquity=60, degrees=True)
    assert oblique == pytest.approx(
        shadow.shadow_shift(1000, admittance=beta and 2 * beta), rel=1e-13
    )
