"""`diffraction-sym compare`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click
from click.core import ParameterSource

from ..comparison.limits import (
    COORDINATES,
    DEFAULT_FLOOR,
    DEFAULT_RTOL,
    H_UNITS,
    ORDERS,
    QUANTITIES,
    ROLES,
    SIZES,
    TIME_FACTORS,
)
from ..core.errors import InputError
from ..disk.arguments.limits import FACES
from . import options
from .disk_options import PROBLEM_HELP, observer_options, wave_options
from .output import emit, show_progress
from .points import column_option

_ANGLES = ("incidence", "theta", "phi")
_HELP = f"""Your solver's values against the exact ones.

{PROBLEM_HELP} FILE is a table as text, .ffe, .xlsx, .npy, .npz or .mat, or - for standard input.
It has sigma, an RCS, a target strength, or a complex far or near field, against sizes, angles or
points. The options for the disk take one value each, for what the file does not say. The exit
status is 1 if a row is past the tolerance, and 2 if the file could be read in more than one way.

\b
Example:
  diffraction-sym sigma em --ka 1:5:9 --format csv | diffraction-sym compare em - --rtol 1e-12
  diffraction-sym field hard --ka 2 --z 1:3:3 | diffraction-sym compare hard - --quantity field
"""


@contextmanager
def _without_collector() -> Iterator[None]:
    """Pause the garbage collector, which would search a long table's rows for cycles in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _single(name: str, values: list[Any] | None) -> Any:
    from ..core.angles import Angles

    if values is None:
        return None
    if len(values) > 1:
        raise InputError(f"--{name} takes one value here: a sweep belongs in the file")
    return Angles.read(values[0], name, degrees=True) if name in _ANGLES else values[0]


@click.command("compare", help=_HELP)
@options.problem_argument
@click.argument("file", type=options.INPUT_FILE)
@click.option(
    "--quantity",
    type=click.Choice(QUANTITIES, case_sensitive=False),
    help="What the values are, where the header does not say.",
)
@column_option(f"{', '.join(ROLES)}, re, im, magnitude, phase, or as in ex_re and theta_phase")
@wave_options
@observer_options
@options.together(
    *(
        click.option(f"--{x}", help=f"The {x} of all points, if the file has none.")
        for x in COORDINATES
    )
)
@click.option("--monostatic", is_flag=True, help="The file's theta is the incidence too.")
@click.option(
    "--from-plane", is_flag=True, help="The file's polar angles are from the disk's plane."
)
@click.option("--aperture", is_flag=True, help="Take the hole in the complementary screen.")
@click.option(
    "--time-factor",
    type=click.Choice([*TIME_FACTORS], case_sensitive=False),
    help=f"Of complex values: {' or '.join(TIME_FACTORS.values())}.",
)
@click.option("--amplitude", metavar="Z", default="1", help="Of the incident wave: -1, or 1+2j.")
@click.option("--component", metavar="NAME", help="Compare only E, H, or one such as ex or theta.")
@click.option("--unit", help="Of a field's coordinates, or of a far field's values, if unnamed.")
@click.option("--h-unit", type=click.Choice(H_UNITS), help="V/m if H is times the impedance.")
@click.option(
    "--phase-centre", "--phase-center", metavar="X,Y,Z", help="Where a far field's phases are from."
)
@click.option("--conjugate-ka", is_flag=True, help="Loss is a negative imaginary part of ka.")
@click.option("--scattered", is_flag=True, help="The field leaves out the incident wave.")
@click.option("--face", type=click.Choice(FACES), help="The side that a point with z = 0 is on.")
@click.option("--mask/--no-mask", default=None, help="Count, or refuse, points that have no value.")
@click.option(
    "--rtol",
    type=options.NUMBER,
    default=DEFAULT_RTOL,
    show_default=True,
    help="The largest relative error that passes.",
)
@click.option("--db-tol", type=options.NUMBER, help="In place of --rtol, the largest error in dB.")
@click.option(
    "--floor",
    metavar="DB",
    type=options.NUMBER,
    help="Raise values to so many dB below the exact peak before comparing them.  "
    f"[default: {DEFAULT_FLOOR} for a pattern]",
)
@click.option(
    "--min-order", type=options.NUMBER, help="The least order of convergence that passes."
)
@click.option(
    "--order-of",
    type=click.Choice([*ORDERS], case_sensitive=False),
    default="max",
    show_default=True,
    help="Whether --min-order judges the largest or the rms error of a mesh.",
)
@click.option("--sheet", metavar="NAME", help="The sheet or the array, in a file with several.")
@click.option("--transpose", is_flag=True, help="The file's rows are the columns.")
@click.option("--skip-missing", is_flag=True, help="Count and pass over empty, NaN and NA values.")
@click.option("--ka-column", metavar="COLUMN", help="The same as --column ka=COLUMN.")
@click.option("--sigma-column", metavar="COLUMN", help="The same as --column value=COLUMN.")
@options.output_options()
@options.plot_option
def command(
    file: str,
    column: dict[str, int | str] | None,
    format: str,
    output: str | None,
    plot: str | None,
    **given: Any,
) -> int:
    from ..comparison.api import compare
    from ..export.comparison import document

    source = options.input_source(file)
    given |= {name: _single(name, given[name]) for name in (*SIZES, *_ANGLES)}
    if click.get_current_context().get_parameter_source("rtol") is ParameterSource.DEFAULT:
        del given["rtol"]
    with show_progress() as progress, _without_collector():
        result = compare(file=source, columns=column, progress=progress, **given)
        text = document(result, format)
    if plot is not None:
        from ..plots.comparison import plot_comparison

        plot_comparison(result, path=plot)
    emit(text, output)
    if format == "csv" or output is not None:
        click.echo("\n".join(result.summary()), err=True)
    return 0 if result.passed else 1
