"""Resonances against an exact series, and a pulse against the far fields that it needs."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

import diffraction_sym as ds

from .measure import Ratio, against, command, seconds

_SERIES = "series soft --order 400 --format json"
_DAMPING = {"soft": 1.31, "hard": 0.81, "em": 0.49}
_LOG_TOLERANCE = math.log(1e13)


def _needed(problem: str, width: float) -> np.ndarray:
    """The frequencies of the midpoint rule that gives a pulse to 1e-13, until it has died away."""
    widths = math.sqrt(2 * _LOG_TOLERANCE) + 1
    period = 2 * widths * width + 4 + _LOG_TOLERANCE / _DAMPING[problem]
    step = 2 * math.pi / period
    return np.arange(step / 2, widths / width, step)


def _echo_of_record(count: int) -> None:
    """The echo of a Gaussian in the middle of so many samples, whose step is always the same."""
    times = (np.arange(count) - count / 2) / 10
    ds.pulse("soft", 0, 3, waveform=(times, np.exp(-times * times / 2)))


def ratios() -> Iterator[Ratio]:
    """Whole processes for the poles, and calls for the pulses."""
    cost = command(_SERIES).seconds
    for problem in _DAMPING:
        yield against(f"resonances {problem} --within 10 --digits 30", f"`{_SERIES}`", cost, 2)
    line = "resonances em --within 20 --digits 30"
    run = command(line, repeat=1)
    yield Ratio(f"`{line}`", f"`{_SERIES}`", run.seconds, cost, megabytes=run.megabytes)
    yield Ratio(f"memory of `{line}`", "1 GB", run.megabytes, 1000, 1, unit="MB")
    times = np.linspace(-4, 20, 1000)
    for problem, width in (("soft", 1), ("hard", 0.2), ("em", 0.2), ("em", 0.05)):
        wave = {"theta": 2, "phi": 1, "incidence": 0.5}
        polarization = "te" if problem == "em" else None
        ka = _needed(problem, width)
        pulse = partial(ds.pulse, problem, times, width=width, polarization=polarization, **wave)
        far_fields = partial(ds.far_field, problem, ka, polarization=polarization, **wave)
        work = f"{problem} pulse of width {width} at {len(times):,} times"
        yield Ratio(work, f"its {len(ka):,} far fields", seconds(pulse), seconds(far_fields), 2)
    long, short = (seconds(partial(_echo_of_record, count)) for count in (150_000, 50_000))
    yield Ratio("soft pulse from 150,000 samples", "50,000 samples", long, short, 4)
