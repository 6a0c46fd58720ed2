"""`diffraction-sym strip`."""

from typing import Any

import click

from ..core.errors import InputError
from ..core.exact_reals import Exact
from ..strip.limits import KL_SPAN, METHODS
from .options import (
    ANGLES,
    VALUES,
    VALUES_HELP,
    check_rows,
    check_standalone,
    double_digits_option,
    output_options,
    plot_option,
    standalone_option,
)
from .output import emit, show_progress


def _formula(method: str | None, standalone: bool) -> str:
    from ..notation.latex import latex_document
    from ..strip import sigma_formula

    body = (sigma_formula(method) if method else sigma_formula()).latex()
    return latex_document(body) if standalone else body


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
@output_options("latex")
@standalone_option
@plot_option
def command(
    kl: list[Exact] | None,
    incidence: list[Exact] | None,
    angle: list[Exact] | None,
    method: str | None,
    digits: int,
    format: str,
    output: str | None,
    standalone: bool,
    plot: str | None,
) -> None:
    """Scattering by a strip with one soft and one hard face.

    The strip is -l < x < 0, soft on top. Angles run from the +x axis. It prints sigma, the
    cross-section per unit width, and with --angle the far field F. With --format latex it prints
    the formula for sigma instead, by default to fourth order, and needs no --kl or --incidence.

    \b
    Example:
      diffraction-sym strip --kl 20 --incidence 30 --angle -180:180:13
      diffraction-sym strip --kl 0.5:30:200 --incidence 45 --plot sigma.png
      diffraction-sym strip --method second-order --format latex
    """
    check_standalone(standalone, format)
    if format == "latex":
        if angle is not None or plot is not None:
            raise InputError("--format latex gives the formula for sigma: drop --angle and --plot")
        emit(_formula(method, standalone), output)
        return
    if kl is None or incidence is None:
        raise InputError(f"missing option {'--kl' if kl is None else '--incidence'}")
    check_rows(len(kl) * len(incidence) * (len(angle) if angle else 1))

    from ..core.angles import Angles
    from ..export.strip import strip_report
    from ..plots.strip import plot_strip
    from ..strip import solve

    widths = [[[x]] for x in kl]
    incidences: Any = Angles.read([[x] for x in incidence], "--incidence", degrees=True)
    angles: Any = None if angle is None else Angles.read(angle, "--angle", degrees=True)
    with show_progress() as progress:
        solution = solve(widths, incidences, angles, method=method or "exact", progress=progress)
    if plot is not None:
        plot_strip(solution, path=plot)
    emit(strip_report(solution, kl, incidence, angle, digits).render(format), output)
