"""`source`: a monopole or a dipole at a finite distance from a disk or a hole."""

from __future__ import annotations

from collections.abc import Sequence
from copy import deepcopy
from dataclasses import replace
from typing import Any

from ..core.errors import warn_range
from ..core.evaluation import shaped
from ..core.progress import Progress
from ..core.public import public
from ..core.types import Complexes, Floats, Real, Reals
from .arguments.grid import Grid, read_grid
from .arguments.positions import read_positions
from .arguments.source import read_source
from .arguments.wave import read_directions, read_wave
from .far_field import FarField
from .field import NearField
from .near.radiation import Pattern, Radiation

# A power whose relative error is larger than this gets a warning.
_POOR = 1e-8
_OF_SOURCE = "at", "electric", "magnetic", "face"


@public
class PointSource:
    """A source near a disk or a hole, as `source` returns it. It is solved once, and then asked.

    The arguments of its methods broadcast with each other and with `ka`. Results are doubles, good
    to 1e-10 of the larger of the source's own field and the local one.
    """

    def __init__(self, arguments: dict[str, Any]) -> None:
        given = dict(arguments)
        own = [given.pop(name, None) for name in _OF_SOURCE]
        self._source = read_source(read_wave(**given), *own)
        self._radiation = Radiation(self._source)
        self._arguments = deepcopy(arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return PointSource, (self._arguments,)

    def _key(self) -> tuple[Any, ...]:
        wave, at, *rest = vars(self._source).values()
        numbers = (*wave.size.arguments.values(), *at.coordinates.values())
        return wave.problem, wave.aperture, *rest, *((x.shape, *x.nearest.flat) for x in numbers)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PointSource) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"source({', '.join(f'{name}={x!r}' for name, x in self._arguments.items())})"

    @property
    def ka(self) -> Floats:
        """The wavenumber times the radius: a number, or an array of them."""
        return shaped(self._source.wave.ka.nearest.flatten(), self._source.wave.shape, float)

    @property
    def power(self) -> Floats:
        """At each ka, the radiated power over that of the same source in free space."""
        power, error = self._radiation.power()
        if (error > _POOR * power).any():
            warn_range(f"the source is nearly silent: its power may be off by {error.max():.1g}")
        return shaped(power, self._source.wave.shape, float)

    def _grid(self, **more: Any) -> Grid:
        """For a plot, the grid of this source's sizes and `more` arguments of `read_grid`."""
        wave = {name: x for name, x in self._arguments.items() if name not in _OF_SOURCE}
        return read_grid(degrees=False, **wave, **more)

    def _pattern(self, theta: Reals, phi: Reals) -> Pattern:
        return self._radiation.pattern(self._source, read_directions(theta, phi), None)

    def far_field(
        self, theta: Reals, phi: Reals = 0, *, scattered: bool = False
    ) -> Complexes | FarField:
        """The pattern f, where the total u or E tends to f exp(ikr)/r, with r from the centre.

        Args:
            theta, phi: The observer's angles from +z and from +x, in radians.
            scattered: Leave out the source's own field, and for a hole that of its image.

        Returns:
            Complex numbers, or for "em" a `FarField`. A monopole alone would have `abs(f) = 1`.

        Raises:
            InputError: An angle is malformed, or the shapes do not broadcast.
        """
        pattern = self._pattern(theta, phi)
        parts = [shaped(x, pattern.shape, complex) for x in pattern.part(bool(scattered))[0].T]
        return FarField(*parts) if len(parts) == 2 else parts[0]

    def directivity(self, theta: Reals, phi: Reals = 0) -> Floats:
        """The intensity in a direction, over its mean on the whole sphere.

        Args:
            theta, phi: As for `far_field`.

        Returns:
            Ratios, not decibels.

        Raises:
            InputError: As for `far_field`, or the source radiates nothing.
        """
        pattern = self._pattern(theta, phi)
        values, _ = pattern.directivity()
        _ = self.power  # it warns if the source is nearly silent
        return shaped(values, pattern.shape, float)

    def field(
        self,
        x: Reals = 0,
        y: Reals = 0,
        z: Reals = 0,
        *,
        scattered: bool = False,
        face: str | None = None,
        mask: bool | None = None,
        progress: Progress | None = None,
    ) -> Complexes | NearField:
        """The field at points. Either they or the source must be 0.2 radii from the disk.

        Args:
            x, y, z, mask, progress: As for the call `field`.
            scattered: As for `far_field`.
            face: As for the call `field`. The source's side is "lit". By default, the source's.

        Returns:
            The complex u, or for "em" a `NearField`, with the distance in 1/R taken in radii.

        Raises:
            InputError: A point is at the source, on the rim, too near the disk or without a face.
        """
        given = self._source if face is None else replace(self._source, face=face)
        positions = read_positions(given.wave, x=x, y=y, z=z)
        samples = self._radiation.field(given, positions, mask, progress, bool(scattered))
        results = samples.results(mask is None)
        return NearField(*results) if len(results) == 2 else results[0]


def source(
    problem: str,
    ka: Reals | None = None,
    *,
    at: Reals,
    electric: Sequence[complex | str] | Any = None,
    magnetic: Sequence[complex | str] | Any = None,
    aperture: bool = False,
    face: str | None = None,
    radius: Real | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    progress: Progress | None = None,
) -> PointSource:
    """A monopole, or for "em" a dipole, near the disk in z = 0 or near the complementary hole.

    With R in radii and G = exp(i ka R)/R, a monopole alone has u = G. An electric dipole p has
    E = pG + grad(p.grad G)/ka^2, and a magnetic one has that H, times the impedance of space.

    Args:
        problem, progress: As for `far_field`.
        ka, radius, frequency, wavelength, speed: The size, as for `far_field`. It may be an
            array, and ka must be from 1e-30 to 300.
        at: The source's x, y and z: in radii, or with a `radius` in metres or with a unit.
        electric, magnetic: For "em", one of them is the complex moment (px, py, pz).
        aperture: Take the hole in the complementary screen.
        face: "+z" or "-z": the side of a source that lies on the disk or on the screen.

    Returns:
        A `PointSource`, which gives the power, the pattern, the directivity and the field.

    Raises:
        InputError: A dipole is on the rim, the moment is zero, a face is missing, or an argument
            is malformed or past a limit.

    >>> s = source("em", 3, at=(0, 0, 0), face="+z", electric=(0, 0, 1))
    >>> round(s.power, 6), round(s.directivity("55deg"), 6)
    (2.066732, 1.745481)
    """
    given = {name: x for name, x in locals().items() if x is not None and name != "progress"}
    solved = PointSource(given)
    solved._radiation.power(progress)
    return solved
