"""What becomes of a figure: pyplot shows it, or it is saved and forgotten."""

import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest
from matplotlib import pyplot
from matplotlib.backend_bases import FigureManagerBase

import diffraction_sym as ds
from diffraction_sym.plots import notebook_figure
from diffraction_sym.plots.figure import Canvas


def empty_plot(path=None):
    canvas = Canvas(path)
    canvas.axes()
    return canvas.finish()


@pytest.fixture(autouse=True)
def no_windows():
    pyplot.switch_backend("agg")
    pyplot.close("all")


def test_show_shows_the_figure_that_a_plot_returns(monkeypatch):
    shown = []
    monkeypatch.setattr(FigureManagerBase, "show", lambda self: shown.append(self.canvas.figure))
    figure = ds.plot_strip([1, 2], 1)
    pyplot.show()
    assert shown == [figure] and pyplot.gca() is figure.axes[0]


@pytest.mark.long
def test_saved_figures_do_not_pile_up(tmp_path):
    empty_plot(tmp_path / "a.svg")
    assert pyplot.get_fignums() == []
    own, unsaved = pyplot.figure(), empty_plot()
    for _ in range(25):
        (last := empty_plot()).savefig(io.BytesIO(), format="svg")
    figures = list(map(pyplot.figure, pyplot.get_fignums()))
    assert len(figures) <= 20 and {own, unsaved, last} <= set(figures)


def test_another_thread_leaves_pyplot_alone():
    with ThreadPoolExecutor(1) as pool:
        pool.submit(empty_plot).result()
    assert pyplot.get_fignums() == []


def test_a_figure_that_jupyter_has_shown_is_not_shown_again(monkeypatch):
    figure = empty_plot()
    figure._repr_mimebundle_(include=None, exclude=None)
    assert pyplot.get_fignums() == [figure.number]
    monkeypatch.setattr(notebook_figure, "get_backend", lambda: "inline")
    figure._repr_mimebundle_(include=None, exclude=None)
    assert pyplot.get_fignums() == [] and figure._repr_png_().startswith(b"\x89PNG")


def test_the_command_line_never_loads_pyplot(tmp_path):
    script = (
        "import sys; from diffraction_sym.cli.main import main\n"
        "status = main('strip --kl 1,2 --incidence 30 --plot a.svg'.split())\n"
        "sys.exit(status or 'matplotlib.pyplot' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True, capture_output=True)
