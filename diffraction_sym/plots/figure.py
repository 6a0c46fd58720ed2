"""Matplotlib figures: drawn without pyplot, then saved atomically or handed to it."""

import io
import os
from collections.abc import Iterable
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path
from ..export.files import check_writable, write_files

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

MAX_CURVES = 10
FEW = 30
"""A curve with fewer points than this has a marker at each."""

# Per format, the metadata to leave out so that the same plot gives the same file.
_FORMATS: dict[str, dict[str, None]] = {
    "png": {"Software": None},
    "pdf": {"CreationDate": None},
    "svg": {"Date": None},
}


def _need_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise InputError(
            "plots need Matplotlib, the extra 'plot': run 'python -m pip install matplotlib'"
        )


def _format_of(path: PathLike) -> str:
    ending = os.path.splitext(checked_path(path))[1][1:].lower()
    if ending not in _FORMATS:
        raise InputError(f"a plot's name must end in .png, .pdf or .svg, not {os.fspath(path)!r}")
    return ending


def check_plot_path(path: PathLike) -> None:
    """Refuse a plot now, rather than after a long computation."""
    _need_matplotlib()
    _format_of(path)
    check_writable(path)


def check_curves(count: int) -> None:
    """Refuse more curves than there are colours to tell them apart."""
    if count > MAX_CURVES:
        raise InputError(f"that plot would have {count} curves, and the limit is {MAX_CURVES}")


class Canvas:
    """Where a plot goes: into a new figure or the caller's axes `ax`, and to a file if asked.

    A drawing function asks for its `axes` or `panels`, draws in them, and returns `finish()`.
    """

    def __init__(self, path: PathLike | None = None, ax: Any = None) -> None:
        """Refuse a bad path or a bad `ax` now, before anything is computed."""
        _need_matplotlib()
        if path is not None:
            check_plot_path(path)
        self._path = path
        self.is_own_figure = ax is None
        self._axes: list[Any] = [] if ax is None else _callers_axes(ax)

    def panels(self, count: int, height: float, polar: bool = False, **layout: Any) -> list[Any]:
        """Axes above one another. A new figure is `height` inches high, and has that `layout`.

        If the caller gave fewer axes, the later panels are drawn in a figure that is thrown away.
        """
        from .notebook_figure import NotebookFigure

        if len(self._axes) > count:
            raise InputError(f"this plot fills at most {count} axes, and ax has {len(self._axes)}")
        if self._axes and polar != (self._axes[0].name == "polar"):
            raise InputError('a polar plot needs polar=True, and an ax with projection="polar"')
        figure = NotebookFigure(figsize=(7.2, height), dpi=130, layout="constrained")
        projection = {"projection": "polar" if polar else None}
        new = list(figure.subplots(count, squeeze=False, subplot_kw=projection, **layout).flat)
        self._axes = self._axes or new
        return self._axes + new[len(self._axes) :]

    def axes(self, height: float = 4.4, polar: bool = False) -> "Axes":
        """The axes of a plot that has one panel."""
        axes: Axes = self.panels(1, height, polar)[0]
        return axes

    def legend_below(self, columns: int) -> None:
        """One legend below a figure of our own, or else a legend in each of the caller's axes."""
        if self.is_own_figure:
            self._axes[0].figure.legend(
                loc="outside lower center", ncols=columns, fontsize="small", frameon=False
            )
            return
        for axes in self._axes:
            axes.legend(fontsize="small")

    def finish(self, grid: bool = True) -> "Figure":
        """Give the axes the project's grid, save the figure if there is a path, and return it.

        A new figure that is not saved is handed to pyplot, so that `plt.show()` shows it.
        """
        for axes in self._axes if grid else []:
            axes.grid(alpha=0.25)
        figure: Figure = self._axes[0].figure.figure  # the whole figure, also of a subfigure
        if self._path is not None:
            from matplotlib import rc_context

            ending = _format_of(self._path)
            image = io.BytesIO()
            with rc_context({"svg.hashsalt": "diffraction-sym"}):
                figure.savefig(image, format=ending, metadata=_FORMATS[ending])
            write_files({self._path: image.getvalue()})
        elif self.is_own_figure:
            from .notebook_figure import hand_to_pyplot

            hand_to_pyplot(figure)
        return figure


def _callers_axes(ax: Any) -> list[Any]:
    from matplotlib.axes import Axes

    given = list(ax) if isinstance(ax, Iterable) else [ax]
    if not given or not all(isinstance(x, Axes) for x in given):
        raise InputError(f"ax must be Matplotlib axes, not {shown(ax)}")
    return given
