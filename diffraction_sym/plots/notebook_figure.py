"""A figure that Jupyter shows though pyplot was never imported."""

import io

from matplotlib.figure import Figure


class NotebookFigure(Figure):
    """Matplotlib's figure, with the method that Jupyter looks for."""

    def _repr_png_(self) -> bytes:
        image = io.BytesIO()
        self.savefig(image, format="png")
        return image.getvalue()
