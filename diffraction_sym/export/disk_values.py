"""Values of sigma, far fields and cross-sections as tables, and how a table states the wave."""

from typing import Any

from ..core.evaluation import Values
from ..core.problems import E_DIRECTIONS, quantity_name
from ..disk.arguments.grid import Grid
from ..disk.arguments.size import Size
from ..disk.arguments.wave import Wave
from .results import Solved
from .table import Setting, Table, complex_columns

COMPLEX_KA = "Im ka > 0 is a lossy medium, and Im ka < 0 the analytic continuation"
"""The line of a heading that gives the sign of the loss."""

_TIME = "time factor exp(-i omega t): the scattered wave tends to f exp(ikR)/R"
_OBSERVER = "theta is from +z and phi from +x"

_MEANINGS = {
    "area": "area = {} in m^2",
    "dbsm": "dbsm = 10 log10(area/1 m^2)",
    "ts": "ts = target strength = 20 log10(|f|/1 m)",
}


def size_fields(size: Size, digits: int) -> dict[str, Setting]:
    """The radius and the speed, if they were given."""
    given = {"radius": size.radius, "speed": size.speed}
    return {name: Setting.of(x.item(0), digits) for name, x in given.items() if x}


def size_lines(size: Size, digits: int) -> list[str]:
    """The heading line that gives the radius, the speed and the units, if there are any."""
    units = {"radius": "m", "speed": "m/s"}
    parts = [f"{name} = {x.written} {units[name]}" for name, x in size_fields(size, digits).items()]
    if size.frequency or size.wavelength:
        parts.append("frequency in Hz" if size.frequency else "wavelength in m")
    return [", ".join(parts)] if parts else []


def wave_lines(wave: Wave, digits: int) -> list[str]:
    """The conventions of the incident wave, and its size."""
    way = "comes from" if wave.radar else "travels along"
    travel = f"the wave {way} (sin incidence, 0, cos incidence)"
    parts = [travel, "angles are in degrees"]
    if wave.is_diffuse:  # its direction is needed only to define a polarization
        parts = [travel] if wave.polarization else []
    if wave.polarization:
        parts.append(f"{wave.polarization.upper()}: E along {E_DIRECTIONS[wave.polarization]}")
    return [*filter(None, ["; ".join(parts)]), *size_lines(wave.size, digits)]


def wave_fields(wave: Wave, digits: int) -> dict[str, Any]:
    """The fields for what the rows do not repeat."""
    return {"polarization": wave.polarization, "radar": wave.radar} | size_fields(wave.size, digits)


def _table(
    grid: Grid, heading: list[str], results: Solved, fields: dict[str, Any], digits: int
) -> Table:
    fields = {"problem": grid.wave.problem.name, **fields}
    if not grid.ka_theta_only:
        heading = [*heading, *wave_lines(grid.wave, digits)]
        fields |= wave_fields(grid.wave, digits)
    return Table(heading, grid.axes, [results], fields, digits)


def _incidence(grid: Grid) -> str:
    if grid.wave.is_diffuse:
        both = " and both polarizations" if grid.wave.is_unpolarized else ""
        return f"mean over all directions of incidence{both}"
    return "normal incidence" if grid.wave.is_axial else "oblique incidence"


def sigma_table(grid: Grid, values: Values, digits: int, format: str) -> Table:
    """The table of sigma. Only text calls it t for a hole, so that scripts have one name."""
    aperture = grid.wave.aperture
    in_units = values.columns[1:]
    heading = [grid.wave.problem.normalisation(aperture, _incidence(grid))]
    heading += [_MEANINGS[x].format("the cross-section") for x in in_units]
    results = Solved(values, [quantity_name(aperture and format == "text"), *in_units])
    fields: dict[str, Any] = {"aperture": aperture, "digits": digits}
    if grid.wave.is_diffuse:
        fields["incidence"] = "diffuse"
    return _table(grid, heading, results, fields, digits)


def _amplitudes(wave: Wave, values: Values, contributions: bool) -> Solved:
    """f, and with `contributions` the complex numbers that follow it among the values."""
    arrays = {"f": complex_columns(("theta_", "phi_") if wave.polarization else ("",))}
    if not contributions:
        return Solved(values, arrays["f"], arrays)
    for column in values.columns[len(arrays["f"]) :]:
        arrays.setdefault(column.rpartition("_")[0], []).append(column)
    return Solved(values, values.columns, arrays)


def far_field_table(
    grid: Grid, values: Values, digits: int, method: str, contributions: bool
) -> Table:
    """The table of the far field, and if asked for, of the `contributions` to Newby's."""
    wave = grid.wave
    heading = [f"{wave.problem.title(wave.aperture)}, {_incidence(grid)}, {_TIME}"]
    if grid.ka_theta_only:
        heading.append("f/a = re + i im, with theta in degrees from the forward axis")
    elif wave.polarization:
        parts = "f/a = theta_re + i theta_im along theta, and phi_re + i phi_im along phi"
        heading.append(f"{parts}; {_OBSERVER}")
    else:
        heading.append(f"f/a = re + i im; {_OBSERVER}")
    if wave.size.is_complex:
        heading.append(COMPLEX_KA)
    if wave.aperture:
        heading.append("on the lit side, f leaves out the incident and the reflected wave")
    if method == "newby":
        heading.append("an approximation for large ka (Newby); the digits are those of its formula")
    fields = {"method": method, "approximation": method != "exact", "digits": digits}
    if not grid.ka_theta_only:
        fields["aperture"] = wave.aperture
    return _table(grid, heading, _amplitudes(wave, values, contributions), fields, digits)


def rcs_table(grid: Grid, values: Values, digits: int) -> Table:
    """The table of cross-sections. They are bistatic if the grid has directions."""
    kind = f"bistatic ({_OBSERVER})" if grid.directions else "monostatic"
    title = grid.wave.problem.title(False)
    heading = [f"{title}, {kind}: rcs = radar cross-section/(pi a^2) = 4 |f/a|^2"]
    if units := [_MEANINGS[x].format("4 pi |f|^2") for x in values.columns[1:]]:
        heading.append("; ".join(units))
    fields = {"monostatic": not grid.directions, "digits": digits}
    return _table(grid, heading, Solved(values, values.columns), fields, digits)
