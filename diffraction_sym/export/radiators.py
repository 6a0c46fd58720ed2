"""The impedance and the pattern of a radiator as tables."""

from ..core.evaluation import Values
from ..core.problems import RADIATORS
from ..disk.arguments.grid import Grid, size_axis
from ..disk.arguments.size import Size
from .disk_values import COMPLEX_KA, size_fields, size_lines
from .results import Solved
from .table import Table, complex_columns

DIRECTIVITY = "directivity = intensity/its mean on the whole sphere; dbi = 10 log10(directivity)"
"""The line of a heading that defines those two columns."""


def _title(kind: str) -> str:
    return f"{RADIATORS[kind]}, time factor exp(-i omega t)"


def impedance_table(kind: str, size: Size, values: Values, digits: int) -> Table:
    """A row for each size."""
    heading = [
        _title(kind),
        "z = resistance - i reactance = mean pressure on one face/(rho c mean velocity)",
        *size_lines(size, digits),
    ]
    if size.is_complex:
        heading.append(COMPLEX_KA)
        heading.append("c = omega/k is complex, so resistance = Re z does not give the power alone")
    fields = {"kind": kind, "digits": digits, **size_fields(size, digits)}
    return Table(heading, [size_axis(size)], [Solved(values, values.columns)], fields, digits)


def directivity_table(kind: str, grid: Grid, values: Values, digits: int) -> Table:
    """A row for each size and angle."""
    size = grid.wave.size
    heading = [
        f"{_title(kind)}; theta is in degrees from the axis",
        "the pressure tends to rho c U (re + i im) a exp(ikr)/r, where U is the mean velocity",
        DIRECTIVITY,
        *size_lines(size, digits),
    ]
    inputs = [size_axis(size), {"theta": grid.angles["theta"].given}]
    results = Solved(values, values.columns, {"f": complex_columns()})
    return Table(heading, inputs, [results], {"kind": kind, **size_fields(size, digits)}, digits)
