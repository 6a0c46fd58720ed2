"""The rounding that every printed number goes through, against the decimal module."""

from decimal import Context, Decimal
from fractions import Fraction

from flint import arb
from hypothesis import given, settings
from hypothesis import strategies as st

from diffraction_sym.core.decimals import echo, round_ball, round_estimate, round_exact

doubles = st.floats(allow_nan=False, allow_infinity=False) | st.integers(-(10**4), 10**4).map(
    lambda n: n / 16
)


@settings(max_examples=300)
@given(st.fractions().filter(bool), st.integers(-40, 40), st.integers(1, 30))
def test_rationals(value, shift, digits):
    value *= Fraction(10) ** shift
    text = Decimal(round_exact(value, digits))
    assert text == Context(prec=digits).divide(value.numerator, value.denominator)
    assert len(text.as_tuple().digits) == digits


@settings(max_examples=500)
@given(doubles.filter(bool), st.sampled_from([0, 1e-25, 1e-15, 1e-9, 1e-3]), st.integers(1, 20))
def test_a_ball_is_rounded_only_if_both_ends_agree(middle, width, digits):
    ball = arb(middle, abs(middle) * width)
    mantissa, exponent = map(int, ball.rad().man_exp())
    ends = (Fraction(middle) + sign * mantissa * Fraction(2) ** exponent for sign in (-1, 1))
    low, high = (round_exact(end, digits) for end in ends)
    assert round_ball(ball, digits) == (low if low == high else None)


@given(st.floats(-1e6, 1e6), st.floats(1e-9, 10))
def test_an_estimate_is_within_a_unit_in_its_last_place(value, error):
    text = Decimal(round_estimate(value, error))
    unit = Fraction(10) ** text.as_tuple().exponent if text else 20 * error
    assert abs(Fraction(text) - Fraction(value)) + Fraction(error) <= unit


@given(st.decimals(-(10**20), 10**20, places=12))
def test_a_decimal_is_echoed_exactly(value):
    assert Decimal(echo(Fraction(value))) == value
