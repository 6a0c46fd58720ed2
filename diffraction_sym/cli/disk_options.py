"""The options that describe the wave on the disk."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.errors import InputError
from ..core.problems import POLARIZATIONS, PROBLEMS
from ..core.units import in_si, values_in_degrees, values_in_si
from ..disk.arguments.limits import MAX_PROVED_KA
from .options import ANGLES, KA_HELP, Reading, together

if TYPE_CHECKING:
    from ..disk.arguments.grid import Grid

F = TypeVar("F", bound=Callable[..., Any])


PROBLEM_HELP = "PROBLEM is {}, {} or {}.".format(
    *(f"{x.name} ({', '.join(x.other_names)})" for x in PROBLEMS.values())
)


def _ka_values(text: str, name: str) -> Sequence[Any]:
    """The values of --ka. A command that takes no complex one says why when it reads the size."""
    from ..core.complex_numbers import complex_values

    return complex_values(text, name)


def _angles_or_diffuse(text: str, name: str) -> Any:
    from ..disk.arguments.wave import names_diffuse

    return text if names_diffuse(text) else values_in_degrees(text, name)


_RADIUS = click.option(
    "--radius",
    type=Reading("length", partial(in_si, kind="length")),
    help="The radius a, in metres or with a unit: 0.05 or 50mm.",
)
_SPEED = click.option(
    "--speed",
    type=Reading("speed", partial(in_si, kind="speed")),
    help="The speed of the wave, in m/s. For em it is that of light unless given.",
)
_SIZE = (
    click.option("--ka", type=Reading("values", _ka_values), help=KA_HELP),
    _RADIUS,
    click.option(
        "--frequency",
        type=Reading("values", partial(values_in_si, kind="frequency")),
        help="In place of --ka, in Hz or with a unit: 1GHz:5GHz:9.",
    ),
    click.option(
        "--wavelength",
        type=Reading("values", partial(values_in_si, kind="length")),
        help="In place of --ka, as for --radius.",
    ),
    _SPEED,
)
polarization_option = click.option(
    "--polarization",
    "--polarisation",
    type=click.Choice(POLARIZATIONS, case_sensitive=False),
    help="For em off the axis. te has E along y, parallel to the disk; tm has H along y.",
)
_DIRECTION = (
    click.option(
        "--incidence",
        type=ANGLES,
        help="Degrees from the axis, or with a unit: 0.5rad.  [default: 0]",
    ),
    polarization_option,
    click.option("--radar", is_flag=True, help="--incidence is where the wave comes from."),
)
_INCIDENCE_OR_DIFFUSE = click.option(
    "--incidence",
    type=Reading("angles|diffuse", _angles_or_diffuse),
    help="Degrees from the axis, or with a unit: 0.5rad. diffuse is the mean over all directions."
    "  [default: 0]",
)
_OBSERVER = (
    click.option("--theta", type=ANGLES, help="The observer's degrees from +z."),
    click.option("--phi", type=ANGLES, help="The observer's degrees from +x.  [default: 0]"),
)


def size_options(command: F) -> F:
    """Add the options `ka`, `radius`, `frequency`, `wavelength` and `speed`.

    Each is passed as None, or as exact numbers in SI.
    """
    return together(*_SIZE)(command)


def wave_options(command: F) -> F:
    """Add the `size_options` and the `direction_options`."""
    return together(*_SIZE, *_DIRECTION)(command)


def diffuse_wave_options(command: F) -> F:
    """Add the `wave_options`, with an `incidence` that may also be the word "diffuse"."""
    return together(*_SIZE, _INCIDENCE_OR_DIFFUSE, *_DIRECTION[1:])(command)


def scale_options(command: F) -> F:
    """Add only `radius` and `speed`, for a command that takes no frequency."""
    return together(_RADIUS, _SPEED)(command)


def direction_options(command: F) -> F:
    """Add the options `incidence` in degrees, `polarization` and `radar`."""
    return together(*_DIRECTION)(command)


def observer_options(command: F) -> F:
    """Add the options `theta` and `phi`, in degrees."""
    return together(*_OBSERVER)(command)


prove_option = click.option(
    "--prove",
    is_flag=True,
    help=f"Let an enclosure decide every digit, or refuse. It needs ka up to {MAX_PROVED_KA}.",
)
polar_option = click.option("--polar", is_flag=True, help="Draw the --plot on polar axes.")


def check_plot(grid: "Grid", plot: str | None, polar: bool = False) -> None:
    """Refuse a grid that cannot be drawn as curves, and `--polar` where it would do nothing."""
    check_polar(polar, plot)
    if plot is not None:
        from ..plots.curves import check_grid

        check_grid(grid, polar)


def check_polar(polar: bool, plot: str | None) -> None:
    """Refuse `--polar` where it would do nothing."""
    if polar and plot is None:
        raise InputError("--polar needs --plot")


def source_options(required: bool) -> Callable[[F], F]:
    """The options `at`, `electric` and `magnetic`, which describe a point source."""
    return together(
        click.option("--at", required=required, metavar="X,Y,Z", help="Where the point source is."),
        click.option(
            "--electric", metavar="PX,PY,PZ", help="For em, an electric dipole: 0,0,1 or 1,1j,0."
        ),
        click.option("--magnetic", metavar="PX,PY,PZ", help="For em, a magnetic dipole."),
    )
