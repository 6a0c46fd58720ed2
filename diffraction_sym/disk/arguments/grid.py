"""Every combination of some sizes, incidences and directions: a table, or the curves of a plot."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.angles import Angles
from ...core.arguments import MAX_VALUES
from ...core.arrays import Numbers
from ...core.complex_numbers import read_complex
from ...core.errors import InputError
from ...core.units import read_quantity
from .size import Size
from .wave import Directions, Wave, check_phi_has_theta, read_directions, read_wave

_KINDS = {"frequency": "frequency", "wavelength": "length"}


def size_axis(size: Size) -> dict[str, Numbers]:
    """ka, and the frequency or wavelength that gave it."""
    given = {"ka": size.ka, "frequency": size.frequency, "wavelength": size.wavelength}
    return {name: x for name, x in given.items() if x}


@dataclass(frozen=True)
class Grid:
    """A wave and directions whose four axes are the size, the incidence, theta and phi.

    If it is `plain`, only ka and theta were given, and a table lists only those.
    """

    wave: Wave
    directions: Directions | None
    plain: bool

    @property
    def angles(self) -> dict[str, Angles]:
        """The angles of the axes after the first."""
        return {
            "incidence": self.wave.incidence,
            **(vars(self.directions) if self.directions else {}),
        }

    @property
    def axes(self) -> list[dict[str, Numbers]]:
        """For each axis that a table lists, the inputs that vary along it."""
        listed = (
            {name: x.given} for name, x in self.angles.items() if name == "theta" or not self.plain
        )
        return [size_axis(self.wave.size), *listed]


def _on_axis(numbers: Numbers, axis: int, axes: int) -> Numbers:
    return type(numbers)(numbers.array.reshape(-1, *[1] * (axes - 1 - axis)), numbers.name)


def read_grid(
    problem: Any,
    *,
    degrees: bool,
    theta: Any = None,
    phi: Any = None,
    plain: bool = True,
    axes: int = 4,
    **wave: Any,
) -> Grid:
    """The grid of the arguments of `read_wave`, theta and phi. Those that are None are left out.

    With `plain`, a table lists only ka and theta if nothing else was given. With more than four
    `axes`, the later ones are free for the caller's own arguments.
    """
    given = {name: x for name, x in wave.items() if x is not None and x is not False}
    plain = plain and phi is None and given.keys() <= {"ka", "aperture", "complex_ka"}
    check_phi_has_theta(theta, phi)
    for name in given.keys() & {"ka", *_KINDS}:
        kind = _KINDS.get(name)
        numbers = (
            read_quantity(given[name], name, kind) if kind else read_complex(given[name], name)
        )
        given[name] = _on_axis(numbers, 0, axes)
    for name in given.keys() & {"radius", "speed"}:
        if np.ndim(given[name]):
            raise InputError(f"{name} must be one number here")
    angles = {"incidence": given.pop("incidence", None), "theta": theta, "phi": phi}
    laid = [
        Angles(_on_axis(read.given, axis, axes), read.degrees)
        for axis, (name, x) in enumerate(angles.items(), 1)
        for read in [Angles.read(0 if x is None else x, name, degrees)]
    ]
    sizes = [x.shape[0] for x in (*given.values(), *laid) if isinstance(x, Numbers | Angles)]
    directions = None if theta is None else read_directions(laid[1], laid[2])
    grid = Grid(read_wave(problem, incidence=laid[0], **given), directions, plain)
    if (count := math.prod(sizes)) > MAX_VALUES:
        raise InputError(f"that is {count} rows, and the limit is {MAX_VALUES}")
    return grid
