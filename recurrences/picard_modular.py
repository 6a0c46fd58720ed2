"""Picard iteration for the integral equations of Bazer and Brown, and of Boersma, modulo a prime.

Boersma and Anthonissen, eqs. 2.1-2.2, 3.1-3.2 and 4.1-4.5. In epsilon = i alpha each equation is

    h(t) = source(t) - (1/pi) int_-1^1 sin(epsilon (t - s))/(t - s) h(s) ds.

Let c_j be the coefficient of x^j in cos x + sin x. By the binomial theorem the kernel is the sum of
c_j c_l t^j s^l epsilon^(j + l + 1)/(j + l + 1), over j and l of equal parity. Only those with the
parity of h contribute. So the term epsilon^n t^j of h follows from the moments of its earlier
terms, and both steps are products with the matrix 1/(j + l + 1).
"""

from typing import NamedTuple

from flint import nmod, nmod_poly

from .arithmetic.prime_field import Matrix, PrimeField
from .arithmetic.ring import Tick, portion, silent


class _Solution(NamedTuple):
    """What the paper needs of a solution h, as series in epsilon.

    `integral` is that over (0, 1) of h cos(epsilon t), or for an odd h of h sin(epsilon t)/epsilon.
    """

    integral: nmod_poly
    at_rim: nmod_poly
    slope_at_rim: nmod_poly


def _solve(field: PrimeField, degree: int, last: int, tick: Tick) -> _Solution:
    """The solution through epsilon^last, for the source that starts with t^degree.

    That source is cosh(alpha t) for 0, sinh(alpha t)/alpha for 1, and t sinh(alpha t)/alpha for 2.
    A polynomial in t is the list of its factors of t^j, for j = parity, parity + 2, ...
    """
    parity = degree % 2
    zero = field.zero
    taylor = [(-1) ** (j // 2) * field.over_factorial(j) for j in range(last + 3)]
    c = taylor[parity::2]
    reciprocals = [1 / (field.one * (2 * (k + parity) + 1)) for k in range(last + 2)]
    hilbert = Matrix(field, lambda i, k: reciprocals[i + k] if i + k <= last + 1 else zero)
    outer = [-2 * x / field.pi for x in c]
    terms = [[zero] * (n // 2 + 2) for n in range(last + 1)]
    # Row n has, for each l, c_l times int_0^1 s^l h ds at the power epsilon^(n + parity - l).
    moments = [[zero] * (n // 2 + 1) for n in range(last + 1)]
    for n, h in enumerate(terms):
        if n % 2 == 0:
            h[(n + degree) // 2] += taylor[n + (degree > 0)]
        for k, moment in enumerate(hilbert.times(h, range((last - n) // 2 + 1))):
            moments[n + 2 * k][k] = c[k] * moment
        # moments[n] is now complete. With t^j it gives the term epsilon^(n + parity + j + 1).
        later = range(n + 2 * parity + 1, last + 1, 2)
        for k, total in enumerate(hilbert.times(moments[n], range(len(later)))):
            terms[later[k]][k] += outer[k] * total
        tick((n + 1) / (last + 1))
    slopes = (sum(((2 * k + parity) * x for k, x in enumerate(h)), zero) for h in terms)
    return _Solution(
        integral=field.series([sum(x, zero) for x in moments]),
        at_rim=field.series([sum(h, zero) for h in terms]),
        slope_at_rim=field.series(list(slopes)),
    )


def _imaginary_part(series: nmod_poly, count: int) -> list[nmod]:
    """The first coefficients of alpha^0, alpha^2, ... in Im(series)/alpha."""
    return [(-1) ** k * series[2 * k + 1] for k in range(count)]


def soft(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_2, eqs. 2.1 and 2.2."""
    g = _solve(field, 0, order + 1, tick)
    return _imaginary_part(-8 / field.pi * g.integral, order // 2 + 1)


def hard(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma_1, eqs. 3.1 and 3.2, with f = alpha f0."""
    f0 = _solve(field, 1, order, tick)
    return [field.zero, *_imaginary_part(8 / field.pi * f0.integral, order // 2)]


def em(field: PrimeField, order: int, tick: Tick = silent) -> list[nmod]:
    """The coefficients of alpha^0, alpha^2, ... in sigma, eqs. 4.1-4.5."""

    def divided(numerator: nmod_poly, divisor: nmod_poly) -> nmod_poly:
        return numerator.mul_low(divisor.inverse_series_trunc(order + 1), order + 1)

    g0, f0, g1 = (_solve(field, j, order, portion(tick, j / 3, (j + 1) / 3)) for j in range(3))
    C0 = -divided(g1.at_rim, g0.at_rim)
    C = divided(f0.at_rim, -f0.at_rim + g1.slope_at_rim + C0 * g0.slope_at_rim)
    return [field.zero, *_imaginary_part(8 / field.pi * (C + 1) * f0.integral, order // 2)]
