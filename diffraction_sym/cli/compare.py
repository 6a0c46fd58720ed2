"""`diffraction-sym compare`."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click
from click.core import ParameterSource

from ..comparison.limits import (
    DEFAULT_FLOOR,
    DEFAULT_RTOL,
    H_UNITS,
    LENGTHS,
    ORDERS,
    QUANTITIES,
    ROLES,
    SIZES,
    TIME_FACTORS,
)
from ..core.problems import RADIATORS
from ..disk.arguments.limits import FACES
from . import options
from .disk_options import PROBLEM_HELP, diffuse_wave_options, observer_options, source_options
from .output import emit, show_progress
from .points import column_option, length_values
from .pulse import read_signal_options, read_times, signal_options

_ANGLES = ("incidence", "theta", "phi")
_HELP = f"""Your solver's values against the exact ones.

{PROBLEM_HELP} It may also be a radiator: {", ".join(RADIATORS)}. FILE is a table as text, .ffe,
.xlsx, .npy, .npz, .mat or .h5, a VTK mesh, or - for standard input. Several files are the meshes of
a convergence study.

The values may be any that the commands for the disk compute, and the options of those commands
apply here too. They give what the file does not say. The exit status is 1 if a row is past the
tolerance, and 2 if the file could be read in more than one way.

\b
Example:
  diffraction-sym sigma em --ka 1:5:9 --format csv | diffraction-sym compare em - --rtol 1e-12
  diffraction-sym field hard --ka 2 --z 1:3:3 --format csv | diffraction-sym compare hard -
  diffraction-sym resonances soft --within 5 | diffraction-sym compare soft - --within 5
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


def _read_variables(given: dict[str, Any]) -> dict[str, Any]:
    """The options for the variables of the rows, each as one number or as a sweep."""
    from ..core.angles import Angles

    has_radius = given["radius"] is not None
    lists = {x: given[x] for x in (*SIZES, *_ANGLES) if not isinstance(given[x], str | None)}
    lists |= {x: length_values(given[x], x, has_radius) for x in LENGTHS if given[x] is not None}
    lists |= {} if given["time"] is None else {"time": read_times(given["time"], given)}
    values = {name: x[0] if len(x) == 1 else x for name, x in lists.items()}
    return values | {x: Angles.read(values[x], x, degrees=True) for x in _ANGLES if x in values}


@click.command("compare", help=_HELP)
@options.problem_argument
@click.argument("file", type=options.INPUT_FILE, nargs=-1, required=True)
@click.option(
    "--quantity",
    type=click.Choice(QUANTITIES, case_sensitive=False),
    help="What the values are, where the header does not say.",
)
@column_option(
    f"{', '.join(ROLES)}, re, im, magnitude, phase, resistance, reactance, damping, q, "
    "or as in ex_re and theta_phase"
)
@diffuse_wave_options
@observer_options
@options.together(
    *(click.option(f"--{x}", help=f"The {x} of all points, if the file has none.") for x in LENGTHS)
)
@source_options(required=False)
@signal_options
@click.option("--time", help="The t - R/c of all rows of a pulse, if the file has none.")
@click.option(
    "--within", type=options.NUMBER, help="Fail if a pole with a smaller |ka| is missing."
)
@click.option("--m", type=int, help="The azimuthal order of all poles.")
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
@click.option("--amplitude", metavar="Z", default="1", help="Of the excitation: -1, or 1+2j.")
@click.option("--component", metavar="NAME", help="Compare only E, H, or one such as ex or theta.")
@click.option("--unit", help="Of coordinates, a far field or a --waveform's times, if unnamed.")
@click.option(
    "--h-unit", type=click.Choice(H_UNITS), help="V/m if H or a current is times the impedance."
)
@click.option(
    "--phase-centre", "--phase-center", metavar="X,Y,Z", help="Where a far field's phases are from."
)
@click.option("--conjugate-ka", is_flag=True, help="Loss is a negative imaginary part of ka.")
@click.option(
    "--scattered", is_flag=True, help="The field leaves out the incident wave or the source's."
)
@click.option("--face", type=click.Choice(FACES), help="The side that a point with z = 0 is on.")
@click.option("--mask/--no-mask", default=None, help="Count, or refuse, points that have no value.")
@click.option("--max-distance", metavar="LENGTH", help="Leave out points further from the centre.")
@click.option("--rim-margin", metavar="LENGTH", help="Leave out points nearer to the rim.")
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
@click.option("--mesh-sizes", metavar="H,H,...", help="The size of the elements, for each file.")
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
    file: tuple[str, ...],
    column: dict[str, int | str] | None,
    format: str,
    output: str | None,
    plot: str | None,
    **given: Any,
) -> int:
    from ..comparison.api import compare
    from ..export.comparison import document

    sources = [*map(options.input_source, file)]
    given |= _read_variables(given)
    unit = given.pop("unit") if given["waveform"] else None
    read_signal_options(given, unit, None, False, None)
    if click.get_current_context().get_parameter_source("rtol") is ParameterSource.DEFAULT:
        del given["rtol"]
    with show_progress() as progress, _without_collector():
        result = compare(file=sources, columns=column, progress=progress, **given)
        text = document(result, format)
    if plot is not None:
        from ..plots.comparison import plot_comparison

        plot_comparison(result, path=plot)
    emit(text, output)
    if format == "csv" or output is not None:
        click.echo("\n".join(result.summary()), err=True)
    return 0 if result.passed else 1
