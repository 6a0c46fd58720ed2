"""The complex resonance nearest to ka = 0, whose modulus is the radius of convergence.

In epsilon = i ka a problem's amplitude has real Taylor coefficients a_n, and its nearest
singularities are two conjugate simple poles. So a_(n+2) = b a_(n+1) - c a_n holds ever more
exactly as n grows, and the poles are the roots of 1 - b epsilon + c epsilon^2.
"""

from dataclasses import dataclass
from functools import cache
from typing import Any

from flint import arb

from recurrences import painleve
from recurrences.ring import Tick, silent

from ..core.decimals import Rounded, round_all
from ..core.errors import PrecisionError
from ..core.inputs import whole_number
from ..core.precision import bits_for, to_mpc, to_mpf, working_precision
from ..core.progress import Progress, for_task
from ..notation.latex import latex_decimal, notebook_display, one_line
from .ball_product import BallProduct
from .decimal_series import bits_lost
from .problems import problem_named

MAX_DIGITS = 2000

# Where to start; the error estimate decides where to stop.
_TERMS_PER_DIGIT = {"soft": 3.8, "hard": 2.9, "em": 3.2}


@dataclass(frozen=True, repr=False)
class Resonance:
    """The resonance with a positive real part. Its mirror image is minus its conjugate.

    `radius` and `resonance` are mpmath numbers. The three `_text` fields are the same values as
    decimals, rounded to `digits` digits.
    """

    problem: str
    digits: int
    radius: Any
    resonance: Any
    radius_text: str
    re_text: str
    im_text: str

    def __repr__(self) -> str:
        return (
            f"<Resonance: the {self.problem} series has radius {self.radius_text}, "
            f"set by ka = {self.re_text} - {self.im_text.lstrip('-')}i>"
        )

    def _repr_latex_(self) -> str:
        texts = self.radius_text, self.re_text, self.im_text
        radius, re, im = (one_line(latex_decimal(text)) for text in texts)
        return notebook_display([rf"\text{{radius}} &= {radius}", rf"ka &= {re} {im}\,i"])


def _fit(a: list[arb], n: int) -> list[arb]:
    """The modulus, real part and imaginary part of ka from the four coefficients up to a_n."""
    w, x, y, z = a[n - 3 : n + 1]
    determinant = x * x - w * y
    b, c = (x * y - w * z) / determinant, (y * y - x * z) / determinant
    return [c.rsqrt(), (4 * c - b * b).sqrt() / (2 * c), -b / (2 * c)]


def _locate(problem: str, digits: int, tick: Tick) -> list[Rounded]:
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
    return float(_locate(problem, 17, silent)[0].ball)


def radius(problem: str, *, digits: int = 15, progress: Progress | None = None) -> Resonance:
    """The radius of convergence of the low-frequency series, and the resonance that sets it.

    >>> radius("em", digits=6)
    <Resonance: the em series has radius 1.32335, set by ka = 1.22859 - 0.491752i>
    """
    problem_named(problem)
    digits = whole_number(digits, "digits", 1, MAX_DIGITS)
    modulus, re, im = _locate(problem, digits, for_task(progress, f"{problem} resonance"))
    values = to_mpf(modulus.ball, digits), to_mpc(re.ball, im.ball, digits)
    return Resonance(problem, digits, *values, modulus.text, re.text, im.text)
