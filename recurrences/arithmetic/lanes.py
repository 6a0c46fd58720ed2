"""Exact results from runs modulo many primes at many values of u.

A lane is one prime with one of the values u = 1, 2, ... A result is a polynomial in u^2, which
interpolation and the Chinese remainder theorem recover from bounds on its degree, denominator and
size. The last two are observed and not proved, so every result is checked at a value of u and a
prime that took no part in it.
"""

import os
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from math import ceil, factorial
from typing import NamedTuple

import numpy as np
from flint import fmpq_poly, fmpz_poly, nmod, nmod_poly
from numpy.typing import NDArray

from .residues import MAX_TERMS, Lift, Residues, interpolate, inverse, largest_primes, reduced
from .ring import Element, Tick, portion, silent

# The lanes in one batch. With fewer, Python's overhead dominates, and with more, memory access.
_LANES = 1000
_MAX_THREADS = 4

# A result's number of primes is rounded up to a multiple of this, so that a `Lift` is reused.
_GRAIN = 8

# The value of u and the prime at which every result is checked.
SPARE_U = nmod(0x1234_5678_9ABC_DEF1, 2**61 - 1)


class _Stopped(Exception):
    """The batch is no longer wanted."""


class Lanes:
    """A batch of lanes. A series is an array [term, lane], and has at most `last` + 1 terms."""

    def __init__(self, primes: list[int], count: int, last: int, tick: Tick) -> None:
        self.primes, self._points = np.array(primes, dtype=np.float64), np.arange(1.0, count + 1)
        self.p, self.u = np.repeat(self.primes, count), np.tile(self._points, len(primes))
        by_prime = inverse(np.arange(last + 1.0)[:, None], self.primes)
        self.reciprocals = np.repeat(by_prime, count, axis=1)  # Row n is 1/n.
        self._tick, self._done = tick, 0.0

    def steps(self, start: int, end: int, share: float = 0.4) -> Iterator[int]:
        """A range that reports its progress, as this share of what is left of the batch."""
        step = share * (1 - self._done) / max(end - start, 1)
        for n in range(start, end):
            yield n
            self._done += step
            self._tick(self._done)

    def times(self, a: Residues, b: Residues) -> Residues:
        """The product a b. Either may be a small multiple of a residue."""
        return reduced(a * b, self.p)

    def dot(self, a: Residues, b: Residues) -> Residues:
        """The sum over the terms of a b."""
        return reduced(np.einsum("jl,jl->l", a, b), self.p)

    def multiply(self, a: Residues, b: Residues, step: int = 1) -> Residues:
        """Terms 0, step, 2 step, ... of the product of two series."""
        return np.array([self.dot(a[: n + 1], b[n::-1]) for n in range(0, len(a), step)])

    def exponential(self, rate: Residues) -> Residues:
        """The series t(x) that starts with 1 and has x t' = rate t. rate[0] counts as 0."""
        t = np.ones_like(rate)
        for n in self.steps(1, len(rate)):
            t[n] = self.times(self.dot(t[:n], rate[n:0:-1]), self.reciprocals[n])
        return t

    def polynomials(self, series: Residues) -> Residues:
        """The terms, which are polynomials in u^2, as [prime, term, power]."""
        by_prime = series.reshape(len(series), len(self.primes), -1).transpose(1, 0, 2)
        return interpolate(np.ascontiguousarray(by_prime), self._points**2, self.primes)


class Bound(NamedTuple):
    """A result has `length` powers of u^2, with factors below 2^`bits` in size.

    Its denominator divides the odd part of (`n`!)^2.
    """

    n: int
    length: int
    bits: int


def _denominator(n: int) -> int:
    return (factorial(n) >> (n - n.bit_count())) ** 2


def _denominators(last: int, primes: Residues) -> Residues:
    """`_denominator` as residues [n, prime]."""
    rows = [np.ones_like(primes)]
    for n in range(1, last + 1):
        rows.append(reduced(rows[-1] * (n // (n & -n)) ** 2, primes))
    return np.array(rows)


def _run(batch: Callable[[int, Tick], None], starts: range, threads: int, tick: Tick) -> None:
    """Do the batches here, and on as many more threads as start. NumPy releases the GIL.

    Only this thread ticks. After a failure or an interruption, the others stop at their next step.
    """
    waiting = iter(starts)
    done = dict.fromkeys(starts, 0.0)
    failures = []
    stop = threading.Event()

    def work(tick: Tick) -> None:
        def report(start: int, fraction: float) -> None:
            if stop.is_set():
                raise _Stopped
            done[start] = min(fraction, 1)
            tick(sum(done.values()) / len(done))

        with suppress(_Stopped):
            for start in waiting:
                batch(start, partial(report, start))
                report(start, 1)

    def work_in_thread() -> None:
        try:
            work(silent)
        except Exception as error:
            failures.append(error)
            stop.set()

    helpers = []
    try:
        with suppress(RuntimeError):
            for _ in range(threads - 1):
                helper = threading.Thread(target=work_in_thread)
                helper.start()
                helpers.append(helper)
        work(tick)
        for helper in helpers:
            helper.join()
    finally:
        stop.set()
    if failures:
        raise failures[0]


def recover(
    kernel: Callable[[Lanes], Iterator[Residues]], count: int, bounds: list[Bound], tick: Tick
) -> list[Element]:
    """The polynomials in u^2, from a kernel that needs `count` values of u.

    The kernel yields residues [prime, result, power] for successive primes of its batch.
    """
    last = max(bound.n for bound in bounds)
    if last > MAX_TERMS:
        raise OverflowError("sums of this length are not exact in doubles")
    sizes = [_denominator(bound.n).bit_length() + bound.bits + 1 for bound in bounds]
    needs = [(max(size, 0) // (21 * _GRAIN) + 1) * _GRAIN for size in sizes]
    primes = largest_primes(max(needs))
    results: list[NDArray[np.int32]] = [
        np.empty((need, bound.length), np.int32) for need, bound in zip(needs, bounds, strict=True)
    ]
    batches = ceil(len(primes) * count / _LANES)
    threads = min(os.cpu_count() or 1, _MAX_THREADS, batches)
    step = ceil(len(primes) / (threads * ceil(batches / threads)))

    def batch(start: int, report: Tick) -> None:
        lanes = Lanes(primes[start : start + step], count, last, report)
        scales = _denominators(last, lanes.primes)[[bound.n for bound in bounds]].T
        done = 0
        for part in kernel(lanes):
            own = slice(done, done + len(part))
            part = reduced(part * scales[own, :, None], lanes.primes[own, None, None])
            for k, result in enumerate(results):
                rows = result[start + own.start : start + own.stop]
                rows[:] = part[: len(rows), k, : result.shape[1]]
            done = own.stop

    _run(batch, range(0, len(primes), step), threads, portion(tick, 0, 0.8))
    lift = lru_cache(1)(lambda need: Lift(primes[:need]))
    elements = []
    for need, bound in zip(needs, bounds, strict=True):
        folded = fmpz_poly(list(lift(need)(results.pop(0))))
        elements.append(fmpq_poly(folded.inflate(2), _denominator(bound.n)))
        tick(0.8 + 0.2 * (bound.n / last) ** 3)
    return elements


def verified(elements: Sequence[Element], expected: Sequence[nmod]) -> bool:
    """Whether the elements have these values at `SPARE_U`."""
    return all(
        nmod_poly(x.numer(), SPARE_U.modulus())(SPARE_U) == y * x.denom()
        for x, y in zip(elements, expected, strict=True)
    )
