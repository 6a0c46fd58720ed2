"""A coefficient where a number is expected: in mpmath, in inequalities and in arithmetic."""

import math
import operator
from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import diffraction_sym as ds

SOFT = ds.series("soft", 100)
INEQUALITIES = operator.lt, operator.le, operator.gt, operator.ge
# From release 1.4 on, mpmath warns unless it is told the order of the coefficients.
DESCENDING = {} if mpmath.__version__.startswith("1.3") else {"asc": False}
coefficients = st.dictionaries(
    st.integers(-3, 3), st.fractions(-9, 9, max_denominator=9), max_size=3
).map(ds.Coefficient)


def summed(value):
    """The terms summed one by one, at the caller's precision."""
    terms = value.exact.items()
    return mpmath.fsum(mpmath.mpf(x.numerator) / x.denominator / mpmath.pi**k for k, x in terms)


@pytest.mark.parametrize("bits", [10, 53, 500])
@pytest.mark.parametrize("rounding", "nfcdu")
def test_mpf_is_correctly_rounded_although_the_terms_cancel(bits, rounding):
    for value in (SOFT[2], SOFT[100], -SOFT[100], SOFT[1], ds.Coefficient({0: "-1/3"})):
        with mpmath.workprec(1500):
            true = summed(value)
        options = {"prec": bits, "rounding": rounding}
        assert mpmath.mpf(value, **options) == mpmath.mpf(true, **options)


def test_the_precision_rises_until_it_decides():
    near = Fraction(SOFT[2].decimal(300))
    with mpmath.workdps(400):
        true = summed(SOFT[2] - near)
    assert 0 < abs(true) < 1e-300 and mpmath.mpf(SOFT[2] - near) == +true
    assert (SOFT[2] > near) == (true > 0) != (SOFT[2] < near)


def test_pade_and_polyval_work_at_the_working_precision():
    terms = [SOFT[n] for n in range(0, 101, 2)]
    with mpmath.workdps(40):
        x = mpmath.mpf(1) / 4
        true = ds.sigma("soft", "0.5", digits=40)
        assert abs(mpmath.polyval(terms[::-1], x, **DESCENDING) / true - 1) < 1e-38
        above, below = (
            mpmath.polyval(p[::-1], x, **DESCENDING) for p in mpmath.pade(terms[:21], 10, 10)
        )
        assert abs(above / below / true - 1) < 1e-33


@settings(max_examples=25)
@given(coefficients, coefficients)
def test_arithmetic_and_order_are_those_of_the_values(a, b):
    with mpmath.workdps(60):
        x, y = summed(a), summed(b)
        results = [(a + b, x + y), (a - b, x - y), (a * b, x * y), (abs(a), abs(x)), (+a, x)]
        results += [(a / b, x / y), (b**-2, y**-2), (3 / b, 3 / y)] if b else []
        for result, true in [*results, (a**3, x**3), (a * y, x * y), (x - b, x - y)]:
            assert abs(mpmath.mpf(result) - true) <= 1e-50 * max(abs(true), 1)
    assert [holds(a, b) for holds in INEQUALITIES] == [holds(x, y) for holds in INEQUALITIES]


def test_a_quotient_is_exact_if_it_can_be():
    assert SOFT[2] * SOFT[4] / SOFT[4] == SOFT[2] and 16 / SOFT[0] == ds.Coefficient({-2: 1})
    assert isinstance(SOFT[4] / SOFT[2], mpmath.mpf)
    for zero in (0, 0.0, SOFT[1]):
        with pytest.raises(ZeroDivisionError):
            SOFT[2] / zero


@pytest.mark.parametrize("kind", [float, np.float32, mpmath.mpf, Decimal, Fraction])
def test_an_inequality_is_not_that_of_a_rounded_value(kind):
    half, tiny = ds.Coefficient({0: "1/2"}), ds.Coefficient({200: 1})
    for value, sign in (half + tiny, 1), (half, 0), (half - tiny, -1):
        for holds in INEQUALITIES:
            assert holds(value, kind(0.5)) == holds(sign, 0)


def test_inequalities_at_the_ends_of_the_axis():
    for kind in (float, mpmath.mpf):
        assert kind("-inf") < SOFT[2] < kind("inf")
        assert not any(holds(SOFT[2], kind("nan")) for holds in INEQUALITIES)
    assert mpmath.mpf("1e-999999999999") < SOFT[2] < mpmath.mpf("1e999999999999")
    assert abs(SOFT[4]) < SOFT[2] < np.int64(1) and max(x.coefficient for x in SOFT) == SOFT[0]
    assert sympy.Rational(1, 20) < SOFT[2] < sympy.pi
    for other in ("1", 1j, None):
        with pytest.raises(TypeError):
            operator.lt(SOFT[2], other)


def test_a_float_gives_a_float_even_from_a_coefficient_that_no_double_holds():
    tiny = SOFT[2] / 10**400
    assert tiny * 1e300 == pytest.approx(float(SOFT[2]) * 1e-100, rel=1e-15)
    assert tiny**0.01 == pytest.approx(float(SOFT[2]) ** 0.01 * 1e-4, rel=1e-14)
    results = 1.0 - SOFT[2], 2 ** SOFT[2], SOFT[2] ** Fraction(1, 2), SOFT[2] * 1j
    value = float(SOFT[2])
    assert results == pytest.approx((1 - value, 2**value, math.sqrt(value), value * 1j), rel=1e-15)
    assert [type(x) for x in results] == [float, float, float, complex]
    assert (round(SOFT[2], 3), round(SOFT[0])) == (0.063, 2)


def test_equality_stays_exact():
    assert SOFT[2] != mpmath.mpf(SOFT[2]) and SOFT[2] != float(SOFT[2])
    assert SOFT[1] == 0 and hash(SOFT[1]) == hash(0)


def test_a_coefficient_at_one_angle_is_a_number_for_mpmath():
    any_angle = ds.series("soft", 20, incidence="any")[20]
    with mpmath.workdps(120):
        true = mpmath.fsum(summed(x) * mpmath.sin(0.5) ** j for (j,), x in any_angle)
    with mpmath.workdps(50):
        assert mpmath.mpf(ds.series("soft", 20, incidence="0.5")[20]) == +true
    with pytest.raises(TypeError, match="depends on incidence"):
        mpmath.mpf(any_angle)
