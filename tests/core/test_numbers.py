"""The one reader of numbers, angles and units."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from diffraction_sym import InputError
from diffraction_sym.core.angles import Angles
from diffraction_sym.core.arguments import exact_real, read_values
from diffraction_sym.core.arrays import Numbers, real_array
from diffraction_sym.core.decimals import certain_decimals
from diffraction_sym.core.exact_reals import PI, to_ball
from diffraction_sym.core.units import in_si, read_quantity, values_in_si


def digits_of(value):
    return certain_decimals(lambda: [to_ball(value)], 300)[0]


def expected(expression):
    return str(sympy.N(expression, 300))


@pytest.mark.parametrize(
    "value, expression",
    [
        (mpmath.pi, sympy.pi),
        (mpmath.e, sympy.E),
        (mpmath.degree, sympy.pi / 180),
        (sympy.pi / 2, sympy.pi / 2),
        (3 * sympy.sqrt(2), 3 * sympy.sqrt(2)),
        (sympy.pi - 3, sympy.pi - 3),
        ("2pi", 2 * sympy.pi),
        ("-0.5 * PI/3", -sympy.pi / 6),
        ("\N{GREEK SMALL LETTER PI}", sympy.pi),
    ],
)
def test_a_constant_has_every_digit(value, expression):
    assert digits_of(exact_real(value, "x")) == expected(expression)


def test_constants_combine_exactly():
    root, pi = exact_real(sympy.sqrt(2), "x"), sympy.pi
    value = (PI + 1) * root / PI - root + 2 / (PI + 1)
    assert digits_of(value) == expected(sympy.sqrt(2) / pi + 2 / (pi + 1))
    assert [x / PI for x in read_values("0:2pi:3", "x")] == [0, 1, 2]
    assert digits_of(read_values("1:pi:3", "x")[1]) == expected((1 + pi) / 2)


@pytest.mark.parametrize(
    "value",
    [
        *(True, None, 1j, np.nan, mpmath.inf, "1/2pi", "pi2", "2e", b"1", [1, True], [[1], [1, 2]]),
        *(sympy.I, sympy.oo, sympy.nan, sympy.Symbol("x"), sympy.exp(10**9), np.array([1j])),
        [np.zeros((2, 2)), np.zeros((2, 3))],
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_no_real_number_is_refused(value):
    with pytest.raises(InputError, match="x must be a"):
        Numbers.read(value, "x")


def test_masked_entries_are_refused_wherever_they_are():
    masked = np.ma.array([1.0, 2.0], mask=[False, True])
    for value in (masked, [masked, masked], [1.0, np.ma.masked], np.ma.masked):
        with pytest.raises(InputError, match="masked"):
            Numbers.read(value, "x")
    assert Numbers.read(np.ma.array([1.0, 2.0]), "x").exact == [1, 2]


def test_a_list_loses_no_digit():
    items = [0.1, "0.1", 10**17 + 1, Decimal("0.3"), np.float32(0.5), np.array(2.0), mpmath.mpf(3)]
    exact = [Fraction(0.1), Fraction(1, 10), 10**17 + 1, Fraction(3, 10), 0.5, 2, 3]
    assert Numbers.read(items, "x").exact == exact
    assert Numbers.read([0.5, 10**17 + 1], "x").exact[1] == 10**17 + 1


@pytest.mark.parametrize("text, cause", [("1e-400", "too small"), ("1e400", "too large")])
def test_doubles_neither_underflow_nor_overflow(text, cause):
    with pytest.raises(InputError, match=cause):
        real_array([1, text], "x")


@given(st.integers(-8, 8), st.integers(-(10**6), 10**6), st.integers(4, 40))
def test_sines_and_cosines_keep_their_digits_near_right_angles(quarters, rest, places):
    angle = 90 * quarters + Fraction(rest, 10**places)
    with mpmath.workdps(80):
        turn = mpmath.mpf(angle.numerator) / angle.denominator / 180
        exact = [float(mpmath.sinpi(turn)), float(mpmath.cospi(turn))]
    for angles in Angles.read(angle, "x", degrees=True), Angles.read(angle / 180 * PI, "x"):
        np.testing.assert_allclose(angles.sin_cos, exact, rtol=1e-15)


def test_degrees_as_doubles_and_as_text():
    degrees = np.arange(-360.0, 361, 15)
    sine, cosine = Angles.read(degrees, "x", degrees=True).sin_cos
    np.testing.assert_allclose(sine + 1j * cosine, 1j * np.exp(-1j * np.radians(degrees)))
    assert not sine[::12].any() and not cosine[6::12].any()
    assert Angles.read("30 deg", "x").exact == [PI / 6]


def test_units():
    assert values_in_si("1GHz:5e3 MHz:3", "f", "frequency") == [10**9, 3 * 10**9, 5 * 10**9]
    assert values_in_si("0:2kHz:2", "f", "frequency") == [0, 2000]
    assert [in_si(x, "a", "length") for x in ("2in", "1e3\N{MICRO SIGN}m", "1e-3", "2pi m")] == [
        Fraction("0.0508"),
        Fraction("0.001"),
        Fraction("0.001"),
        2 * PI,
    ]


@pytest.mark.parametrize(
    "text, cause",
    [("1:5GHz:9", "every number"), ("5mHz", "unknown unit"), ("5mm", "unknown"), ("GHz", "finite")],
)
def test_a_doubtful_unit_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        values_in_si(text, "f", "frequency")


def test_another_library_s_units_are_not_dropped():
    quantity = np.ones(2).view(type("Quantity", (np.ndarray,), {"unit": "mm", "to": None}))
    with pytest.raises(InputError, match="units"):
        read_quantity(quantity, "radius", "length")
