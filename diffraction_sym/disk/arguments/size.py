"""How large the disk is: ka, or a radius with a frequency or a wavelength."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.angles import Angles
from ...core.arguments import choice
from ...core.arrays import Numbers, common_shape
from ...core.complex_numbers import ComplexNumbers
from ...core.decimals import short
from ...core.errors import InputError
from ...core.exact_reals import PI
from ...core.ka import read_unlimited_ka
from ...core.units import SPEED_OF_LIGHT, read_quantity

_LEAST = 1e-30
_MOST = 1e30


@dataclass(frozen=True)
class Size:
    """`ka`, and in SI whatever else the caller gave. A frequency comes with its `speed`."""

    ka: Numbers
    radius: Numbers | None = None
    frequency: Numbers | None = None
    wavelength: Numbers | None = None
    speed: Numbers | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of ka and the radius together."""
        return common_shape(**self.arguments) if self.radius else self.ka.shape

    @property
    def is_complex(self) -> bool:
        """Whether some ka has an imaginary part."""
        return isinstance(self.ka, ComplexNumbers)

    @property
    def half_plane(self) -> Numbers:
        """The sign of Re ka. A result at -conj(ka) is the conjugate of that at ka."""
        return Numbers(np.asarray(np.sign(self.ka.nearest.real)), "sign of Re ka")

    @property
    def arguments(self) -> dict[str, Numbers]:
        """ka, and the radius if there is one."""
        return {"ka": self.ka} | ({"radius": self.radius} if self.radius else {})

    def check_unit(self, unit: object, units: Collection[str]) -> str | None:
        """The member of `units` that `unit` names, or None for None. Every unit needs a radius."""
        if unit is None:
            return None
        known = {x.lower(): x for x in units} | {"m2": "m^2"}
        unit = choice(known.get(str(unit).lower(), unit), "unit", units)
        if self.radius is None:
            raise InputError(f"the unit {unit} needs a radius")
        return unit

    def check_provable(self, digits: int | None, *angles: Angles) -> None:
        """Refuse a Python call with `prove` if it has no digits, or an input has no enclosure."""
        if digits is None:
            raise InputError("prove needs digits: doubles are not proved")
        for numbers in filter(None, (*(x.given for x in angles), *reversed(vars(self).values()))):
            numbers.check_enclosed()


class _Ka(Numbers):
    """ka as 2 pi times the product of `above`, over `below`. Exact values are made on demand."""

    def __init__(self, above: list[Numbers], below: Numbers) -> None:
        self._above = above
        self._below = below
        self.name = "ka"
        self.shape = common_shape(**{x.name: x for x in (*above, below)})
        product = math.prod(x.nearest for x in above)
        self.nearest = np.asarray(2 * np.pi * product / below.nearest)

    @cached_property
    def array(self) -> Any:  # type: ignore[override]
        def objects(x: Numbers) -> Any:
            return np.array(x.exact, dtype=object).reshape(x.shape)

        ratios = np.asarray(2 * math.prod(map(objects, self._above)) / objects(self._below))
        return np.array([x * PI for x in ratios.flat], dtype=object).reshape(self.shape)

    @property
    def is_exact(self) -> bool:
        return True

    def quoted(self, bad: NDArray[np.bool_]) -> str:
        """For a message, the first ka that is `bad`. Its double has more digits than are shown."""
        return short(Fraction(self.nearest.item(bad.argmax())))


def _positive(values: Any, name: str, kind: str, zero: bool = False) -> Numbers | None:
    if values is None:
        return None
    numbers = read_quantity(values, name, kind)
    x = numbers.nearest
    numbers.refuse(x < 0 if zero else x <= 0, "zero or more" if zero else "positive")
    numbers.refuse((x != 0) & ((x < _LEAST) | (x > _MOST)), "from 1e-30 to 1e30 in SI")
    return numbers


def read_size(
    light: bool,
    ka: Any = None,
    radius: Any = None,
    frequency: Any = None,
    wavelength: Any = None,
    speed: Any = None,
    complex_ka: bool = False,
) -> Size:
    """The size from whichever arguments give it. For `light` the speed has a default.

    The limits of a real ka differ from solver to solver, so each solver checks its own.
    """
    ways = {"ka": ka, "frequency": frequency, "wavelength": wavelength}
    given = [name for name, value in ways.items() if value is not None]
    if not given:
        raise InputError("the size is missing: give ka, or a radius and a frequency or wavelength")
    if len(given) > 1:
        raise InputError(f"both {given[0]} and {given[1]} are given: choose one")
    if speed is not None and frequency is None:
        raise InputError(f"a speed is used only with a frequency, and here {given[0]} is given")
    a = _positive(radius, "radius", "length")
    if ka is not None:
        return Size(read_unlimited_ka(ka, complex_ka), a)
    if a is None:
        raise InputError(f"a {given[0]} needs a radius")
    if (length := _positive(wavelength, "wavelength", "length")) is not None:
        return Size(_Ka([a], length), a, wavelength=length)
    f = _positive(frequency, "frequency", "frequency", zero=True)
    c = _positive(SPEED_OF_LIGHT if speed is None and light else speed, "speed", "speed")
    if f is None or c is None:
        raise InputError("a frequency needs a speed of sound, in m/s: about 343 in air")
    return Size(_Ka([a, f], c), a, frequency=f, speed=c)
