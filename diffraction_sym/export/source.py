"""The power and the pattern of a point source, and the pattern of a radiator, as tables."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..core.arrays import FloatArray
from ..core.decimals import Rounded, echo
from ..core.problems import RADIATORS
from ..disk.arguments.grid import Grid, size_axis
from ..disk.arguments.source import Source
from ..disk.arguments.wave import Wave
from .disk_values import size_lines, wave_fields
from .estimates import Result, Table, input_cells
from .report import Report

if TYPE_CHECKING:
    from ..disk.near.radiation import Pattern

_TIME = "time factor exp(-i omega t)"
_POWER = "power = radiated power/that of the same source in free space"
_DIRECTIVITY = "directivity = intensity/its mean on the whole sphere; dbi = 10 log10(directivity)"


def _size_fields(wave: Wave) -> dict[str, Any]:
    return {name: x for name, x in wave_fields(wave).items() if name in ("radius", "speed")}


def source_fields(source: Source) -> dict[str, Any]:
    """The JSON fields that describe a source."""
    moment = [[repr(x.real), repr(x.imag)] for x in source.moment]
    return {
        "problem": source.wave.problem.name,
        "aperture": source.wave.aperture,
        "source": source.kind,
        "at": [echo(x.item(0)) for x in source.at.coordinates.values()],
        "moment": None if source.kind == "monopole" else moment,
        "face": source.face,
        **_size_fields(source.wave),
    }


def source_lines(source: Source) -> list[str]:
    """The lines of a heading that describe a source."""
    alone = {"monopole": "u = G", "electric": "E = pG + grad(p.grad G)/ka^2"}
    alone["magnetic"] = alone["electric"].replace("E", "H")
    unit = "metres" if source.wave.size.radius else "radii"
    return [
        f"{source.title} in z = 0, {_TIME}",
        f"{', '.join(source.settings())}; lengths are in {unit}",
        f"alone it would have {alone[source.kind]}, with G = exp(i ka R)/R and R in radii",
        *size_lines(source.wave.size),
    ]


def power_table(source: Source, power: FloatArray, error: FloatArray) -> Table:
    """A row for each size."""
    heading, results = [*source_lines(source), _POWER], [Result("power", power, error)]
    inputs = [size_axis(source.wave.size)]
    return Table(heading, inputs, source.wave.shape, results, source_fields(source))


def pattern_table(source: Source, grid: Grid, pattern: "Pattern") -> Table:
    """A row for each size and direction."""
    ratio, error = pattern.directivity()
    heard = ratio > 2 * error
    with np.errstate(divide="ignore", invalid="ignore"):
        level = np.where(heard, 10 * np.log10(ratio), -np.inf)
        level_error = np.where(heard, -10 * np.log10(1 - error / ratio), 0)
    if source.kind == "monopole":
        f, parts = Result("f", pattern.f[:, 0], pattern.f_error), "re + i im"
    else:
        f = Result("f", pattern.f, pattern.f_error, ("theta_", "phi_"))
        parts = "theta_re + i theta_im along theta, and phi_re + i phi_im along phi"
    heading = [
        *source_lines(source),
        f"the total field tends to f exp(i ka r)/r, with r from the centre: f = {parts}",
        f"theta is from +z and phi from +x, in degrees; {_POWER}",
        _DIRECTIVITY,
    ]
    results = [Result("power", pattern.power, pattern.power_error), f]
    results += [Result("directivity", ratio, error), Result("dbi", level, level_error)]
    inputs = [size_axis(grid.wave.size), *({k: x.given} for k, x in vars(grid.directions).items())]
    return Table(heading, inputs, pattern.shape, results, source_fields(source))


def radiator_table(kind: str, grid: Grid, columns: FloatArray | None = None) -> Table:
    """A row for each size and angle, with the doubles of its four columns if they are given."""
    heading = [
        f"{RADIATORS[kind]}, {_TIME}; theta is in degrees from the axis",
        "the pressure tends to rho c U (re + i im) a exp(ikr)/r, where U is the mean velocity",
        _DIRECTIVITY,
        *size_lines(grid.wave.size),
    ]
    theta, results = grid.angles["theta"], []
    if columns is not None:
        arrays = {"f": columns[0] + 1j * columns[1], "directivity": columns[2], "dbi": columns[3]}
        results = [Result(name, values, None) for name, values in arrays.items()]
    inputs = [size_axis(grid.wave.size), {"theta": theta.given}]
    shape = np.broadcast_shapes(grid.wave.shape, theta.shape)
    return Table(heading, inputs, shape, results, {"kind": kind, **_size_fields(grid.wave)})


def radiator_report(table: Table, rows: Iterable[Sequence[Rounded]], digits: int) -> Report:
    """The same table with correctly rounded rows."""
    pairs = zip(input_cells(table.inputs), rows, strict=True)
    cells = ((*point, *(x.text for x in row)) for point, row in pairs)
    columns = [*(name for axis in table.inputs for name in axis), "re", "im", "directivity", "dbi"]
    return Report(table.heading, columns, cells, {**table.fields, "digits": digits})
