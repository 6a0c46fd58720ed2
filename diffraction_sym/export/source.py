"""The power and the pattern of a point source as tables."""

from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import FloatArray
from ..disk.arguments.grid import Grid, size_axis
from ..disk.arguments.source import Source
from .disk_values import size_fields, size_lines
from .radiators import DIRECTIVITY
from .results import Estimated
from .table import Setting, Table, complex_columns

if TYPE_CHECKING:
    from ..disk.near.radiation import Pattern

_POWER = "power = radiated power/that of the same source in free space"


def source_fields(source: Source, digits: int) -> dict[str, Any]:
    """The fields that describe a source."""
    at = [Setting.of(x.item(0), digits) for x in source.at.coordinates.values()]
    moment = Setting(
        [[repr(x.real), repr(x.imag)] for x in source.moment], np.array(source.moment, complex)
    )
    return {
        "problem": source.wave.problem.name,
        "aperture": source.wave.aperture,
        "source": source.kind,
        "at": Setting([x.written for x in at], [x.number for x in at]),
        "moment": None if source.kind == "monopole" else moment,
        "face": source.face,
        **size_fields(source.wave.size, digits),
    }


def source_lines(source: Source, digits: int) -> list[str]:
    """The lines of a heading that describe a source."""
    alone = {"monopole": "u = G", "electric": "E = pG + grad(p.grad G)/ka^2"}
    alone["magnetic"] = alone["electric"].replace("E", "H")
    unit = "metres" if source.wave.size.radius else "radii"
    return [
        f"{source.title} in z = 0, time factor exp(-i omega t)",
        f"{', '.join(source.settings())}; lengths are in {unit}",
        f"alone it would have {alone[source.kind]}, with G = exp(i ka R)/R and R in radii",
        *size_lines(source.wave.size, digits),
    ]


def _real(name: str, values: FloatArray, errors: FloatArray) -> Estimated:
    return Estimated(name, [name], values, errors)


def power_table(source: Source, power: FloatArray, error: FloatArray, digits: int) -> Table:
    """A row for each size."""
    heading = [*source_lines(source, digits), _POWER]
    inputs = [size_axis(source.wave.size)]
    results = [_real("power", power, error)]
    return Table(heading, inputs, results, source_fields(source, digits), digits)


def pattern_table(
    source: Source, grid: Grid, pattern: "Pattern", digits: int, scattered: bool
) -> Table:
    """A row for each size and direction."""
    ratio, error = pattern.directivity()
    above_error = ratio > 2 * error
    with np.errstate(divide="ignore", invalid="ignore"):
        level = np.where(above_error, 10 * np.log10(ratio), -np.inf)
        level_error = np.where(above_error, -10 * np.log10(1 - error / ratio), 0)
    values, errors = pattern.part(scattered)
    field = "scattered" if scattered else "total"
    if source.kind == "monopole":
        f = Estimated("f", complex_columns(), values[:, 0], errors)
        parts = "re + i im"
    else:
        f = Estimated("f", complex_columns(("theta_", "phi_")), values, errors)
        parts = "theta_re + i theta_im along theta, and phi_re + i phi_im along phi"
    heading = [
        *source_lines(source, digits),
        f"the {field} field tends to f exp(i ka r)/r, with r from the centre: f = {parts}",
        f"theta is from +z and phi from +x, in degrees; {_POWER}",
        DIRECTIVITY,
        *(["the power and the directivity are those of the total field"] if scattered else []),
    ]
    inputs = [size_axis(grid.wave.size), *({k: x.given} for k, x in vars(grid.directions).items())]
    results = [
        _real("power", pattern.power, pattern.power_error),
        f,
        _real("directivity", ratio, error),
        _real("dbi", level, level_error),
    ]
    fields = source_fields(source, digits) | {"scattered": scattered}
    return Table(heading, inputs, results, fields, digits)
