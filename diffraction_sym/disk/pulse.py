"""`pulse`: the far field in time, as a Fourier integral of the far fields at real frequencies."""

from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick, portion

from ..core.arrays import ComplexArray, FloatArray, Numbers, common_shape, flat_indices
from ..core.errors import InputError, warn_range
from ..core.evaluation import shaped
from ..core.exact_reals import nearest_double
from ..core.fourier import PanelNodes, fourier_sum
from ..core.progress import Progress, for_task
from ..core.types import Floats, Real, Reals
from .arguments.grid import Grid, read_grid
from .arguments.signals import Signal, read_scaled, read_signal
from .arguments.size import Size
from .arguments.transients import Scale, read_scale
from .arguments.wave import check_has_theta, read_directions, read_wave
from .far_field import FarField, far_field_of

TOLERANCE = 1e-10
"""The error of a waveform, over its peak."""

_MAX_FAR_FIELDS = 2_000_000
# The slowest resonance has fallen to 1e-14 after so long, in units of a/c.
_DECAY_TIME = {"soft": 25, "hard": 40, "em": 66}
# The echo from the rim comes at most 2 a/c before or after that from the centre.
_CROSSING = 2
# Gauss's rule of 32 nodes needs so many times the midpoint rule's, over the same span of time.
_GAUSS_PERIODS = 3.4
_BLOCK = 20_000


class Pulse(NamedTuple):
    """The checked arguments of `pulse`. The grid has the wave and the directions, but no size."""

    grid: Grid
    times: Numbers
    signal: Signal
    scale: Scale

    @property
    def directions(self) -> FloatArray:
        """An array in the shape that the angles have together."""
        return np.empty(common_shape(**self.grid.angles))


def read_pulse(grid: Grid, times: Any, radius: Any, speed: Any, **form: Any) -> Pulse:
    """The pulse that a caller's arguments describe. The `form` is as for `read_signal`."""
    check_has_theta(grid.directions)
    scale = read_scale(grid.wave.problem, radius, speed)
    signal = read_signal(grid.wave.problem, scale, **form)
    return Pulse(grid, read_scaled(times, "time", scale), signal, scale)


def read_pulse_grid(
    problem: Any, times: Any, degrees: bool, radius: Any = None, speed: Any = None, **given: Any
) -> Pulse:
    """The same for every combination of the angles and the times, which vary fastest."""
    names = "incidence", "polarization", "radar", "aperture", "theta", "phi"
    wave = {name: given.pop(name, None) for name in names}
    grid = read_grid(problem, degrees=degrees, ka=0, axes=5, **wave)
    return read_pulse(grid, times, radius, speed, **given)


class Response(NamedTuple):
    """`values` by [component, row], and for each row the peak and the error of its waveform."""

    values: FloatArray
    peaks: FloatArray
    errors: FloatArray
    shape: tuple[int, ...]


def _since_centre(setup: Pulse, progress: Progress | None) -> FloatArray:
    """The times from the signal's centre in a/c. A large delay costs no digits."""
    times = setup.times
    centre = setup.signal.centre
    transit = float(setup.scale.transit)
    nearest = nearest_double(centre)
    if times.is_exact and abs(nearest) > 4 * setup.signal.reach * transit:
        tick = for_task(progress, "times")
        since = np.empty(times.nearest.size)
        for first in range(0, len(since), _BLOCK):
            block = times.exact[first : first + _BLOCK]
            since[first : first + _BLOCK] = [nearest_double(x - centre) for x in block]
            tick((first + len(block)) / len(since))
    else:
        since = times.nearest.ravel() - nearest - nearest_double(centre - Fraction(nearest))
    return np.clip(since, -1e200, 1e200).reshape(times.shape) / transit


def _rule(signal: Signal, period: float, directions: int) -> tuple[PanelNodes, FloatArray]:
    """PanelNodes of frequencies over the band, and the weights within one.

    The midpoint rule adds copies of the waveform that lie a `period` apart. No period keeps those
    of a ringing signal apart, so that gets Gauss's rule with as many nodes.
    """
    low, high = signal.band
    needed = (high - low) * period / (2 * math.pi)
    size = 32 if signal.rings or needed > 300 else 8
    panels = max(math.ceil(needed / size), 1)
    if (count := panels * size * directions) > _MAX_FAR_FIELDS:
        raise InputError(
            f"that needs {count:.3g} far fields, and the limit is {_MAX_FAR_FIELDS:.0e}: "
            "ask for fewer directions, a shorter time or a smoother pulse"
        )
    if signal.rings:
        nodes, weights = np.polynomial.legendre.leggauss(size)
    else:
        nodes = np.linspace(-1, 1, 2 * size + 1)[1::2]
        weights = np.full(size, 2 / size)
    length = (high - low) / panels
    offsets = length * (nodes + 1) / 2
    return PanelNodes(low, length, panels, offsets, even=not signal.rings), length * weights / 2


def _integrand(
    setup: Pulse, panels: PanelNodes, weights: FloatArray, progress: Progress | None
) -> ComplexArray:
    """The weighted spectrum times the far field over pi, by [direction, component, frequency]."""
    assert setup.grid.directions
    angles = setup.directions
    omega = panels.nodes.ravel()
    size = Size(Numbers(omega.reshape(-1, *[1] * angles.ndim), "ka"))
    wave = replace(setup.grid.wave, size=size)
    parts = far_field_of(wave, setup.grid.directions).doubles(progress)
    f = (parts[::2] + 1j * parts[1::2]).reshape(len(parts) // 2, len(omega), angles.size)
    spectrum = setup.signal.spectrum(omega, for_task(progress, "spectrum"))
    factors = spectrum * np.tile(weights / math.pi, panels.number)
    return np.asarray(f.transpose(2, 0, 1) * factors)


def _error_of_phases(terms: ComplexArray, omega: FloatArray, reach: float) -> float:
    """The error, over the peak, that comes from holding times as large as `reach` in doubles."""
    sizes = abs(terms).sum(axis=0)
    return float(sys.float_info.epsilon * reach * (sizes @ omega) / (sizes.sum() or 1))


def response_of(setup: Pulse, progress: Progress | None) -> Response:
    """The waveform at each point of the shape that the times and the angles have together.

    Its error is judged by what the sum gives before the first arrival, where it should give 0.
    The rounding of the frequencies and the errors of the far fields both show there.
    """
    signal = setup.signal
    angles = setup.directions
    shape = common_shape(times=setup.times, angles=angles)
    t = np.broadcast_to(_since_centre(setup, progress), shape).ravel()
    start = -signal.reach - _CROSSING
    end = -start + _DECAY_TIME[setup.grid.wave.problem.name]
    period = 1.05 * (end - start)
    low, high = signal.band
    # Two more sets of times show the waveform's peak, and what stands where it should be 0.
    silent = np.linspace(end - period, start, 0 if signal.rings else 32)
    if signal.rings:
        period = _GAUSS_PERIODS * max(end - t.min(initial=start), t.max(initial=end) - start)
    panels, weights = _rule(signal, period, angles.size)
    loud = np.linspace(start, -start, 64 + int(-start * (high - low)))
    integrand = _integrand(setup, panels, weights, progress)
    omega = panels.nodes.ravel()
    components = integrand.shape[1]
    values = np.zeros((components, len(t)))
    peaks = np.zeros(len(t))
    errors = np.zeros(len(t))
    in_window = signal.rings | ((start < t) & (t < end))
    by_direction = np.argsort(flat_indices(angles, shape), kind="stable")
    ticks = _shares(for_task(progress, "waveform"), angles.size * components)
    for terms, rows in zip(integrand, np.split(by_direction, angles.size or 1), strict=False):
        summed = rows[in_window[rows]]
        at = np.r_[loud, silent, t[summed]]
        sums = np.array([fourier_sum(x, panels, -at, next(ticks)).real for x in terms])
        main, noise, asked = np.split(sums, [loud.size, loud.size + silent.size], axis=1)
        peak = abs(main).max()
        values[:, summed] = asked
        peaks[rows] = peak
        least_error = peak * _error_of_phases(terms, omega, signal.reach)
        errors[rows] = max(4 * abs(noise).max(initial=0), least_error)
    if (worst := (errors / np.where(peaks, peaks, 1)).max(initial=0)) > TOLERANCE:
        warn_range(f"the waveform is good to only {worst:.1g} of its peak")
    return Response(values + 0, peaks, errors, shape)


def _shares(tick: Tick, count: int) -> Iterator[Tick]:
    """A callback for each of so many equal parts of a task."""
    return (portion(tick, j / count, (j + 1) / count) for j in range(count))


def pulse(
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
    progress: Progress | None = None,
) -> Floats | FarField:
    """The waveform F far from a disk or a hole: the scattered wave tends to (a/R) F(t - R/c).

    The incident plane wave is g(t) at the centre. Times are in units of a/c, or with a `radius` in
    seconds, text such as "2ns", or a `timedelta64`. `times` and the angles broadcast.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        times: The values of t - R/c.
        theta, phi, incidence, polarization, radar, aperture: As for `far_field`, in radians.
        shape: With x = (t - delay)/width, g is exp(-x^2/2) for "gaussian", which is the default,
            and (1 - x^2) exp(-x^2/2) for "ricker".
        width: The time that scales the shape.
        delay: The time of the shape's centre. It also delays a `waveform`.
        carrier: Multiplies a Gaussian by cos(omega (t - delay) + phase). It is given as a ka, or
            with a `radius` as a frequency, in Hz or as text with a unit.
        phase: Of the carrier, in radians.
        waveform: In place of a shape, evenly spaced times and the samples of g at them.
        radius: a, in metres or as text with a unit, such as "50mm".
        speed: c in m/s, to go with `radius`. For "em" it is that of light.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        F in the unit of g, to 1e-10 of its peak in that direction. For "em" it is a `FarField`,
        with the components of E along theta and phi.

    Raises:
        InputError: An argument is malformed, or the spectrum reaches past ka = 10,000.

    >>> pulse("soft", [0, 1], "180deg", width=0.5).round(6)
    array([-0.564327,  0.118217])
    """
    wave = read_wave(
        problem, 0, incidence=incidence, polarization=polarization, radar=radar, aperture=aperture
    )
    grid = Grid(wave, read_directions(theta, phi), ka_theta_only=False)
    form = {"shape": shape, "width": width, "carrier": carrier, "phase": phase}
    setup = read_pulse(grid, times, radius, speed, delay=delay, waveform=waveform, **form)
    found = response_of(setup, progress)
    parts = [shaped(x, found.shape, float) for x in found.values]
    return FarField(*parts) if wave.polarization else parts[0]
