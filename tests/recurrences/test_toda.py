"""Toda's equation, exactly against the pivots of Galerkin's matrices."""

from itertools import islice

import pytest
from flint import fmpq, fmpq_poly

from recurrences import painleve, toda
from recurrences.arithmetic import ring
from recurrences.arithmetic.angles import U, embedded
from recurrences.arithmetic.spherical import galerkin_term
from recurrences.arithmetic.truncated import Truncated

ORDER = 20


def pivot(h, l):
    """The series of d_l, which is left when all later rows of Galerkin's matrix are eliminated."""

    def entry(i, k):
        return Truncated([U ** (n % 2) * galerkin_term(h, n, i, k) for n in range(ORDER + 1)])

    indices = range(l, l + ORDER // 2 + 3, 2)
    rows = [[entry(i, k) for k in indices] for i in indices]
    while len(rows) > 1:
        *top, last = rows.pop()
        ratios = [x / last for x in top]
        rows = [[x - row[-1] * y for x, y in zip(row[:-1], ratios, strict=True)] for row in rows]
    return rows[0][0]


def rate_of(series):
    return (series.derivative() << 1) / series


def rates(problem, u, count):
    return list(islice(toda.rates(problem, u, painleve.solve(u, ORDER + 2 * count + 2)), count))


@pytest.mark.parametrize(("h", "problem"), [(0, "soft"), (1, "hard")])
def test_a_pivot_is_the_ratio_of_two_determinants(h, problem):
    """d_(m+h) is a constant times Q_m/Q_(m+2), with u as a symbol."""
    found = rates(problem, ring.U, 9)
    for m in range(7):
        difference = [embedded(found[m][n] - found[m + 2][n]) for n in range(ORDER + 1)]
        assert difference == rate_of(pivot(h, m + h)).through(ORDER)


@pytest.mark.parametrize("m", [1, 2, 3, 5])
def test_the_conductors_determinant_is_the_difference_of_two_pivots(m):
    """It is a constant times (G_m - H_m) A_(m+1) B_(m+1). Here u is 3/7."""
    u = fmpq(3, 7)

    def determinant(rate):
        terms = [fmpq(1)]
        for n in range(1, ORDER + 1):
            terms.append(sum(rate[j][0] * terms[n - j] for j in range(1, n + 1)) / n)
        return fmpq_poly(terms)

    A, B = ([*map(determinant, rates(disk, ring.ONE * u, m + 2))] for disk in ("soft", "hard"))
    tied = (pivot(0, m - 1) << 2) - pivot(1, m) * (2 * m + 1) ** 2
    values = [sum(c * u ** int(sum(k)) for k, c in x.terms()) for x in tied.through(ORDER)]
    expected = fmpq_poly(values) / values[0] * A[m + 1] * B[m + 1]
    assert toda.conducting(m, A[m], B[m]).truncate(ORDER + 1) == expected.truncate(ORDER + 1)
