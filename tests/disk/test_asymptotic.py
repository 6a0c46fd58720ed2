"""The high-frequency series against integration, and against a separate derivation."""

from fractions import Fraction
from functools import cache

import mpmath
import numpy as np
import pytest
import sympy

import diffraction_sym as ds
from diffraction_sym.core.exact_reals import to_ball
from diffraction_sym.core.precision import to_mpf, working_precision
from diffraction_sym.disk.axial.painleve_steps import steps
from diffraction_sym.disk.axial.state import axial

# The residual oscillates, so each band of one period gives its greatest.
KAS = [start + Fraction(j, 8) for start in (40, 160) for j in range(26)]


@cache
def integrated():
    """Taylor steps alone, which know nothing of the series."""
    states, path = [], steps(130)
    with working_precision(200):
        step = next(path)
        for ka in KAS:
            while ka > step.stop:
                step = next(path)
            states.append(step.state(ka))
    return states


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
@pytest.mark.parametrize("order", [0, 1, 2, 3, 5, 8, 10])
def test_the_residual_falls_at_the_predicted_rate(problem, order):
    with working_precision(200):
        pairs = zip(KAS, integrated(), strict=True)
        exact = [to_mpf(axial(to_ball(ka), x).sigma(problem), 40) for ka, x in pairs]
    series = ds.asymptotic(problem, order)
    with mpmath.workdps(45):
        near, far = (
            np.abs((series.evaluate(KAS, digits=40) - exact).astype(float)).reshape(2, -1).max(1)
        )
    predicted = -order - 0.5 if order >= 2 else -2 if problem == "soft" else -1.5
    assert series.remainder_power == predicted
    assert np.log(far / near) / np.log(161.5 / 41.5) == pytest.approx(predicted, abs=0.2)


def test_the_soft_series_is_that_of_newbys_iteration():
    ka, pi = sympy.Symbol("ka", positive=True), sympy.pi
    C, S = (f(2 * ka - pi / 4) * sympy.sqrt(ka / pi) for f in (sympy.cos, sympy.sin))
    expected = 1 - 1 / (4 * ka**2) + C / (4 * ka**3) + 7 * S / (64 * ka**4)
    expected += (1 + sympy.cos(4 * ka) / (4 * pi)) / (16 * ka**4) - 309 * C / (2048 * ka**5)
    expected += 13 * sympy.sin(4 * ka) / (512 * pi * ka**5)
    assert sympy.expand(ds.asymptotic("soft", 5, aperture=True).to_sympy(ka) - expected) == 0


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
@pytest.mark.parametrize("order", [0, 2, 6, 20])
def test_it_is_within_one_percent_or_warns(problem, order):
    series, warned = ds.asymptotic(problem, order), 0
    for ka in np.geomspace(0.3, 60, 25):
        try:
            assert series.evaluate(ka) == pytest.approx(ds.sigma(problem, ka), rel=0.01)
        except ds.RangeWarning:
            warned += 1
    assert 0 < warned < 25
    with pytest.raises(ds.InputError, match="ka = 0"):
        series.evaluate([0, 50])
