"""`diffraction-sym source`."""

from typing import Any

import click

from ..core.errors import InputError
from ..disk.arguments.limits import FACES, SOURCE_KA_RANGE
from . import options
from .disk_options import PROBLEM_HELP, check_polar, observer_options, polar_option, size_options
from .near import check_output, run, sampling_options, write_table
from .output import show_progress
from .points import FILE_OPTIONS

_SIZE = "ka", "radius", "frequency", "wavelength", "speed"
_OF_FIELD = "x", "y", "z", "points"


@click.command(
    "source",
    help=f"""A monopole or a dipole near a disk or a hole.

    It gives the radiated power over that in free space. With --theta it also gives the pattern and
    the directivity. With points it gives the total field, as the command field does. Lengths are in
    radii; with --radius, in metres or with a unit. ka is at most {SOURCE_KA_RANGE[1]}.
    {PROBLEM_HELP}

    \b
    Example:
      diffraction-sym source rigid --ka 0.1:10:9:log --at 0,0,0 --face +z --theta 0
      diffraction-sym source em --ka 3 --at 0,0,0.2 --electric 1,1j,0 --theta 0:180:7
      diffraction-sym source soft --ka 5 --at 0.5,0,1 --aperture --x 0:2:5 --z -1
    """,
)
@options.problem_argument
@size_options
@click.option("--at", required=True, metavar="X,Y,Z", help="Where the source is.")
@click.option("--electric", metavar="PX,PY,PZ", help="For em, an electric dipole: 0,0,1 or 1,1j,0.")
@click.option("--magnetic", metavar="PX,PY,PZ", help="For em, a magnetic dipole.")
@click.option("--face", type=click.Choice(FACES), help="The side of a source or point with z = 0.")
@observer_options
@sampling_options("xyz", "E, H, or one of ex to hz")
@polar_option
def command(polar: bool, **given: Any) -> None:
    from ..core.units import values_in_si
    from ..disk.arguments.grid import read_grid
    from ..disk.arguments.source import read_source
    from ..disk.near.radiation import Radiation
    from ..disk.near.samples import field_quantity
    from ..export.source import pattern_table, power_table

    def solved(wave: Any) -> Radiation:
        own = (given[name] for name in ("at", "electric", "magnetic", "face"))
        source = read_source(wave, *own)
        if wave.size.radius:
            values_in_si(given["at"], "--at", "length")  # refuses a unit on only some of them
        return Radiation(source)

    def sample(wave: Any, *rest: Any) -> Any:
        radiation = solved(wave)
        return radiation.field(radiation.source, *rest)

    check_polar(polar, given["plot"])
    options.check_needs({**given, "polar": polar}, "theta", "phi", "polar")
    if any(given[name] is not None for name in _OF_FIELD):
        if given["theta"] is not None:
            raise InputError("give either --theta for the pattern or points for the field")
        run("xyz", given, lambda wave: field_quantity(wave, False), sample, {})
        return
    for name in "mask", "component", "part", *FILE_OPTIONS:
        if given[name] not in (None, False, ()):
            raise InputError(f"--{name} is for the field: give --x, --y, --z or --points")
    check_output(given)
    names = "problem", "aperture", "theta", "phi", *_SIZE
    grid = read_grid(degrees=True, **{name: given[name] for name in names})
    radiation = solved(grid.wave)
    source, pattern = radiation.source, None
    if given["plot"] is not None:
        from ..plots.curves import check_grid

        check_grid(grid, polar)
    with show_progress() as progress:
        table = power_table(source, *radiation.power(progress))
        if grid.directions:
            pattern = radiation.pattern(source, grid.directions, progress)
            table = pattern_table(source, grid, pattern)
    if given["plot"] is not None:
        from ..plots.figure import Canvas
        from ..plots.source import draw_source

        draw_source(radiation, grid, pattern, polar, Canvas(given["plot"]))
    write_table(table, given)
