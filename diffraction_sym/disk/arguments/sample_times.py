"""The even times that a waveform's rounded times stand for."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError, warn_range

# Fewer times than these do not show whether their steps differ by rounding, or on purpose.
_FEWEST_COARSE = 20
_MOST_DIGITS = 12


class EvenTimes(NamedTuple):
    """The `step`, and the `shift` of the middle from halfway between the first and last time."""

    step: float
    shift: float = 0.0


def _are_multiples(times: FloatArray, units: FloatArray | float) -> bool:
    ratios = times / units
    return bool((abs(ratios - np.rint(ratios)) <= 1e-14 * abs(ratios)).all())


def _last_places(times: FloatArray) -> FloatArray:
    """For each time, the unit of the last place to which all the times may have been rounded.

    They may have a fixed number of decimals, a fixed number of digits, or single precision.
    """
    sizes = abs(times)
    leading = 10.0 ** np.floor(
        np.log10(np.where(sizes, sizes, sizes[sizes > 0].min()) * (1 + 1e-14))
    )
    units = np.zeros_like(times)
    if sizes.max() < 1e38 and (times.astype(np.float32) == times).all():
        units = np.spacing(sizes.astype(np.float32)).astype(float)
    for first_place in leading, leading.max():
        candidates = (first_place / 10.0**n for n in range(_MOST_DIGITS))
        units = np.maximum(units, next((x for x in candidates if _are_multiples(times, x)), 0))
    return units


def _fitted(times: FloatArray, off: FloatArray, step: float) -> EvenTimes | None:
    """The even times that fit best, if the times differ from those only by their rounding.

    `off` is how far each time is from the line through the two ends, which has that `step`.
    """
    units = _last_places(times)
    coarsest = units.max()
    # Rounding makes steps of two lengths, one unit apart. A lost sample must not pass for that.
    if not 0 < 2 * coarsest <= step or np.ptp(np.diff(times)) > 1.75 * coarsest:
        return None
    from_middle = np.linspace(-1, 1, len(times))
    # A time near 0 may have a tiny unit, and must not be the only one that counts.
    units = units.clip(min=coarsest / 1000)
    slope, shift = np.polyfit(from_middle, off, 1, w=coarsest / units)
    if (abs(off - shift - slope * from_middle) > units).any():
        return None
    return EvenTimes(step + 2 * slope / (len(times) - 1), shift)


def even_times(times: FloatArray) -> EvenTimes:
    """The spacing of times that are even, or would be but for the digits that they lack."""
    step = float(times[-1] - times[0]) / (len(times) - 1)
    if not 0 < step < math.inf:
        raise InputError("the times of the waveform must rise")
    largest = abs(times).max()
    off = times - np.linspace(times[0], times[-1], len(times))
    worst = abs(off).max()
    found: EvenTimes | None = EvenTimes(step)
    if worst > min(1e-5 * largest, 0.01 * step):
        found = _fitted(times, off, step) if len(times) >= _FEWEST_COARSE else None
    if found is None:
        steps = np.diff(times)
        raise InputError(
            f"the waveform has uneven steps, from {steps.min():.6g} to {steps.max():.6g}: "
            "sample it evenly, and write its times with enough digits"
        )
    if worst > 1e-9 * step + 1e-15 * largest:
        warn_range(
            f"the waveform's times are taken as even, with the step {found.step:.8g}, "
            f"but are {worst / step:.1g} steps off"
        )
    return found
