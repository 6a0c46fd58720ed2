"""What defines the solution: its equations, its boundary and edge conditions, and its far field."""

from functools import partial

import mpmath
import numpy as np
import pytest
from oracles.near import KINDS, derivative, field, green_integral, on_disk, problem_of, surface
from tiers import tiers

import diffraction_sym as ds
from diffraction_sym.disk.near import summation

kinds = pytest.mark.parametrize("kind", KINDS)
LONG = pytest.mark.long


def normal_slope(function, x, y, step, side):
    """du/dz on one face, from a polynomial through points just off it."""
    t = (1 - np.cos(np.linspace(0, np.pi, 12))) / 2
    values = function(x, y, side * step * t[:, None], face="+z" if side > 0 else "-z")[..., 0]
    return side * np.polynomial.polynomial.polyfit(t, values, 11)[1] / step


@kinds
@pytest.mark.parametrize(
    ("ka", "incidence"),
    [(0, 0.7), (1e-6, -0.7), (0.8, 2.5), (12, 1.5), (120, 0)]
    + [pytest.param(*x, marks=LONG) for x in [(300, 1), (1000, 0)]],
)
def test_boundary_condition_on_the_disk(kind, ka, incidence):
    at = partial(field, kind, ka, incidence=incidence)
    for side, face in (1, "+z"), (-1, "-z"):
        if kind == "hard":
            x, y = np.array([0, 0.3, -0.8]), np.array([0, 0.6, 0.1])
            slope = normal_slope(at, x, y, 0.3 / (ka + 10), side)
            assert np.abs(slope).max() < 1e-9 * (ka + 10)
        else:
            values = np.abs(at(*on_disk(20), 0, face=face))
            vanishing = values[:, [0] if kind == "soft" else [0, 1, 5]]
            assert (vanishing.max(1) < 5e-11 * np.maximum(values.max(1), 1)).all()


@kinds
@pytest.mark.parametrize("incidence", [0.7, -2.4])
def test_conditions_on_the_screen_and_in_the_hole(kind, incidence):
    at = partial(field, kind, 4, incidence=incidence, aperture=True)
    x, y = np.array([1.2, -0.4, 3]), np.array([0.3, -1.5, 0])
    for side, face in (1, "+z"), (-1, "-z"):
        if kind == "soft":
            assert np.abs(normal_slope(at, x, y, 0.02, side)).max() < 1e-8
        else:
            values = at(x, y, 0, face=face)
            assert np.abs(values[:, [0] if kind == "hard" else [0, 1, 5]]).max() < 1e-13
    above, below = at(x / 4, y / 4, np.array([[1e-15], [-1e-15]]))
    assert above == pytest.approx(below, abs=1e-12)
    in_hole = normal_slope(at, x / 4, y / 4, 0.02, 1)[:, None] if kind == "soft" else above[:, :2]
    found = surface(kind, 4, x / 4, y / 4, incidence=incidence, aperture=True)
    assert found == pytest.approx(in_hole, abs=1e-8)


@kinds
@pytest.mark.parametrize("incidence", [0.7, -2.4])
def test_a_screen_lit_from_either_side_casts_its_shadow_on_the_other(kind, incidence):
    x, z = 3e5, 4e5 * np.sign(np.cos(incidence))
    at = partial(field, kind, 4, x, 0, incidence=incidence, aperture=True)
    assert np.abs(at(z)).max() < 1e-5
    standing = at(-z) - at(-z, scattered=True)
    phase, echo = np.exp(4j * x * np.sin(incidence)), np.exp(4j * z * np.cos(incidence))
    # Ey is reflected as by a soft screen, and Hy as by a hard one.
    index, sign = {"soft": (0, 1), "hard": (0, -1), "te": (1, -1), "tm": (4, 1)}[kind]
    assert standing[index] == pytest.approx(phase * (1 / echo + sign * echo), abs=1e-8)


@kinds
@pytest.mark.parametrize("point", [(0, 0, -0.4), (0.7, -0.6, 0.3), (-1.5, 0.4, 0)])
def test_wave_equation(kind, point):
    ka = 6
    at = partial(field, kind, ka, incidence=0.9, scattered=True)
    value = at(*point)
    if kind in ("soft", "hard"):
        laplacian = sum(derivative(at, point, axis, 0.01, 2) for axis in range(3))
        assert abs(laplacian + ka**2 * value) < 1e-8
        return
    slopes = np.array([derivative(at, point, axis, 0.01) for axis in range(3)]).reshape(3, 2, 3)
    curl = np.array([slopes[j - 2, :, j - 1] - slopes[j - 1, :, j - 2] for j in range(3)]).T
    assert curl.ravel() == pytest.approx(1j * ka * np.append(value[3:], -value[:3]), abs=1e-10)


@kinds
@pytest.mark.parametrize(("ka", "incidence"), tiers([(9, -2.2)], [(0.05, 0.6)]))
def test_greens_integral(kind, ka, incidence):
    for point in (0.5, -0.7, 0.4), (0, 0, -0.6), (1.6, 0.5, 0):
        expected = green_integral(kind, ka, incidence, point)
        found = field(kind, ka, *point, incidence=incidence, scattered=True)
        assert np.abs(found - expected).max() <= 1e-11 * np.abs(expected).max()


@pytest.mark.parametrize("aperture", [False, True])
@kinds
@pytest.mark.parametrize(
    ("ka", "incidence"),
    [(1e-3, 1.1), (3, -2), (3, np.pi / 2 - 1e-9), (20, 0.4), (120, 0)]
    + [pytest.param(*x, marks=LONG) for x in [(300, 1), (1000, 0)]],
)
def test_far_field_limit(kind, ka, incidence, aperture):
    """The directions have rational cosines, so that the distance and its phase are exact."""
    R, directions = 105 * 2**43, [(0, 0, 1, 1), (2, 3, 6, 7), (-2, 1, -2, 3), (3, 0, -4, 5)]
    points = np.array([[R // d * c for c in rest] for *rest, d in directions], float)
    theta, phi = np.arccos(points[:, 2] / R), np.arctan2(points[:, 1], points[:, 0])
    wave = {"incidence": incidence, "aperture": aperture}
    with mpmath.workdps(40):
        outgoing = complex(mpmath.expj(mpmath.mpf(ka) * R)) / R
    found = field(kind, ka, *points.T, scattered=True, **wave) / outgoing
    f = ds.far_field(ka=ka, theta=theta, phi=phi, **problem_of(kind), **wave)
    if kind in ("te", "tm"):
        around = np.array([-np.sin(phi), np.cos(phi), 0 * phi]).T
        E = f.theta[:, None] * np.cross(around, points / R) + f.phi[:, None] * around
        f = np.hstack([E, np.cross(points / R, E)])
    assert np.abs(found - np.reshape(f, found.shape)).max() < 2e-11 * np.abs(f).max()


@kinds
def test_edge_exponents(kind):
    """The power of the distance from the rim, for the field and then for the surface value."""
    d, wave = np.array([1e-8, 1e-10]), {"incidence": 0.8}
    cos, sin = np.cos(1), np.sin(1)
    cylindrical = np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]])

    def exponents(values):
        return np.log(np.abs(values[0] / values[1])) / np.log(100)

    near = field(kind, 3, (1 + d) * cos, (1 + d) * sin, d, **wave)
    on = surface(kind, 3, (1 - d) * cos, (1 - d) * sin, **wave)
    if kind in ("soft", "hard"):
        rim = field(kind, 3, cos, sin, 0, **wave)
        assert rim == pytest.approx(np.exp(3j * cos * np.sin(0.8)) * (kind == "hard"), abs=1e-14)
        assert exponents(near - rim) == pytest.approx([0.5], abs=1e-3)
        assert exponents(on) == pytest.approx([-0.5 if kind == "soft" else 0.5], abs=1e-3)
    else:
        found = exponents((near.reshape(2, 2, 3) @ cylindrical.T).reshape(2, 6))
        assert found == pytest.approx([-0.5, 0.5, -0.5, -0.5, 0, -0.5], abs=1e-3)
        assert exponents(on @ cylindrical[:2, :2].T) == pytest.approx([0.5, -0.5], abs=1e-3)


@kinds
def test_surface_values_are_the_jumps_of_the_field(kind):
    x, y = np.array([0, 0.3, -0.8]), np.array([0, 0.6, 0.1])
    at = partial(field, kind, 5, incidence=2)
    jump = at(x, y, 0, face="+z") - at(x, y, 0, face="-z")
    if kind == "soft":
        jump = (normal_slope(at, x, y, 0.02, 1) - normal_slope(at, x, y, 0.02, -1))[:, None]
    elif kind != "hard":
        jump = jump[:, [4, 3]] * [-1, 1]
    assert surface(kind, 5, x, y, incidence=2) == pytest.approx(jump, abs=1e-8)


@pytest.mark.parametrize("kind", ["hard", "tm"])
def test_the_scattered_field_vanishes_with_the_cosine_at_grazing(kind):
    at = partial(field, kind, 5, [0.3, 1.2], 0.2, 0.1, scattered=True)
    first, second = (at(incidence=f"89.{'9' * n}deg") * 10.0**n for n in (8, 30))
    assert np.abs(first - second).max() < 1e-13 * np.abs(first).max()
    assert not at(incidence="90deg").any()
    # Nothing is singular then, and no face matters.
    incident = field(kind, 5, [0.5, 1], 0, 0, incidence="90deg")
    assert np.abs(incident).max(1) == pytest.approx(1)


@kinds
def test_a_plane_is_summed_like_its_points_alone(kind):
    """Also on the axis, and on circles about it."""
    t = np.linspace(-1.3, 1.3, 401)
    x, y = np.outer([1, 0, 0.6], t), np.outer([0, 1, -0.8], t)
    together = field(kind, 4, x, y, 0.05, incidence=1)
    alone = field(kind, 4, x[:, ::50], y[:, ::50], 0.05, incidence=1)
    assert together[:, ::50] == pytest.approx(alone, abs=1e-13)


@kinds
@pytest.mark.parametrize(
    ("ka", "incidence"), [(1e-6, 0.7), (4, 1.57), pytest.param(60, 1, marks=LONG)]
)
def test_trimmed_tables_give_the_same_weak_and_strong_fields(kind, ka, incidence, monkeypatch):
    """The points are from 1e-6 to 1e6 radii from the rim. Each is held to its own field."""
    draw = np.random.default_rng(3)
    turn = np.exp(1j * draw.uniform(-3, 3, (2, 60)))
    offset = np.geomspace(1e-6, 1e6, 60) * turn[0]
    across = (1 + offset.real) * turn[1]
    at = partial(field, kind, ka, across.real, across.imag, offset.imag, incidence=incidence)
    whole = at(scattered=True)
    monkeypatch.setattr(summation, "_LEAST_TO_TRIM", 1)
    monkeypatch.setattr(summation, "_LEAST_TERMS", 1)
    change = np.abs(at(scattered=True) - whole).max(axis=1) / np.abs(whole).max(axis=1)
    assert 0 < change.max() < 1e-12
