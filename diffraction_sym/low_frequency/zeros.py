"""All the zeros that an entire function with real Taylor coefficients has inside a circle.

The argument principle counts them, a Pade approximant of the logarithmic derivative says roughly
where they are, and Newton's method refines them. The arithmetic is on the midpoints of balls, at
the working precision.
"""

import math
from typing import NamedTuple

from flint import acb, acb_poly, arb, arb_poly, arb_series, ctx

from ..core.precision import series_length, working_precision

# How many more poles than there are zeros to find the Pade approximant gets, in successive tries.
_SPARE_POLES = (8, 20, 44, 90)
_NEWTON_STEPS = 24
# From this degree on, the eigenvalues in doubles save more time than it takes to import NumPy.
_LEAST_FOR_NUMPY = 70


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


def _around(terms: list[arb], count: int) -> list[acb]:
    """The sum of the terms times z^n at `count` equal steps clockwise around |z| = 1, from 1."""
    return list(acb.dft([sum(terms[j::count], arb(0)) for j in range(count)]))


def count_zeros(function: Entire, radius: arb) -> int | None:
    """The number of zeros within a radius, or None if one is too near the circle to tell.

    The argument is followed along the upper half of the circle. An arc is halved until the
    logarithm changes by less than 1.5 along it, to judge by the derivative at both of its ends.
    A zero on the arc would make that 2 or more at one end. The first arcs suit a factor as steep
    as exp(z^2/2), and one Fourier transform gives the values at all their ends.
    """
    terms = [(x * radius**n).mid() for n, x in enumerate(function.polynomial.coeffs())]
    slopes = [n * x for n, x in enumerate(terms)]
    polynomials = arb_poly(terms), arb_poly(slopes)
    pi = arb.pi()

    def sample(angle: arb, value: acb, slope: acb) -> _Sample:
        return _Sample(angle, value.mid(), pi * abs(slope.mid() / value.mid()))

    turned = 0.0
    arcs = max(2 ** int(float(radius) ** 2).bit_length(), 8)
    value, slope = (_around(x, 2 * arcs) for x in (terms, slopes))
    *ahead, here = (sample(arb(j) / arcs, value[-j], slope[-j]) for j in range(arcs, -1, -1))
    while ahead:
        there = ahead[-1]
        if not abs(here.value).min(abs(there.value)) > 8 * function.error:
            return None
        if (there.angle - here.angle) * here.speed.max(there.speed) < 1.5:
            ratio = complex(there.value / here.value)
            turned += math.atan2(ratio.imag, ratio.real)
            here = ahead.pop()
        else:
            angle = ((here.angle + there.angle) / 2).mid()
            z = acb(angle).exp_pi_i().mid()
            ahead.append(sample(angle, *(polynomial(z) for polynomial in polynomials)))
    return round(turned / math.pi)


def _jacobi_matrix(moments: list[arb]) -> list[tuple[arb, arb]]:
    """The pairs (a, b) in p_(k+1) = (x - a) p_k - b p_(k-1), for the orthogonal polynomials p_k.

    This is Chebyshev's algorithm. Row k has the moments of p_k from the first that does not vanish.
    """
    before = arb_poly()
    row = arb_poly(moments)
    pairs = []
    for count in range(len(moments), 0, -2):
        b = row[0].mid()
        row = row.truncate(count) * (1 / b).mid()
        a = (row[1] - before[1]).mid()
        before, row = row, (row - a * row.left_shift(1) - before).right_shift(2)
        pairs.append((a, b))
    return pairs


def _eigenvalues(pairs: list[tuple[arb, arb]]) -> list[acb]:
    """Roughly the eigenvalues of a Jacobi matrix, or none if they cannot be found."""
    try:
        if len(pairs) >= _LEAST_FOR_NUMPY:
            import numpy as np

            a, b = np.array(pairs, float).T
            root = np.sqrt(np.abs(b[1:]))
            matrix = np.diag(a) + np.diag(root, 1) + np.diag(np.sign(b[1:]) * root, -1)
            return [acb(x) for x in np.linalg.eigvals(matrix).tolist()]
        before, last = arb_poly(), arb_poly([1])
        for a, b in pairs:
            before, last = last, arb_poly([-a, 1]) * last - b * before
        return list(acb_poly([x.mid() for x in last.coeffs()]).roots(1e-6, 16 * ctx.prec))
    except ValueError:  # The next try has another matrix.
        return []


def _rough_zeros(function: Entire, degree: int) -> list[acb]:
    """The poles of a Pade approximant of the logarithmic derivative, which tend to the zeros.

    The Taylor coefficients of that derivative are moments of the reciprocals of the zeros. The
    first are left out, since the zeros outside the circle and a Gaussian factor weigh in them.
    """
    terms = function.polynomial.coeffs()
    slope = function.polynomial.derivative()

    def moments(first: int, count: int) -> list[arb]:
        return quotient([slope[n] for n in range(first + count)], terms)[first:]

    first = 4 * degree + 1  # An even function has only the odd coefficients.
    # In each further moment, the nearest zero outweighs the furthest by so many more bits.
    size = sum(abs(x) for x in moments(24, 4)) * function.radius**25
    loss = max(float(arb(size).log_base(2)) / 25, 1)
    with working_precision(ctx.prec + math.ceil(loss * (first + 2 * degree))):
        return [1 / x for x in _eigenvalues(_jacobi_matrix(moments(first, 2 * degree)))]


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
