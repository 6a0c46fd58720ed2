"""The position and the moment of a point source, checked once."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arguments import choice, shown
from ...core.complex_numbers import exact_complex
from ...core.decimals import short
from ...core.errors import InputError
from .limits import FACES, SOURCE_KA_RANGE
from .positions import Positions, read_coordinate
from .wave import Wave


@dataclass(frozen=True)
class Source:
    """A "monopole", whose `moment` is (1,), or an "electric" or a "magnetic" dipole.

    Of the `wave`, only the problem, the size and `aperture` apply.
    """

    wave: Wave
    at: Positions
    kind: str
    moment: tuple[complex, ...]
    face: str | None

    @property
    def title(self) -> str:
        """The kind of source and what is near it, in words."""
        name = self.kind if self.kind == "monopole" else f"{self.kind} dipole"
        return f"{name} near a {self.wave.problem.title(self.wave.aperture)}"

    def settings(self) -> list[str]:
        """The position, the face and the moment, for a heading or a title."""
        at = f"at ({', '.join(short(x.item(0)) for x in self.at.coordinates.values())})"
        moment = ", ".join(f"{x:g}" if x.imag else f"{x.real:g}" for x in self.moment)
        return [
            f"{at} m" if self.wave.size.radius else at,
            *([f"face {self.face}"] if self.face else []),
            *([] if self.kind == "monopole" else [f"p = ({moment})"]),
        ]


def _three(values: Any, name: str) -> list[Any]:
    """The items of a sequence, or of text with commas."""
    items: Any = values.split(",") if isinstance(values, str) else values
    if isinstance(items, Set | Mapping | Iterator) or not np.iterable(items) or len([*items]) != 3:
        raise InputError(f"{name} must be three numbers, for x, y and z, not {shown(values)}")
    return [*items]


def read_source(wave: Wave, at: Any, electric: Any, magnetic: Any, face: Any) -> Source:
    """The source that a caller's arguments describe."""
    wave.ka.within(*SOURCE_KA_RANGE, "{:g} to {:g} for a source".format(*SOURCE_KA_RANGE))
    point = [read_coordinate(wave, x, "at") for x in _three(at, "at")]
    if any(x and x.shape for x in (*point, wave.size.radius)):
        raise InputError("a source has one position, and its disk has one radius")
    position = Positions(dict(zip("xyz", point, strict=True)))
    face = None if face is None else choice(face, "face", FACES)
    given = {k: x for k, x in (("electric", electric), ("magnetic", magnetic)) if x is not None}
    if wave.problem.name != "em":
        if given:
            raise InputError(
                f"only em has dipoles: the source for {wave.problem.name} is a monopole"
            )
        return Source(wave, position, "monopole", (1,), face)
    if len(given) != 1:
        raise InputError("em needs the moment of one dipole: give either electric or magnetic")
    [(kind, values)] = given.items()
    moment = tuple(complex(exact_complex(x, f"the {kind} moment")) for x in _three(values, kind))
    if not any(moment):
        raise InputError(f"the {kind} moment is zero, so there is no source")
    if not 1e-50 <= np.abs(moment).max() <= 1e50:
        raise InputError(f"the size of the {kind} moment must be from 1e-50 to 1e50")
    return Source(wave, position, kind, moment, face)
