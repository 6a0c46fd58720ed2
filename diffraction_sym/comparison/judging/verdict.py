"""From a solver's rows to their `Comparison`."""

from dataclasses import replace

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import echo
from ...core.errors import InputError
from ...core.problems import read_polarization
from ...core.progress import Progress
from ..kinds.kind import FieldKind, Kind, PowerKind
from ..kinds.table import KINDS, check_options
from ..limits import ANGLES, COORDINATES, SIZES, VARIABLES
from ..options import Tolerance
from ..result import ComparedRow, Comparison
from ..samples import SolverRows, complex_text, is_on_axis
from .deviation import EXACT_DIGITS
from .fields import FieldMeasure
from .hints import find_hint
from .measure import Listing, Measure
from .meshes import check_has_meshes, compared_meshes, rows_by_mesh, with_sizes_merged
from .powers import PowerMeasure

_MEASURES: dict[type[Kind], type[Measure]] = {PowerKind: PowerMeasure, FieldKind: FieldMeasure}
_MAX_DEGREES = 3600
_LISTED_VARIABLES = ("ka_im", *(x for x in VARIABLES if x != "ka"))
# Values with a larger misfit than this are more likely another quantity than a wrong solution.
_OTHER_QUANTITY = 0.15


def _check_options(rows: SolverRows, tolerance: Tolerance) -> None:
    """Refuse an option that has no meaning for the quantity."""
    setup = rows.setup
    given = {
        "face": setup.face,
        "mask": setup.mask is not None,
        **{name: name in rows.variables for name in COORDINATES},
        "phase-centre": setup.phase_centre,
        "conjugate-ka": setup.conjugate_ka,
        "scattered": setup.scattered,
        "db-tol": tolerance.in_db,
        "floor": tolerance.floor,
    }
    check_options(setup.quantity, given)


def _checked(rows: SolverRows) -> SolverRows:
    """The rows with their polarization. A variable past its limits is refused with its line."""
    points, kind = rows.points, KINDS[rows.setup.quantity]
    for name in {*ANGLES} & {*points}:
        if abs(points[name][j := int(abs(points[name]).argmax())]) > _MAX_DEGREES:
            span = f"from -{_MAX_DEGREES} to {_MAX_DEGREES} degrees"
            raise InputError(f"line {rows.lines[j]}: {name} must be {span}")
    on_axis = is_on_axis(rows.variables)
    polarization = read_polarization(rows.setup.problem, rows.setup.polarization, on_axis)
    rows = rows.with_setup(polarization=polarization)
    sizes = next((points[name] for name in SIZES if name in points), np.zeros(1))
    for j in (int(sizes.argmin()), int(sizes.argmax())):
        try:
            kind.check_limits(rows.setup, rows.exact_points(np.array([j])))
        except InputError as error:
            if not str(error).startswith(tuple(f"{name} must" for name in SIZES)):
                raise
            raise InputError(f"line {rows.lines[j]}: {error}") from None
    return rows


def _echoed(numbers: FloatArray, digits: int = 12) -> tuple[str, ...]:
    """Inputs as decimals. They have fewer digits than doubles, whose last ones are uncertain."""
    distinct, places = np.unique(numbers + 0.0, return_inverse=True)
    texts = [f"{x:.{digits}g}" for x in distinct.tolist()]
    return tuple(texts[j] for j in places.tolist())


def _comparison(measure: Measure, listing: Listing) -> Comparison:
    """The result, without a hint."""
    rows, tolerance = measure.rows, measure.tolerance
    setup, points = rows.setup, rows.points
    if "ka" in points:
        kas = rows.variables["ka"].texts
    else:
        kas = _echoed(setup.wave(points).ka.nearest, EXACT_DIGITS)
    columns = rows.lines, kas, listing.values, listing.exact, listing.errors, listing.passed
    is_directed = bool(KINDS[setup.quantity].needs) or "incidence" in points
    is_sized = "ka" not in points or setup.unit.kind == "area" or bool(rows.fields)
    listed = listing.db_errors or listing.errors
    meshes, notes = compared_meshes(rows, tolerance, listed, measure.errors())
    return Comparison(
        problem=setup.problem.name,
        aperture=setup.aperture,
        rtol=None if tolerance.in_db else echo(tolerance.limit),
        rows=tuple(map(ComparedRow._make, zip(*columns, strict=True))),
        hint=None,
        notes=(*rows.origin.notes, *notes),
        quantity=setup.quantity,
        unit=setup.unit.name,
        component=setup.component,
        inputs=tuple((x, _echoed(points[x])) for x in _LISTED_VARIABLES if x in points),
        polarization=setup.polarization if is_directed else None,
        radar=setup.radar and is_directed,
        radius=echo(setup.radius) if is_sized and setup.radius is not None else None,
        db_tol=echo(tolerance.limit) if tolerance.in_db else None,
        db_errors=tuple(listing.db_errors),
        skipped=rows.skipped,
        amplitude=complex_text(setup.amplitude),
        meshes=meshes,
        min_order=None if tolerance.min_order is None else echo(tolerance.min_order),
        order_of=tolerance.order_of,
        **listing.more,
    )


def judge(rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    """The errors, the verdict and the hint."""
    _check_options(rows, tolerance)
    rows = with_sizes_merged(_checked(rows))
    check_has_meshes(rows, tolerance)
    measure = _MEASURES[type(KINDS[rows.setup.quantity])].judged(rows, tolerance, progress)
    listing = measure.listing(progress)
    result = _comparison(measure, listing)
    finest, advice = rows_by_mesh(measure.rows)[-1], rows.origin.mesh_advice
    if np.array(listing.passed)[finest].all():
        return replace(result, notes=(*result.notes, advice)) if advice else result
    measure = measure.take(finest)
    hint = find_hint(measure, progress)
    if rows.origin.doubt and not hint and measure.misfit() > _OTHER_QUANTITY:
        raise InputError(rows.origin.doubt)
    notes = (*result.notes, advice) if advice and hint else result.notes
    return replace(result, hint=hint or advice or None, notes=notes)
