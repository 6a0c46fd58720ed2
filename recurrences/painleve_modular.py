"""The recurrence of `painleve` (theory page, eq. 2), run modulo many primes at many values of u.

A term of the determinants has about sqrt(n/2) powers of u, where one of sigma has n/2 or n/6. So
the recurrence runs only at the few values of u that fix a determinant. sigma is then a quotient of
two series in alpha^2 with short terms. Its divisor is |t|^2 for the soft and hard disks, and
|t_soft t_hard D/epsilon|^2 for the conducting disk.
"""

from collections.abc import Iterator
from functools import partial
from math import ceil, factorial, isqrt

import numpy as np

from . import painleve
from .arithmetic.lanes import SPARE_U, Bound, Lanes, recover, verified
from .arithmetic.residues import Residues, divide, inverse, reduced
from .arithmetic.ring import Element, Series, Tick, silent

# With fewer powers of u^2 in the last term of sigma, the division costs more than it saves.
_DIVIDE_FROM = 28

# Residues of a quotient that are in memory at once. More would not fit the processor's cache.
_QUOTIENT_SIZE = 1_000_000


def _solve(lanes: Lanes, last: int) -> tuple[Residues, Residues, Residues]:
    """S, D and S^2/epsilon, through term `last`."""
    u, reciprocals = lanes.u, lanes.reciprocals
    d_factors = lanes.times(-2 * u, reciprocals)
    s_factors = lanes.times(-4 * reciprocals[1:], reciprocals[:-1])
    S, D, slope, square = np.zeros((4, last + 1, len(u)))
    S[1] = D[1] = slope[1] = square[1] = 1
    for n in lanes.steps(2, last + 1):
        D[n] = lanes.times(square[n - 1], d_factors[n - 1])
        slope[n] = reduced(n * D[n], lanes.p)
        convolution = lanes.dot(S[1:n], slope[n - 1 : 0 : -1])
        S[n] = lanes.times(S[n - 2] + u * convolution, s_factors[n - 1])
        half = n // 2
        square[n] = 2 * lanes.dot(S[1 : half + 1], S[n : n - half : -1])
        if n % 2:
            square[n] += lanes.times(S[half + 1], S[half + 1])
    return S, D, square


def _degree(order: int) -> int:
    """The highest power of u in a determinant through epsilon^order; see `fredholm`."""
    return (1 + isqrt(1 + 8 * order)) // 4


def _determinants(order: int, lanes: Lanes) -> Iterator[Residues]:
    """The terms of t_soft and t_hard in turn, the odd ones divided by u."""
    S, D, _ = _solve(lanes, order)
    t = np.stack([lanes.exponential(lanes.times(lanes.u, x)) for x in (D + S, D - S)], axis=1)
    t[1::2] = lanes.times(t[1::2], inverse(lanes.u, lanes.p))
    yield lanes.polynomials(t.reshape(-1, len(lanes.u)))


def _determinant_bound(n: int) -> Bound:
    return Bound(n, _degree(n) // 2 + 1, 32 - 2 * n // 5 - factorial(n).bit_length() // 2)


def determinants(order: int, tick: Tick = silent) -> tuple[Series, Series] | None:
    """t_soft and t_hard through epsilon^order, or None if they fail the check. order >= 1."""
    bounds = [_determinant_bound(k // 2) for k in range(2 * order + 2)]
    found = recover(partial(_determinants, order), bounds[-1].length, bounds, tick)
    terms = [x.left_shift(bound.n % 2) for x, bound in zip(found, bounds, strict=True)]
    soft, hard = painleve.determinants(SPARE_U, order)
    return (terms[::2], terms[1::2]) if verified(terms[::2] + terms[1::2], soft + hard) else None


def _amplitude(problem: str, lanes: Lanes, last: int) -> tuple[Residues, Residues]:
    """Terms 2, 4, ..., `last` of `painleve.amplitude`, divided by u; and the series D."""
    S, D, square = _solve(lanes, last)
    if problem == "em":
        other = square.copy()
        for n in lanes.steps(2, last + 1):
            other[n] = reduced(square[n] - lanes.dot(other[1:n], D[n:1:-1]), lanes.p)
    else:
        other = -S if problem == "soft" else S
    return lanes.times((D - other)[2::2], inverse(lanes.u, lanes.p)), D


def _interpolated(problem: str, last: int, lanes: Lanes) -> Iterator[Residues]:
    """The amplitude's terms, from as many values of u as they have powers."""
    yield lanes.polynomials(_amplitude(problem, lanes, last)[0])


def _divided(problem: str, lengths: list[int], lanes: Lanes) -> Iterator[Residues]:
    """The amplitude's terms, from as many values of u as the divisor's terms have powers."""
    terms, D = _amplitude(problem, lanes, 2 * len(lengths))
    if problem == "em":
        conjugate = D[1:] * (-1) ** np.arange(len(D) - 1)[:, None]
        both = lanes.exponential(lanes.times(2 * lanes.u, D[:-1:2]))
        divisor = lanes.multiply(both, lanes.multiply(D[1:], conjugate, step=2))
    else:
        divisor = lanes.exponential(lanes.times(lanes.u**2, np.roll(terms, 1, axis=0)))
    numerator = lanes.polynomials(lanes.multiply(divisor, terms))
    denominator = lanes.polynomials(divisor)
    step = _QUOTIENT_SIZE // (len(lengths) * lengths[-1]) + 1
    for j in lanes.steps(0, ceil(len(lanes.primes) / step), share=1):
        part = slice(j * step, (j + 1) * step)
        yield divide(numerator[part], denominator[part], lengths, lanes.primes[part])


def _sigma_bound(problem: str, n: int) -> Bound:
    soft = problem == "soft"
    return Bound(n, n // 2 if soft else n // 6, 32 + (5 * n // 4 if soft else n // 4))


def sigma(problem: str, order: int, tick: Tick = silent) -> list[Element] | None:
    """The coefficients of alpha^0, alpha^2, ..., or None if they fail the check. order >= 4."""
    bounds = [_sigma_bound(problem, n) for n in range(2, order + 3, 2)]
    lengths = [bound.length for bound in bounds]
    if lengths[-1] < _DIVIDE_FROM:
        terms = recover(partial(_interpolated, problem, bounds[-1].n), lengths[-1], bounds, tick)
    else:
        count = isqrt(len(bounds)) + 1 if problem == "em" else _degree(len(bounds)) + 1
        terms = recover(partial(_divided, problem, lengths), count, bounds, tick)
    for k, x in enumerate(terms):
        terms[k] = -4 * (-1) ** k * x.left_shift(2)
    return terms if verified(terms, painleve.sigma(problem, SPARE_U, order)) else None
