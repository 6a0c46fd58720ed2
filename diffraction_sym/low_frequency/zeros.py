"""All the zeros that an entire function with real Taylor coefficients has inside a circle.

The argument principle counts them, a Pade approximant of the logarithmic derivative says roughly
where they are, and Newton's method refines them. The arithmetic is on the midpoints of balls, at
the working precision.
"""

import math
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_mat, arb_poly, arb_series, ctx

from ..core.precision import series_length, working_precision

# How many more poles than there are zeros to find the Pade approximant gets, in successive tries.
_SPARE_POLES = (8, 20, 44, 90)
_NEWTON_STEPS = 24


class Entire(NamedTuple):
    """A function that is within `error` of a polynomial, inside the circle of that `radius`."""

    polynomial: arb_poly
    error: arb
    radius: arb


def quotient(above: list[arb], below: list[arb]) -> list[arb]:
    """The midpoints of the quotient of two series, to the length of the first."""
    count = len(above)
    with series_length(count):
        top, bottom = (arb_series([x.mid() for x in side], prec=count) for side in (above, below))
        ratio = top / bottom
    return [ratio[n].mid() for n in range(count)]


class _Sample(NamedTuple):
    """A function's `value` at `angle` times pi, and how fast its logarithm changes with that."""

    angle: arb
    value: acb
    speed: arb


def count_zeros(function: Entire, radius: arb) -> int | None:
    """The number of zeros within a radius, or None if one is too near the circle to tell.

    The argument is followed along the upper half of the circle. An arc is halved until the
    logarithm changes by less than 1.5 along it, to judge by the derivative at both of its ends.
    A zero on the arc would make that 2 or more at one end.
    """
    polynomial = function.polynomial
    slope = function.polynomial.derivative()
    half_circle = arb.pi() * radius

    def sample(angle: arb) -> _Sample:
        z = (radius * acb(angle).exp_pi_i()).mid()
        value = polynomial(z).mid()
        return _Sample(angle, value, half_circle * abs(slope(z).mid() / value))

    turned = 0.0
    here = sample(arb(0))
    ahead = [sample(arb(eighths) / 8) for eighths in range(8, 0, -1)]
    while ahead:
        there = ahead[-1]
        if not abs(here.value).min(abs(there.value)) > 8 * function.error:
            return None
        if (there.angle - here.angle) * here.speed.max(there.speed) < 1.5:
            ratio = complex(there.value / here.value)
            turned += math.atan2(ratio.imag, ratio.real)
            here = ahead.pop()
        else:
            ahead.append(sample(((here.angle + there.angle) / 2).mid()))
    return round(turned / math.pi)


def _rough_zeros(function: Entire, degree: int) -> list[acb]:
    """The poles of a Pade approximant of the logarithmic derivative, which tend to the zeros.

    They are the roots of the linear recurrence that fits its Taylor coefficients. The first of
    those are left out, since the zeros outside the circle and a Gaussian factor weigh in them.
    """
    polynomial = function.polynomial
    radius = function.radius
    first = 4 * degree
    with working_precision(ctx.prec + 24 * degree):
        slope = polynomial.derivative()
        count = first + 2 * degree
        terms = quotient([slope[n] for n in range(count)], polynomial.coeffs())[first:]
        hankel = arb_mat([terms[n : n + degree] for n in range(degree)])
        weights = hankel.solve(arb_mat(degree, 1, terms[degree:]), algorithm="approx").entries()
        scaled = [(x * radius**n).mid() for n, x in enumerate([arb(-1), *reversed(weights)])]
        try:
            return [radius * z for z in acb_poly(scaled).roots(tol=1e-6, maxprec=16 * ctx.prec)]
        except ValueError:  # FLINT could not separate the roots; the next try has others
            return []


def _refined(function: Entire, start: acb) -> acb | None:
    """A ball around the zero that Newton's method finds from `start`. A real start stays real."""
    polynomial = function.polynomial
    slope = function.polynomial.derivative()
    z = acb(start.real.mid(), 0 if start.imag.contains(0) else start.imag.mid())
    for _ in range(_NEWTON_STEPS):
        value = polynomial(z).mid()
        derivative = slope(z).mid()
        if abs(value) < function.error:
            margin = arb(0, (4 * function.error / abs(derivative)).abs_upper())
            return z + acb(margin, 0 if z.imag.is_zero() else margin)
        z = (z - value / derivative).mid()
        if not abs(z) < 1.1 * function.radius:
            break
    return None


def find_zeros(function: Entire, radius: arb) -> list[acb] | None:
    """Balls around all the zeros within a radius, but for those below the real axis.

    The result is None if the function's error is too large to count them or to tell them apart.
    """
    if not (count := count_zeros(function, radius)):
        return None if count is None else []
    zeros: list[acb] = []
    for spare in _SPARE_POLES:
        for start in _rough_zeros(function, count + count // 4 + spare):
            if start.imag < 0 or not abs(start) < 1.05 * radius:
                continue
            z = _refined(function, start)
            if z is None or not (abs(z) < radius and (z.imag > 0 or z.imag.is_zero())):
                continue
            if not any(map(z.overlaps, zeros)):
                zeros.append(z)
        if sum(1 if z.imag.is_zero() else 2 for z in zeros) == count:
            return zeros
    return None
