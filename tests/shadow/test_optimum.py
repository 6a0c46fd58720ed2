import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.shadow import best_chain_of_arcs
from scipy.integrate import quad

from diffraction_sym import InputError, PrecisionError, RangeWarning
from diffraction_sym.shadow import best_height, optimum

unwarned = pytest.mark.filterwarnings("ignore::diffraction_sym.RangeWarning")


@given(st.floats(-1.4, 1.4), st.floats(0.1, 3), st.floats(0.1, 0.9))
def test_curve_is_the_integral_of_its_radius(chord, turn, share):
    start = max(chord - share * turn, -3.1)
    end = min(start + turn, 3.1)
    profile = optimum(2, 2 * math.tan(chord), start, end, points=3)

    def integral(weight, power, upto):
        def integrand(t):
            return weight(t) * (profile.mu * math.cos(t) + profile.lambda_ * math.sin(t)) ** power

        return quad(integrand, start, upto, complex_func=True, epsabs=1e-10, epsrel=1e-10)[0]

    for j in (1, 2):
        position = integral(lambda t: np.exp(1j * t), -1.5, profile.angle[j])
        assert complex(profile.x[j], profile.y[j]) == pytest.approx(position, rel=1e-8)
        assert profile.running_integral[j] == pytest.approx(
            integral(np.ones_like, -0.5, profile.angle[j]).real, rel=1e-8
        )
    assert (profile.x[0], profile.y[0], profile.x[-1]) == (0, 0, 2)
    assert profile.integral == pytest.approx(2 * profile.mu + profile.height * profile.lambda_)


@pytest.mark.parametrize(
    ("height", "start", "end"),
    [
        (2e-12, 0, 1.5),
        (2e-12, 0, math.pi - 2e-12),
        (1, 0, math.pi - 2e-12),
        (3e-12, 0, 5e-12),
        (0, -1, 2e-12),
        (1e11, 0, math.pi / 2),
    ],
)
def test_edges_of_the_feasible_set(height, start, end):
    profile = optimum(1, height, start, end, points=5)
    assert (profile.x[-1], profile.y[-1]) == pytest.approx((1, height), rel=1e-15, abs=0)
    assert (profile.radius > 0).all() and (np.diff(profile.running_integral) > 0).all()


def test_no_chain_of_arcs_does_better():
    _, integral = best_chain_of_arcs(6, 1, math.pi / 2)
    assert 0 < optimum(6, 1, 0, math.pi / 2).integral - integral < 1e-3


@pytest.mark.parametrize(("start", "end"), [(0, 1), (-0.7, 0.2), (0.4, 1.5)])
def test_best_height_is_a_maximum(start, end):
    best = best_height(3, start, end)
    lower, peak, upper = (optimum(3, best + d, start, end).integral for d in (-1e-4, 0, 1e-4))
    assert peak > max(lower, upper) and lower == pytest.approx(upper, rel=1e-11)
    assert best_height(3, start, end, cap=best - 0.1) == best - 0.1
    capped = optimum(3, 100, start, end, capped=True)
    assert (capped.height, capped.lambda_) == (best, 0)


def test_steep_end_takes_the_whole_cap():
    assert best_height(6, 0, 90, cap=50, degrees=True) == 50
    assert optimum(6, 1, 0, 2, capped=True) == optimum(6, 1, 0, 2)


@unwarned
@pytest.mark.parametrize(
    ("method", "slope", "end", "expected"),
    [
        ("small-angle", 0.03, 0.1, {"mu": 0.0016, "integral": -0.00023}),
        ("small-angle", 1 / 6, 1 / 3, {"mu": 0.041, "integral": -0.0061}),
        ("slender", 1 / 6, math.pi / 2, {"lambda_": 0.15, "mu": 0.011, "integral": 0.033}),
        ("slender", 0.01, math.pi / 2, {"lambda_": 0.0078, "mu": -0.0002, "integral": 0.0019}),
        ("slender", 0.001, math.pi / 2, {"lambda_": 0.00078, "integral": 0.00019}),
        ("slender", 1 / 6, 2.5, {"mu": 0.13}),
    ],
)
def test_limits_have_their_known_errors(method, slope, end, expected):
    limit, exact = optimum(1, slope, 0, end, method=method), optimum(1, slope, 0, end)
    errors = {name: getattr(limit, name) / getattr(exact, name) - 1 for name in expected}
    assert errors == pytest.approx(expected, rel=0.04)


@pytest.mark.parametrize(
    ("method", "slope", "end"), [("small-angle", 0.003, 0.01), ("slender", 1e-5, 2.5)]
)
def test_limiting_curves_lie_on_the_exact_one(method, slope, end):
    limit, exact = optimum(1, slope, 0, end, method=method), optimum(1, slope, 0, end)
    for name in ("x", "y", "radius", "running_integral"):
        assert getattr(limit, name) == pytest.approx(getattr(exact, name), rel=1e-4, abs=0)


def test_small_angle_limit_under_a_high_cap_is_a_circular_arc():
    arc = optimum(6, 1, 0, 0.125, method="small-angle", capped=True)
    assert (arc.height, arc.lambda_) == (0.375, 0)
    assert arc.radius == pytest.approx(48) and arc.integral == pytest.approx(math.cbrt(6 / 64))


@pytest.mark.parametrize("method", ["small-angle", "slender"])
def test_limits_warn(method):
    with pytest.warns(RangeWarning, match="use method 'exact'"):
        optimum(1, 1, 0, 1.5, method=method)


def test_second_order_term_of_a_slender_quarter_turn():
    # Leppington B, eq. 5-11, has sqrt(mu/lambda) = z - z^2.
    profile = optimum(1, 1e-5, 0, math.pi / 2)
    lemniscate = math.gamma(0.25) ** 2 / math.sqrt(32 * math.pi)
    z, delta = 1e-5 / lemniscate, math.sqrt(profile.mu / profile.lambda_)
    assert (delta - z) / z**2 == pytest.approx(2 / lemniscate - 1, rel=1e-3)
    assert (2 * lemniscate - 1e-5 * profile.lambda_**1.5) / delta == pytest.approx(4, rel=1e-3)


@pytest.mark.parametrize("height", [0.36, math.radians(20), 0.3639])
def test_a_chord_that_only_the_exact_curve_can_have_is_refused_by_the_limit(height):
    """The limit takes the slope for the angle, and tan(20 degrees) is 0.36397."""
    assert optimum(1, height, 0, 20, degrees=True).integral > 0
    with pytest.raises(InputError, match="has no curve"):
        optimum(1, height, 0, 20, degrees=True, method="small-angle")


def test_small_values_are_not_taken_for_zero():
    profile = optimum(6, 1, 0, 1, angle=1e-30)
    assert profile.y == pytest.approx(profile.radius * 1e-60 / 2, rel=1e-14, abs=0)
    assert best_height(1, -0.1, 1, cap=1e-60) == optimum(1, 1e-60, -0.1, 1).height == 1e-60
    with pytest.raises(InputError, match="past it"):
        optimum(6, 1, 0, 1, angle=1e-50)


@unwarned
@pytest.mark.parametrize(
    ("method", "height", "start"),
    [("exact", 0.7, 0.4), ("exact", 0.1, -0.5), ("slender", 0.1, 0), ("small-angle", 0.9, 0)],
)
def test_radius_after_a_turn_is_the_radius_of_the_curve(method, height, start):
    profile = optimum(1, height, start, 1, method=method, points=5)
    assert profile.radius_after(profile.angle - start) == pytest.approx(profile.radius, rel=1e-12)


def test_a_radius_that_doubles_cannot_give_is_refused():
    with pytest.raises(PrecisionError, match="nearly straight"):
        optimum(1, math.tan(0.3 + 1e-10), 0.3, 1).radius_after(0)
