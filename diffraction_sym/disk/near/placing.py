"""A caller's points as the solver's. What rounding would spoil is worked out in balls."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from flint import arb

from ...core.arrays import FloatArray, Numbers, common_shape
from ...core.exact_reals import sin_cos, to_ball
from ...core.precision import working_precision
from ..arguments.limits import RIM
from ..arguments.positions import Positions
from ..arguments.wave import Wave
from .places import Places, Rows

# Further from the rim, the rounding of the coordinates is below the noise of the sums.
_NEAR_RIM = 0.03
# Up to so many radians, the rounding of a phase is far below the accuracy that is promised.
_LONG_PHASE = 1e4
_BITS = 160
_BLOCK = 20_000


class _Exact:
    """The exact arguments of each row of a flat shape."""

    def __init__(self, wave: Wave, positions: Positions, shape: tuple[int, ...]) -> None:
        self._wave, self._positions, self._shape = wave, positions, shape

    def _indices(self, argument: Numbers, rows: Rows) -> Rows:
        """As `flat_indices`, for a few of many rows."""
        own = np.arange(np.prod(argument.shape, dtype=int)).reshape(argument.shape)
        return np.broadcast_to(own, self._shape).flat[rows]

    def balls(self, numbers: Numbers | None, rows: Rows, default: int = 0) -> list[arb]:
        if numbers is None:
            return [arb(default)] * len(rows)
        used, again = np.unique(self._indices(numbers, rows), return_inverse=True)
        balls = [to_ball(numbers.item(j)) for j in used.tolist()]
        return [balls[j] for j in again.tolist()]

    def _points(self, rows: Rows) -> Iterator[tuple[arb, arb, arb]]:
        radii = self.balls(self._wave.size.radius, rows, 1)
        axes = (self.balls(self._positions.coordinates.get(name), rows) for name in "xyz")
        return ((x / a, y / a, z / a) for a, x, y, z in zip(radii, *axes, strict=True))

    def gaps(self, rows: Rows) -> list[float]:
        return [float(x * x + y * y - 1) for x, y, _ in self._points(rows)]

    def phases(self, rows: Rows) -> list[list[float]]:
        wave, turn = self._wave, 2 * arb.pi()
        indices = self._indices(wave.incidence.given, rows).tolist()
        directions = {j: sin_cos(wave.incidence.item(j)) for j in set(indices)}
        found = []
        for j, ka, (x, y, z) in zip(
            indices, self.balls(wave.ka, rows), self._points(rows), strict=True
        ):
            (sine, cosine), along = directions[j], -ka if wave.radar else ka
            phases = along * x * sine, along * z * cosine, ka * (x * x + y * y + z * z).sqrt()
            found.append([float(p - turn * (p / turn).mid().floor()) for p in phases])
        return found


def _mend(values: FloatArray, rows: Rows, exact: Callable[[Rows], list[Any]]) -> None:
    for start in range(0, len(rows), _BLOCK):
        with working_precision(_BITS):
            values[rows[start : start + _BLOCK]] = exact(rows[start : start + _BLOCK])


def place(wave: Wave, positions: Positions) -> tuple[Places, tuple[int, ...]]:
    """The points in radii, one for each row of the shape of all the arguments, and that shape."""
    shape = common_shape(ka=wave, **positions.coordinates)
    radius = wave.size.radius.nearest if wave.size.radius else 1.0
    given = {name: numbers.nearest / radius for name, numbers in positions.coordinates.items()}
    x, y, z, alpha, sine, cosine = (
        np.broadcast_to(values, shape).flatten()
        for values in (*(given.get(name, 0.0) for name in "xyz"), wave.ka.nearest, *wave.travel)
    )
    gap, exact = x * x + y * y - 1, _Exact(wave, positions, shape)
    phases = alpha[:, None] * np.stack([x * sine, z * cosine, np.hypot(np.hypot(x, y), z)], axis=1)
    _mend(gap, np.flatnonzero(np.hypot(gap / 2, z) < _NEAR_RIM), exact.gaps)
    _mend(phases, np.flatnonzero(phases[:, 2] > _LONG_PHASE), exact.phases)
    on_rim = np.hypot(gap / 2, z) < RIM
    gap[on_rim] = z[on_rim] = 0
    return Places(x, y, z + 0.0, gap, phases), shape
