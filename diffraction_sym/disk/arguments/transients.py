"""What resonances and pulses share: the unit of time, and limits that the help reads too."""

from fractions import Fraction
from typing import Any, NamedTuple

from ...core.arguments import is_duration, shown
from ...core.errors import InputError
from ...core.exact_reals import Exact
from ...core.problems import Problem
from ...core.units import SPEED_OF_LIGHT, in_si, split_unit

MAX_POLE_MODULUS = 20
MAX_POLE_DIGITS = 100
MAX_POLE_ORDER = 100
SHAPES = ("gaussian", "ricker")


class Scale(NamedTuple):
    """The radius a and the wave's speed c in SI. Without them, times are in units of a/c."""

    radius: Exact | None = None
    speed: Exact | None = None

    @property
    def transit(self) -> Exact:
        """The time a/c, in the caller's unit."""
        return self.radius / self.speed if self.radius and self.speed else Fraction(1)


def read_scale(problem: Problem, radius: Any, speed: Any) -> Scale:
    """The scale that a caller's arguments give. For em the speed is that of light unless given."""
    if radius is None:
        if speed is not None:
            raise InputError("a speed needs a radius")
        return Scale()
    if speed is None and problem.name != "em":
        raise InputError("a radius needs a speed of sound, in m/s: about 343 in air")
    a = in_si(radius, "radius", "length")
    c = SPEED_OF_LIGHT if speed is None else in_si(speed, "speed", "speed")
    if not 1e-30 <= min(a, c) <= max(a, c) <= 1e30:
        raise InputError("the radius and the speed must be positive, from 1e-30 to 1e30 in SI")
    return Scale(a, c)


def in_transits(value: Any, name: str) -> Exact:
    """A time or a frequency in units of a/c or c/a, where a unit would have no meaning."""
    if is_duration(value) or (isinstance(value, str) and split_unit(value)[1]):
        raise InputError(f"{name} has a unit in {shown(value)}, so it needs a radius")
    return in_si(value, name, "time")
