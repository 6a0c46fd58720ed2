"""The baffled piston's near field against Rayleigh's integral, with its estimates of the error."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
from oracles.baffled import rayleigh
from scipy.special import j1

import diffraction_sym as ds
from diffraction_sym.disk.arguments.positions import read_positions
from diffraction_sym.disk.arguments.wave import read_wave
from diffraction_sym.disk.field import field_of


def points(count, seed):
    """x, y and z as decimals that are no doubles, from each region that needs its own care."""
    uniform = np.random.default_rng(seed).uniform

    def decades(low, high):
        return 10 ** uniform(low, high, count)

    meridian = np.concatenate(
        [
            1 + 1j * decades(-10, 5),  # on the cylinder
            1
            + np.sign(uniform(-1, 1, count)) * decades(-15, -1)
            + 1j * decades(-3, 4),  # beside it
            1 + decades(-12, 0) * np.exp(1j * uniform(0, np.pi, count)),  # about the rim
            decades(0, 12) * np.exp(1j * uniform(0, np.pi / 2, count)),  # far away
            decades(0, 3) * np.exp(1j * uniform(1.4, np.pi / 2, count)),  # in the beam
            decades(-7, -1) + 1j * decades(-3, 5),  # about the axis
            uniform(0, 3, count) + 1j * uniform(0, 3, count),
            uniform(0, 3, count),  # on the piston and the baffle
        ]
    )
    phi = uniform(-np.pi, np.pi, len(meridian))
    phi[:count] = 0
    doubles = meridian.real * np.cos(phi), meridian.real * np.sin(phi), meridian.imag
    return [[f"{x:.15e}" for x in axis] for axis in doubles]


def estimates(ka, x=0, y=0, z=0):
    wave = read_wave("baffled", ka, radiators=True)
    values, errors = field_of(wave, read_positions(wave, x=x, y=y, z=z)).estimates
    return values.ravel(), errors.ravel()


@pytest.mark.parametrize(
    "ka, count",
    [
        *[("1e-7", 6), ("1.3", 2), ("7.9", 4), ("8.3", 4), ("60.1", 1)],
        *(
            pytest.param(*case, marks=pytest.mark.long)
            for case in [("0.3", 40), ("7.99", 60), ("8.01", 60), ("21.7", 40), ("3000.1", 3)]
        ),
    ],
)
def test_the_estimated_errors_hold_against_rayleigh_s_integral(ka, count):
    where = points(count, seed=count)
    values, errors = estimates(ka, *where)
    exact = np.array([rayleigh(ka, *point) for point in zip(*where, strict=True)])
    assert (abs(values - exact) < errors / 3).all()
    assert (errors < 1e-10 * abs(exact)).all()


def test_rayleigh_s_integral_as_a_literal_sum_over_the_piston():
    nodes, weights = np.polynomial.legendre.leggauss(60)
    radii = (1 + nodes[:, None]) / 2
    sources = radii * np.exp(2j * np.pi * np.arange(160) / 160)
    for ka, rho, z in (7, 0.6, 0.5), (20, 1, 0.7), (20, 2.5, 0):
        R = np.hypot(abs(sources - rho), z)
        pressure = -0.5j * ka * weights @ (radii * np.exp(1j * ka * R) / R).mean(axis=1)
        assert ds.field("baffled", ka, rho, 0, z) == pytest.approx(pressure, rel=1e-12)


@pytest.mark.parametrize("ka", ["1e-30", "0.7", "123.4", "4999.9", "1e6"])
def test_the_closed_forms_on_the_axis_and_on_the_rim(ka):
    heights = ["0", "1e-9", "0.3", "9.7", "1234.5", "3.3e7", "1e15"]
    values, errors = estimates(ka, [0] * 7 + ["0.6"], [0] * 7 + ["0.8"], [*heights, 0])
    with mpmath.workdps(100):
        k = mpmath.mpf(ka)
        exact = [
            mpmath.expj(k * z) - mpmath.expj(k * mpmath.hypot(1, z))
            for z in map(mpmath.mpf, heights)
        ]
        exact.append((1 - mpmath.besselj(0, 2 * k) - 1j * mpmath.struveh(0, 2 * k)) / 2)
    exact = np.array(exact, complex)
    assert (abs(values - exact) < errors / 3).all()
    assert (
        errors < max(1e-10, 3e-14 * float(ka)) * np.maximum(abs(exact), min(float(ka), 1))
    ).all()


def test_the_largest_ka_has_the_far_field_s_side_lobes():
    """At 1e15 radii, the next term is below 1e-9 of these."""
    ka, r = 10**6, 10**15
    for across, along, side in (3, 4, 5), (20, 99, 101), (2000, 999_999, 1_000_001):
        x, z = Fraction(across, side) * r, Fraction(along, side) * r
        pattern = -1j * j1(ka * across / side) * side / across
        with mpmath.workdps(50):
            expected = pattern * complex(mpmath.expj(ka * r)) / r
        assert ds.field("baffled", ka, x, 0, z) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("ka", [3, 300, 3e5])
def test_the_pressure_is_smooth_across_the_cylinder(ka):
    step = Fraction(1, 2**50)
    for z in 1e-3, 0.5, 7:
        values, errors = estimates(ka, [1 - step, 1, 1 + step, 1 + step**2], 0, z)
        assert (abs(values - values[1]) < errors + errors[1] + ka * float(step)).all()
        assert 0.2 < abs(values[1]) < 1


def test_a_map_is_its_points_one_by_one():
    x, z = np.linspace(-3, 3, 121)[:, None], np.linspace(0, 5, 101)
    whole = ds.field("baffled", 15, x, 0, z)
    rows, columns = np.random.default_rng(0).integers(0, 101, (2, 40))
    alone = [ds.field("baffled", 15, x[j, 0], 0, z[k]) for j, k in zip(rows, columns, strict=True)]
    np.testing.assert_allclose(whole[rows, columns], alone, rtol=1e-13)
