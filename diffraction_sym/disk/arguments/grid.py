"""Every combination of some sizes, incidences and directions: a table, or the curves of a plot."""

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
from .wave import Directions, Wave, check_phi_has_theta, names_diffuse, read_directions, read_wave

_KINDS = {"frequency": "frequency", "wavelength": "length"}


def size_axis(size: Size) -> dict[str, Numbers]:
    """ka, and the frequency or wavelength that gave it."""
    given = {"ka": size.ka, "frequency": size.frequency, "wavelength": size.wavelength}
    return {name: x for name, x in given.items() if x}


@dataclass(frozen=True)
class Grid:
    """A wave and directions whose four axes are the size, the incidence, theta and phi.

    With `ka_theta_only`, only ka and theta were given, and a table lists only those.
    """

    wave: Wave
    directions: Directions | None
    ka_theta_only: bool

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
            {name: x.given}
            for name, x in self.angles.items()
            if name == "theta" or not (self.ka_theta_only or self.wave.is_diffuse)
        )
        return [size_axis(self.wave.size), *listed]


def read_grid(
    problem: Any,
    *,
    degrees: bool,
    theta: Any = None,
    phi: Any = None,
    ka_theta_only: bool = True,
    axes: int = 4,
    **wave: Any,
) -> Grid:
    """The grid of the arguments of `read_wave`, theta and phi. Those that are None are left out.

    With `ka_theta_only`, a table lists only those two if nothing else was given. With more than
    four `axes`, the later ones are free for the caller's own arguments.
    """
    given = {name: x for name, x in wave.items() if x is not None and x is not False}
    ka_theta_only &= phi is None and given.keys() <= {"ka", "aperture", "complex_ka", "diffuse"}
    check_phi_has_theta(theta, phi)
    count = 1
    for name in given.keys() & {"ka", *_KINDS}:
        kind = _KINDS.get(name)
        numbers = (
            read_quantity(given[name], name, kind) if kind else read_complex(given[name], name)
        )
        given[name] = numbers.along(axes - 1)
        count = given[name].shape[0]
    for name in given.keys() & {"radius", "speed"}:
        if np.ndim(given[name]):
            raise InputError(f"{name} must be one number here")
    incidence = None if names_diffuse(given.get("incidence")) else given.pop("incidence", None)
    angles = {"incidence": incidence, "theta": theta, "phi": phi}
    for axis, (name, values) in enumerate(angles.items(), 1):
        read = Angles.read(0 if values is None else values, name, degrees)
        angles[name] = Angles(read.given.along(axes - 1 - axis), read.degrees)
        count *= angles[name].shape[0]
    if count > MAX_VALUES:
        raise InputError(f"that is {count} rows, and the limit is {MAX_VALUES}")
    directions = None if theta is None else read_directions(angles["theta"], angles["phi"])
    given.setdefault("incidence", angles["incidence"])
    return Grid(read_wave(problem, **given), directions, ka_theta_only)
