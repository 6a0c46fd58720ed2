"""`radius`: how far the low-frequency series converges."""

from dataclasses import dataclass
from typing import Any

from ..core.inputs import whole_number
from ..core.precision import to_mpc, to_mpf
from ..core.progress import Progress, for_task
from ..core.public import public
from ..notation.latex import latex_decimal, notebook_display, one_line
from .inputs.problems import problem_named
from .series.resonance import locate

MAX_DIGITS = 2000


@public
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


def radius(problem: str, *, digits: int = 15, progress: Progress | None = None) -> Resonance:
    """The radius of convergence of the low-frequency series, and the resonance that sets it.

    >>> radius("em", digits=6)
    <Resonance: the em series has radius 1.32335, set by ka = 1.22859 - 0.491752i>
    """
    problem_named(problem)
    digits = whole_number(digits, "digits", 1, MAX_DIGITS)
    modulus, re, im = locate(problem, digits, for_task(progress, f"{problem} resonance"))
    values = to_mpf(modulus.ball, digits), to_mpc(re.ball, im.ball, digits)
    return Resonance(problem, digits, *values, modulus.text, re.text, im.text)
