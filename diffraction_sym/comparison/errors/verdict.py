"""From a solver's samples to their `Comparison`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import echo, short
from ...core.errors import InputError, PrecisionError
from ...core.exact_reals import nearest_double
from ...core.problems import read_polarization
from ...core.progress import Progress
from ..fields.exact import Differences, exact_fields, norm
from ..fields.hints import ask_for_time_factor, complex_text, field_hint
from ..fields.values import without_missing
from ..hints import mismatch_hint, normalisation_hint
from ..limits import ANGLES, COORDINATES, FIELDS, POWERS, ROLES, SIZES
from ..options import Tolerance
from ..result import Comparison
from ..setup import Estimate, Samples, is_on_axis, is_plain
from .deviation import EXACT_DIGITS, ComparedRow, deviations, error_texts
from .doubles import errors_of
from .floors import find_floor
from .meshes import compared_meshes, rows_by_mesh

_MAX_DEGREES = 3600


def _check_options(samples: Samples, tolerance: Tolerance) -> None:
    """Refuse an option that has no meaning for the quantity."""
    setup = samples.setup
    of_points = {"face": setup.face, "mask": setup.mask is not None}
    of_points |= {name: name in samples.variables for name in COORDINATES}
    options: dict[tuple[str, ...], Mapping[str, object]] = {
        ("field",): of_points,
        ("far-field",): {"phase-centre": setup.phase_centre},
        FIELDS: {"scattered": setup.scattered},
        POWERS: {"db-tol": tolerance.in_db, "floor": tolerance.floor},
    }
    for quantities, given in options.items():
        for name in (x for x in given if given[x] and setup.quantity not in quantities):
            raise InputError(f"--{name} is for {' or '.join(quantities)}, and not {setup.quantity}")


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
    check = setup.wave if samples.fields else setup.values
    for j in (int(sizes.argmin()), int(sizes.argmax())):
        try:
            check(samples.exact_points(np.array([j])))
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


def _comparison(
    samples: Samples, tolerance: Tolerance, found: Sequence[Sequence[Any]], unrounded: FloatArray
) -> Comparison:
    """The result, without a hint. `found` has a column for each member of a `Deviation`."""
    setup, points, variables = samples.setup, samples.points, samples.variables
    kas = (
        variables["ka"].texts
        if "ka" in variables
        else _echoed(setup.wave(points).ka.nearest, EXACT_DIGITS)
    )
    exact, errors, db_errors, passed = found
    columns = samples.lines, kas, samples.values, exact, errors, passed
    rows = tuple(map(ComparedRow._make, zip(*columns, strict=True)))
    directed = setup.quantity != "sigma" or "incidence" in variables
    sized = "ka" not in variables or setup.unit.kind == "area" or bool(samples.fields)
    listed = db_errors if tolerance.in_db else errors
    return Comparison(
        setup.problem.name,
        setup.aperture,
        None if tolerance.in_db else echo(tolerance.limit),
        rows,
        None,
        samples.notes,
        setup.quantity,
        setup.unit.name,
        setup.component,
        tuple((name, _echoed(points[name])) for name in ("ka_im", *ROLES[1:]) if name in points),
        setup.polarization if directed else None,
        setup.radar and directed,
        echo(setup.radius) if sized and setup.radius is not None else None,
        echo(tolerance.limit) if tolerance.in_db else None,
        tuple(listed) if tolerance.in_db else (),
        skipped=samples.skipped,
        amplitude=complex_text(setup.amplitude),
        meshes=compared_meshes(samples, rows_by_mesh(samples, tolerance), listed, unrounded),
        min_order=None if tolerance.min_order is None else echo(tolerance.min_order),
    )


def _judge_powers(samples: Samples, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    setup, finest = samples.setup, rows_by_mesh(samples, tolerance)[-1]
    estimate = setup.estimate(samples.points, progress)
    floor = find_floor(samples.points, estimate.total, tolerance.floor)
    found = deviations(samples, estimate, tolerance, floor, progress)
    errors = errors_of(samples.powers, estimate, floor)
    unrounded = errors.level if tolerance.in_db else errors.relative
    result = _comparison(samples, tolerance, [*zip(*found, strict=True)], unrounded)
    hint = normalisation_hint(result.rows, setup) if is_plain(setup, samples.variables) else None
    if hint is None and not all(found[j].passed for j in finest):
        own = Estimate(*(x[finest] for x in estimate))
        hint = mismatch_hint(samples.take(finest), own, tolerance, progress)
    return replace(result, hint=hint, floor=short(floor.decibels) if floor else None)


def _to_place(values: Any, sizes: FloatArray, bounds: FloatArray) -> Any:
    """Values without the digits past the tenth of each row's size, or within its error bound."""
    unit = 10 ** np.ceil(np.log10(np.maximum(2 * bounds, 1.0000001e-10 * sizes) + 1e-300))
    return np.rint(values / unit) * unit + 0.0


def _judge_fields(samples: Samples, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    setup, limit = samples.setup, nearest_double(tolerance.limit)
    exact = exact_fields(setup, samples.points, samples.lines, progress)
    masked = np.isnan(exact.total)
    if masked.all():
        raise InputError(f"no row is left to compare: {exact.note}")
    kept = np.flatnonzero(~masked & ~np.isnan([*samples.fields.values()]).any(axis=0))
    samples, exact = without_missing(samples.take(np.flatnonzero(~masked))), exact.take(kept)
    finest = rows_by_mesh(samples, tolerance)[-1]
    if setup.time_factor is None:
        raise ask_for_time_factor(samples.take(finest), exact.take(finest), limit)
    differences = Differences(samples, exact)
    errors, sizes = differences.errors(), norm(differences.expected)
    bounds = abs(setup.amplitude) * exact.bound + 1e-15 * sizes
    shares = bounds / np.where(differences.scale > 0, differences.scale, np.inf)
    margins = shares + (shares + 1e-15) * np.nan_to_num(errors, posinf=0)
    if (undecided := (abs(errors - limit) < margins) & (margins > 1e-3 * limit)).any():
        raise PrecisionError(
            f"the exact field of line {samples.lines[int(undecided.argmax())]} is good to only "
            f"{margins[undecided.argmax()]:.0e} of its peak: choose a larger rtol"
        )
    hint, passed = None, errors <= limit
    if not passed[finest].all():
        hint = field_hint(samples.take(finest), exact.take(finest), limit, progress)
    norms, exact_norms = (
        [*map("{:.10g}".format, x.tolist())]
        for x in (norm(differences.values), _to_place(sizes, sizes, bounds))
    )
    found = exact_norms, error_texts(errors, margins), (), passed.tolist()
    parts = differences.values.tolist(), _to_place(differences.expected, sizes, bounds).tolist()
    return replace(
        _comparison(replace(samples, values=norms), tolerance, found, errors),
        hint=hint,
        notes=(*samples.notes, *filter(None, [exact.note])),
        fields=tuple(zip(samples.fields, *(map(tuple, x) for x in parts), strict=True)),
        time_factor=setup.time_factor,
        phase_centre=setup.phase_centre,
        scattered=setup.scattered,
        face=setup.face,
        masked=int(masked.sum()),
    )


def judge(samples: Samples, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    """The errors, the verdict and the hint."""
    _check_options(samples, tolerance)
    judged = _judge_fields if samples.fields else _judge_powers
    return judged(_checked(samples), tolerance, progress)
