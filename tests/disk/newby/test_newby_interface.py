"""Newby's formula as its callers meet it: shapes, digits, symbols, warnings and refusals."""

import pickle
import re
from fractions import Fraction

import numpy as np
import pytest
import sympy
from oracles.newby_paper import Paper, mp, ours

from diffraction_sym import InputError, RangeWarning
from diffraction_sym.core.angles import Angles
from diffraction_sym.core.arrays import Numbers
from diffraction_sym.disk.newby.far_field import newby_far_field, newby_values
from diffraction_sym.disk.newby.formula import PARTS, newby_formula
from diffraction_sym.notation.latex import latex_document


def in_degrees(ka, degrees, digits):
    """The three contributions and their sum, each as a real and an imaginary part."""
    theta = Angles.read(degrees, "theta", degrees=True)
    [row] = newby_values(Numbers.read(ka, "ka"), theta, ()).rounded(digits)
    total, *orders = zip(row[::2], row[1::2], strict=True)
    return [*orders, total]


EQUATIONS = dict(zip(PARTS, [Paper.eq_56, Paper.eq_65, Paper.eq_66, Paper.eq_68], strict=True))


def test_arguments_broadcast_and_the_back_mirrors_the_front():
    field = newby_far_field([[30], [60]], [0.5, 1.0, np.pi - 1.0])
    assert field.total.shape == field.ka.shape == (2, 3)
    np.testing.assert_allclose(field.total[:, 2], field.total[:, 1], rtol=1e-12)
    assert newby_far_field(60, 0.5).total == pytest.approx(field.total[1, 0], rel=1e-14)


def test_result_is_frozen_and_pickles():
    field = newby_far_field(30, [0.5, 1.0])
    with pytest.raises(ValueError, match="read-only"):
        field.total[0] = 0
    assert (pickle.loads(pickle.dumps(field)).total == field.total).all()


@pytest.mark.parametrize("ka, degrees", [("20.1", "30"), ("1e9", "179.99"), ("1e8", "89.9")])
def test_balls_round_correctly(ka, degrees):
    parts = in_degrees(ka, degrees, 35)
    for (real, imag), equation in zip(parts, EQUATIONS.values(), strict=True):
        expected = ours(equation(Paper(ka, degrees)))
        for computed, true in (real, expected.real), (imag, expected.imag):
            assert Fraction(computed.text) == Fraction(mp.nstr(true, 35))


def test_digits_give_mpmath_numbers():
    _, total = newby_far_field("33.3", ["0.5", "0.7"], digits=40).total
    expected = ours(Paper("33.3", mp.degrees(mp.mpf("0.7"))).eq_68())
    assert abs(mp.mpc(total) / expected - 1) < 1e-40


@pytest.mark.parametrize("part", PARTS)
def test_sympy_is_the_papers_formula(part):
    value = newby_formula(part).to_sympy().subs({"ka": 25, "theta": sympy.pi / 5})
    assert complex(value) == pytest.approx(
        complex(ours(EQUATIONS[part](Paper(25, 36)))), rel=1e-13, abs=0
    )


def test_latex_shows_the_corrected_signs():
    assert r"+ \frac{i}{8 \alpha x}" in newby_formula("first_order").latex()
    assert re.findall(r"^A_(\d)\(x\) =", newby_formula().latex(), re.MULTILINE) == ["0", "1", "2"]


def test_latex_compiles_and_fits_the_page(compiles_and_fits):
    body = "".join(newby_formula(part).latex() for part in PARTS)
    assert compiles_and_fits(latex_document(body))


@pytest.mark.parametrize("degrees, place", [(2, "the axis"), (178, "the axis"), (85, "grazing")])
def test_warns_where_it_fails(degrees, place):
    with pytest.warns(RangeWarning, match=f"near {place}.*exact method"):
        newby_far_field(50, np.radians([45, degrees]))
    with pytest.warns(RangeWarning, match=f"near {place}.*exact method"):
        in_degrees(50, degrees, 10)


@pytest.mark.parametrize("degrees", [0, 90, 180])
def test_refuses_where_it_is_infinite(degrees):
    with pytest.raises(InputError, match=r"infinite.*exact method"):
        newby_far_field(50, np.radians(degrees))
    with pytest.raises(InputError, match=r"infinite.*exact method"):
        in_degrees(50, degrees, 10)


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: newby_far_field(0, 1), "ka must be from 1e-6 to 1e9"),
        (lambda: newby_far_field(2e9, 1), "ka must be from 1e-6 to 1e9"),
        (lambda: newby_far_field(np.nan, 1), "finite"),
        (lambda: newby_far_field(50, 45), "0 to pi radians"),
        (lambda: newby_far_field(50, -0.5), "0 to pi radians"),
        (lambda: newby_far_field([50, 60], [1, 1, 1]), "broadcast"),
        (lambda: newby_far_field([50, 60], [1, 1, 1], digits=20), "broadcast"),
        (lambda: newby_far_field(50, 1, digits=0), "digits"),
        (lambda: in_degrees(50, 181, 10), "0 to 180 degrees"),
        (lambda: newby_formula("third_order"), "choose from"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(InputError, match=message):
        call()
