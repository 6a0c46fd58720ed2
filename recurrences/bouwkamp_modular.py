"""Bouwkamp's recurrences for the soft and hard disks, modulo a prime.

Boersma and Anthonissen, eqs. 2.3-2.4 and 3.3-3.4. Both recurrences have the form

    c[p][n] = outer(n) sum_q weight(q) sum_m inner(m) c[p - q][m] Q(q, m, n),

where 1/Q is the product of four Gamma functions that `GammaSums` states. The field's `gamma` takes
twice the paper's arguments.
"""

from collections.abc import Callable
from typing import NamedTuple

from flint import nmod

from .arithmetic.gamma_sums import GammaSums
from .arithmetic.prime_field import PrimeField
from .arithmetic.ring import Tick, silent


class _Recurrence(NamedTuple):
    """The factors of one recurrence, the `h` of its Q, and the value of c[0][0]."""

    outer: Callable[[int], nmod]
    weight: Callable[[int], nmod]
    inner: Callable[[int], nmod]
    h: int
    start: nmod


def _first_entries(field: PrimeField, recurrence: _Recurrence, last: int, tick: Tick) -> list[nmod]:
    """c[p][0] for p = 0, ..., last. An entry with p + 2n > last comes too late to affect them."""
    outer = [recurrence.outer(n) for n in range(last // 4 + 1)]
    inner = [recurrence.inner(m) for m in range(last // 4 + 1)]
    sums = GammaSums(field, recurrence.h, recurrence.weight, last)
    column = [recurrence.start]
    found = [column[0]]
    for p in range(1, last + 1):
        sums.append([inner[m] * x for m, x in enumerate(column)])
        size = min(p, last - p) // 2 + 1
        column = [outer[n] * x for n, x in enumerate(sums.next_sums(size))]
        found.append(column[0])
        tick(p / last)
    return found


def soft(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_2, eqs. 2.3 and 2.4."""
    gamma = field.gamma
    recurrence = _Recurrence(
        outer=lambda n: (-1) ** (n + 1) * (4 * n + 1) * gamma(2 * n + 2) / gamma(2 * n + 1) / 2,
        weight=lambda q: gamma(q + 1) ** 2,
        inner=lambda m: (-1) ** m * gamma(2 * m + 1) / gamma(2 * m + 2),
        h=0,
        start=field.one,
    )
    a = _first_entries(field, recurrence, order + 1, tick)
    return [-8 / field.pi * (-1) ** p * a[2 * p + 1] for p in range(order // 2 + 1)]


def hard(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_1, eqs. 3.3 and 3.4."""
    gamma = field.gamma
    recurrence = _Recurrence(
        outer=lambda n: (-1) ** (n + 1) * (4 * n + 3) * gamma(2 * n + 2) / gamma(2 * n + 3) / 4,
        weight=lambda q: gamma(q - 1) * gamma(q + 1) if q >= 2 else field.zero,
        inner=lambda m: (-1) ** m * gamma(2 * m + 3) / gamma(2 * m + 2),
        h=1,
        start=-2 / field.pi,
    )
    b = _first_entries(field, recurrence, order, tick)
    terms = [4 * (-1) ** p * b[2 * p + 3] / 3 for p in range(order // 2 - 1)]
    return [field.zero, field.zero, *terms][: order // 2 + 1]
