"""The plot of the coefficients of a series."""

from __future__ import annotations

import math
from decimal import Decimal
from typing import TYPE_CHECKING

import numpy as np

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.text_files import PathLike
from ..low_frequency.appearance.layout import Layout
from ..low_frequency.appearance.quantities import incidence_words
from ..low_frequency.printing import decimal
from ..low_frequency.resonance import convergence_radius, pole_of
from ..low_frequency.results.exact import ExactSeries, Expansion
from ..low_frequency.results.low_frequency import LowFrequencySeries, layout_of, rows
from ..low_frequency.results.numeric import NumericSeries
from .figure import Canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def check_plottable(layout: Layout) -> None:
    """Refuse a series whose coefficients are not numbers."""
    if layout.free_symbols:
        variable = layout.free_symbols[0].argument
        raise InputError(
            f"only numbers can be plotted, and these coefficients depend on {variable}"
        )


def plot_coefficients(
    series: ExactSeries | NumericSeries | Expansion,
    *,
    path: PathLike | None = None,
    ax: Axes | None = None,
) -> Figure:
    """The decay of the coefficients, beside the slope that the radius of convergence sets.

    Args:
        series: A low-frequency series whose coefficients are numbers.
        path: Save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: The coefficients are not numbers, there are none, or the file is unwritable.
    """
    if not isinstance(series, LowFrequencySeries):
        raise InputError(f"only a low-frequency series has this plot, not {shown(series)}")
    check_plottable(layout := layout_of(series))
    terms = [(x.power, Decimal(decimal(y, 6))) for x in rows(series, 6) for _, y in x.terms]
    if not terms:
        raise InputError("there is nothing to plot: the series has no terms")
    # The coefficients fall below the range of doubles.
    table = np.array([(n, abs(x).log10(), x > 0) for n, x in sorted(terms)], dtype=float)
    powers = table[:, 0]
    level = table[:, 1]
    positive = table[:, 2] > 0
    canvas = Canvas(path, ax)
    axes = canvas.axes()
    size = 5 if len(terms) < 100 else 1.5
    axes.plot(powers[positive], level[positive], "o", ms=size, label="positive")
    axes.plot(powers[~positive], level[~positive], "s", ms=size, mfc="none", label="negative")
    if pole := pole_of(spec := layout.spec):
        radius = convergence_radius(pole)
        slope = -powers * math.log10(radius)
        lift = (level - slope)[len(level) // 2 :].max()
        axes.plot(powers, slope + lift, c="0.5", lw=0.8, label=f"slope of ${radius:.5f}^{{-n}}$")
    kind = "normalized coefficient" if series.normalized else "coefficient"
    axes.set(xlabel=f"power $n$ of ${layout.variable}$", ylabel=rf"$\log_{{10}}$ |{kind}|")
    axes.locator_params("x", integer=True)
    details = [
        spec.quantity != "sigma" and spec.quantity,
        spec.polarization and spec.polarization.upper(),
        spec.incidence != "0" and incidence_words(spec).text,
    ]
    title = ", ".join([layout.title.capitalize(), *(x for x in details if x)])
    axes.set_title(title, wrap=True)
    axes.legend(fontsize="small")
    return canvas.finish()
