"""A figure that `plt.show()` shows, and that Jupyter shows once, with pyplot or without."""

import io
import threading
from typing import Any, cast

from matplotlib import get_backend
from matplotlib.figure import Figure

# With more figures than this, pyplot warns of their memory.
_MOST_OPEN = 20


class NotebookFigure(Figure):
    """Matplotlib's figure, with the methods that Jupyter looks for."""

    _saved = False

    def savefig(self, *arguments: Any, **options: Any) -> None:
        """As for any figure."""
        super().savefig(*arguments, **options)
        self._saved = True

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        super().savefig(image, format="png")
        return image.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> None:
        """Jupyter is showing the figure now, so pyplot must not show it again after the cell."""
        if self.canvas.manager is not None and "inline" in get_backend():
            from matplotlib import pyplot

            pyplot.close(self)


def hand_to_pyplot(figure: Figure) -> None:
    """Make a figure pyplot's current one, unless this is a thread that cannot have windows.

    So that a loop of `savefig` does not pile figures up, ours that were saved make room for it.
    """
    if threading.current_thread() is not threading.main_thread():
        return
    from matplotlib import pyplot

    numbers = pyplot.get_fignums()
    if len(numbers) >= _MOST_OPEN:
        for old in map(pyplot.figure, numbers):
            if isinstance(old, NotebookFigure) and old._saved:
                pyplot.close(old)
    pyplot.figure(FigureClass=cast(type[Figure], lambda **_: figure))
