"""The Gamma function at integers and half-integers, exactly."""

from collections.abc import Iterable
from functools import cache
from math import factorial

from flint import fmpq


@cache
def gamma_half(k: int) -> fmpq:
    """Gamma(k/2), divided by sqrt(pi) when k is odd.

    >>> gamma_half(6), gamma_half(5), gamma_half(-1)
    (2, 3/4, -2)
    """
    if k % 2 == 0:
        if k <= 0:
            raise ZeroDivisionError(f"Gamma has a pole at {k // 2}")
        return fmpq(factorial(k // 2 - 1))
    n = abs(k // 2)
    ratio = fmpq(factorial(2 * n), 4**n * factorial(n))
    return ratio if k > 0 else (-1) ** n / ratio


@cache
def reciprocal_half(k: int) -> fmpq:
    """1/Gamma(k/2), times sqrt(pi) when k is odd. It is zero at a pole."""
    return fmpq(0) if k <= 0 and k % 2 == 0 else 1 / gamma_half(k)


def gamma_ratio(above: Iterable[int], below: Iterable[int]) -> fmpq:
    """A product of Gamma(k/2) over another, without its power of sqrt(pi).

    That power is the number of odd k above less the number below. The caller accounts for it.
    """
    ratio = fmpq(1)
    for k in above:
        ratio *= gamma_half(k)
    for k in below:
        ratio *= reciprocal_half(k)
    return ratio
