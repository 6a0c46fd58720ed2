"""Values of sigma, far fields, cross-sections and impedances as reports."""

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import product
from typing import Any

from ..core.arrays import Numbers
from ..core.decimals import Rounded, echo
from ..core.evaluation import DOUBLE_DIGITS, Proved
from ..core.problems import E_DIRECTIONS, RADIATORS, quantity_name
from ..disk.arguments.grid import Grid, size_axis
from ..disk.arguments.size import Size
from ..disk.arguments.wave import Wave
from .report import Report

Rows = Iterable[Sequence[Rounded]]

_TIME = "time factor exp(-i omega t): the scattered wave tends to f exp(ikR)/R"
_OBSERVER = "theta is from +z and phi from +x"

_MEANINGS = {
    "area": "area = {} in m^2",
    "dbsm": "dbsm = 10 log10(area/1 m^2)",
    "ts": "ts = target strength = 20 log10(|f|/1 m)",
}


def _settings(size: Size) -> dict[str, str]:
    given = {"radius": size.radius, "speed": size.speed}
    return {name: echo(x.exact[0]) for name, x in given.items() if x}


def size_lines(size: Size) -> list[str]:
    """The heading line that gives the radius, the speed and the units, if there are any."""
    units = {"radius": "m", "speed": "m/s"}
    parts = [f"{name} = {text} {units[name]}" for name, text in _settings(size).items()]
    if size.frequency or size.wavelength:
        parts.append("frequency in Hz" if size.frequency else "wavelength in m")
    return [", ".join(parts)] if parts else []


def wave_lines(wave: Wave) -> list[str]:
    """The conventions of the incident wave, and its size."""
    way = "comes from" if wave.radar else "travels along"
    parts = [f"the wave {way} (sin incidence, 0, cos incidence)", "angles are in degrees"]
    if wave.polarization:
        parts.append(f"{wave.polarization.upper()}: E along {E_DIRECTIONS[wave.polarization]}")
    return ["; ".join(parts), *size_lines(wave.size)]


def wave_fields(wave: Wave) -> dict[str, Any]:
    """The JSON fields for what the rows do not repeat."""
    return {"polarization": wave.polarization, "radar": wave.radar, **_settings(wave.size)}


def _table(
    inputs: list[dict[str, Numbers]],
    heading: list[str],
    columns: Sequence[str],
    rows: Rows,
    fields: dict[str, Any],
) -> Report:
    """The report, in which each row starts with its inputs.

    An input such as 1/3 gets more digits than the values. Whether all digits are proved is stated
    before the rows, so these are computed first, and each is kept as one string to save memory.
    """
    lines, proved = [], True
    for row in rows:
        lines.append(" ".join(x.text for x in row[: len(columns)]))
        proved &= isinstance(row, Proved)
    if proved:
        heading = [*heading, "every digit is proved"]
    digits = max(DOUBLE_DIGITS, fields["digits"] + 5)
    write, axes = partial(echo, digits=digits), []
    for axis in inputs:
        texts = ([x.written(j, write) for j in range(x.nearest.size)] for x in axis.values())
        axes.append(list(zip(*texts, strict=True)))
    table = (
        (*(cell for cells in point for cell in cells), *line.split())
        for point, line in zip(product(*axes), lines, strict=True)
    )
    names = [name for axis in inputs for name in axis]
    return Report(heading, [*names, *columns], table, {**fields, "proved": proved})


def _report(
    grid: Grid, heading: list[str], columns: Sequence[str], rows: Rows, fields: dict[str, Any]
) -> Report:
    fields = {"problem": grid.wave.problem.name, **fields}
    if not grid.plain:
        heading = [*heading, *wave_lines(grid.wave)]
        fields |= wave_fields(grid.wave)
    return _table(grid.axes, heading, columns, rows, fields)


def _incidence(grid: Grid) -> str:
    return "normal incidence" if grid.wave.is_axial else "oblique incidence"


def sigma_report(
    grid: Grid, columns: Sequence[str], rows: Rows, digits: int, format: str
) -> Report:
    """The table of sigma. JSON and CSV keep that name for a hole, so that scripts have one name."""
    aperture = grid.wave.aperture
    heading = [grid.wave.problem.normalisation(aperture, _incidence(grid))]
    heading += [_MEANINGS[x].format("the cross-section") for x in columns[1:]]
    columns = [quantity_name(aperture and format == "text"), *columns[1:]]
    fields = {"aperture": aperture, "digits": digits}
    return _report(grid, heading, columns, rows, fields)


def far_field_report(
    grid: Grid, method: str, columns: Sequence[str], rows: Rows, digits: int
) -> Report:
    """The table of the far field. Values past the given `columns` are left out of each row."""
    wave = grid.wave
    heading = [f"{wave.problem.title(wave.aperture)}, {_incidence(grid)}, {_TIME}"]
    if grid.plain:
        heading.append("f/a = re + i im, with theta in degrees from the forward axis")
    elif wave.polarization:
        parts = "f/a = theta_re + i theta_im along theta, and phi_re + i phi_im along phi"
        heading.append(f"{parts}; {_OBSERVER}")
    else:
        heading.append(f"f/a = re + i im; {_OBSERVER}")
    if wave.size.is_complex:
        heading.append("Im ka > 0 is a lossy medium, and Im ka < 0 the analytic continuation")
    if wave.aperture:
        heading.append("on the lit side, f leaves out the incident and the reflected wave")
    if method == "newby":
        heading.append("an approximation for large ka (Newby); the digits are those of its formula")
    fields = {"method": method, "approximation": method != "exact", "digits": digits}
    return _report(
        grid,
        heading,
        columns,
        rows,
        fields if grid.plain else {**fields, "aperture": wave.aperture},
    )


def rcs_report(grid: Grid, columns: Sequence[str], rows: Rows, digits: int) -> Report:
    """The table of cross-sections. They are bistatic if the grid has directions."""
    kind = f"bistatic ({_OBSERVER})" if grid.directions else "monostatic"
    title = grid.wave.problem.title(False)
    heading = [f"{title}, {kind}: rcs = radar cross-section/(pi a^2) = 4 |f/a|^2"]
    if units := [_MEANINGS[x].format("4 pi |f|^2") for x in columns[1:]]:
        heading.append("; ".join(units))
    fields = {"monostatic": not grid.directions, "digits": digits}
    return _report(grid, heading, columns, rows, fields)


def impedance_report(
    kind: str, size: Size, columns: Sequence[str], rows: Rows, digits: int
) -> Report:
    """The table of impedances, with a row for each size."""
    heading = [
        f"{RADIATORS[kind]}, time factor exp(-i omega t)",
        "z = resistance - i reactance = mean pressure on one face/(rho c mean velocity)",
        *size_lines(size),
    ]
    fields = {"kind": kind, "digits": digits, **_settings(size)}
    return _table([size_axis(size)], heading, columns, rows, fields)
