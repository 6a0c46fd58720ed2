"""The options that give points, as a grid or as a file, and that say how a table is read."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.arguments import read_values, shown
from ..core.errors import InputError
from ..core.units import values_in_si
from . import options

if TYPE_CHECKING:
    from ..disk.arguments.positions import Positions
    from ..disk.arguments.wave import Wave

F = TypeVar("F", bound=Callable[..., Any])

FILE_OPTIONS = ("unit", "sheet", "transpose", "column")


def _columns(ctx: click.Context, param: click.Parameter, items: tuple[str, ...]) -> Any:
    columns: dict[str, int | str] = {}
    for item in items:
        role, _, column = item.partition("=")
        role = role.strip().lower()
        if not column:
            raise InputError(f"--column is ROLE=COLUMN[:UNIT], as in x=2, not {shown(item)}")
        if role in columns:
            raise InputError(f"--column gives {shown(role)} twice")
        columns[role] = column
    return columns or None


def column_option(roles: str) -> Callable[[F], F]:
    """`--column`, passed as `column`: None, or a mapping from each role to its column."""
    return click.option(
        "--column",
        metavar="ROLE=COLUMN[:UNIT]",
        multiple=True,
        callback=_columns,
        help="A column of the file by its name or its number from 1, with its unit if the file "
        f"lacks it. Repeat it for each ROLE: {roles}.",
    )


def file_options(option: str, roles: str, unit: str) -> Callable[[F], F]:
    """The `FILE_OPTIONS` for the table that an `option` names. `unit` is an example of one."""
    return options.together(
        column_option(roles),
        click.option("--unit", help=f"The unit of {option}, if the file names none: {unit}."),
        click.option("--sheet", metavar="NAME", help=f"The sheet or array of {option}."),
        click.option("--transpose", is_flag=True, help=f"Take the rows of {option} for columns."),
    )


def point_options(axes: str) -> Callable[[F], F]:
    """One option for each coordinate in `axes`, and those of a file of points."""
    return options.together(
        *(
            click.option(f"--{x}", metavar="VALUES", help=f"The grid's {x}.  [default: 0]")
            for x in axes
        ),
        click.option(
            "--points",
            type=options.INPUT_FILE,
            metavar="FILE",
            help="In place of a grid, a table with the columns x, y and z, or a VTK mesh.",
        ),
        file_options("--points", "x, y, z", "mm"),
    )


def _from_file(wave: "Wave", grid: dict[str, Any], axes: str, given: dict[str, Any]) -> "Positions":
    """The file's points. A coordinate that it lacks is the one value of that option."""
    from ..disk.arguments.positions import read_positions
    from ..readers.points import points_in

    source = options.input_source(given["points"])
    unit, sheet, transpose, columns = (given[x] for x in FILE_OPTIONS)
    radius = wave.size.radius.item(0) if wave.size.radius else None
    points, in_metres = points_in(source, unit, sheet, transpose, columns, radius)
    if in_metres and not wave.size.radius:
        raise InputError(f"{points.source}: its lengths have a unit, so they need --radius")
    for name in axes:
        if name in grid and name in points.coordinates:
            raise InputError(f"{points.source} has a column {name}: drop --{name}")
        if name not in points.coordinates and len(grid.get(name, [])) != 1:
            raise InputError(f"{points.source} has no column {name}: give --{name} one value")
    found = dict(sorted({**points.coordinates, **grid}.items()))
    return replace(points, coordinates=read_positions(wave, **found).coordinates)


def length_values(text: str, name: str, has_radius: bool) -> Any:
    """The values of an option for a coordinate: in radii, or with a radius in metres."""
    from ..disk.arguments.positions import in_radii

    if has_radius:
        return values_in_si(text, f"--{name}", "length")
    return read_values(text, f"--{name}", in_radii)


def given_positions(wave: "Wave", axes: str, given: dict[str, Any]) -> "Positions":
    """The points that the options of `point_options` describe."""
    from ..disk.arguments.positions import grid_positions

    options.check_needs(given, "points", *FILE_OPTIONS)
    has_radius = bool(wave.size.radius)
    grid = {x: length_values(given[x], x, has_radius) for x in axes if given[x] is not None}
    if given["points"] is not None:
        return _from_file(wave, grid, axes, given)
    if not grid:
        raise InputError(f"the points are missing: give --{', --'.join(axes)} or --points")
    return grid_positions(wave, **{name: grid.get(name, 0) for name in axes})
