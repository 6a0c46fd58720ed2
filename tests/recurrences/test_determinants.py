"""The two determinants, against the operator itself and against each other."""

from math import comb, factorial

import pytest
from flint import fmpq

from recurrences import determinants, fredholm, painleve
from recurrences.arithmetic import ring
from recurrences.arithmetic.angles import ONE, ZERO, U, embedded
from recurrences.arithmetic.truncated import Truncated, constant


def literal(parity, order):
    """det(1 + uK) in the monomials t^j, from the Taylor series of sin(epsilon (t - s))/(t - s)."""

    def entry(i, j):
        terms = [ONE * (i == j)] + [ZERO] * order
        for k in range((i + 1) // 2, (order + 1) // 2):
            of_t = (-1) ** (k + i) * fmpq(comb(2 * k, i), factorial(2 * k + 1))
            terms[2 * k + 1] = U * of_t * fmpq(2, 2 * k - i + j + 1)
        return Truncated(terms)

    powers = range(parity, order + 2, 2)
    rows = [[entry(i, j) for j in powers] for i in powers]
    determinant = constant(1, order + 1)
    while rows:
        *top, pivot = rows.pop()
        determinant *= pivot
        ratios = [x / pivot for x in top]
        rows = [[x - row[-1] * y for x, y in zip(row[:-1], ratios, strict=True)] for row in rows]
    return determinant.through(order)


@pytest.mark.parametrize("parity", [0, 1])
def test_they_are_the_determinants_of_the_integral_operator(parity):
    assert list(map(embedded, determinants.series(30)[parity])) == literal(parity, 30)


@pytest.mark.parametrize("order", [*range(12), 63, 64, 105])
def test_the_two_routes_agree(order):
    assert determinants.series(order) == fredholm.series(order)


def test_each_power_of_u_enters_at_its_order():
    for h, t in enumerate(determinants.series(200)):
        entries = [next(n for n, x in enumerate(t) if x[k]) for k in range(t[200].degree() + 1)]
        assert entries == [k * (2 * k - 1 + 2 * h) for k in range(len(entries))]
        assert len(entries) >= 9


@pytest.mark.parametrize("problem", ["soft", "hard", "em"])
def test_their_logarithmic_derivatives_give_sigma(problem):
    """sigma = (4/alpha) Re of a, b or 2ab/(a + b), where d/d alpha = i d/d epsilon."""
    ts = (Truncated(list(map(embedded, t))) for t in fredholm.series(32))
    a, b = (t.derivative() / t for t in ts)
    x = {"soft": a, "hard": b, "em": a * b * 2 / (a + b)}[problem]
    sigma = [-4 * (-1) ** k * x[2 * k + 1] for k in range(16)]
    assert sigma == list(map(embedded, painleve.sigma(problem, ring.U, 30)))
