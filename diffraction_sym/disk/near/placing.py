"""The caller's points in radii and in doubles. What rounding would spoil is worked out in balls."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from flint import arb

from ...core.angles import Angles
from ...core.arrays import FloatArray, Numbers, common_shape
from ...core.exact_reals import sin_cos, to_ball
from ...core.precision import working_precision
from ...core.progress import Progress, for_task
from ..arguments.limits import RIM
from ..arguments.positions import Positions
from ..arguments.source import Source
from ..arguments.wave import Directions, Wave
from .places import ROUNDING, Places, Rows

# Further from the rim, the rounding of the coordinates is below the error of the sums.
_NEAR_RIM = 0.03
# Up to so many radians, the rounding of a phase is far below the accuracy that is promised.
_LONG_PHASE = 1e4
# Within so many radii, it is no larger than that of the phases across the disk, whatever ka is.
_FAR = 10
_BITS = 160
_BLOCK = 20_000


class _Arguments:
    """The arguments of each row of a flat shape, as doubles, or for a few rows as balls."""

    def __init__(self, wave: Wave, shape: tuple[int, ...], progress: Progress | None) -> None:
        self._radius = wave.size.radius
        self._shape = shape
        self._progress = progress

    def flat(self, values: Any) -> FloatArray:
        """An argument's value in each row."""
        return np.broadcast_to(values, self._shape).flatten()

    def doubles(self, positions: Positions) -> FloatArray:
        """The points in radii, as [x, y or z; row]."""
        radius = self._radius.nearest if self._radius else 1.0
        given = {name: x.nearest / radius for name, x in positions.coordinates.items()}
        return np.array([self.flat(given.get(name, 0.0)) for name in "xyz"])

    def balls(self, argument: Numbers | Angles | None, rows: Rows, default: int = 0) -> list[Any]:
        """A ball around the argument in each of the rows, or for an angle its sine and cosine."""
        if argument is None:
            return [arb(default)] * len(rows)
        own = np.arange(np.prod(argument.shape, dtype=int)).reshape(argument.shape)
        used, again = np.unique(np.broadcast_to(own, self._shape).flat[rows], return_inverse=True)
        convert = sin_cos if isinstance(argument, Angles) else to_ball
        balls = [convert(argument.item(j)) for j in used.tolist()]
        return [balls[j] for j in again.tolist()]

    def points(self, positions: Positions, rows: Rows) -> Iterator[tuple[arb, arb, arb]]:
        """Balls around x, y and z in radii, for each of the rows."""
        radii = self.balls(self._radius, rows, 1)
        axes = (self.balls(positions.coordinates.get(name), rows) for name in "xyz")
        return ((x / a, y / a, z / a) for a, x, y, z in zip(radii, *axes, strict=True))

    def refine(
        self, values: FloatArray, where: Any, exact: Callable[[Rows], Iterator[Any]]
    ) -> None:
        """Replace the values of some rows by what `exact` computes from balls."""
        rows = np.flatnonzero(where)
        tick = for_task(self._progress, "exact positions")
        for start in range(0, len(rows), _BLOCK):
            with working_precision(_BITS):
                values[rows[start : start + _BLOCK]] = [*exact(rows[start : start + _BLOCK])]
            tick(min((start + _BLOCK) / len(rows), 1))


def _reduced(*phases: arb) -> list[float]:
    """The phases modulo 2 pi, from -pi to pi."""
    turn = 2 * arb.pi()
    return [float(x - turn * (x / turn + 0.5).mid().floor()) for x in phases]


def place(
    wave: Wave, positions: Positions, progress: Progress | None = None
) -> tuple[Places, tuple[int, ...]]:
    """The points in radii, one for each row of the shape of all the arguments, and that shape."""
    shape = common_shape(ka=wave, **positions.coordinates)
    given = _Arguments(wave, shape, progress)

    def exact_gaps(rows: Rows) -> Iterator[float]:
        return (float(x * x + y * y - 1) for x, y, _ in given.points(positions, rows))

    def exact_phases(rows: Rows) -> Iterator[list[float]]:
        each = given.balls(wave.incidence, rows), given.balls(wave.ka, rows)
        for (sine, cosine), ka, (x, y, z) in zip(*each, given.points(positions, rows), strict=True):
            along = -ka if wave.radar else ka
            yield _reduced(
                along * x * sine, along * z * cosine, ka * (x * x + y * y + z * z).sqrt()
            )

    x, y, z = given.doubles(positions)
    alpha, sine, cosine = map(given.flat, (wave.ka.nearest, *wave.travel))
    gap = x * x + y * y - 1
    phases = alpha[:, None] * np.stack([x * sine, z * cosine, np.hypot(np.hypot(x, y), z)], axis=1)
    given.refine(gap, np.hypot(gap / 2, z) < _NEAR_RIM, exact_gaps)
    given.refine(phases, phases[:, 2] > np.maximum(_LONG_PHASE, _FAR * alpha), exact_phases)
    on_rim = np.hypot(gap / 2, z) < RIM
    gap[on_rim] = z[on_rim] = 0
    return Places(x, y, z + 0.0, gap, phases), shape


def separation(
    source: Source, positions: Positions, mirror: int, progress: Progress | None
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The vector from a source to each point, alpha times its length, and their rounding.

    With a `mirror` of -1 it is from the source's image in z = 0. The rounding is the relative error
    that it gives to the source's field.
    """
    wave = source.wave
    given = _Arguments(wave, common_shape(ka=wave, **positions.coordinates), progress)

    def exact(rows: Rows) -> Iterator[list[float]]:
        [(x0, y0, z0)] = given.points(source.at, rows[:1])
        for ka, (x, y, z) in zip(
            given.balls(wave.ka, rows), given.points(positions, rows), strict=True
        ):
            x = x - x0
            y = y - y0
            z = z - mirror * z0
            yield [*map(float, (x, y, z)), *_reduced(ka * (x * x + y * y + z * z).sqrt()), 4]

    here = given.doubles(source.at).T * (1, 1, mirror)
    there = given.doubles(positions).T
    alpha = given.flat(wave.ka.nearest)
    distance = np.hypot.reduce(there - here, axis=1)
    reach = np.hypot.reduce(here, axis=1) + np.hypot.reduce(there, axis=1)
    roundings = 1 + reach * (alpha + 1 / np.maximum(distance, RIM))
    table = np.column_stack([there - here, alpha * distance, roundings])
    given.refine(table, roundings > _LONG_PHASE, exact)
    return table[:, :3], table[:, 3], ROUNDING * table[:, 4]


def pattern_phases(source: Source, directions: Directions, progress: Progress | None) -> FloatArray:
    """The phase by which the source leads the centre in each direction, as [row, part].

    The first part comes from the source's x and y, and the second from its z.
    """
    wave = source.wave
    angles = (directions.theta, directions.phi)
    given = _Arguments(wave, common_shape(ka=wave, **vars(directions)), progress)

    def exact(rows: Rows) -> Iterator[list[float]]:
        [(x, y, z)] = given.points(source.at, rows[:1])
        each = (given.balls(argument, rows) for argument in (wave.ka, *angles))
        for ka, (s, c), (sin, cos) in zip(*each, strict=True):
            yield _reduced(ka * s * (x * cos + y * sin), ka * c * z)

    x, y, z = scaled = given.flat(wave.ka.nearest) * given.doubles(source.at)
    s, c, sin, cos = (given.flat(part) for angle in angles for part in angle.sin_cos)
    phases = np.column_stack([s * (x * cos + y * sin), c * z])
    given.refine(phases, np.hypot.reduce(scaled) > _LONG_PHASE, exact)
    return phases
