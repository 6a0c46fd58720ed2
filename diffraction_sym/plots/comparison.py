"""A solver's values on the exact curve, and their errors."""

from typing import TYPE_CHECKING

import numpy as np

from ..comparison.result import Comparison
from ..core.errors import InputError
from ..core.inputs import shown
from ..core.text_files import PathLike
from .disk import sigma_axes
from .figure import finish, new_figure

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def plot_comparison(result: Comparison, *, path: PathLike | None = None) -> "Figure":
    """The solver's values on the exact curve, and below them their relative errors."""
    if not isinstance(result, Comparison):
        raise InputError(f"only a result of compare has this plot, not {shown(result)}")
    table = np.array([(x.ka, x.value, x.relative_error) for x in result.rows], dtype=float)
    # Matplotlib's own arithmetic overflows near the ends of the doubles.
    ka, values, errors = np.where(np.abs(table) < 1e100, table, np.nan).T
    ka, errors = np.where(ka < 1e-60, 0, ka), np.where(errors > 1e-100, errors, np.nan)
    figure = new_figure(6.0)
    above, below = figure.subplots(2, sharex=True, height_ratios=[3, 2])
    sigma_axes(above, result.problem, result.aperture, ka)
    style = {"ms": 4 if len(ka) < 300 else 1, "rasterized": len(ka) > 5000}
    above.plot(ka, values, "o", label="your values", **style)
    above.legend(fontsize="small", loc="lower right")
    below.plot(ka, errors, "o", **style)
    worst = result.rows.index(result.worst)
    label = f"worst: {result.worst.relative_error}"
    below.plot(ka[worst], errors[worst], "o", ms=11, mfc="none", color="C3", label=label)
    if 1e-100 < float(result.rtol) < 1e100:
        below.axhline(float(result.rtol), color="0.4", ls="--", label=f"rtol = {result.rtol}")
    if np.isfinite(errors).any():
        below.set_yscale("log")
    below.set(xlabel="$ka$", ylabel="relative error")
    figure.legend(
        *below.get_legend_handles_labels(), loc="outside lower center", ncols=2, frameon=False
    )
    return finish(figure, path)
