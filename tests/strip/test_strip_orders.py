"""The approximations: their rates against the exact solution, their formulas and their digits."""

import warnings

import numpy as np
import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from oracles.strip_orders import literal_far_fields

from diffraction_sym import InputError, RangeWarning, strip
from diffraction_sym.published import strip_formulas

ORDERS = strip.METHODS[1:]
OBSERVERS = np.radians([35, 50, 80, 115, 145, -35, -50, -80, -115, -145])
# Two bands a hundredfold apart. The residuals oscillate, so each band gives its greatest.
BANDS = np.array([[2e3], [2e5]]) + np.linspace(0, 96, 40)


@pytest.fixture(scope="module", params=[30, 45, 90, 135, -60])
def exact(request):
    return strip.solve(BANDS[..., None], np.radians(request.param), OBSERVERS)


def rate(residual, scale=100):
    near, far = np.abs(residual).reshape(2, -1).max(axis=1)
    return np.log(far / near) / np.log(scale)


@pytest.mark.parametrize("order", [1, 2, 3, 4])
def test_far_field_rates(exact, order):
    field = strip.far_field(exact.kl, exact.incidence, exact.angle, method=ORDERS[order - 1])
    assert rate(field - exact.far_field) == pytest.approx(-order / 2, abs=0.2)


@pytest.mark.parametrize("order", [1, 2, 3])
def test_sigma_rates(exact, order):
    sigma = strip.sigma(exact.kl, exact.incidence, method=ORDERS[order - 1])
    assert rate(sigma - exact.sigma) == pytest.approx(-1 - order / 2, abs=0.2)


@pytest.mark.parametrize("degrees", [45, 90, -60])
def test_fourth_order_sigma_rate(degrees):
    """Narrower strips keep the residual above rounding, and there the next term steepens it."""
    arguments = (np.array([[400], [8000]]) + np.linspace(0, 96, 40))[..., None], np.radians(degrees)
    residual = strip.sigma(*arguments, method="fourth-order") - strip.sigma(*arguments)
    assert -3.4 < rate(residual, 19) < -2.95


def test_sizes_of_the_residuals():
    """The figures in the manual: kl from 100 to 200 at an incidence of 60 degrees."""
    arguments = np.arange(100, 200.1, 0.5)[:, None], np.radians(60), OBSERVERS
    exact = strip.solve(*arguments)
    results = [strip.solve(*arguments, method=method) for method in ORDERS]
    fields = [np.abs(result.far_field - exact.far_field).max() for result in results]
    sigmas = [np.abs(result.sigma - exact.sigma).max() for result in results]
    np.testing.assert_allclose(fields, [0.11, 4.9e-3, 3.6e-3, 3.9e-4], rtol=0.05)
    np.testing.assert_allclose(sigmas, [1.5e-3, 6.8e-5, 3.8e-5, 2.5e-6], rtol=0.05)


@given(kl=st.floats(300, 1000), incidence=st.floats(0.2, 2.9), angle=st.floats(-2.9, 2.9))
def test_first_order_is_the_papers(kl, incidence, angle):
    assume(abs(angle) > 0.2 and abs(abs(angle) - incidence) > 0.01)
    assert strip.far_field(kl, incidence, angle, method="first-order") == pytest.approx(
        strip_formulas.first_order(kl, incidence, angle), rel=1e-9
    )


@pytest.mark.parametrize("factor", [1, -1], ids=["as printed", "sign of eq. 2.2"])
def test_the_papers_second_order_is_no_better_than_its_first(factor):
    point = np.radians(60), np.radians(-115)
    term = np.vectorize(strip_formulas.second_order_term)(BANDS, *point)
    theirs = strip.far_field(BANDS, *point, method="first-order") + factor * term
    assert rate(theirs - strip.far_field(BANDS, *point)) == pytest.approx(-0.5, abs=0.05)


def test_the_factor_that_eq_2_2_lacks():
    point = 300, np.radians(60), np.radians(-90)
    first, second = (strip.far_field(*point, method=method) for method in ORDERS[:2])
    factor = np.sqrt(1 + np.sin(np.pi / 4)) / 2
    assert second - first == pytest.approx(-factor * strip_formulas.second_order_term(*point))


@pytest.mark.parametrize("method", ORDERS)
@pytest.mark.parametrize("incidence", [1.0, -2.0])
def test_finite_and_continuous_in_both_beams(method, incidence):
    beams = np.array([[incidence], [-incidence]]) + np.array([-1e-12, 0, 1e-12])
    field = strip.far_field(100, incidence, beams, method=method)
    np.testing.assert_allclose(field, strip.far_field(100, incidence, beams), rtol=3e-3)
    np.testing.assert_allclose(field, field[:, [1, 1, 1]], rtol=1e-9)


@pytest.mark.parametrize("method", ORDERS)
@given(kl=st.floats(20, 500), incidence=st.floats(0.7, 2.4), face=st.sampled_from([1, -1]))
def test_sigma_is_the_optical_theorem(method, kl, incidence, face):
    result = strip.solve(kl, face * incidence, face * incidence, method=method)
    assert result.sigma == pytest.approx(-4 / kl * result.far_field.real, rel=1e-13)


def test_rounding_bounds_hold():
    random = np.random.default_rng(1)

    def direction():
        offset = 10 ** random.uniform(-7, 1.95)
        return f"{random.choice([-1, 1]) * random.choice([offset, 180 - offset]):.12f}"

    for _ in range(150):
        kl, incidence = f"{10 ** random.uniform(-3, 8.9):.7e}", direction()
        angle = random.choice([direction(), direction(), incidence, f"{-float(incidence):.12f}"])
        radians = np.radians([float(incidence), float(angle)])
        true = (
            literal_far_fields(kl, incidence, angle),
            literal_far_fields(kl, incidence, incidence),
        )
        for method, field, forward in zip(ORDERS, *true, strict=True):
            with warnings.catch_warnings(action="ignore", category=RangeWarning):
                result = strip.solve(kl, *radians, method=method)
            assert abs(result.far_field - field) < result.far_field_error
            assert abs(result.sigma + 4 / float(kl) * forward.real) < result.sigma_error


@pytest.mark.parametrize("method", ORDERS)
def test_sympy_gives_the_same_sigma(method):
    expression = strip.sigma_formula(method).to_sympy()
    value = expression.subs({"kl": 40, "phi0": -sympy.Rational(9, 10)})
    assert float(value) == pytest.approx(strip.sigma(40, -0.9, method=method), rel=1e-14)


def test_sympy_takes_the_callers_symbols():
    K = sympy.Symbol("K", positive=True)
    normal = strip.sigma_formula("second-order").to_sympy(kl=K, incidence=sympy.pi / 2)
    expected = 2 - 2 * sympy.cos(K - sympy.pi / 4) / sympy.sqrt(sympy.pi * K**3)
    assert sympy.simplify(normal - expected) == 0


def test_latex_has_each_sign_and_term():
    latex = strip.sigma_formula("third-order").latex()
    assert latex.count(r"- \frac{\sqrt{2}") == 2
    assert r"+ \frac{1}{2 \pi C K^{2} S} \cos\left(2 K\right) + O\left(K^{-5/2}\right)" in latex


def test_latex_compiles_and_fits_the_page(run, compiles_and_fits):
    assert compiles_and_fits(run("strip", "--format", "latex", "--standalone").out)


@pytest.mark.parametrize("method", ORDERS)
@pytest.mark.parametrize("point", [(1, 90, 90), (100, 5, 60), (100, 60, -175)])
def test_warns_outside_its_range(method, point):
    with pytest.warns(RangeWarning, match="use the exact method"):
        strip.far_field(point[0], *np.radians(point[1:]), method=method)


@pytest.mark.parametrize("method", ORDERS)
def test_the_warning_starts_where_the_manual_says(method):
    """At 60 degrees from grazing, kl sin^2(delta/2) is 2 for kl = 8."""
    strip.far_field(8.01, np.pi / 2, np.pi / 3, method=method)
    with pytest.warns(RangeWarning, match=">= 2,"):
        strip.far_field(7.99, np.pi / 2, np.pi / 3, method=method)


@pytest.mark.parametrize("method", ORDERS[1:])
@pytest.mark.parametrize("degrees", [0, 180, -180, 360])
def test_later_orders_refuse_grazing(method, degrees):
    with pytest.raises(InputError, match=r"infinite at grazing.*exact method"):
        strip.far_field(100, 1.0, np.radians([45, degrees]), method=method)


def test_first_order_at_grazing_is_the_limit_from_above():
    with pytest.warns(RangeWarning):
        field = strip.far_field(100, 1.0, [0.0, -0.0, 2 * np.pi, 1e-13], method="first-order")
    np.testing.assert_allclose(field, field[-1], rtol=1e-10)
    with pytest.raises(InputError, match="infinite at grazing"):
        strip.far_field(100, np.pi, -np.pi, method="first-order")
