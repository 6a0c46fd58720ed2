"""The far field of a disk as a `Solver`: which arithmetic serves a row, and how far it is good."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from flint import acb

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Attempt, Rows
from ...core.precision import bits_for
from ...core.progress import Progress, for_task
from ..arguments.limits import MAX_OBLIQUE_KA, MAX_PATTERN_DIGITS
from ..arguments.rays import Ray, Rays
from ..axial.state import widened
from ..axial.state_doubles import LEAST_KA
from . import far_field_balls, far_field_doubles

_GUARD_BITS = (24, 48, 128, 320, 800)
# A sine or cosine below this might underflow in a product.
_LEAST_FACTOR = 1e-20


def error_bound(problem: str, ka: FloatArray) -> FloatArray:
    """Of f/a in doubles, with the rounding of ka and the angles.

    It is a multiple of the size of the forward peak, fitted to runs in balls with a margin of 10.
    """
    peak = (1 + ka) / 2 if problem == "soft" else ka * ka / (1 + ka)
    return (5e-14 + 1e-15 * ka) * peak


class Amplitudes:
    """The complex f/a of the disk at each of the `rays`, or for em its two components."""

    max_digits = MAX_PATTERN_DIGITS
    quick_digits = 10

    def __init__(self, rays: Rays) -> None:
        self._rays, self.shape = rays, rays.shape
        self._problem = rays.wave.problem.name
        ka, s0, _, s, *_ = rays.doubles
        factors = np.abs(rays.doubles[1:])
        self.in_doubles = (
            (ka >= LEAST_KA)
            & ((ka <= MAX_OBLIQUE_KA) | ((s0 == 0) & (s == 0)))
            & ((factors == 0) | (factors >= _LEAST_FACTOR)).all(axis=0)
        )

    def doubles(self, rows: Rows, progress: Progress | None) -> ComplexArray:
        """A row for each component."""
        ray, wave = self._rays.doubles, self._rays.wave
        ray = ray if len(rows) == len(ray.ka) else Ray(*(x[rows] for x in ray))
        tick = for_task(progress, f"{self._problem} far field")
        return far_field_doubles.far_fields(self._problem, wave.disk_polarization, ray, tick)

    def errors(self, rows: Rows, values: ComplexArray) -> FloatArray:
        """A value is exactly zero only where a symmetry makes it so."""
        return np.where(values == 0, 0, error_bound(self._problem, self._rays.doubles.ka[rows]))

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """The change from one precision to the next stands as the error."""
        earlier: dict[int, Any] = {}

        def solve(rows: Rows, run: int) -> dict[int, Any]:
            tick = for_task(progress, f"{self._problem} far field, pass {run + 1}")
            values = far_field_balls.far_fields(
                self._rays, rows, bits_for(digits) + _GUARD_BITS[run], tick
            )
            return dict(zip(rows.tolist(), values.T, strict=True))

        def attempt(run: int, rows: Rows) -> Iterator[list[acb]]:
            nonlocal earlier
            before, earlier = earlier or solve(rows, 0), solve(rows, run)
            for row, values in earlier.items():
                pairs = zip(values, before[row], strict=True)
                yield [widened(x, abs(x.mid() - y.mid())) for x, y in pairs]

        return (partial(attempt, run) for run in range(1, len(_GUARD_BITS)))
