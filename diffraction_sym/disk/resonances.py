"""`resonances`: the complex values of ka at which a disk rings by itself."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from flint import acb, arb

from ..core.arguments import exact_real, whole_number
from ..core.decimals import echo, short
from ..core.errors import InputError
from ..core.exact_reals import Exact, to_ball
from ..core.precision import to_mpc, to_mpf
from ..core.problems import complementary, problem_named
from ..core.progress import Progress, for_task
from ..core.public import public
from ..core.types import Real
from ..low_frequency.resonance import find_poles
from .arguments.transients import MAX_POLE_DIGITS, MAX_POLE_MODULUS, MAX_POLE_ORDER, read_scale

if TYPE_CHECKING:
    from mpmath import mpc, mpf


@public
@dataclass(frozen=True, repr=False)
class Pole:
    """A resonance of the azimuthal orders m and -m. `complex(pole)` is its ka as a double.

    Attributes:
        m: The azimuthal order, 0 or more.
        ka: An mpmath number, for the time factor exp(-i omega t). Its imaginary part is negative.
        texts: The rounded decimals of Re ka and Im ka, and then of the frequency and the damping.
        family: "te" or "tm" for the conducting disk at m = 0, and otherwise None.
        frequency: In Hz, if a radius was given.
        damping: In 1/s, if a radius was given. The amplitude falls as exp(-damping t).
    """

    m: int
    ka: mpc
    texts: tuple[str, ...]
    family: str | None = None
    frequency: mpf | None = None
    damping: mpf | None = None

    def __complex__(self) -> complex:
        return complex(self.ka)

    def __repr__(self) -> str:
        family = f" ({self.family})" if self.family else ""
        return f"<Pole: m = {self.m}{family}, ka = {self.texts[0]} - {self.texts[1][1:]}i>"


@public
@dataclass(frozen=True, repr=False)
class Resonances(Sequence[Pole]):
    """A sequence of `Pole`, by order and then by modulus, with the arguments of `resonances`.

    `within`, `radius` and `speed` are decimals, the last two in SI. NumPy makes an array of ka of
    it with `numpy.array(result, complex)`.
    """

    poles: tuple[Pole, ...]
    problem: str
    within: str
    m: int | None
    digits: int
    aperture: bool
    radius: str | None
    speed: str | None

    def __len__(self) -> int:
        return len(self.poles)

    def __getitem__(self, index: Any) -> Any:
        return self.poles[index]

    def __str__(self) -> str:
        order = "" if self.m is None else f" and m = {self.m}"
        title = problem_named(self.problem).title(self.aperture)
        return f"{title}, poles with |ka| < {self.within}{order}: {len(self)}"

    def __repr__(self) -> str:
        return f"<Resonances: {self}>"


def _decimal(value: Exact) -> str:
    """An argument as it was typed: a double gets its shortest decimal."""
    return repr(float(value)).removesuffix(".0") if value == float(value) else echo(value)


def resonances(
    problem: str,
    within: Real,
    *,
    m: int | None = None,
    digits: int = 15,
    radius: Real | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    progress: Progress | None = None,
) -> Resonances:
    """Every pole of the far field inside a circle in the plane of ka, with Re ka of 0 or more.

    Each pole with a positive real part has a mirror image at minus its conjugate.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        within: The modulus of ka below which poles are listed, at most 20.
        m: List this azimuthal order alone. The orders m and -m have the same poles.
        digits: The significant digits of each number, at most 100.
        radius: a, in metres or as text with a unit. Each pole then has a frequency and a damping.
        speed: Of the wave, in m/s, to go with `radius`. For "em" it is that of light.
        aperture: Give the poles of the hole in the complementary screen, which are the same.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The poles, by order and then by modulus.

    Raises:
        InputError: An argument is malformed or past its limit.
        PrecisionError: 300 more digits do not tell on which side of the circle a pole lies.

    >>> list(resonances("hard", within=3, digits=6))
    [<Pole: m = 0, ka = 1.96482 - 0.810653i>, <Pole: m = 1, ka = 0 - 2.80775i>]
    """
    disk = problem_named(problem)
    modulus = exact_real(within, "within")
    if not 0 < modulus <= MAX_POLE_MODULUS:
        limit = f"above 0 and at most {MAX_POLE_MODULUS}"
        raise InputError(f"within is a modulus of ka, and must be {limit}, not {short(modulus)}")
    m = None if m is None else abs(whole_number(m, "m", -MAX_POLE_ORDER, MAX_POLE_ORDER))
    digits = whole_number(digits, "digits", 1, MAX_POLE_DIGITS)
    scale = read_scale(disk, radius, speed)

    def columns(ka: acb) -> list[arb]:
        omega = ka / to_ball(scale.transit)
        in_si = [omega.real / (2 * arb.pi()), -omega.imag] if scale.radius else []
        return [ka.real, ka.imag, *in_si]

    tick = for_task(progress, f"{disk.name} resonances")
    poles = []
    for order, family, numbers in find_poles(disk.name, modulus, m, columns, digits, tick):
        re, im, *in_si = (x.ball for x in numbers)
        family = complementary(family) if aperture else family
        ka = to_mpc(re, im, digits)
        texts = tuple(x.text for x in numbers)
        poles.append(Pole(order, ka, texts, family, *(to_mpf(x, digits) for x in in_si)))
    a, c = (_decimal(x) if x else None for x in scale)
    return Resonances(tuple(poles), disk.name, _decimal(modulus), m, digits, bool(aperture), a, c)
