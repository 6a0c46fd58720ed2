"""The estimates of the error, which decide the digits that are printed."""

from fractions import Fraction

import mpmath
import numpy as np
import pytest
from oracles.near import KINDS, problem_of, refine_modes
from scipy.special import spherical_jn

import diffraction_sym as ds
from diffraction_sym.disk.arguments.positions import read_positions
from diffraction_sym.disk.arguments.wave import read_wave
from diffraction_sym.disk.field import field_of
from diffraction_sym.disk.near import bessel, modes, placing, radial
from diffraction_sym.disk.surface import surface_of


def points(count=40):
    """About the rim, far away, anywhere near, about the axis, and on the face."""
    uniform = np.random.default_rng(1).uniform
    rim = 10 ** uniform(-6, 0, count) * np.exp(1j * uniform(-np.pi, np.pi, count))
    far = 10 ** uniform(0, 12, count) * np.exp(1j * uniform(-np.pi / 2, np.pi / 2, count))
    near = uniform(0, 2, count) + 1j * uniform(-2, 2, count)
    axis = 10 ** uniform(-5, -1, count) + 1j * 10 ** uniform(-3, 4, count)
    meridian = np.concatenate([1 + rim, far, near, axis, uniform(0, 1, count)])
    phi = uniform(-np.pi, np.pi, 5 * count)
    phi[::3] = np.resize([0, np.pi / 2], len(phi[::3]))
    return meridian.real * np.cos(phi), meridian.real * np.sin(phi), meridian.imag


def estimates(ka, incidence):
    x, y, z = points()
    modes.modes_at.cache_clear()
    for kind in KINDS:
        wave = read_wave(ka=ka, incidence=incidence, **problem_of(kind))
        yield field_of(wave, read_positions(wave, x=x, y=y, z=z), True, "lit").estimates
        yield surface_of(wave, read_positions(wave, x=x[z == 0], y=y[z == 0])).estimates
    modes.modes_at.cache_clear()


@pytest.mark.parametrize(
    ("ka", "incidence"),
    [(1e-3, 1.5), (5, 0.7), (60, 0)]
    + [
        pytest.param(*x, marks=pytest.mark.long)
        for x in [(0, 1), (1e-9, 1), (30, 1), (300, 1), (600, 0), (1000, 0)]
    ],
)
def test_estimates_bound_the_change_in_finer_sums(ka, incidence, monkeypatch):
    plain = [*estimates(ka, incidence)]
    refine_modes(monkeypatch)
    shares, promised = [], 1e-10 if ka <= 600 else 2e-10  # as docs/near.md states
    for (values, errors), (finer, _) in zip(plain, [*estimates(ka, incidence)], strict=True):
        change = np.abs(values - finer).max(2)
        shares.append((change / (errors + 1e-300)).max())
        assert (change.max(1) < promised * np.maximum(np.abs(values).max((1, 2)), 1)).all()
    assert 1 / 200 < max(shares) < 1 / 2


@pytest.mark.parametrize(("alpha", "more"), [(100.0, 0), (0.01, 100)])
def test_interpolated_modes_are_those_solved_one_by_one(alpha, more, monkeypatch):
    found = modes.Modes(alpha, False, more)
    orders, panels = found.up_to(40, lambda done: None), found.panels
    monkeypatch.setattr(radial, "_MOST_DIRECT", 1000)
    for m in 0, 2, 3, 40:
        interpolated = orders[m].radial
        direct = panels.radial(m, orders[m].angular.eigenvalues)
        assert interpolated.slopes == pytest.approx(direct.slopes, 1.5e-13, 0)
        for panel in range(len(panels.ends) - 1):
            error = np.abs(interpolated.pieces(panel) - direct.pieces(panel)).max()
            assert error < 1e-12 * max(np.abs(direct.pieces(panel)).max(), 1)


def test_a_table_of_bessel_functions():
    """At pi, the ratio j_1/j_0 has a pole."""
    x = np.array([0, 1e-30, -0.3, np.pi, np.nextafter(np.pi, 4), -4.493409457909064, 40])
    expected = spherical_jn(np.arange(100)[:, None], x)
    assert bessel.bessel_table(x, 100) == pytest.approx(expected, abs=2e-15)


def test_the_phase_of_a_distant_point_is_not_rounded():
    x, z = "123456789012.3456789", "-987654321098.7654321"
    size = {"radius": "10mm", "frequency": "1kHz", "speed": 343}
    for radar in False, True:
        at = {"x": x, "z": z, "incidence": "30deg", "radar": radar, **size}
        incident = ds.field("soft", **at) - ds.field("soft", scattered=True, **at)
        with mpmath.workdps(40):
            path = mpmath.mpf(x) / 2 + mpmath.mpf(z) * mpmath.sqrt(3) / 2
            expected = complex(mpmath.expjpi(2000 * (-path if radar else path) / 343))
        assert incident == pytest.approx(expected, abs=1e-14)


@pytest.mark.parametrize("scattered", [False, True])
def test_estimates_allow_for_the_rounding_of_a_shorter_phase(scattered, monkeypatch):
    wave = read_wave("soft", "0.7", incidence="40deg", radius="0.3")
    positions = read_positions(wave, x=np.linspace(1e3, 3e3, 99), y=0, z=2e3)
    values, errors = field_of(wave, positions, scattered).estimates
    monkeypatch.setattr(placing, "_LONG_PHASE", 0)
    exact, _ = field_of(wave, positions, scattered).estimates
    assert 0.02 < (np.abs(values - exact)[..., 0] / errors).max() < 0.5


def test_the_distance_from_the_rim_is_not_rounded():
    rho = 1 - Fraction(1, 10**13)
    expected = 4 / (np.pi * np.sqrt(float(1 - rho * rho)))
    assert ds.surface("soft", 0, rho * 3 / 5, rho * 4 / 5) == pytest.approx(expected, 1e-13)
    found = ds.surface("soft", 0, rho * 9 / 50, rho * 12 / 50, radius="0.3")
    assert found == pytest.approx(expected / 0.3, 1e-13)


@pytest.mark.parametrize(("alpha", "sine"), [(1e-9, 0.5), (0.9, -0.99), (40, 0.99), (40, 0.3)])
def test_the_difference_of_bessel_functions(alpha, sine):
    def j(l, x):
        return x**l * mpmath.hyp0f1(l + 1.5, -x * x / 4) / mpmath.fac2(2 * l + 1)

    with mpmath.workdps(60):
        a, s = mpmath.mpf(alpha), mpmath.mpf(sine)
        scales = [(1 - s * s) * min(a, 1) ** (l + 2) for l in range(8)]
        expected = [float((j(l, a * s) - s**l * j(l, a)) / scales[l]) for l in range(8)]
    found = bessel.difference(alpha, sine, np.sqrt((1 - sine) * (1 + sine)), 8)
    assert found == pytest.approx(expected, 1e-11, 0)
