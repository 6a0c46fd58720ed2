"""From a solver's samples to their `Comparison`."""

from dataclasses import replace

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import echo, short
from ...core.errors import InputError
from ...core.progress import Progress
from ...disk.arguments.problems import read_polarization
from ..hints import mismatch_hint, normalisation_hint
from ..limits import ANGLES, SIZES
from ..options import Tolerance
from ..result import Comparison
from ..setup import Samples, is_on_axis, is_plain
from .deviation import EXACT_DIGITS, ComparedRow, deviations
from .floors import find_floor

_MAX_DEGREES = 3600


def _checked(samples: Samples) -> Samples:
    """The samples with their polarization. A variable past its limits is refused with its line."""
    setup, points = samples.setup, samples.points
    for name in {*ANGLES} & {*points}:
        if abs(points[name][j := int(abs(points[name]).argmax())]) > _MAX_DEGREES:
            span = f"from -{_MAX_DEGREES} to {_MAX_DEGREES} degrees"
            raise InputError(f"line {samples.lines[j]}: {name} must be {span}")
    on_axis = is_on_axis(samples.variables)
    setup = replace(
        setup, polarization=read_polarization(setup.problem, setup.polarization, on_axis)
    )
    sizes = next((points[name] for name in SIZES if name in points), np.zeros(1))
    for j in (int(sizes.argmin()), int(sizes.argmax())):
        try:
            setup.values(samples.exact_points(np.array([j])))
        except InputError as error:
            if not str(error).startswith(tuple(f"{name} must" for name in SIZES)):
                raise
            raise InputError(f"line {samples.lines[j]}: {error}") from None
    return replace(samples, setup=setup)


def _echoed(numbers: FloatArray, digits: int = 12) -> tuple[str, ...]:
    """Inputs as decimals. They have fewer digits than doubles, whose last ones are uncertain."""
    distinct, places = np.unique(numbers + 0.0, return_inverse=True)
    texts = [f"{x:.{digits}g}" for x in distinct.tolist()]
    return tuple(texts[j] for j in places.tolist())


def judge(samples: Samples, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    """The errors, the verdict and the hint."""
    samples = _checked(samples)
    setup, points, variables = samples.setup, samples.points, samples.variables
    estimate = setup.estimate(points, progress)
    floor = find_floor(points, estimate.total, tolerance.floor)
    found = deviations(samples, estimate, tolerance, floor, progress)
    kas = (
        variables["ka"].texts
        if "ka" in variables
        else _echoed(setup.wave(points).ka.nearest, EXACT_DIGITS)
    )
    rows = tuple(
        ComparedRow(line, ka, value, x.exact, x.relative_error, x.passed)
        for line, ka, value, x in zip(samples.lines, kas, samples.values, found, strict=True)
    )
    hint = normalisation_hint(rows, setup) if is_plain(setup, variables) else None
    if hint is None and not all(row.passed for row in rows):
        hint = mismatch_hint(samples, estimate, tolerance, progress)
    directed = setup.quantity != "sigma" or "incidence" in variables
    sized = "ka" not in variables or setup.unit.kind == "area"
    return Comparison(
        setup.problem.name,
        setup.aperture,
        None if tolerance.in_db else echo(tolerance.limit),
        rows,
        hint,
        samples.notes,
        setup.quantity,
        setup.unit.name,
        setup.component,
        tuple((name, _echoed(x)) for name, x in points.items() if name != "ka"),
        setup.polarization if directed else None,
        setup.radar and directed,
        echo(setup.radius) if sized and setup.radius is not None else None,
        echo(tolerance.limit) if tolerance.in_db else None,
        tuple(x.db_error for x in found) if tolerance.in_db else (),
        short(floor.decibels) if floor else None,
        samples.skipped,
    )
