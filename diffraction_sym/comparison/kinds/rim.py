"""The points of a solver that are on the rim, though their rounded coordinates miss it.

The field changes without bound there, so the exact value at the rounded point is not the one that
the solver aimed at.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal

import numpy as np

from ...core.arrays import FloatArray
from ...core.evaluation import Rows
from ...core.progress import Progress
from ...disk.arguments.limits import RIM
from ..places import cartesian, distance_to_rim
from ..samples import Points, RowVariable, Setup, SolverRows, points_at
from .exact import ExactFields, in_conventions, norm

# No point is moved by more than so many radii.
_FURTHEST = 1e-3
# Coordinates with fewer digits were chosen, and not rounded.
_LEAST_DIGITS = 4
_SAMPLED = 1000
_SINGLE = 2.0**-22  # A node of single precision has been rounded a few times.


def _rounding(rows: SolverRows, near: Rows) -> FloatArray:
    """How far, in radii, the rounding of their coordinates may have moved the points of some rows.

    A file has a fixed count of digits or of decimals, which its longest numbers show.
    """
    sampled = [*near.tolist(), *range(min(len(rows.lines), _SAMPLED))]
    axes = [rows.variables[name] for name in ("rho", "x", "y") if name in rows.variables]
    written = [Decimal(text).as_tuple() for x in axes for text in {x.texts[j] for j in sampled}]
    digits = max(len(x.digits) for x in written)
    last_place = 10.0 ** max(min(int(x.exponent) for x in written), -300)
    halves, is_single = [], np.ones(len(near), bool)
    for axis in axes:
        numbers = np.array([float(axis.texts[j]) for j in near])
        leading = np.floor(np.log10(np.maximum(abs(numbers), 1e-300)))
        half = np.maximum(10 ** (leading + 1 - digits), last_place) / 2
        half *= digits >= _LEAST_DIGITS
        halves.append(half * float(axis.unit.size) / rows.setup.length)
        # A mesh of single precision may have been turned from millimetres to metres, or back.
        scales = np.array([[1], [1e3], [1e-3]])
        gaps = abs((numbers * scales).astype(np.float32) / scales - numbers)
        # Its shortest decimals, which a binary file gives, have no fixed count of digits.
        is_shortest = numbers.astype(np.float32).astype(str).astype(float) == numbers
        is_single &= is_shortest | (gaps <= half + 1e-15 * abs(numbers)).any(axis=0)
    return np.asarray(np.hypot.reduce(halves) + _SINGLE * is_single)


def _moved(rows: SolverRows, moved: Rows) -> SolverRows:
    """The rows, some of whose points are moved to the nearest point of the rim."""
    x, y, z = cartesian(points_at(rows.points, moved))
    stretch = rows.setup.length / np.hypot(x, y)
    on_rim = {"x": x * stretch, "y": y * stretch, "rho": rows.setup.length + 0 * z, "z": 0 * abs(z)}
    variables = {}
    for name, values in ((name, x) for name, x in on_rim.items() if name in rows.variables):
        texts, unit = [*rows.variables[name].texts], rows.variables[name].unit
        for j, value in zip(moved.tolist(), (values / float(unit.size)).tolist(), strict=True):
            texts[j] = repr(value)
        variables[name] = RowVariable(texts, unit)
    return rows.with_variables(**variables)


def with_points_on_rim(
    solve: Callable[[Setup, Points, Sequence[int], Progress | None], ExactFields],
    rows: SolverRows,
    limit: float,
) -> SolverRows:
    """The rows, with each point that is within its rounding of the rim moved onto it.

    A point stays if its value shows that it is meant as it is written: the value is nearer to the
    exact one there than to that on the rim, or is within the `limit` where the rim has no value.
    """

    def gaps(some: SolverRows) -> tuple[FloatArray, FloatArray]:
        exact = solve(some.setup, some.points, (), None)
        right = in_conventions(
            some.setup, np.array([exact.component(x, some.points) for x in some.fields])
        )
        differences = np.array([*some.fields.values()]) - (
            np.abs(right) if some.setup.part else right
        )
        return norm(differences), abs(some.setup.amplitude) * exact.total

    distances = distance_to_rim(rows.setup, rows.points)
    near = np.flatnonzero((distances >= RIM) & (distances < _FURTHEST))
    if near.size:
        near = near[distances[near] <= _rounding(rows, near)]
    if near.size:
        some = rows.take(near).with_setup(mask=True)
        as_written, sizes = gaps(some)
        on_rim, _ = gaps(_moved(some, np.arange(near.size)))
        near = near[~(as_written < np.where(np.isnan(on_rim), limit * sizes, on_rim))]
    if not near.size:
        return rows
    return _moved(rows, near).with_notes(
        f"{near.size} of the points, the first in line {rows.lines[near[0]]}, are within the "
        "rounding of their coordinates of the rim, and are taken as on it"
    )
