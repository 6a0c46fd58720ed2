"""Newby's lines of `check`: each is decided by the exact far field, and so can fail."""

import pytest
from oracles.newby_paper import SCANNED, Paper

from diffraction_sym.published import newby


def test_each_erratum_is_the_misreading_that_the_literal_formulas_have():
    terms, total = newby._terms()
    right = Paper(newby._KA, newby._DEGREES).eq_68()
    changes = [Paper(newby._KA, newby._DEGREES, x).eq_68() - right for x in SCANNED]
    errors = [scanned - corrected for _, scanned, corrected in terms if scanned != corrected]
    assert total == pytest.approx(complex(right), rel=1e-11)
    assert sorted(errors, key=abs) == pytest.approx(sorted(map(complex, changes), key=abs))


def test_the_printed_digits_of_a_true_term_are_those_of_the_corrected_one():
    *found, total = newby.findings()
    assert [x.computed for x in found] == [f"{x:.1e}" for _, _, x in newby._terms()[0]]
    assert [x.status for x in found].count("erratum") == 5 and total.status == "matched"


@pytest.mark.parametrize("error, failures", [(1e-12, 2), (1e-9, 5), (1e-2, 9)])
def test_another_exact_field_fails_the_terms_that_it_swamps(monkeypatch, error, failures):
    exact = newby.far_field
    monkeypatch.setattr(newby, "far_field", lambda *x: exact(*x) + error)
    assert [x.status for x in newby.findings()].count("mismatch") == failures
