"""`diffraction-sym strip`."""

from collections.abc import Sequence
from fractions import Fraction

import click

from ..core.errors import InputError
from ..core.inputs import whole_number
from .options import (
    VALUES,
    VALUES_HELP,
    check_rows,
    check_standalone,
    digits_option,
    output_options,
    plot_option,
    standalone_option,
)
from .output import emit, show_progress

METHODS = ("exact", "first-order", "second-order", "third-order", "fourth-order")
_DIGITS = 15


def _radians(degrees: Sequence[Fraction], option: str, limit: int) -> list[float]:
    import math

    from ..core.decimals import round_exact

    for value in degrees:
        if abs(value) > limit:
            shown = f"{float(value):.15g}" if abs(value) < 1e300 else round_exact(value, 3)
            raise InputError(f"{option} must be from -{limit} to {limit} degrees, not {shown}")
    return [math.radians(value) for value in degrees]


def _formula(method: str | None, standalone: bool) -> str:
    from ..notation.latex import latex_document
    from ..strip import sigma_formula

    body = (sigma_formula(method) if method else sigma_formula()).latex()
    return latex_document(body) if standalone else body


@click.command("strip")
@click.option("--kl", type=VALUES, help=f"Wavenumber times width, 1e-30 to 1e9: {VALUES_HELP}")
@click.option(
    "--incidence",
    type=VALUES,
    metavar="DEG",
    help="Direction of travel, -180 to 180; above 0 the hard face is lit. May be VALUES.",
)
@click.option("--angle", type=VALUES, help="Directions of the far field, -360 to 360 degrees.")
@click.option(
    "--method",
    type=click.Choice(METHODS),
    help="The orders approximate a wide strip away from grazing.  [default: exact]",
)
@digits_option(_DIGITS)
@output_options("latex")
@standalone_option
@plot_option
def command(
    kl: list[Fraction] | None,
    incidence: list[Fraction] | None,
    angle: list[Fraction] | None,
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
    whole_number(digits, "--digits", 1, _DIGITS)
    if format == "latex":
        if angle is not None or plot is not None:
            raise InputError("--format latex gives the formula for sigma: drop --angle and --plot")
        emit(_formula(method, standalone), output)
        return
    if kl is None or incidence is None:
        raise InputError(f"missing option {'--kl' if kl is None else '--incidence'}")
    check_rows(len(kl) * len(incidence) * (len(angle) if angle else 1))
    incidences = [[phi0] for phi0 in _radians(incidence, "--incidence", 180)]
    angles = None if angle is None else _radians(angle, "--angle", 360)

    from ..core.arrays import real_array
    from ..export.strip import strip_report
    from ..plots.strip import plot_strip
    from ..strip import solve

    widths = real_array(kl, "kl").reshape(-1, 1, 1)
    with show_progress() as progress:
        solution = solve(widths, incidences, angles, method=method or "exact", progress=progress)
    if plot is not None:
        plot_strip(solution, path=plot)
    emit(strip_report(solution, kl, incidence, angle, digits).render(format), output)
