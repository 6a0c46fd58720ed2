"""Series in w and z with rational coefficients, where a term w^m z^k has order k + m/2."""

from typing import NamedTuple

from flint import fmpq_poly

from .arithmetic.ring import Tick

ZERO = fmpq_poly()
ONE = fmpq_poly([1])

Harmonics = list[fmpq_poly]
"""Entry m is the polynomial in z that multiplies w^m."""


class Tail(NamedTuple):
    """The series z^start times `terms`. Products are quicker without the zeros in front."""

    start: int
    terms: fmpq_poly


Sparse = dict[int, Tail]
"""The harmonics of a series that are not zero, by their m."""


def length(order: int, m: int) -> int:
    """The number of powers of z that harmonic m has through `order`."""
    return (2 * order - m) // 2 + 1


def tail(series: fmpq_poly, start: int = 0) -> Tail:
    """z^start times a polynomial, without the polynomial's leading zeros."""
    zeros = next((k for k in range(series.length()) if series[k]), 0)
    return Tail(start + zeros, series.right_shift(zeros))


def sparse(harmonics: Harmonics) -> Sparse:
    """The same series, ready for products."""
    return {m: tail(row) for m, row in enumerate(harmonics) if row}


def product_harmonic(a: Sparse, b: Sparse, m: int, start: int, stop: int) -> fmpq_poly:
    """Harmonic m of a b below z^stop, divided by z^start. A square takes each pair once."""
    total = ZERO
    for j, x in a.items():
        if m - j not in b or (a is b and 2 * j > m):
            continue
        y = b[m - j]
        if (first := x.start + y.start) < stop:
            term = x.terms.mul_low(y.terms, stop - first).left_shift(first - start)
            total += 2 * term if a is b and 2 * j < m else term
    return total


def times(a: Sparse, b: Sparse, order: int) -> Harmonics:
    """The product through `order`, with every harmonic."""
    return [product_harmonic(a, b, m, 0, length(order, m)) for m in range(2 * order + 1)]


def _reciprocal(series: fmpq_poly, count: int) -> fmpq_poly:
    """`count` terms of 1 over a series, by Newton's method."""
    if count == 1:
        return ONE / series[0]
    half = _reciprocal(series, (count + 1) // 2)
    return half.mul_low(2 - series.mul_low(half, count), count)


def quotient(above: Sparse, below: Sparse, order: int, tick: Tick) -> Harmonics:
    """The quotient through `order`, with every harmonic."""
    scale = {0: Tail(0, _reciprocal(below[0].terms, order + 1))}
    divisor = sparse([ZERO, *times(below, scale, order)[1:]])
    rows = times(above, scale, order)
    known: Sparse = {}
    for m in range(len(rows)):
        rows[m] -= product_harmonic(divisor, known, m, 0, length(order, m))
        known[m] = tail(rows[m])
        tick(1 - (1 - (m + 1) / len(rows)) ** 3)
    return rows
