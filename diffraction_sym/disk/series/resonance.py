"""The complex resonance nearest to ka = 0, whose modulus is the radius of convergence.

In epsilon = i ka a problem's amplitude has real Taylor coefficients a_n, and its nearest
singularities are two conjugate simple poles. So a_(n+2) = b a_(n+1) - c a_n holds ever more
exactly as n grows, and the poles are the roots of 1 - b epsilon + c epsilon^2.
"""

from functools import cache

from flint import arb

from recurrences import painleve
from recurrences.ring import Tick, silent

from ...core.decimals import Rounded, round_all
from ...core.errors import PrecisionError
from ...core.precision import bits_for, working_precision
from .ball_product import BallProduct
from .numeric import bits_lost

# Where to start; the error estimate decides where to stop.
_TERMS_PER_DIGIT = {"soft": 3.8, "hard": 2.9, "em": 3.2}


def _fit(a: list[arb], n: int) -> list[arb]:
    """The modulus, real part and imaginary part of ka from the four coefficients up to a_n."""
    w, x, y, z = a[n - 3 : n + 1]
    determinant = x * x - w * y
    b, c = (x * y - w * z) / determinant, (y * y - x * z) / determinant
    return [c.rsqrt(), (4 * c - b * b).sqrt() / (2 * c), -b / (2 * c)]


def locate(problem: str, digits: int, tick: Tick) -> list[Rounded]:
    """The error of the last fit is taken to be below the scatter of several earlier ones."""
    count = int(_TERMS_PER_DIGIT[problem] * (digits + 4)) + 40
    for _ in range(6):
        with working_precision(bits_for(digits) + bits_lost(count) + 64):
            solution = painleve.solve(1 / arb.pi(), count, BallProduct, tick)
            a = painleve.amplitude(problem, solution, BallProduct)
            best = _fit(a, count)
            earlier = [_fit(a, n) for n in range(count - 24, count - 20)]
            balls = [
                x + arb(0, sum(abs(fit[j] - x) for fit in earlier)) for j, x in enumerate(best)
            ]
        if numbers := round_all(balls, digits):
            return numbers
        count += count // 4
    raise PrecisionError(f"the resonance did not settle to {digits} digits")


@cache
def convergence_radius(problem: str) -> float:
    """The radius as a double."""
    return float(locate(problem, 17, silent)[0].ball)
