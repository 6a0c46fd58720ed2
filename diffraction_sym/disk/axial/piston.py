"""Rayleigh's piston in a rigid baffle, in ball arithmetic: every digit is proved."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from flint import acb, arb, ctx

from ...core.arrays import ComplexArray, FloatArray, Numbers, flat_indices
from ...core.complex_numbers import ComplexNumbers, ExactComplex
from ...core.evaluation import DOUBLE_DIGITS, Attempt, Proved, Rows
from ...core.exact_reals import Exact, to_ball
from ...core.ka import within_limits
from ...core.precision import bits_for, working_precision
from ...core.progress import Progress, for_task
from ..arguments.limits import MAX_PATTERN_DIGITS

_GUARD_BITS = 64


def _struve_less_neumann(z: arb) -> arb:
    """H_1(z) - Y_1(z) for z above the precision in bits.

    The rest of the asymptotic series is below its first omitted term (DLMF 11.6.1).
    """
    term = 2 / arb.pi()
    total = arb(0)
    k = 0
    while abs(term) > arb(2) ** -ctx.prec:
        total += term
        term *= (1 - 4 * k * k) / (z * z)
        k += 1
    return total + arb(0, abs(term).upper())


def _impedance(alpha: arb) -> acb:
    """1 - J_1(2 ka)/ka - i H_1(2 ka)/ka, by power series in which nothing cancels at small ka."""
    z = 2 * alpha
    half = arb(0.5)
    if z > ctx.prec:
        return acb(1 - z.bessel_j(1) / alpha, -(z.bessel_y(1) + _struve_less_neumann(z)) / alpha)
    with working_precision(ctx.prec + int(1.5 * float(z))):
        x = (-alpha * alpha).mid()
        # A radius on x would grow with the terms. Both functions have slopes below 1 for x <= 0, so
        # the radius is added to their values instead.
        slack = arb(0, (alpha * alpha).rad())
        resistance = alpha * alpha / 2 * (x.hypgeom([1], [2, 3]) + slack)
        reactance = 8 * alpha / (3 * arb.pi()) * (x.hypgeom([1], [3 * half, 5 * half]) + slack)
        return acb(resistance, -reactance)


def _complex_impedance(ka: ExactComplex) -> acb:
    """The same power series at a complex ka. Their terms grow as large as exp(2 |ka|)."""
    half = arb(0.5)
    with working_precision(ctx.prec + int(3 * abs(complex(ka)))):
        alpha = ka.ball()
        x = -alpha * alpha
        bessel = -x / 2 * x.hypgeom([1], [2, 3])
        struve = 8 * alpha / (3 * arb.pi()) * x.hypgeom([1], [3 * half, 5 * half])
        return bessel - 1j * struve


def _at(ka: Exact | ExactComplex) -> acb:
    if isinstance(ka, ExactComplex):
        return _complex_impedance(ExactComplex(abs(ka.real), ka.imag))
    return _impedance(to_ball(ka))


class Piston:
    """The `Solver` of z at each ka, spread over a `shape`. Its doubles are rounded from balls.

    As in the far-field solvers, a ka with Re ka < 0 is mirrored to -conj(ka).
    """

    max_digits = MAX_PATTERN_DIGITS
    quick_digits = 0

    def __init__(self, ka: Numbers, shape: tuple[int, ...]) -> None:
        self._ka = ka if isinstance(ka, ComplexNumbers) else within_limits(ka)
        self._places = flat_indices(ka, shape)
        self.shape = shape
        self.in_doubles = np.zeros(len(self._places), bool)

    def doubles(self, rows: Rows, progress: Progress | None) -> ComplexArray:
        """z from balls, as an array with one row. A part that is too small for a double is 0."""
        balls = self._balls(bits_for(DOUBLE_DIGITS) + _GUARD_BITS, progress, rows)
        return np.array([[complex(z) for (z,) in balls]], complex)

    def errors(self, rows: Rows, values: ComplexArray) -> FloatArray:
        """No bound is needed, since no row is `in_doubles`."""
        return np.full(len(rows), np.inf)

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Six attempts, each with twice the precision of the one before."""
        bits = bits_for(digits) + _GUARD_BITS
        return (partial(self._balls, bits << n, progress) for n in range(6))

    def _balls(self, bits: int, progress: Progress | None, rows: Rows) -> Iterator[list[acb]]:
        tick = for_task(progress, "baffled piston")
        for done, place in enumerate(self._places[rows]):
            with working_precision(bits):
                z = _at(self._ka.item(place))
            tick(done / len(rows))
            yield Proved([z])
