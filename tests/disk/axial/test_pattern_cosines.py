"""The cosine series of the pattern: against the panels, against balls, and where it hands over."""

import numpy as np
import pytest

import diffraction_sym as ds
from diffraction_sym.disk.axial.pattern_cosines import Cosines, powers
from diffraction_sym.disk.axial.pattern_doubles import Panels
from diffraction_sym.disk.axial.state_doubles import axial_at, axial_doubles
from diffraction_sym.disk.oblique.amplitudes import error_bound

both = pytest.mark.parametrize("problem", ["soft", "hard"])


def exact(*arguments, **keywords):
    return ds.far_field(*arguments, digits=17, **keywords).astype(complex)


@pytest.mark.parametrize("count", [1, 2, 3, 8, 9, 30])
def test_powers(count):
    z = np.array([2, -1, 1j, 0.5])
    rows = np.empty((count, len(z)), z.dtype)
    assert (powers(z, rows, 3) == 3 * np.vander(z, count, increasing=True).T).all()


@pytest.mark.parametrize("ka", [1e-30, 0.3j, 0.5, 0.7, 3 + 0j, 5 + 2j, 26.99, 27.0, 90 + 9j, 1e9])
def test_the_state_at_one_ka_is_that_in_an_array(ka):
    in_array = np.array(axial_doubles(np.array([ka, 1])))[:, 0]
    np.testing.assert_allclose(axial_at(ka), in_array, rtol=2e-15)


@pytest.mark.parametrize("seed", range(20))
def test_the_series_and_the_panels_agree(seed):
    generator = np.random.default_rng(seed)
    kas = generator.uniform(3, 40, 1 + seed % 3) + 1j * generator.uniform(0, 1) * (seed % 2)
    axial = axial_doubles(kas)
    theta, k = generator.uniform(-7, 7, 50), generator.integers(len(kas), size=50)
    series, panels = (
        np.array(route(axial, abs(kas).max()).shapes(k, np.sin(theta), np.cos(theta), "UW"))
        for route in (Cosines, Panels)
    )
    assert 0 < abs(series - panels).max() < 1e-14


@both
def test_tiny_ka_beside_larger_ones_keep_both_parts(problem):
    """They share one run of the recurrence. The last angle is beside the plane."""
    kas, theta = [[1e-30], [1e-12], [1e-4], [0.05], [0.999]], [0, 0.4, 2, np.pi / 2 - 1e-12]
    found, expected = ds.far_field(problem, kas, theta), exact(problem, kas, theta)
    np.testing.assert_allclose(found.view(float), expected.view(float), rtol=5e-15)


@both
@pytest.mark.parametrize("ka", [1.0, 12.0, 12.1, 33.3, 40.0, 40.1, 2.5j, 2.6j, 9 + 2.5j, 2 + 20j])
def test_the_bound_keeps_its_margin_on_both_sides_of_each_handover(problem, ka):
    """The sums at oblique incidence are least accurate where ka sin(theta) is just above 2."""
    near_axis = min(2.05 / abs(ka), 0.3)
    theta, incidence = np.array([1e-3, near_axis, -near_axis, 0.25]), np.array([[0], [near_axis]])
    found = ds.far_field(problem, ka, theta, incidence=incidence)
    bound = error_bound(problem, abs(ka))
    if ka.imag:
        bound = 5 * bound * np.exp((abs(np.sin(theta)) + np.sin(incidence)) * ka.imag)
    assert (abs(found - exact(problem, ka, theta, incidence=incidence)) < bound / 20).all()


@both
def test_on_the_axis_a_pattern_has_the_forward_amplitude_itself(problem):
    for ka in np.geomspace(0.1, 100, 30).tolist():
        ends = [ds.far_field(problem, ka, theta) for theta in (0, "pi")]
        assert ds.far_field(problem, ka, [0, "pi", 1])[:2].tolist() == ends


@pytest.mark.parametrize("ka", [0.3, 30, 90])
def test_many_directions_of_one_wave_have_the_values_of_a_few(ka):
    """They are summed a few thousand at a time, and the last part has one direction."""
    theta, phi = np.random.default_rng(0).uniform(-3, 3, (2, 6001))
    many = ds.far_field("em", ka, theta, phi)
    rows = [0, 2999, 3000, 5999, 6000]
    few = ds.far_field("em", ka, theta[rows], phi[rows], digits=17)
    for found, expected in (many.theta, few.theta), (many.phi, few.phi):
        assert abs(found[rows] - expected.astype(complex)).max() < error_bound("em", ka)
