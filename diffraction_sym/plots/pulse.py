"""A far-field waveform against time."""

from __future__ import annotations

from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from ..core.errors import InputError
from ..core.progress import Progress
from ..core.text_files import PathLike
from ..core.types import Real, Reals
from ..core.units import UNITS
from ..disk.pulse import Pulse, Response, read_pulse_grid, response_of
from .curves import Variable
from .figure import FEW, Canvas, check_curves

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def check_pulse_plot(setup: Pulse) -> None:
    """Refuse what cannot be drawn, before anything is computed."""
    if not setup.times.nearest.size * setup.directions.size:
        raise InputError("there is nothing to plot: an argument is empty")
    check_curves(setup.directions.size)


def draw_pulse(setup: Pulse, response: Response, canvas: Canvas) -> Figure:
    """A curve for each direction, and for em each component that is not zero throughout."""
    wave = setup.grid.wave
    axes = canvas.axes()
    t = setup.times.nearest.ravel()
    unit = "$a/c$"
    size = 1.0
    if setup.scale.radius:
        unit = next((name for name, x in UNITS["time"].items() if x <= abs(t).max()), "fs")
        size = float(UNITS["time"][unit])
        unit = unit.replace("us", "\N{MICRO SIGN}s")
    angles = [
        Variable(name, "\N{DEGREE SIGN}", np.degrees(x.radians).ravel())
        for name, x in setup.grid.angles.items()
    ]
    names = [r"$f_\theta$", r"$f_\phi$"] if wave.polarization else ["$f$"]
    order = np.argsort(t)
    curves = response.values.reshape(len(names), -1, len(t))[:, :, order]
    places = product(
        *([x.label(k) for k in range(len(x.values))] for x in angles if len(x.values) > 1)
    )
    for j, place in enumerate(places):
        for name, y, line in zip(names, curves[:, j], ("-", "--"), strict=False):
            if y.any() or not curves[:, j].any():
                style = f"o{line}" if len(t) < FEW else line
                label = ", ".join([name, *place])
                axes.plot(t[order] / size, y, style, color=f"C{j}", lw=1.2, ms=4, label=label)
    words = [wave.problem.title(wave.aperture).capitalize(), (wave.polarization or "").upper()]
    words += [x.label() for x in angles if len(x.values) == 1]
    title = f"{', '.join(filter(None, words))}\n{setup.signal.description}"
    axes.set_title(title, fontsize="medium", wrap=True)
    axes.set(xlabel=f"$t - R/c$ ({unit})", ylabel=r"scattered field $\times\ R/a$")
    axes.legend(fontsize="small")
    return canvas.finish()


def plot_pulse(
    problem: str,
    times: Reals,
    theta: Reals,
    phi: Reals = 0,
    *,
    shape: str | None = None,
    width: Real | None = None,
    delay: Real = 0,
    carrier: Real | None = None,
    phase: Real | None = None,
    waveform: tuple[Reals, Reals] | None = None,
    incidence: Reals = 0,
    polarization: str | None = None,
    radar: bool = False,
    radius: Real | None = None,
    speed: Real | None = None,
    aperture: bool = False,
    path: PathLike | None = None,
    ax: Axes | None = None,
    progress: Progress | None = None,
) -> Figure:
    """Draw `pulse` against time, with a curve for each combination of the angles.

    Args:
        problem, times, theta, phi, radius, speed, aperture, progress: As for `pulse`.
        shape, width, delay, carrier, phase, waveform: The incident pulse, as for `pulse`.
        incidence, polarization, radar: Its direction and polarization, as for `pulse`.
        path: Also save the figure there, as .png, .pdf or .svg.
        ax: Matplotlib axes to draw in, in place of a new figure.

    Returns:
        The Matplotlib figure.

    Raises:
        InputError: As for `pulse`, or there are more than ten directions.
    """
    wave = {"polarization": polarization, "radar": radar, "aperture": aperture}
    angles = {"incidence": incidence, "theta": theta, "phi": phi}
    form = {"shape": shape, "width": width, "delay": delay, "carrier": carrier, "phase": phase}
    setup = read_pulse_grid(
        problem, times, False, radius, speed, waveform=waveform, **wave, **angles, **form
    )
    check_pulse_plot(setup)
    canvas = Canvas(path, ax)
    return draw_pulse(setup, response_of(setup, progress), canvas)
