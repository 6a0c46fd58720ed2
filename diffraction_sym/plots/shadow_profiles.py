"""Plots of optimum profiles: the graphs of Leppington, Part B."""

from __future__ import annotations

import math
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

import numpy as np

from ..core.arguments import shown
from ..core.arrays import real_array
from ..core.errors import InputError, RangeWarning
from ..core.text_files import PathLike
from ..core.types import Reals
from ..shadow import Maximum, Profile, greatest_integral, lemniscate_integral, optimum
from .figure import FEW, Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_CURVES = {
    "exact": ("-", "exact"),
    "small-angle": ("--", "small angles (eq. 3-6)"),
    "slender": ("-.", "slender (eq. 4-6)"),
}


def plot_shadow_profiles(
    profiles: Profile | Iterable[Profile],
    *,
    path: PathLike | None = None,
    ax: Axes | Iterable[Axes] | None = None,
) -> Figure:
    """Optimum profiles, and I(theta) along each, as in Leppington B, Figs. 4 and 3.

    Args:
        profiles: One or more results of `optimum`.
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: A pair of Matplotlib axes to draw in. A single one gets the upper panel alone.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.
    """
    chosen = list(profiles) if isinstance(profiles, Iterable) else [profiles]
    if not chosen or not all(isinstance(profile, Profile) for profile in chosen):
        raise InputError("profiles must be one or more results of diffraction_sym.shadow.optimum")
    canvas = Canvas(path, ax)
    shapes, integrals = canvas.panels(2, 6.0)
    # A slender profile runs most of its length while its tangent barely turns.
    bunched = np.sin(np.linspace(0, math.pi / 2, 301)) ** 2
    bunched = np.sin(bunched * math.pi / 2) ** 2
    for given in chosen:
        angle = given.start + (given.end - given.start) * bunched
        curve = optimum(
            given.width, given.height, given.start, given.end, method=given.method, angle=angle
        )
        label = f"{math.degrees(given.start):.3g}° to {math.degrees(given.end):.3g}°"
        label += f", height {given.height:.3g}, {given.method}"
        shapes.plot(curve.x, curve.y, label=label)
        integrals.plot(np.degrees(angle), curve.running_integral)
    shapes.set(xlabel="x", ylabel="y", title="Profiles with the greatest decay exponent")
    shapes.set_aspect("equal", adjustable="datalim")
    shapes.legend(fontsize="small")
    integrals.set(xlabel="tangent angle (degrees)", ylabel=r"$I(\theta)=\int\rho^{1/3}\,d\theta$")
    return canvas.finish()


def plot_shadow_maximum(
    maximum: Maximum, *, path: PathLike | None = None, ax: Axes | None = None
) -> Figure:
    """I_max against the end angle, as in Leppington B, Fig. 2: exactly, and by both his limits.

    A line marks the angle 2 height/width, from which eq. 3-6 takes the whole height.

    Args:
        maximum: A result of `greatest_integral`. The other two methods are drawn beside it.
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.
    """
    if not isinstance(maximum, Maximum):
        raise InputError(
            "maximum must be a result of diffraction_sym.shadow.greatest_integral, "
            f"not {shown(maximum)}"
        )
    canvas = Canvas(path, ax)
    axes = canvas.axes()
    order = np.argsort(np.ravel(maximum.end))
    end = np.ravel(maximum.end)[order]
    for method, (line, label) in _CURVES.items():
        if method == maximum.method:
            integral = np.ravel(maximum.integral)[order]
        else:
            with warnings.catch_warnings(action="ignore", category=RangeWarning):
                integral = greatest_integral(
                    maximum.width, maximum.cap, end, method=method
                ).integral
        axes.plot(np.degrees(end), integral, "o" * (end.size < FEW) + line, label=label)
    corner = 2 * maximum.cap / maximum.width
    if end.size and end[0] <= corner <= end[-1]:
        axes.axvline(math.degrees(corner), color="0.5", linestyle=":", label=r"$\theta_1=2b_m/a$")
    axes.set(xlabel=r"end angle $\theta_1$ (degrees)", ylabel=r"$I_{\max}$")
    axes.set_title(
        f"Greatest decay exponent: width $a$ = {maximum.width:.4g}, "
        f"height at most $b_m$ = {maximum.cap:.4g}"
    )
    axes.legend()
    return canvas.finish()


def plot_shadow_lemniscate(
    tau: Reals | None = None, *, path: PathLike | None = None, ax: Axes | None = None
) -> Figure:
    """F(tau) as in Leppington B, Fig. 5, beside its limit for small tau.

    Args:
        tau: Values from 0 to 1. By default they cover that range.
        path: Save the figure in this .png, .pdf or .svg file. Without it, `plt.show()` shows it.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: An argument is bad, the file cannot be written, or Matplotlib is missing.
    """
    # The default points crowd towards 1, where the slope is infinite.
    given = np.sin(np.linspace(0, math.pi / 2, 201)) if tau is None else tau
    values = np.sort(real_array(given, "tau").ravel())
    canvas = Canvas(path, ax)
    axes = canvas.axes()
    style = "o-" if values.size < FEW else "-"
    axes.plot(values, lemniscate_integral(values), style, label=r"$F(\tau)$")
    axes.plot(values, values, "--", label=r"$\tau$, its limit for small $\tau$ (eq. 5-9)")
    axes.set(xlabel=r"$\tau$", ylabel="$F$", title=r"$F(\tau)=\int_0^\tau (1-s^4)^{-1/2}\,ds$")
    axes.legend()
    return canvas.finish()
