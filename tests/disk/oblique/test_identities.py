"""What physics demands of the far field at any incidence."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import diffraction_sym as ds

WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
every_wave = pytest.mark.parametrize("problem, polarization", WAVES)
sizes = st.floats(-4, 1.5).map(lambda power: 10**power)
angles = st.floats(-3.1, 3.1).filter(lambda x: abs(x) > 1e-9)
few = settings(max_examples=12)


def vector(problem, ka, theta, phi, **wave):
    """The scalar amplitude as one row, or the Cartesian components of the electric one."""
    f = ds.far_field(problem, ka, theta, phi, **wave)
    if problem != "em":
        return np.array([f])
    theta, phi = np.broadcast_arrays(theta, phi)
    along = np.array([np.cos(theta) * np.cos(phi), np.cos(theta) * np.sin(phi), -np.sin(theta)])
    return f.theta * along + f.phi * np.array([-np.sin(phi), np.cos(phi), 0 * phi])


def power(problem, ka, low, high, **wave):
    """The integral of |f/a|^2/pi over cos(theta) from `low` to `high`."""
    nodes, weights = np.polynomial.legendre.leggauss(int(2 * ka) + 24)
    theta = np.arccos((high + low + (high - low) * nodes) / 2)[:, None]
    phi = np.linspace(0, 2 * np.pi, int(3 * ka) + 30, endpoint=False)
    intensity = (np.abs(vector(problem, ka, theta, phi, **wave)) ** 2).sum(axis=0)
    return (high - low) * weights @ intensity.mean(axis=1)


@every_wave
@few
@given(sizes, angles)
def test_energy(problem, polarization, ka, incidence):
    wave = {"incidence": incidence, "polarization": polarization}
    radiated = power(problem, ka, -1, 1, **wave)
    assert ds.sigma(problem, ka, **wave) == pytest.approx(radiated, rel=1e-11, abs=0)


@every_wave
@few
@given(sizes, angles, st.booleans())
def test_a_hole_transmits_what_it_radiates(problem, polarization, ka, incidence, radar):
    wave = {"incidence": incidence, "polarization": polarization, "radar": radar, "aperture": True}
    radiated = power(problem, ka, 0, 1, **wave)
    assert ds.sigma(problem, ka, **wave) == pytest.approx(radiated, rel=1e-11, abs=0)


@given(sizes, angles, angles, angles)
def test_reciprocity(ka, a, b, phi):
    """Source and observer change places, each named by where it is."""

    def f(problem, source, observer, polarization=None):
        wave = {"incidence": source, "polarization": polarization, "radar": True}
        return ds.far_field(problem, ka, observer, phi if source == a else -phi, **wave)

    scale = 1e-12 * min(ka**2, ka)
    for problem in ("soft", "hard"):
        assert f(problem, a, b) == pytest.approx(f(problem, b, a), rel=1e-11, abs=scale)
    te, tm, te_back, tm_back = (f("em", *x, y) for x in ((a, b), (b, a)) for y in ("te", "tm"))
    there, back = [te.phi, tm.theta, te.theta], [te_back.phi, tm_back.theta, tm_back.phi]
    assert a == b or there == pytest.approx(back, rel=1e-11, abs=scale)


@every_wave
@pytest.mark.parametrize("incidence", [0, 0.7, -0.4, 2.5])
@pytest.mark.parametrize("radar", [False, True])
@pytest.mark.long
def test_babinet_and_physical_optics(problem, polarization, incidence, radar):
    """A large disk casts the shadow that a large hole fills, and both reflect as their screens."""
    ka, (s, c) = 3000, (np.sin(incidence), np.cos(incidence))
    field = {None: [1], "te": [0, 1, 0], "tm": [c, 0, -s]}[polarization]
    wave = {"incidence": incidence, "polarization": polarization, "radar": radar}
    forward = incidence + np.pi * radar
    kirchhoff = 0.5j * ka * abs(c) * np.array(field)
    mirrored = {"soft": [1], "hard": [-1], "em": [1, 1, -1]}[problem] * kirchhoff
    for aperture, theta, expected in (
        (False, forward, kirchhoff),
        (True, forward, -kirchhoff),
        (False, np.pi - forward, mirrored),
        (True, np.pi - forward, -mirrored if problem == "em" else mirrored),
    ):
        f = vector(problem, ka, theta, 0, aperture=aperture, **wave)
        np.testing.assert_allclose(f, expected, atol=2e-3 * ka)


@few
@given(angles, angles, angles)
def test_a_small_disk_is_a_monopole_or_dipoles(incidence, theta, phi):
    """For em, those of Bethe: (16/3) E along the disk and -(8/3) H across it."""
    ka, (s, c) = 1e-6, (np.sin(incidence), np.cos(incidence))
    r = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])

    def f(problem, polarization=None):
        return vector(problem, ka, theta, phi, incidence=incidence, polarization=polarization)

    assert f("soft") == pytest.approx(-2 / np.pi, rel=2e-6)
    assert f("hard") == pytest.approx(2 * ka**2 * c * r[2] / (3 * np.pi), rel=1e-11, abs=0)
    for polarization, E, Hz in ("te", [0, 1, 0], s), ("tm", [c, 0, 0], 0):
        p, m = 16 / 3 * np.array(E), [0, 0, -8 / 3 * Hz]
        expected = ka**2 / (4 * np.pi) * (p - r * (r @ p) - np.cross(r, m))
        np.testing.assert_allclose(f("em", polarization), expected, atol=1e-11 * ka**2)


def test_the_edge_on_te_cross_section_tends_to_that_of_a_half_plane():
    assert ds.rcs("em", 1000, incidence="90deg", polarization="te") == pytest.approx(
        1 / (1000 * np.pi), rel=2e-4
    )


@every_wave
@few
@given(sizes, angles, angles)
def test_continuity_into_normal_and_grazing_incidence(problem, polarization, ka, theta, phi):
    def f(incidence):
        return vector(problem, ka, theta, phi, incidence=incidence, polarization=polarization)

    scale = 1 + ka if problem == "soft" else min(ka**2, ka)
    for end, near in (0, 1e-13), ("90deg", np.pi / 2 - 1e-13), ("180deg", np.pi - 1e-13):
        assert np.abs(f(end) - f(near)).max() < 1e-12 * (1 + ka) * scale
    assert f("90deg").any() == (problem == "soft" or polarization == "te")


@every_wave
def test_a_sweep_in_any_order_gives_the_values_of_its_points(problem, polarization):
    generator = np.random.default_rng(0)
    ka = generator.choice([0, 1e-40, 0.3, 0.9, 1, 5, 5.1, 40, 300], 700)
    incidence = generator.choice([0, 1e-30, 0.5, np.pi / 2, -2], 700)
    theta, phi = generator.choice([0, 0.5, np.pi / 2, 3], (2, 700))
    slow = np.flatnonzero((ka == 1e-40) | (incidence == 1e-30))[6:]
    ka[slow], incidence[slow] = 2, 1
    sweep = vector(problem, ka, theta, phi, incidence=incidence, polarization=polarization)
    for j in range(0, 700, 9):
        wave = {"incidence": incidence[j], "polarization": polarization}
        point = vector(problem, ka[j], theta[j], phi[j], **wave)
        np.testing.assert_allclose(sweep[:, j], point, rtol=1e-12, atol=1e-13 * min(ka[j], 9) ** 2)
