"""Matplotlib figures: drawn without pyplot, then saved atomically or handed to it."""

import io
import os
from importlib.util import find_spec
from typing import TYPE_CHECKING

from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path
from ..export.files import check_writable, write_files

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_CURVES = 10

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


def new_figure(height: float = 4.4) -> "Figure":
    """An empty figure of the project's width."""
    _need_matplotlib()
    from .notebook_figure import NotebookFigure

    return NotebookFigure(figsize=(7.2, height), dpi=130, layout="constrained")


def finish(figure: "Figure", path: PathLike | None, grid: bool = True) -> "Figure":
    """Give the axes the project's grid, and return the figure.

    With a `path` it is saved, and pyplot never hears of it. Without one, `plt.show()` shows it.
    """
    for axes in figure.axes if grid else []:
        axes.grid(alpha=0.25)
    if path is None:
        from .notebook_figure import hand_to_pyplot

        hand_to_pyplot(figure)
    else:
        from matplotlib import rc_context

        ending, image = _format_of(path), io.BytesIO()
        with rc_context({"svg.hashsalt": "diffraction-sym"}):
            figure.savefig(image, format=ending, metadata=_FORMATS[ending])
        write_files({path: image.getvalue()})
    return figure
