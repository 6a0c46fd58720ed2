"""The points at which a field is wanted, checked once."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ...core.arguments import exact_real, shown
from ...core.arrays import FloatArray, Numbers, common_shape, flat_indices
from ...core.decimals import short
from ...core.errors import InputError
from ...core.exact_reals import Exact
from ...core.units import read_quantity, split_unit
from .limits import MAX_DISTANCE
from .wave import Wave


class Decimals(Numbers):
    """A column of a file: checked decimal strings in a `unit`, made exact only one at a time."""

    def __init__(self, texts: Sequence[str], name: str, unit: Fraction) -> None:
        # Packed, since Python's strings would keep alive all the memory that reading the file took.
        super().__init__(np.array(texts, dtype=np.dtypes.StringDType()), name)
        self.unit = unit

    @cached_property
    def nearest(self) -> FloatArray:
        """The doubles, to two roundings."""
        return np.fromiter(map(float, self.array), np.float64) * float(self.unit)

    def item(self, place: int) -> Exact:
        """One exact value, in metres if the unit is not 1."""
        return super().item(place) * self.unit


@dataclass(frozen=True)
class Positions:
    """The `coordinates` x, y and maybe z: in metres if the wave has a radius, and else in radii.

    If they come from a file, `source` is its name, `lines` are their lines in it, and `notes` say
    which columns and which unit were taken.
    """

    coordinates: dict[str, Numbers]
    source: str = ""
    lines: Sequence[int] = ()
    notes: tuple[str, ...] = ()

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape of the coordinates together."""
        return common_shape(**self.coordinates)

    @property
    def is_map(self) -> bool:
        """Whether the points spread along two axes or more."""
        return sum(length > 1 for length in self.shape) > 1

    def called(self, row: int, shape: tuple[int, ...]) -> str:
        """For a message, the point of one row of the flat `shape` to which they are broadcast."""
        parts = [short(x.item(flat_indices(x, shape)[row])) for x in self.coordinates.values()]
        line = f"line {self.lines[row % shape[-1]]}: " if self.lines else ""
        return f"{self.source and f'{self.source}: '}{line}the point ({', '.join(parts)})"


def in_radii(value: Any, name: str) -> Exact:
    """One coordinate where there is no radius, so that a unit would have no meaning."""
    if isinstance(value, str) and split_unit(value)[1]:
        exact_real(split_unit(value)[0], name)
        raise InputError(f"{name} is in radii unless a radius is given, so not {shown(value)}")
    return exact_real(value, name)


def read_lengths(values: Any, name: str, has_radius: bool) -> Numbers:
    """Lengths in radii, or if the disk has a radius, in metres or as text with a unit."""
    if has_radius:
        return read_quantity(values, name, "length")
    return Numbers.read(values, name, in_radii)


def read_coordinate(wave: Wave, values: Any, name: str) -> Numbers:
    """The lengths of one coordinate, if they broadcast with the wave and are within the limit."""
    numbers = read_lengths(values, name, wave.size.radius is not None)
    radius = wave.size.radius.nearest if wave.size.radius else 1.0
    common_shape(ka=wave, **{name: numbers})
    if (np.abs(numbers.nearest) > MAX_DISTANCE * radius).any():
        raise InputError(f"{name} must be within {MAX_DISTANCE:g} radii of the disk")
    return numbers


def read_positions(wave: Wave, **coordinates: Any) -> Positions:
    """The points of coordinates that broadcast with each other and with the wave."""
    read = {name: read_coordinate(wave, values, name) for name, values in coordinates.items()}
    common_shape(ka=wave, **read)
    return Positions(read)


def grid_positions(wave: Wave, **coordinates: Any) -> Positions:
    """Every combination of some lists of coordinates. Each has an axis, and they come last."""
    laid = {}
    for later, name in enumerate(reversed(coordinates)):
        numbers = read_coordinate(wave, coordinates[name], name)
        if Positions({name: numbers}).is_map:
            raise InputError(
                f"{name} must be one value or a list here, not a {numbers.shape} array"
            )
        laid[name] = numbers.along(later)
    return Positions({name: laid[name] for name in coordinates})
