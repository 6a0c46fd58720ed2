"""The high-frequency series from the tau function, against the system solved term by term."""

import pytest
from flint import fmpq_poly

from recurrences import high_frequency, tau
from recurrences.arithmetic.ring import silent
from recurrences.harmonics import length


def product(a, b, order):
    return [
        sum((a[j] * b[m - j] for j in range(m + 1)), fmpq_poly()).truncate(length(order, m))
        for m in range(2 * order + 1)
    ]


def combined(E, factor, C, order):
    pairs = enumerate(zip(E, C, strict=True))
    return [2 * (e + factor * c).truncate(length(order, m)) for m, (e, c) in pairs]


@pytest.mark.parametrize("order", [*range(2, 14), 31, pytest.param(80, marks=pytest.mark.long)])
def test_sigma_is_that_of_the_system(order):
    """It is 2 (E - z C), 2 (E + z C) or 2 (E - z^2 C^2/E)."""
    C, _, E = high_frequency.expansion(order)
    z = fmpq_poly([0, 1])
    assert high_frequency.sigma("soft", order) == combined(E, -z, C, order)
    assert high_frequency.sigma("hard", order) == combined(E, z, C, order)
    expected = combined(product(E, E, order), -z * z, product(C, C, order), order)
    assert product(high_frequency.sigma("em", order), E, order) == expected


@pytest.mark.parametrize(("disk", "sign", "earlier"), [("soft", -1, 0), ("hard", 1, 1)])
def test_the_harmonics_of_tau_start_late(disk, sign, earlier):
    C, _, E = high_frequency.expansion(30)
    _, T = tau.fraction(disk, E[0] + sign * C[0].left_shift(1), 30, silent)
    assert {m: x.start for m, x in T.items()} == {m: m * (m - earlier) for m in range(6)}
