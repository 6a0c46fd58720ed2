"""`shadow`: sharp and rounded edges, and the optimum profile."""

from typing import TYPE_CHECKING, Any

import click

from ..core.progress import Progress
from ..shadow import limits
from .delivery import Delivery, table_options
from .options import ANGLE, ANGLES, NUMBER, VALUES, VALUES_HELP, double_digits_option
from .output import show_progress

if TYPE_CHECKING:
    from ..shadow import Field

_obliquity_option = click.option(
    "--obliquity",
    type=ANGLE,
    default="0",
    metavar="DEG",
    help="Angle between the wave and the plane normal to the edge.",
)
_profile_method_option = click.option(
    "--method",
    type=click.Choice(limits.PROFILE_METHODS),
    default="exact",
    show_default=True,
    help="The exact curve, or one of its limits for a low profile.",
)


@click.group("shadow")
def command() -> None:
    """Shadows behind sharp and rounded edges.

    \b
    Example:
      diffraction-sym shadow cylinder --ka 250 --distance 2 --angle 0:20:5 --boundary hard
    """


@command.command("half-plane")
@click.option("--kr", type=NUMBER, required=True, help="Wavenumber times distance from the edge.")
@click.option(
    "--incidence",
    type=ANGLE,
    required=True,
    metavar="DEG",
    help="Direction in which the wave travels, between 0 and 180.",
)
@click.option("--angle", type=ANGLES, required=True, help=f"From -180 to 180: {VALUES_HELP}")
@click.option("--boundary", type=click.Choice(limits.BOUNDARIES), default="hard", show_default=True)
@click.option(
    "--method",
    type=click.Choice(limits.HALF_PLANE_METHODS),
    default="exact",
    show_default=True,
    help="The exact field, or its limit far from or near to the shadow boundary.",
)
@_obliquity_option
@double_digits_option
@table_options()
def half_plane(digits: int, delivery: Delivery, **given: Any) -> None:
    """p/p_i for a plane wave on a half-plane.

    The screen lies at 180 degrees, and the shadow is between the incidence and the screen.

    \b
    Example:
      diffraction-sym shadow half-plane --kr 100 --incidence 90 --angle 80:120:5 --boundary hard
    """
    from .. import shadow

    field = shadow.half_plane(degrees=True, digits=_working(digits), **given)
    _deliver_field(field, given, digits, delivery)


@command.command("cylinder")
@click.option(
    "--ka",
    type=NUMBER,
    required=True,
    help=f"Wavenumber times radius. The exact method takes up to {limits.MAX_EXACT_KA}.",
)
@click.option(
    "--distance",
    type=NUMBER,
    required=True,
    metavar="T1_OVER_A",
    help="Length of the tangent from the wall to the field point, in radii.",
)
@click.option(
    "--angle", type=ANGLES, required=True, help=f"Into the shadow; negative is lit: {VALUES_HELP}"
)
@click.option(
    "--boundary",
    type=click.Choice(limits.WALLS),
    default="hard",
    help="The wall.  [default: hard, or impedance with --admittance]",
)
@click.option(
    "--admittance",
    metavar="BETA",
    help="Make the wall an impedance wall, dp/dn = -i k BETA p. For example 0.1-0.1j.",
)
@click.option(
    "--method",
    type=click.Choice(limits.CYLINDER_METHODS),
    help="The Bessel series, or for large ka the deep-shadow modes, the transition formula or "
    "both joined.  [default: exact, or blended with --one-side]",
)
@click.option("--modes", type=int, help="Keep this many creeping waves.  [default: all]")
@click.option(
    "--one-side", is_flag=True, help="A single rounded edge: leave out the wave round the far side."
)
@click.option(
    "--source-distance",
    type=NUMBER,
    metavar="T0_OVER_A",
    help="Use a line source this many radii before the grazing point, not a plane wave.",
)
@_obliquity_option
@double_digits_option
@table_options()
def cylinder(
    method: str | None, one_side: bool, digits: int, delivery: Delivery, **given: Any
) -> None:
    """p/p_i behind a circular cylinder or a rounded edge.

    A ray grazes the wall, creeps round it through the angle, and leaves along the tangent to the
    field point.

    \b
    Example:
      diffraction-sym shadow cylinder --ka 250 --distance 2 --angle 0:20:5 --boundary hard
    """
    from .. import shadow

    if one_side:
        field = shadow.rounded_edge(method=method or "blended", degrees=True, **given)
    else:
        working = _working(digits)
        field = shadow.cylinder(method=method or "exact", degrees=True, digits=working, **given)
    _deliver_field(field, given, digits, delivery)


@command.command("optimum")
@click.option("--width", type=NUMBER, required=True, help="x at the end of the curve.")
@click.option("--height", type=NUMBER, required=True, help="y at the end of the curve.")
@click.option("--start", type=ANGLE, required=True, metavar="DEG", help="Tangent angle at (0, 0).")
@click.option("--end", type=ANGLE, required=True, metavar="DEG", help="Tangent angle at the end.")
@click.option("--capped", is_flag=True, help="Take --height as a cap, and find the best height.")
@_profile_method_option
@click.option("--points", type=int, default=21, show_default=True, help="Rows, evenly in angle.")
@double_digits_option
@table_options()
def optimum(points: int, digits: int, delivery: Delivery, **given: Any) -> None:
    """The profile with the greatest decay exponent.

    The curve is convex, and has the greatest integral of (radius of curvature)^(1/3) over the
    tangent angle. Its chord must lie strictly between the two end tangents.

    \b
    Example:
      diffraction-sym shadow optimum --width 6 --height 1 --start 0 --end 90
    """
    from .. import shadow
    from ..export.shadow import profile_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.shadow_profiles import plot_shadow_profiles

        plot_shadow_profiles(profile, path=path)

    profile = shadow.optimum(points=points, degrees=True, **given)
    step = (given["end"] - given["start"]) / (points - 1)
    angles = [given["start"] + j * step for j in range(points)]
    delivery.deliver(profile_table(profile, given, angles, digits), draw)


@command.command("maximum")
@click.option("--width", type=NUMBER, required=True, help="x at the end of the curve.")
@click.option("--height", type=NUMBER, required=True, help="The greatest y at its end.")
@click.option("--end", type=ANGLES, required=True, help=f"Tangent angle at the end: {VALUES_HELP}")
@_profile_method_option
@double_digits_option
@table_options()
def maximum(digits: int, delivery: Delivery, **given: Any) -> None:
    """The greatest decay exponent against the end angle.

    This is I_max of Leppington B, Fig. 2. Each row is for the best curve that starts level, turns
    to that angle, and is no higher than --height.

    \b
    Example:
      diffraction-sym shadow maximum --width 6 --height 1 --end 0:90:10
    """
    from ..export.shadow import maximum_table
    from ..shadow import greatest_integral

    def draw(path: str, progress: Progress) -> None:
        from ..plots.shadow_profiles import plot_shadow_maximum

        plot_shadow_maximum(result, path=path)

    with show_progress() as progress:
        result = greatest_integral(degrees=True, progress=progress, **given)
    delivery.deliver(maximum_table(result, given, digits), draw)


@command.command("lemniscate")
@click.option("--tau", type=VALUES, required=True, help="From 0 to 1: 1, or 0.5,1, or 0:1:COUNT.")
@double_digits_option
@table_options()
def lemniscate(tau: Any, digits: int, delivery: Delivery) -> None:
    """F(tau), the height along a slender profile.

    F is the integral of (1 - s^4)^(-1/2) from 0 to tau, as in Leppington B, Fig. 5. tau^2 is the
    sine of the tangent angle.

    \b
    Example:
      diffraction-sym shadow lemniscate --tau 0:1:11
    """
    from .. import shadow
    from ..export.shadow import lemniscate_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.shadow_profiles import plot_shadow_lemniscate

        plot_shadow_lemniscate(tau, path=path)

    delivery.deliver(lemniscate_table(tau, shadow.lemniscate_integral(tau), digits), draw)


def _working(digits: int) -> int:
    """The digits to compute, so that `--digits` can be printed."""
    return min(digits + 2, limits.MAX_DIGITS)


def _deliver_field(field: "Field", given: dict[str, Any], digits: int, delivery: Delivery) -> None:
    from ..export.shadow import field_table

    def draw(path: str, progress: Progress) -> None:
        from ..plots.shadow import plot_shadow_field

        plot_shadow_field(field, path=path)

    delivery.deliver(field_table(field, given, digits), draw)
