"""Exact entries: every spelling that we, SymPy or Mathematica print, and none that is a guess."""

from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import diffraction_sym as ds
from diffraction_sym.low_frequency.terms.coefficient import monomials
from diffraction_sym.notation.plain import MATHEMATICA, SYMPY, TEXT, plain_sum
from diffraction_sym.readers.exact_entries import read_exact

COEFFICIENTS = st.dictionaries(st.integers(-3, 8), st.fractions(), max_size=4).map(ds.Coefficient)


@given(COEFFICIENTS)
def test_what_we_print_is_read_back(value):
    for syntax in (TEXT, SYMPY, MATHEMATICA):
        assert read_exact(plain_sum(monomials(value), syntax)) == value


@pytest.mark.parametrize("form", [sympy.expand, sympy.factor, sympy.together])
def test_what_sympy_prints_is_read(form):
    for term in ds.series("soft", 8, normalized=True):
        expression = form(term.coefficient.to_sympy())
        for text in (str(expression), sympy.mathematica_code(expression)):
            assert read_exact(text) == term.coefficient


@pytest.mark.parametrize(
    "text",
    [
        "(4 (-9 + Pi^2))/(9 Pi^2)",
        "Rational[4, 9] - 4 Pi^-2",
        "4/9 \N{MINUS SIGN} 4/\N{GREEK SMALL LETTER PI}^2",
        "(2/3 - 2/pi)(2/3 + 2/pi)",
        "(2/3 - 2/pi)^2 + 8/3/pi - 2^3/pi^2",
        "-2^2/pi**2 + -(-4)/9",
    ],
)
def test_other_spellings(text):
    assert read_exact(text) == ds.Coefficient({0: "4/9", 2: -4})


@pytest.mark.parametrize("syntax", [TEXT, SYMPY])
def test_integers_past_the_limit_of_python_are_read(syntax):
    value = ds.Coefficient({k: Fraction(7**6000 + k, 11**5000) for k in range(9)})
    assert read_exact(plain_sum(monomials(value), syntax)) == value


@pytest.mark.parametrize(
    "text, message",
    [
        ("pi^99999999", "exponent beyond"),
        ("9^9^9", "power in an exponent"),
        ("9^(9^9)", "unexpected '^'"),
        ("(9^9999)^9999", "too large"),
        ("(1 + pi)^9999", "too large"),
        ("*".join(["9^9999"] * 50), "too large"),
        ("+".join(f"1/{n}^999" for n in range(101, 999, 2)), "too large"),
        ("(pi^9999)^9999", "power of pi beyond"),
        ("(" * 5000 + "1", "nested too deeply"),
        ("16/27 pi^2", "ambiguous"),
        ("1 000", "unexpected '000'"),
        ("1/(1 + pi)", "divides by a sum"),
        ("1/(pi - pi)", "divides by zero"),
        ("0.32", "decimal point"),
        ("1e999999999", "unexpected 'e'"),
        ("pi^(1/2)", "unexpected '/'"),
        ("16/(27*pi^2", "ends too soon"),
        ("__import__('os')", "unexpected '_'"),
    ],
    ids=lambda x: x[:20],
)
def test_what_is_huge_ambiguous_or_malformed_is_refused(text, message):
    with pytest.raises(ds.InputError) as error:
        read_exact(text)
    assert message in str(error.value)


@given(st.lists(st.sampled_from([*"+-*/^(),0129. x", "pi", "**", "0x", "Rational"])).map("".join))
def test_any_text_is_a_value_or_a_clear_error(text):
    try:
        assert isinstance(read_exact(text), ds.Coefficient)
    except ds.InputError as error:
        assert "\n" not in str(error)
