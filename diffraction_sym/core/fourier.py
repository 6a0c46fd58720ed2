"""Sums of oscillations with evenly spaced frequencies, at any points, in about linear time."""

import math
from typing import NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick, silent

from .arrays import ComplexArray, FloatArray

# With a grid twice as fine as the terms need, Taylor's series runs in a phase of at most pi/4.
_TAYLOR_TERMS = 17
_BLOCK = 500_000
_WIDTH = 32


class PanelNodes(NamedTuple):
    """The nodes `start` + p `length` + `offsets`[q], for each of so many panels p.

    If they are `even`, each node is the same distance from the next, also from panel to panel.
    """

    start: float
    length: float
    number: int
    offsets: FloatArray
    even: bool

    @classmethod
    def evenly(cls, start: float, step: float, count: int) -> "PanelNodes":
        """At least `count` even nodes. The last panel is filled up."""
        offsets = step * np.arange(_WIDTH, dtype=np.float64)
        return cls(start, step * _WIDTH, math.ceil(count / _WIDTH), offsets, even=True)

    @property
    def starts(self) -> FloatArray:
        """Where each panel starts."""
        return self.start + self.length * np.arange(self.number)

    @property
    def nodes(self) -> FloatArray:
        """The nodes, indexed by [p, q]."""
        return np.add.outer(self.starts, self.offsets)


def fourier_sum(
    terms: ComplexArray | FloatArray, panels: PanelNodes, x: FloatArray, tick: Tick
) -> ComplexArray:
    """For each x, the sum of terms[p, q] exp(i nodes[p, q] x). Missing terms at the end are 0.

    >>> sums = fourier_sum(np.ones(3), PanelNodes.evenly(-1, 1, 3), np.array([0, np.pi]), silent)
    >>> sums.real.round(12)
    array([ 3., -1.])
    """
    width = len(panels.offsets)
    table = np.zeros((panels.number, width), complex)
    table.flat[: terms.size] = terms.ravel()
    series = 1 if panels.even else width
    # These counts of operations only choose a method. They are weighted by timings.
    direct_cost = x.size * (panels.number + width)
    if direct_cost < 5 * series * x.size + 30 * table.size + 10_000 * series:
        return _direct_sum(table, panels, x, tick)
    if panels.even:
        first = panels.start + panels.offsets[0]
        return _by_transforms(table.ravel(), first, panels.length / width, x, tick)
    total = np.zeros(x.size, complex)
    for q, offset in enumerate(panels.offsets):
        total += _by_transforms(table[:, q], panels.start + offset, panels.length, x, silent)
        tick((q + 1) / width)
    return total


def _direct_sum(table: ComplexArray, panels: PanelNodes, x: FloatArray, tick: Tick) -> ComplexArray:
    """The sum as it stands, with one exponential for each panel and one for each offset."""
    starts = panels.starts
    sums = np.empty(x.size, complex)
    count = max(_BLOCK // sum(table.shape), 1)
    for first in range(0, x.size, count):
        phase = 1j * x[first : first + count, None]
        by_panel = np.exp(phase * panels.offsets) @ table.T
        sums[first : first + count] = (by_panel * np.exp(phase * starts)).sum(axis=1)
        tick(min((first + count) / x.size, 1))
    return sums


def _by_transforms(
    terms: ComplexArray, first: float, step: float, x: FloatArray, tick: Tick
) -> ComplexArray:
    """The sum of terms[k] exp(i (first + k step) x).

    Fast Fourier transforms give the sum and its derivatives on a grid of x, and Taylor's series
    carries them from the nearest point of the grid to each x.
    """
    # A power of two times 4 to 8 is quick to transform, and is little more than is needed.
    unit = 1 << max((2 * len(terms)).bit_length() - 3, 0)
    size = unit * math.ceil(2 * len(terms) / unit)
    middle = len(terms) // 2
    k = np.arange(len(terms)) - middle
    on_grid = x * (step * size / (2 * math.pi))
    nearest = np.rint(on_grid)
    rest = on_grid - nearest
    places = (nearest % size).astype(np.intp)
    slopes = 2j * math.pi * k / size
    derivative = np.zeros(size, complex)
    derivative[k] = terms
    power = np.ones(x.size)
    total = np.zeros(x.size, complex)
    for order in range(1, _TAYLOR_TERMS + 1):
        total += np.fft.ifft(derivative, norm="forward")[places] * power
        derivative[k] *= slopes / order
        power *= rest
        tick(order / _TAYLOR_TERMS)
    total *= np.exp(1j * (first + middle * step) * x)
    return total
