"""The exact series."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.shadow import cylinder_series, soft_cylinder_precisely
from scipy.special import hankel1, jv

from diffraction_sym.shadow import cylinder

WALLS = [0, None, 0.3 - 0.2j, -0.8j, 2j]


def wall(beta):
    return {"boundary": "soft"} if beta is None else {"admittance": beta}


@pytest.mark.parametrize("beta", WALLS)
@pytest.mark.parametrize(("ka", "t1", "t0"), [(1e-3, 50, None), (7, 0.3, None), (60, 1.5, 4)])
def test_agrees_with_scipy(ka, t1, t0, beta):
    turn = np.linspace(-3, 3, 13)
    field = cylinder(ka, t1, turn, source_distance=t0, **wall(beta))
    assert field.ratio == pytest.approx(cylinder_series(ka, t1, turn, beta, t0), rel=1e-9, abs=0)


def test_largest_required_size():
    turn = np.array([-0.1, 0, 0.03])
    assert cylinder(25000, 2, turn).ratio == pytest.approx(cylinder_series(25000, 2, turn), 1e-8)


def test_deep_shadow_keeps_its_relative_accuracy():
    turns = [0.3, 0.9, 1.4]
    field = cylinder(700, 0.0625, turns, boundary="soft")
    expected = np.array(soft_cylinder_precisely(700, 0.0625, turns), dtype=complex)
    assert field.db[-1] < -160
    assert (abs(field.ratio - expected) <= field.error + 2e-16 * abs(expected)).all()
    assert (field.error <= 1e-12 * abs(expected)).all()


def test_field_just_off_a_soft_wall_grows_with_height():
    # The height is t1^2/2. These values cancel past the first working precision.
    low, high = (cylinder(30, t1, 1, boundary="soft").ratio for t1 in ("1e-20", "2e-20"))
    assert high / low == pytest.approx(4, rel=1e-12)
    assert cylinder(30, 0, 1, boundary="soft").db == -math.inf


@given(
    st.floats(-4, 2.7), st.floats(-2, 4), st.sampled_from(WALLS), st.sampled_from([None, 0.7, 9])
)
def test_doubles_are_within_their_bounds(size, reach, beta, t0):
    turn = np.append(np.linspace(-3, 3, 9), math.atan(10**-reach))
    options = {"source_distance": t0, **wall(beta)}
    rough, fine = (cylinder(10**size, 10**reach, turn, digits=d, **options) for d in (1, 15))
    assert (abs(rough.ratio - fine.ratio) <= rough.error + fine.error).all()


def harmonics(ka, t1, **options):
    """The Fourier coefficients of the total field round a circle."""
    phi = 2 * math.pi * np.arange(128) / 128
    turn = np.angle(np.exp(1j * (math.atan2(1, t1) - phi)))
    incident = np.exp(1j * ka * math.hypot(1, t1) * np.cos(phi))
    return np.fft.fft(cylinder(ka, t1, turn, **options).ratio * incident) / 128


@pytest.mark.parametrize("beta", WALLS)
def test_energy_lost_from_the_field_is_absorbed_by_the_wall(beta):
    ka, kr, n = 6, 6 * math.sqrt(2), np.arange(-20, 21)
    outgoing = (harmonics(ka, 1, **wall(beta))[n] / 1j**n - jv(n, kr)) / hankel1(n, kr)
    scattered, extinguished = 4 * np.sum(abs(outgoing) ** 2), -4 * outgoing.real.sum()
    on_wall = np.sum(abs(harmonics(ka, 0, **wall(beta))) ** 2)
    absorbed = 2 * math.pi * ka * complex(beta or 0).real * on_wall
    assert scattered + absorbed == pytest.approx(extinguished, rel=1e-11)


@pytest.mark.parametrize("beta", WALLS)
def test_reciprocity(beta):
    turn = [-1, 0.1, 0.5]
    there = cylinder(20, 0.5, turn, source_distance=3, **wall(beta)).ratio
    assert there == pytest.approx(cylinder(20, 3, turn, source_distance=0.5, **wall(beta)).ratio)
    # A source near the wall, heard from far away, gives the plane wave's ratio.
    distant = cylinder(20, 1e14, turn, source_distance=0.5, **wall(beta)).ratio
    assert distant == pytest.approx(cylinder(20, 0.5, turn, **wall(beta)).ratio, rel=1e-11)


def test_oblique_wave_meets_the_impedance_condition():
    ka, beta, slant, phi, step = 9, 0.4 - 0.3j, 0.7, 1.1, 1e-5

    def pressure(r):
        t1 = math.sqrt(r * r - 1)
        field = cylinder(ka, t1, math.atan2(1, t1) - phi, admittance=beta, obliquity=slant)
        return field.ratio * np.exp(1j * ka * math.cos(slant) * r * math.cos(phi))

    on, near, far = (pressure(1 + j * step) for j in range(3))
    assert (4 * near - 3 * on - far) / (2 * step) == pytest.approx(-1j * ka * beta * on, rel=1e-6)


def test_tiny_cylinder_is_a_monopole_or_nothing():
    ka = 1e-25
    logarithm = math.log(ka / 2) + np.euler_gamma - 0.5j * math.pi
    expected = math.log(math.sqrt(2)) / -logarithm
    assert cylinder(ka, 1, 0, boundary="soft").ratio == pytest.approx(expected, rel=1e-12)
    assert cylinder(ka, 1, 0).ratio == pytest.approx(1, rel=1e-15)
