"""The agreements at high order that the manual records."""

import pytest

import diffraction_sym as ds
from benchmarks.baselines import folded
from diffraction_sym.low_frequency.terms.coefficient import from_ring
from recurrences import painleve_modular

pytestmark = [pytest.mark.long, pytest.mark.parametrize("problem", ["soft", "hard", "em"])]


def test_picard_and_painleve_agree_to_order_200(problem):
    assert ds.series(problem, 200, method="picard").terms == ds.series(problem, 200).terms


def test_the_modular_path_is_the_plain_loop_at_order_400(problem):
    tuned = painleve_modular.sigma(problem, 400)
    assert tuned == folded(problem, 400)
    for term in ds.numeric_series(problem, 400, digits=50):
        assert from_ring(tuned[term.power // 2]).decimal(50) == term.value
