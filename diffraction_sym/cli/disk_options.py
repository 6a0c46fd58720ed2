"""The options that describe the wave on the disk, and their way to the door."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar

import click

from ..core.errors import InputError
from ..core.inputs import read_values
from ..core.reals import Exact
from ..core.units import in_si, values_in_si
from ..disk.inputs.problems import POLARIZATIONS, PROBLEMS
from .options import KA_HELP, check_rows

if TYPE_CHECKING:
    from ..core.angles import Angles
    from ..disk.inputs.wave import Wave

F = TypeVar("F", bound=Callable[..., Any])


class Reading(click.ParamType[Any]):
    """An option that `read` turns from text into exact numbers."""

    def __init__(self, name: str, read: Callable[[str, str], Any]) -> None:
        self.name, self._read = name, read

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return (
            self._read(value, param.opts[0] if param else "") if isinstance(value, str) else value
        )


PROBLEM_HELP = "PROBLEM is {}, {} or {}.".format(
    *(f"{x.name} ({', '.join(x.other_names)})" for x in PROBLEMS.values())
)

VALUES = Reading("values", read_values)
LENGTHS = Reading("values", partial(values_in_si, kind="length"))

_SIZE = (
    click.option("--ka", type=VALUES, help=KA_HELP),
    click.option(
        "--radius",
        type=Reading("length", partial(in_si, kind="length")),
        help="The radius a, in metres or with a unit: 0.05 or 50mm.",
    ),
    click.option(
        "--frequency",
        type=Reading("values", partial(values_in_si, kind="frequency")),
        help="In place of --ka, in Hz or with a unit: 1GHz:5GHz:9.",
    ),
    click.option("--wavelength", type=LENGTHS, help="In place of --ka, as for --radius."),
    click.option(
        "--speed",
        type=Reading("speed", partial(in_si, kind="speed")),
        help="Of the wave, in m/s. For em it is that of light.",
    ),
)
_DIRECTION = (
    click.option(
        "--incidence", type=VALUES, help="Degrees from the axis, -180 to 180.  [default: 0]"
    ),
    click.option(
        "--polarization",
        "--polarisation",
        type=click.Choice(POLARIZATIONS, case_sensitive=False),
        help="For em off the axis. te has E along y, parallel to the disk; tm has H along y.",
    ),
    click.option("--radar", is_flag=True, help="--incidence is where the wave comes from."),
)
_OBSERVER = (
    click.option("--theta", type=VALUES, help="The observer's degrees from +z."),
    click.option("--phi", type=VALUES, help="The observer's degrees from +x.  [default: 0]"),
)


def _all(*options: Callable[[Any], Any]) -> Callable[[F], F]:
    def decorate(command: F) -> F:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def size_options(command: F) -> F:
    """`ka`, `radius`, `frequency`, `wavelength` and `speed`: None, or exact numbers in SI."""
    return _all(*_SIZE)(command)


def wave_options(command: F) -> F:
    """`size_options`, `incidence` in degrees, `polarization` and `radar`."""
    return _all(*_SIZE, *_DIRECTION)(command)


def observer_options(command: F) -> F:
    """`theta` and `phi`, in degrees."""
    return _all(*_OBSERVER)(command)


polar_option = click.option("--polar", is_flag=True, help="Draw the --plot on polar axes.")


def check_polar(polar: bool, plot: str | None) -> None:
    """Refuse `--polar` where it would do nothing."""
    if polar and plot is None:
        raise InputError("--polar needs --plot")


def along(values: list[Exact] | None, later_axes: int) -> Any:
    """An option's values as an array that has so many axes of length 1 after its own."""
    import numpy as np

    return values and np.array(values, dtype=object).reshape(-1, *[1] * later_axes)


def degrees(values: list[Exact] | None, name: str, later_axes: int = 0) -> "Angles":
    """An option's angles, by default 0, laid out as by `along`."""
    from ..core.angles import Angles

    return Angles.read(along(values, later_axes) if values else 0, name, degrees=True)


def wave_grid(problem: str, options: dict[str, Any], *later: list[Exact] | None) -> "Wave":
    """The wave of `wave_options`, and `aperture` if it is among them.

    Its first axis is the size and its second the incidence. It has one more, of length 1, for
    each of the `later` options, whose lengths count towards the limit on rows.
    """
    from ..disk.inputs.wave import read_wave

    sizes = {name: options[name] for name in ("ka", "frequency", "wavelength")}
    count = max(len(values or [0]) for values in sizes.values())
    for values in (options["incidence"], *later):
        count *= len(values or [0])
    check_rows(count)
    laid_out = {name: along(values, len(later) + 1) for name, values in sizes.items()}
    incidence = degrees(options["incidence"], "incidence", len(later))
    return read_wave(problem, **{**options, **laid_out, "incidence": incidence})
