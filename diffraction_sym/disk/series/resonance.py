"""The complex resonance nearest to ka = 0, whose modulus is the radius of convergence.

In epsilon = i ka a problem's amplitude has real Taylor coefficients a_n, and its nearest
singularities are two conjugate simple poles. So a_(n+2) = b a_(n+1) - c a_n holds ever more
exactly as n grows, and the poles are the roots of 1 - b epsilon + c epsilon^2.

Off the axis, the soft disk and the TE wave also excite a mode that varies as cos(phi). Its
resonance is nearer, and lies at the first positive zero in epsilon of the Painleve series S.
"""

from functools import cache

from flint import arb, arb_poly

from recurrences import painleve
from recurrences.arithmetic.ring import Tick, silent
from recurrences.painleve_balls import BallProduct, bits_lost

from ...core.decimals import Rounded, round_all
from ...core.errors import PrecisionError
from ...core.precision import bits_for, working_precision
from .spec import Subject

OBLIQUE = "oblique"

# Where to start; the error estimate decides where to stop.
_TERMS_PER_DIGIT = {"soft": 3.8, "hard": 2.9, "em": 3.2, OBLIQUE: 4.9}
_EARLIER = range(-24, -20)


def pole_of(subject: Subject, on_axis: bool = False) -> str | None:
    """The resonance that ends a series, if one of those that `locate` finds does."""
    if subject.quantity in ("determinant", "impedance"):
        return "hard" if subject.problem == "unbaffled" else None
    oblique = not on_axis and subject.incidence not in ("0", "180deg", "-180deg")
    return OBLIQUE if oblique and {"soft", "te"} & {*subject.cases} else subject.problem


def _fit(a: list[arb], n: int) -> list[arb]:
    """The modulus, real part and imaginary part of ka from the four coefficients up to a_n."""
    w, x, y, z = a[n - 3 : n + 1]
    determinant = x * x - w * y
    b, c = (x * y - w * z) / determinant, (y * y - x * z) / determinant
    return [c.rsqrt(), (4 * c - b * b).sqrt() / (2 * c), -b / (2 * c)]


def _zero(a: list[arb], n: int) -> list[arb]:
    """The same from Newton's method on the terms up to a_n, from their first change of sign."""
    polynomial = arb_poly(a[: n + 1])
    slope, x = polynomial.derivative(), arb(0.125)
    while polynomial(x) > 0:
        x += 0.125
    for _ in range(n.bit_length() + 3):
        x = x.mid() - (step := polynomial(x.mid()) / slope(x.mid()))
    x += arb(0, step.abs_upper())
    return [x, arb(0), -x]


def locate(pole: str, digits: int, tick: Tick) -> list[Rounded]:
    """The resonance of a problem, or the `OBLIQUE` one.

    The error of the last fit is taken to be below the scatter of several earlier ones.
    """
    count = int(_TERMS_PER_DIGIT[pole] * (digits + 4)) + 40
    for _ in range(6):
        with working_precision(bits_for(digits) + bits_lost(count) + 64):
            solution = painleve.solve(1 / arb.pi(), count, BallProduct, tick)
            if pole == OBLIQUE:
                fit, a = _zero, solution.S
            else:
                fit, a = _fit, painleve.amplitude(pole, solution, BallProduct)
            best, earlier = fit(a, count), [fit(a, count + n) for n in _EARLIER]
            balls = [x + arb(0, sum(abs(y[j] - x) for y in earlier)) for j, x in enumerate(best)]
        if numbers := round_all(balls, digits):
            return numbers
        count += count // 4
    raise PrecisionError(f"the resonance did not settle to {digits} digits")


@cache
def convergence_radius(pole: str) -> float:
    """The radius as a double."""
    return float(locate(pole, 17, silent)[0].ball)
