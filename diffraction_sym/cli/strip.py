"""`diffraction-sym strip`."""

import math
from typing import TYPE_CHECKING, Any

import click

from ..core.errors import InputError
from ..core.progress import Progress
from ..export.report import FORMULA_FORMATS
from ..strip.limits import KL_SPAN, METHODS
from .delivery import Delivery, table_options
from .options import (
    ANGLES,
    VALUES,
    VALUES_HELP,
    check_rows,
    double_digits_option,
    latex_options,
    latex_style,
    warn_unused_by_formula,
)
from .output import emit, show_progress

if TYPE_CHECKING:
    from ..notation.manuscript import LatexStyle


@click.command("strip")
@click.option("--kl", type=VALUES, help=f"Wavenumber times width, {KL_SPAN}: {VALUES_HELP}")
@click.option(
    "--incidence",
    type=ANGLES,
    metavar="DEG",
    help="Direction of travel, -180 to 180; above 0 the hard face is lit. May be VALUES.",
)
@click.option("--angle", type=ANGLES, help="Directions of the far field, -360 to 360 degrees.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="The orders approximate a wide strip away from grazing.  [default: exact]",
)
@double_digits_option
@table_options(*FORMULA_FORMATS)
@latex_options
def command(
    method: str | None,
    digits: int,
    standalone: bool,
    bare: bool,
    width: str | None,
    delivery: Delivery,
    **given: Any,
) -> None:
    """Scattering by a strip with one soft and one hard face.

    The strip is -l < x < 0, soft on top. Angles run from the +x axis. It prints sigma, the
    cross-section per unit width, and with --angle the far field F. The formats from latex to maple
    give the formula for sigma instead, by default to fourth order, and need no --kl or --incidence.

    \b
    Example:
      diffraction-sym strip --kl 20 --incidence 30 --angle -180:180:13
      diffraction-sym strip --kl 0.5:30:200 --incidence 45 --plot sigma.png
      diffraction-sym strip --method second-order --format latex
    """
    style = latex_style(delivery.format, standalone, bare, width)
    if delivery.format in FORMULA_FORMATS:
        _write_formula(method, style, delivery, given)
    else:
        _deliver_values(method or "exact", digits, delivery, given)


def _write_formula(
    method: str | None, style: "LatexStyle", delivery: Delivery, given: dict[str, Any]
) -> None:
    from ..export.approximations import strip_document

    if given["angle"] is not None or delivery.plot is not None:
        raise InputError(
            f"--format {delivery.format} gives the formula for sigma: drop --angle and --plot"
        )
    emit(style.restyled(strip_document(delivery.format, method, style.standalone)), delivery.output)
    warn_unused_by_formula(
        {**given, "digits": delivery.keep_digits or None}, "kl", "incidence", "digits"
    )


def _deliver_values(method: str, digits: int, delivery: Delivery, given: dict[str, Any]) -> None:
    for name in "kl", "incidence":
        if given[name] is None:
            raise InputError(f"missing option --{name}")
    axes = {name: given[name] for name in ("kl", "incidence", "angle") if given[name] is not None}
    check_rows(math.prod(map(len, axes.values())))

    from ..core.angles import Angles
    from ..core.arrays import Numbers
    from ..export.strip import strip_table
    from ..strip import solve

    def draw(path: str, progress: Progress) -> None:
        from ..plots.strip import plot_strip

        plot_strip(solution, path=path)

    widths: Any = Numbers.read(axes["kl"], "kl").along(2)
    incidences: Any = Angles(Numbers.read(axes["incidence"], "--incidence").along(1), degrees=True)
    angles: Any = Angles.read(axes["angle"], "--angle", degrees=True) if "angle" in axes else None
    with show_progress() as progress:
        solution = solve(widths, incidences, angles, method=method, progress=progress)
    inputs = {"kl": Numbers.read(axes["kl"], "kl"), "incidence": incidences.given}
    if angles is not None:
        inputs["angle"] = angles.given
    delivery.deliver(strip_table(solution, inputs, digits), draw)
