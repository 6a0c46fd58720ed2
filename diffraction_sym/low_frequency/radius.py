"""`radius`: how far the low-frequency series converges."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..core.arguments import whole_number
from ..core.precision import to_mpc, to_mpf
from ..core.problems import PROBLEMS, problem_named
from ..core.progress import Progress, for_task
from ..core.public import public
from ..core.types import Real
from ..notation.latex import latex_decimal, notebook_display, one_line
from .appearance.quantities import incidence_words
from .limits import MAX_RADIUS_DIGITS
from .resonance import locate, pole_of
from .spec import SeriesSpec, read_spec

if TYPE_CHECKING:
    from mpmath import mpc, mpf


@public
@dataclass(frozen=True, repr=False)
class Resonance:
    """The pole that ends a low-frequency series, and the series' radius of convergence.

    The pole has a real part of 0 or more, and a mirror image at minus its conjugate.

    `radius` and `resonance` are mpmath numbers. The three `_text` fields are the same values as
    decimals, rounded to `digits` digits. `incidence` and `polarization` are as in an `Expansion`.
    """

    problem: str
    digits: int
    radius: mpf
    resonance: mpc
    radius_text: str
    re_text: str
    im_text: str
    incidence: str = "0"
    polarization: str | None = None

    def __repr__(self) -> str:
        return (
            f"<Resonance: the {spec_of(self)} series has radius {self.radius_text}, "
            f"set by ka = {self.re_text} - {self.im_text.lstrip('-')}i>"
        )

    def _repr_latex_(self) -> str:
        texts = self.radius_text, self.re_text, self.im_text
        radius, re, im = (one_line(latex_decimal(text)) for text in texts)
        lines = [rf"\text{{radius}} &= {radius}", rf"ka &= {re} {im}\,i"]
        return notebook_display(lines, f"{title(self, latex=True).capitalize()}.")


def spec_of(result: Resonance) -> SeriesSpec:
    """The specification of the series whose convergence the resonance limits."""
    return SeriesSpec(result.problem, "sigma", result.incidence, result.polarization)


def title(result: Resonance, latex: bool = False) -> str:
    """The name of the disk, and of the wave if it is not along the axis."""
    wave = incidence_words(spec_of(result))[latex] if result.incidence != "0" else ""
    return ", ".join(
        filter(None, [PROBLEMS[result.problem].title(False), wave, result.polarization])
    )


def radius(
    problem: str,
    *,
    digits: int = 15,
    progress: Progress | None = None,
    incidence: Real = 0,
    polarization: str | None = None,
) -> Resonance:
    """The radius of convergence of the low-frequency series, and the resonance that sets it.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        digits: The significant digits of the result.
        progress: Called now and then with the name of a task and the fraction of it done.
        incidence: As for `series`. Off the axis, the soft disk and the TE wave have a smaller
            radius, which is the same at every angle.
        polarization: "te" or "tm". Without it, the radius is the smaller of the two.

    Returns:
        The radius and the resonance, as values of ka. `resonances` gives the further poles.

    Raises:
        InputError: An argument is malformed or past its limit.

    >>> radius("em", digits=6)
    <Resonance: the em series has radius 1.32335, set by ka = 1.22859 - 0.491752i>
    >>> radius("soft", digits=6, incidence="any").radius_text
    '1.31535'
    """
    both = polarization is None and problem_named(problem).name == "em"
    spec = read_spec(problem, "sigma", incidence, "te" if both else polarization)
    spec = spec._replace(polarization=None) if both else spec
    digits = whole_number(digits, "digits", 1, MAX_RADIUS_DIGITS)
    tick = for_task(progress, f"{spec.problem} resonance")
    modulus, re, im = locate(pole_of(spec) or "", digits, tick)
    values = to_mpf(modulus.ball, digits), to_mpc(re.ball, im.ball, digits)
    texts = modulus.text, re.text, im.text
    return Resonance(spec.problem, digits, *values, *texts, spec.incidence, spec.polarization)
