"""`diffraction-sym impedance`."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.problems import RADIATORS, radiator_named
from ..export.report import FORMULA_FORMATS
from . import options
from .disk_options import prove_option, size_options
from .output import emit, show_progress

_KINDS = "; ".join(f"{name}, a {what}" for name, what in RADIATORS.items())


@click.command(
    "impedance",
    help=f"""The radiation impedance of a circular source of sound.

    KIND is {_KINDS}. z = resistance - i reactance is the mean pressure over rho c times the mean
    velocity. With --order in place of a size, it prints the exact series.

    \b
    Example:
      diffraction-sym impedance unbaffled --ka 0.5,1,2
      diffraction-sym impedance baffled --radius 8cm --frequency 100Hz:5kHz:50 --speed 343
      diffraction-sym impedance resilient --order 4
    """,
)
@click.argument("kind")
@size_options
@click.option("--order", type=int, help="The exact series through (ka)^ORDER.")
@click.option("--digits", type=int, help="Significant digits.  [default: 15, or 6 in a series]")
@prove_option
@options.output_options(*FORMULA_FORMATS)
@options.standalone_option
@options.plot_option
def command(
    kind: str,
    order: int | None,
    digits: int | None,
    prove: bool,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
    **given: Any,
) -> None:
    kind = radiator_named(kind)
    options.check_standalone(standalone, format)
    if order is None:
        emit(_values(kind, given, 15 if digits is None else digits, prove, format, plot), output)
        return
    for name, value in {**given, "plot": plot, "prove": prove or None}.items():
        if value is not None:
            raise InputError(f"--order gives the series, for every size: drop --{name}")
    from ..export.documents import render
    from ..low_frequency.api import impedance_series

    with show_progress() as progress:
        series = impedance_series(kind, order, progress=progress)
    emit(render(series, format, digits=digits, standalone=standalone), output)


def _values(
    kind: str, given: dict[str, Any], digits: int, prove: bool, format: str, plot: str | None
) -> str:
    """The document of the impedances at the given sizes. It also draws the plot."""
    from ..disk.arguments.size import read_size
    from ..disk.impedance import impedance_of
    from ..export.disk_values import impedance_report

    if format in FORMULA_FORMATS:
        raise InputError(f"--format {format} is for the series: give --order in place of a size")
    size = read_size(False, **given)
    values = impedance_of(kind, size, prove=prove)
    with show_progress() as progress:
        report = impedance_report(
            kind, size, values.columns, values.rounded(digits, progress), digits
        )
        document = report.render(format)
        if plot is not None:
            from ..plots.figure import Canvas
            from ..plots.impedance import draw_impedance

            draw_impedance(kind, size, Canvas(plot), progress)
    return document
