"""`pulse`: the far field in time, as a Fourier integral of the far fields at real frequencies."""

from __future__ import annotations

import math
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import FloatArray, Numbers, common_shape, flat_indices
from ..core.errors import InputError, warn_range
from ..core.evaluation import shaped
from ..core.exact_reals import nearest_double
from ..core.progress import Progress
from ..core.types import Floats, Real, Reals
from .arguments.grid import Grid, read_grid
from .arguments.signals import Signal, fourier_sum, read_scaled, read_signal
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


def _since_centre(times: Numbers, signal: Signal, scale: Scale) -> Floats:
    """The times from the signal's centre in a/c. A large delay costs no digits."""
    if times.is_exact:
        since = np.array([nearest_double(x - signal.centre) for x in times.exact])
    else:
        centre = Fraction(nearest_double(signal.centre))
        since = times.nearest.ravel() - float(centre) - nearest_double(signal.centre - centre)
    return np.clip(since, -1e200, 1e200).reshape(times.shape) / float(scale.transit)


def _rule(signal: Signal, period: float, directions: int) -> tuple[FloatArray, ...]:
    """Panels of frequencies over the band: their starts, and the offsets and weights within one.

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
    nodes, weights = np.linspace(-1, 1, 2 * size + 1)[1::2], np.full(size, 2 / size)
    if signal.rings:
        nodes, weights = np.polynomial.legendre.leggauss(size)
    length = (high - low) / panels
    return low + length * np.arange(panels), length * (nodes + 1) / 2, length * weights / 2


def response_of(setup: Pulse, progress: Progress | None) -> Response:
    """The waveform at each point of the shape that the times and the angles have together.

    Its error is judged by what the sum gives before the first arrival, where it should give 0.
    The rounding of the frequencies and the errors of the far fields both show there.
    """
    (grid, times, signal, scale), angles = setup, setup.directions
    wave, directions = grid.wave, grid.directions
    assert directions
    shape = common_shape(times=times, angles=angles)
    t = np.broadcast_to(_since_centre(times, signal, scale), shape).ravel()
    start = -signal.reach - _CROSSING
    end = -start + _DECAY_TIME[wave.problem.name]
    (low, high), period = signal.band, 1.05 * (end - start)
    # Two more sets of times show the waveform's peak, and what stands where it should be 0.
    loud = np.linspace(start, -start, 64 + int(-start * (high - low)))
    silent = np.linspace(end - period, start, 0 if signal.rings else 32)
    if signal.rings:
        period = _GAUSS_PERIODS * max(end - t.min(initial=start), t.max(initial=end) - start)
    coarse, fine, weights = _rule(signal, period, angles.size)
    omega = np.add.outer(coarse, fine)
    size = Size(Numbers(omega.reshape(-1, *[1] * angles.ndim), "ka"))
    parts = far_field_of(replace(wave, size=size), directions).doubles(progress)
    f = (parts[::2] + 1j * parts[1::2]).reshape(len(parts) // 2, *omega.shape, angles.size)
    factors = signal.spectrum(omega.ravel()).reshape(omega.shape) * weights / math.pi
    values, (peaks, errors) = np.zeros((len(f), len(t))), np.zeros((2, len(t)))
    direction, heard = flat_indices(angles, shape), signal.rings | ((start < t) & (t < end))
    for j in range(angles.size):
        rows = direction == j
        at = np.r_[loud, silent, t[rows & heard]]
        sums = np.array([fourier_sum(x * factors, coarse, fine, -at).real for x in f[..., j]])
        main, noise, asked = np.split(sums, [loud.size, loud.size + silent.size], axis=1)
        values[:, rows & heard], peaks[rows] = asked, abs(main).max()
        errors[rows] = 4 * abs(noise).max(initial=0)
    if (worst := (errors / np.where(peaks, peaks, 1)).max(initial=0)) > TOLERANCE:
        warn_range(f"the waveform is good to only {worst:.1g} of its peak")
    return Response(values + 0, peaks, errors, shape)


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
    seconds or text with a unit, such as "2ns". `times` and the angles broadcast.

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
    grid = Grid(wave, read_directions(theta, phi), plain=False)
    form = {"shape": shape, "width": width, "carrier": carrier, "phase": phase}
    setup = read_pulse(grid, times, radius, speed, delay=delay, waveform=waveform, **form)
    found = response_of(setup, progress)
    parts = [shaped(x, found.shape, float) for x in found.values]
    return FarField(*parts) if wave.polarization else parts[0]
