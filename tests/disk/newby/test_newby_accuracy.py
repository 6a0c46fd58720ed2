"""Newby's formula against the paper's layout and against the exact far field."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracles.newby_galerkin import galerkin
from oracles.newby_paper import SCANNED, Paper, ours

from diffraction_sym.disk.newby.far_field import newby_far_field

DATA = json.loads((Path(__file__).parents[2] / "data" / "newby_exact.json").read_text())
DEGREES = DATA["degrees"]
KA = np.array([int(ka) for ka in DATA["values"]])
NEWBY_F = [[complex(*map(float, F.split())) for F in row] for row in DATA["values"].values()]
EXACT = -np.conj(NEWBY_F) / 2


def on_grid(formula, scanned=None):
    return np.array(
        [[complex(ours(formula(Paper(int(ka), d, scanned)))) for d in DEGREES] for ka in KA]
    )


def residuals(values):
    return np.abs(values - EXACT).max(axis=1)


def slope(values):
    return np.polyfit(np.log(KA), np.log(residuals(values)), 1)[0]


def is_right_through_third_power(values):
    """With the next two terms added, the residual must fall as ka^(-9/2)."""
    completed = values + on_grid(Paper.further_terms)
    return slope(completed) < -4.4 and (residuals(completed) * KA**4.5).max() < 5


@pytest.fixture
def total():
    return newby_far_field(KA[:, None], np.radians(DEGREES)).total


def test_stored_values_are_those_of_the_oracle():
    np.testing.assert_allclose(np.array(galerkin(50, DEGREES), complex), NEWBY_F[0], rtol=1e-15)


def test_oracle_agrees_with_a_nystrom_solution():
    """Newby's F(30 degrees) at ka = 20, from the Fredholm equation of the second kind."""
    [F] = galerkin(20, [30])
    assert complex(F) == pytest.approx(-0.2554157784306276 + 0.1711504712812232j, rel=1e-15)


def test_residual_falls_as_seven_halves(total):
    scaled = residuals(total) * KA**3.5
    assert -3.8 < slope(total) < -3.4
    assert scaled.min() > 0.15 and scaled.max() < 0.7


def test_every_term_is_right(total):
    assert is_right_through_third_power(total)


@pytest.mark.parametrize("scanned", SCANNED)
def test_each_misprint_would_be_caught(total, scanned):
    misprint = on_grid(Paper.eq_68, scanned) - on_grid(Paper.eq_68)
    assert not is_right_through_third_power(total + misprint)


def test_each_contribution_lowers_the_residual():
    field = newby_far_field(KA[:, None], np.radians(DEGREES))
    assert slope(field.zero_order) == pytest.approx(-2, abs=0.1)
    without_second = field.zero_order + field.first_order + on_grid(Paper.further_terms)
    assert slope(without_second) == pytest.approx(-3, abs=0.2)


@given(ka=st.floats(40, 2000), degrees=st.floats(10, 70))
def test_contributions_are_the_papers(ka, degrees):
    field, paper = newby_far_field(ka, np.radians(degrees)), Paper(ka, degrees)
    for value, expected in [
        (field.zero_order, paper.eq_56()),
        (field.first_order, paper.eq_65()),
        (field.second_order, paper.eq_66()),
    ]:
        assert value == pytest.approx(complex(ours(expected)), rel=1e-10, abs=0)


@pytest.mark.parametrize("ka", [7, 20, 50])
def test_within_one_percent_wherever_it_does_not_warn(ka):
    degrees = np.arange(1, 90)
    s = np.sin(np.radians(degrees))
    quiet = (ka * s >= 3) & (ka * (1 - s) >= 1)
    degrees, s = degrees[quiet], s[quiet]
    exact = -np.conj(np.array(galerkin(ka, degrees.tolist()), complex)) / 2
    lobes = (np.sqrt(1 + s) + np.sqrt(1 - s)) / np.sqrt(2 * np.pi * ka * s**3)
    assert (np.abs(newby_far_field(ka, np.radians(degrees)).total - exact) < 0.01 * lobes).all()
