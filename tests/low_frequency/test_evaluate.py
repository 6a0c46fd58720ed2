"""The sum of a series: against the values at any ka, and its warning against its true error."""

import warnings
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy

import diffraction_sym as ds

WAVES = [("soft", None), ("hard", None), ("em", "te"), ("em", "tm")]
series = cache(ds.series)
determinant = cache(ds.determinant)


def quietly(result, *arguments, **keywords):
    with warnings.catch_warnings(action="ignore", category=ds.RangeWarning):
        return result.evaluate(*arguments, **keywords)


def vector(value):
    """The components of a result of any kind."""
    if isinstance(value, ds.FarField):
        return np.array([value.theta, value.phi])
    return np.array([*value.values()] if isinstance(value, dict) else [value])


def exact(quantity, problem, ka, angles, **keywords):
    call = getattr(ds, quantity.replace("-", "_"))
    return vector(call(problem, ka, **angles, **keywords))


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize(
    "quantity, aperture",
    [("sigma", False), ("sigma", True), ("rcs", False), ("far-field", False), ("far-field", True)],
)
def test_the_error_falls_at_the_rate_of_the_order(problem, polarization, quantity, aperture):
    wave = {"polarization": polarization} | ({"aperture": True} if aperture else {})
    angles = {"incidence": "0.7"} | ({"theta": "1.1", "phi": 2} if quantity == "far-field" else {})
    kas = ["0.002", "0.001"]
    true = exact(quantity, problem, kas, angles, digits=50, **wave)
    for order in (6, 11):
        result = series(problem, order, quantity=quantity, incidence="any", **wave)
        with mpmath.workdps(50):
            far, near = abs(vector(result.evaluate(kas, 50, **angles)) - true).max(0)
        assert float(mpmath.log(far / near, 2)) == pytest.approx(result.remainder_power, abs=0.01)


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize("incidence", [0, "-45deg", "90deg", "150deg", "180deg", 0.3])
@pytest.mark.parametrize("quantity", ["sigma", "rcs", "far-field"])
def test_a_series_at_one_incidence(problem, polarization, incidence, quantity):
    angles = {"theta": [0.4, 2.5], "phi": -1} if quantity == "far-field" else {}
    wave = {"incidence": incidence, "polarization": polarization}
    result = series(problem, 12, quantity=quantity, **wave)
    true = exact(quantity, problem, 0.02, angles, **wave)
    np.testing.assert_allclose(vector(result.evaluate(0.02, **angles)), true, rtol=1e-10, atol=0)


@pytest.mark.parametrize("problem, polarization", [*WAVES, ("em", None)])
@pytest.mark.parametrize("quantity", ["sigma", "rcs"])
def test_diffuse_is_the_mean_over_directions(problem, polarization, quantity):
    cosines, weights = (x[10:] for x in np.polynomial.legendre.leggauss(20))
    angles = {"incidence": np.arccos(cosines)}
    waves = ["te", "tm"] if problem == "em" and not polarization else [polarization]
    mean = np.mean([exact(quantity, problem, 0.1, angles, polarization=x) @ weights for x in waves])
    result = series(problem, 16, quantity=quantity, incidence="diffuse", polarization=polarization)
    assert result.evaluate(0.1) == pytest.approx(mean, rel=1e-11)


def assert_good_or_warned(result, kas, true, tolerance, **angles):
    """No sum is further off without a warning, and none is warned of that is far better."""
    warned = 0
    for ka, value in zip(kas, np.reshape(true, (-1, len(kas))).T, strict=True):
        with warnings.catch_warnings(record=True, action="always") as caught:
            error = abs(vector(result.evaluate(ka, **angles)) - value).max() / abs(value).max()
        assert caught or error < tolerance, (ka, error)
        warned += bool(caught)
        assert not caught or warned > 1 or error > tolerance / 1000, (ka, error)
    assert 0 < warned < len(kas)


@pytest.mark.parametrize("problem, radius", [("soft", 3.39), ("hard", 2.12), ("em", 1.32)])
@pytest.mark.parametrize("order", [4, 18, 60])
def test_sigma_is_within_one_percent_or_warns(problem, radius, order):
    kas = np.linspace(0.02, radius, 50)
    assert_good_or_warned(series(problem, order), kas, ds.sigma(problem, kas), 0.01)


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize("order", [4, 16])
@pytest.mark.parametrize("quantity", ["sigma", "rcs", "far-field"])
def test_an_oblique_sum_is_within_one_percent_or_warns(problem, polarization, order, quantity):
    kas = np.linspace(0.03, 2.12 if problem == "hard" else 1.31, 8)
    angles = {"incidence": 1.2} | ({"theta": 2, "phi": 1} if quantity == "far-field" else {})
    result = series(problem, order, quantity=quantity, incidence="any", polarization=polarization)
    true = exact(quantity, problem, kas, angles, polarization=polarization)
    assert_good_or_warned(result, kas, true, 0.01, **angles)


def test_a_poor_sum_inside_the_radius_warns_at_the_callers_line():
    with pytest.warns(ds.RangeWarning, match=r"more than 1% at ka = 1\.3: .* use sigma") as caught:
        assert series("em", 18).evaluate([0.1, 1.3]).shape == (2,)
    assert caught[0].filename == __file__
    with pytest.warns(ds.RangeWarning, match="more than 1%"):
        assert series("hard", 2).evaluate(0.01) == 0


@pytest.mark.parametrize(
    "problem, wave, angles, radius",
    [
        ("soft", {}, {}, "3.39879"),
        ("em", {}, {}, "1.32335"),
        ("soft", {"incidence": "any"}, {"incidence": 0.01}, "1.31535"),
        ("soft", {"incidence": "any"}, {"incidence": 0}, "3.39879"),
        ("soft", {"incidence": "diffuse"}, {}, "1.31535"),
        ("hard", {"incidence": "diffuse"}, {}, "2.12548"),
        ("em", {"incidence": "diffuse"}, {}, "1.31535"),
        ("em", {"incidence": 1, "polarization": "te"}, {}, "1.31535"),
        ("em", {"incidence": 1, "polarization": "tm"}, {}, "1.32335"),
        ("em", {"incidence": 1, "polarization": "tm", "aperture": True}, {}, "1.31535"),
        ("soft", {"quantity": "far-field"}, {"theta": 1}, "3.39879"),
    ],
)
def test_the_warning_names_the_radius_that_applies(problem, wave, angles, radius):
    with pytest.warns(ds.RangeWarning, match=f"diverges from ka = {radius} on"):
        series(problem, 8, **wave).evaluate([0.1, radius], **angles)


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_order_102_of_the_determinants_reaches_ka_8(problem):
    kas = [0, 1e-30, 0.01, 1, 3, 6, 8]
    values = determinant(problem, 102).evaluate(kas)
    np.testing.assert_allclose(values, ds.sigma(problem, kas), rtol=1e-11)
    with mpmath.workdps(40):
        precise = determinant(problem, 102).evaluate("pi/2", 40)
        assert abs(precise / ds.sigma(problem, "pi/2", digits=40) - 1) < 1e-39


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
@pytest.mark.parametrize("order, last", [(8, 1), (22, 4), (42, 7), (102, 13)])
def test_a_determinant_has_six_digits_or_warns(problem, order, last):
    kas = np.linspace(0, 1, 41)[1:] * last
    assert_good_or_warned(determinant(problem, order), kas, ds.sigma(problem, kas), 1e-6)


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
@pytest.mark.parametrize("order", [0, 2, 60])
def test_a_determinant_warns_however_far_past_its_order(problem, order):
    for ka in (15, 1000, 1e9):
        with pytest.warns(ds.RangeWarning, match="raise the order"):
            assert np.isfinite(determinant(problem, order).evaluate(ka))


def impedance(kind, ka):
    """From Bessel's and Struve's functions, or from the forward far field."""
    if kind == "baffled":
        return complex(1 - (mpmath.besselj(1, 2 * ka) + 1j * mpmath.struveh(1, 2 * ka)) / ka)
    value = 2 * ds.far_field("hard" if kind == "unbaffled" else "soft", ka, 0) / (1j * ka)
    return value if kind == "unbaffled" else 1 / value


@pytest.mark.parametrize("kind", ["baffled", "unbaffled", "resilient"])
def test_impedances(kind):
    result = ds.impedance_series(kind, 24)
    value, true = result.evaluate(0.3), impedance(kind, 0.3)
    assert (value.real, value.imag) == pytest.approx((true.real, true.imag), rel=1e-12, abs=0)
    kas = np.linspace(0.05, 6, 20)
    true = [impedance(kind, ka) for ka in kas]
    for order in (3, 24, 60)[: 2 if kind == "baffled" else 3]:
        assert_good_or_warned(ds.impedance_series(kind, order), kas, true, 0.01)


SUMS = {
    "exact": (lambda: series("hard", 30), 0.25),
    "oblique": (lambda: series("hard", 12, incidence="30deg"), 0.25),
    "determinant": (lambda: determinant("hard", 30), 0.25),
    "asymptotic": (lambda: ds.asymptotic("hard", 4), 16),
}


@pytest.mark.parametrize("name", SUMS)
def test_a_masked_entry_is_refused(name):
    with pytest.raises(ds.InputError, match="masked"):
        SUMS[name][0]().evaluate(np.ma.array([SUMS[name][1], 1], mask=[0, 1]))


@pytest.mark.parametrize("name", SUMS)
def test_a_constant_is_taken_exactly(name):
    result, factor = SUMS[name][0](), sympy.Rational(SUMS[name][1])
    with mpmath.workdps(60):
        true = quietly(result, mpmath.nstr(mpmath.pi * SUMS[name][1], 60), 50)
        assert abs(quietly(result, factor * sympy.pi, 50) / true - 1) < 1e-49
        true = quietly(result, +mpmath.pi, 50)
    assert quietly(result, mpmath.pi, 50) == true


@pytest.mark.parametrize("name", list(SUMS)[:3])
def test_underflow_is_an_error(name):
    result = SUMS[name][0]()
    with pytest.raises(ds.PrecisionError, match="too small for a double"):
        result.evaluate(1e-100)
    assert 0.04 < result.evaluate(1e-100, digits=5) * 10**400 < 0.07


def test_arguments_broadcast():
    result = series("em", 12, quantity="far-field", incidence="any", polarization="te")
    f = result.evaluate([[0.1], [0.2]], incidence=0.5, theta=[0, 1, 2], phi=0.3)
    assert f["phi"].shape == (2, 3)
    assert f["phi"][1, 2] == result.evaluate(0.2, incidence=0.5, theta=2, phi=0.3)["phi"]
    assert result.evaluate([], incidence=0, theta=0)["theta"].shape == (0,)


@pytest.mark.parametrize(
    "wave, arguments, message",
    [
        ({"incidence": "any"}, {}, "depends on incidence"),
        ({"incidence": "any"}, {"incidence": 30}, "in radians"),
        ({"incidence": 0.5}, {"incidence": 0.5}, "no variable incidence"),
        ({"incidence": "any"}, {"incidence": 0, "theta": 1}, "no variable theta"),
        ({"incidence": "any"}, {"incidence": [0, 1, 1], "ka": [0, 1]}, "broadcast"),
        ({"incidence": "diffuse"}, {"ka": -1}, "from 0 to 1e9"),
        ({"quantity": "far-field", "aperture": True}, {"theta": 2}, "within 90 degrees"),
        ({"quantity": "surface"}, {"rho": 1}, "infinite on the rim"),
        ({"quantity": "surface"}, {"rho": 1.5}, "from 0 to 1"),
    ],
)
def test_bad_arguments(wave, arguments, message):
    with pytest.raises(ds.InputError, match=message):
        series("soft", 4, **wave).evaluate(**{"ka": 0.01, **arguments})


@pytest.mark.parametrize("problem, polarization", WAVES)
@pytest.mark.parametrize("aperture", [False, True])
def test_the_surface_is_that_of_the_spheroidal_modes(problem, polarization, aperture):
    wave, rho, phi = {"polarization": polarization, "aperture": aperture}, 0.8, 0.5
    kas, cos, sin = np.linspace(0.1, 1.3 if polarization else 2.1, 6), np.cos(phi), np.sin(phi)
    true = ds.surface(problem, kas, rho * cos, rho * sin, **wave).T
    true = np.array([[cos, sin], [-sin, cos]]) @ true if polarization else true
    values = series(problem, 14, quantity="surface", **wave).evaluate(kas[0], rho=rho, phi=phi)
    np.testing.assert_allclose(vector(values), true[..., 0], rtol=1e-10)
    short = series(problem, 4, quantity="surface", **wave)
    assert_good_or_warned(short, kas, true, 0.01, rho=rho, phi=phi)
