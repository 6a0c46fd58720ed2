"""The recurrence of `painleve`, run modulo many primes at many values of u at once.

Each coefficient of sigma is u^2 times a polynomial in u^2. Interpolation and the Chinese remainder
theorem recover it, given bounds on its degree, denominator and size. Those bounds are observed and
not proved, so the result is checked at a value of u and a prime that took no part in it.
"""

import os
import threading
from concurrent.futures import ThreadPoolExecutor
from math import factorial

import numpy as np
from flint import fmpq_poly, fmpz_poly, nmod, nmod_poly
from numpy.typing import NDArray

from . import painleve
from .residues import MAX_TERMS, Residues, interpolate, inverse, lift, primes_for, reduced
from .ring import Element, Tick, silent

# Pairs of a prime and a value of u in one batch. Fewer wait on the interpreter, more on memory.
_LANES = 1000
_MAX_THREADS = 4

_SPARE_PRIME = 2**61 - 1
_SPARE_U = 0x1234_5678_9ABC_DEF1


def _length(problem: str, n: int) -> int:
    """The number of powers of u^2 in the coefficient that S_n and D_n give."""
    return n // 2 if problem == "soft" else n // 6


def _denominator(n: int) -> int:
    """The odd part of (n!)^2."""
    return (factorial(n) >> (n - n.bit_count())) ** 2


def _bits(problem: str, n: int) -> int:
    """Bits for a numerator over `_denominator`, and its sign."""
    return _denominator(n).bit_length() + (5 * n // 4 if problem == "soft" else n // 4) + 32


def _dot(a: Residues, b: Residues) -> Residues:
    total: Residues = np.einsum("jl,jl->l", a, b)
    return total


def _batch(
    problem: str, last: int, primes: list[int], stop: threading.Event
) -> list[NDArray[np.int32]]:
    """For each even n, the residues [prime, power of u^2] of the amplitude's term n over u."""
    count = _length(problem, last)
    moduli, points = np.array(primes, dtype=np.float64), np.arange(1.0, count + 1)
    p, u = np.repeat(moduli, count), np.tile(points, len(primes))
    over = inverse(np.arange(last + 1.0)[:, None], moduli)
    by_d = np.repeat(reduced(-2 * over[1:], moduli), count, axis=1)
    by_s = np.repeat(reduced(-4 * over[1:-1] * over[2:], moduli), count, axis=1)

    S, D, slope, quotient = np.zeros((4, last + 1, len(p)))
    S[1] = D[1] = slope[1] = quotient[1] = 1
    square = S[1]
    for n in range(2, last + 1):
        if stop.is_set():
            return []
        D[n] = reduced(reduced(u * square, p) * by_d[n - 2], p)
        slope[n] = reduced(n * D[n], p)
        mixed = reduced(_dot(S[1:n], slope[n - 1 : 0 : -1]), p)
        S[n] = reduced(reduced(S[n - 2] + u * mixed, p) * by_s[n - 2], p)
        half = n // 2
        square = 2 * _dot(S[1 : half + 1], S[n : n - half : -1])
        square = reduced(square + S[half + 1] ** 2 if n % 2 else square, p)
        if problem == "em":
            quotient[n] = reduced(square - _dot(quotient[1:n], D[n:1:-1]), p)

    other = {"soft": -S[2::2], "hard": S[2::2], "em": quotient[2::2]}[problem]
    values = reduced((D[2::2] - other) * inverse(u, p), p)
    by_prime = values.reshape(-1, len(primes), count).transpose(1, 0, 2)
    terms = interpolate(np.ascontiguousarray(by_prime), points**2, moduli)
    return [terms[:, k, : _length(problem, 2 * k + 2)].astype(np.int32) for k in range(last // 2)]


def _residues(
    problem: str, last: int, primes: list[int], tick: Tick
) -> list[list[NDArray[np.int32]]]:
    """Every batch, on threads: NumPy releases the interpreter, and nothing is spawned."""
    step = max(1, _LANES // _length(problem, last))
    stop = threading.Event()
    with ThreadPoolExecutor(min(os.cpu_count() or 1, _MAX_THREADS)) as pool:
        try:
            jobs = [
                pool.submit(_batch, problem, last, primes[j : j + step], stop)
                for j in range(0, len(primes), step)
            ]
            batches = []
            for job in jobs:
                batches.append(job.result())
                tick(0.85 * len(batches) / len(jobs))
            return batches
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


def verified(problem: str, coefficients: list[Element]) -> bool:
    """Whether the plain loop, at a spare value of u modulo a spare prime, gives these values."""
    u = nmod(_SPARE_U, _SPARE_PRIME)
    expected = painleve.sigma(problem, u, 2 * len(coefficients) - 2)
    return all(
        nmod_poly(x.numer(), _SPARE_PRIME)(u) == y * x.denom()
        for x, y in zip(coefficients, expected, strict=True)
    )


def sigma(problem: str, order: int, tick: Tick = silent) -> list[Element] | None:
    """The coefficients of alpha^0, alpha^2, ..., or None if they fail the check. order >= 4."""
    last = order // 2 * 2 + 2
    if last > MAX_TERMS:
        raise OverflowError("sums of this length are not exact in doubles")
    primes = primes_for(_bits(problem, last))
    batches = _residues(problem, last, primes, tick)
    coefficients = []
    for k, n in enumerate(range(2, last + 1, 2)):
        needed = primes[: _bits(problem, n) // 21 + 1]
        residues = np.concatenate([batch[k] for batch in batches])[: len(needed)]
        denominator = _denominator(n)
        folded = fmpz_poly(list(lift(residues, needed, denominator)))
        coefficients.append(
            fmpq_poly(4 * (-1) ** (n // 2) * folded.inflate(2).left_shift(2), denominator)
        )
        tick(0.85 + 0.15 * (n / last) ** 3)
    return coefficients if verified(problem, coefficients) else None
