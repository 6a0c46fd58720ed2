"""The papers' methods modulo a prime, and their arithmetic, against exact and literal forms."""

import random

import pytest
from flint import nmod

from recurrences import (
    bouwkamp_em_modular,
    bouwkamp_modular,
    de_hoop_modular,
    painleve,
    picard_modular,
)
from recurrences.arithmetic import prime_field
from recurrences.arithmetic.gamma import gamma_half
from recurrences.arithmetic.gamma_sums import GammaSums
from recurrences.arithmetic.prime_field import Matrix, PrimeField

PRIME, ROOT = 2**64 - 59, 0x9E37_79B9_7F4A_7C15
KERNELS = [
    *(picard_modular.soft, picard_modular.hard, picard_modular.em),
    *(bouwkamp_modular.soft, bouwkamp_modular.hard, bouwkamp_em_modular.em),
    de_hoop_modular.hard,
]
each_kernel = pytest.mark.parametrize(
    "kernel", KERNELS, ids=lambda x: f"{x.__module__}.{x.__name__}"
)


@pytest.fixture
def field(monkeypatch):
    """With small squares, so that low orders cross their edges."""
    monkeypatch.setattr(prime_field, "_TILE", 4)
    return PrimeField(PRIME, ROOT)


@each_kernel
def test_the_residues_are_those_of_the_painleve_recurrence(kernel, field):
    for order in (*range(8), 37, 38):
        assert kernel(field, order) == painleve.sigma(kernel.__name__, 1 / field.pi, order)


@pytest.mark.long
@each_kernel
def test_the_residues_agree_to_the_highest_order(kernel):
    field = PrimeField(PRIME, ROOT)
    assert kernel(field, 1000) == painleve.sigma(kernel.__name__, 1 / field.pi, 1000)


def test_gamma_is_the_residue_of_the_exact_one(field):
    for k in (41, -21, *range(-9, 0, 2), *range(1, 50)):
        exact = gamma_half(k)
        assert field.gamma(k) * exact.q == nmod(ROOT, PRIME) ** (k % 2) * exact.p
    with pytest.raises(ZeroDivisionError, match="pole at -2"):
        field.gamma(-4)


def test_a_product_is_the_sum_of_its_terms(field):
    def entry(i, j):
        return field.one * (i * i - 3 * j) * (i < j + 2)

    draw = random.Random(1)
    matrix = Matrix(field, entry)
    for _ in range(40):
        first, top = draw.randint(-9, 9), draw.randint(-9, 9)
        rows = range(top, top + draw.randrange(10))
        vector = [field.one * draw.randrange(PRIME) for _ in range(draw.randrange(10))]
        literal = [sum(entry(i, j) * x for j, x in enumerate(vector, first)) for i in rows]
        assert matrix.times(vector, rows, first) == literal


@pytest.mark.parametrize("h", [0, 1])
def test_the_factored_sums_are_the_papers_double_sums(field, h):
    def quotient(q, m, n):
        s, d = 2 * (m + n + h), 2 * (m - n)
        a, b, c, e = map(field.over_gamma, (q - s + 1, q + d + 2, q - d + 2, q + s + 3))
        return a * b * c * e

    draw, last, columns = random.Random(h), 14, []
    sums = GammaSums(field, h, lambda q: field.one * (q + 5), last)
    for p in range(1, last + 1):
        columns.append([field.one * draw.randrange(PRIME) for _ in range(4)])
        sums.append(columns[-1])
        terms = [(q, m, x) for q in range(1, p + 1) for m, x in enumerate(columns[p - q])]
        size = (last - p) // 2 + 1
        literal = [sum((q + 5) * quotient(q, m, n) * x for q, m, x in terms) for n in range(size)]
        assert sums.next_sums(size) == literal
