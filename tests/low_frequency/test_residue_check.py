"""The check by residues: what it catches, what it records, and the bound on a miss."""

import json
from dataclasses import replace
from fractions import Fraction
from math import factorial

import pytest
from flint import fmpz

import diffraction_sym as ds
from diffraction_sym.low_frequency import methods, residue_check
from diffraction_sym.low_frequency.limits import MISS_CHANCE
from diffraction_sym.low_frequency.terms.coefficient import integer_form
from recurrences.arithmetic import prime_field

POINT = residue_check._Point(2**64 - 59, 12345)
OTHER_POINT = residue_check._Point(2**64 - 83, 54321)


@pytest.fixture(autouse=True)
def small_squares(monkeypatch):
    monkeypatch.setattr(prime_field, "_TILE", 8)


def failures(change):
    """Where the residues differ once the soft disk's coefficient of (ka)^10 is changed."""
    series = ds.series("soft", 12)
    terms = [ds.Term(10, change(x.coefficient)) if x.power == 10 else x for x in series]
    altered = replace(series, terms=tuple(terms))
    found = residue_check.compare_residues(altered, {"picard": 4, "bouwkamp": 8}, 1, None)
    assert [x.power for x in found] == [6, 8, 10, 12, 10, 12]
    return [x for x in found if not x.agrees]


@pytest.mark.parametrize(
    "change",
    [
        lambda x: x + x / 10**900,
        lambda x: x + ds.Coefficient({9999: 1}),
        lambda x: x + ds.Coefficient({-3: 1}),
        lambda x: x * ds.Coefficient({2: 1}),
        lambda x: 0 * x,
    ],
)
def test_any_change_is_caught(change):
    assert [(x.method, x.power) for x in failures(change)] == [("picard", 10), ("bouwkamp", 10)]


def test_a_prime_that_divides_the_difference_is_outvoted(monkeypatch):
    points = iter([POINT, OTHER_POINT, POINT, POINT])
    monkeypatch.setattr(residue_check, "_random_point", lambda: next(points))
    assert [x.prime for x in failures(lambda x: x + POINT.prime)] == [OTHER_POINT.prime] * 2
    assert not failures(lambda x: x + POINT.prime)


def test_a_prime_that_divides_a_denominator_is_a_mismatch(monkeypatch):
    monkeypatch.setattr(residue_check, "_random_point", lambda: POINT)
    assert [x.given for x in failures(lambda x: x + Fraction(1, POINT.prime))] == [None, None]


def test_the_points_are_fresh_and_in_their_range():
    points = [residue_check._random_point() for _ in range(20)]
    assert len({x.prime for x in points}) == len({x.root_pi for x in points}) == 20
    for prime, root in points:
        assert 2**63 < prime < 2**64 and fmpz(prime).is_prime() and 0 < root < prime


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_true_coefficients_are_within_the_bounds_of_the_proof(problem):
    for term in ds.series(problem, 40):
        n = term.power
        numerator, denominator, lowest = integer_form(term.coefficient)
        assert factorial(2 * n + 7) ** (2 * n + 4) % denominator == 0
        assert sum(map(abs, term.coefficient.exact.values())) < 100 ** (n + 2)
        assert 0 <= lowest <= lowest + numerator.degree() <= n + 2


def test_a_longer_coefficient_has_a_larger_chance_and_gets_more_primes(monkeypatch):
    one, long = ds.Coefficient({0: 1}), ds.Coefficient({0: Fraction(1, 2**100_000)})
    chance = residue_check._chance_of_one_miss
    assert 4e-12 < chance(one, 1000) < 5e-12 and chance(one, 1000) ** 2 < MISS_CHANCE
    assert chance(long, 2) > 100_000 / 64 / 2.1e17
    assert chance(ds.Coefficient({-5000: 1, 5000: 1}), 2) > 20_000 / 2**64
    assert residue_check._points_needed({2: one, 1000: one}) == 2
    monkeypatch.setattr(residue_check, "MISS_CHANCE", 1e-30)
    assert [residue_check._points_needed({2: x}) for x in (one, long)] == [2, 3]


def test_the_record_keeps_residues_apart_and_is_reproducible(run, tmp_path):
    for name in ("one", "two"):
        arguments = "--order", 8, "--check-order", 5, "--out", tmp_path / name
        status, out, _ = run("tables", *arguments)
        assert status == 0 and "chance below 1e-20" in out
    for path in (tmp_path / "one").iterdir():
        assert path.read_bytes() == (tmp_path / "two" / path.name).read_bytes()
    assert json.loads((tmp_path / "one" / "em.json").read_text())["agreement"] == [
        {"method": "painleve", "order": 8},
        {"method": "picard", "order": 5, "residue_order": 8},
        {"method": "bouwkamp", "order": 5, "residue_order": 8},
    ]
    loaded = ds.load_series(tmp_path / "one" / "em.json").agreement[1]
    assert repr(loaded) == "Agreement(method='picard', order=5, residue_order=8)"
    oblique = ds.load_series(tmp_path / "one" / "soft-oblique.json").agreement
    assert [x.residue_order for x in oblique] == [None, None]


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_a_fault_of_the_default_method_above_the_exact_orders_is_caught(
    problem, run, tmp_path, monkeypatch
):
    row = methods.method_named(methods.AXIAL_SIGMA, problem, None)

    def altered(order, tick):
        return [x + (k == 5) * x / 10**40 for k, x in enumerate(row.run(order, tick))]

    rows = [x._replace(run=altered) if x is row else x for x in methods.METHODS]
    monkeypatch.setattr(methods, "METHODS", rows)
    assert ds.cross_check(problem, 8, check_order=4, aperture=True).agreement[1].residue_order == 8
    status, _, err = run("tables", "--order", 10, "--check-order", 4, "--out", tmp_path / "new")
    assert status == 1 and f"(ka)^10 of the {problem} series" in err
    assert not list(tmp_path.iterdir())
