"""From a solver's rows to their `Comparison`."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import echo
from ...core.errors import InputError
from ...core.exact_reals import Exact
from ...core.problems import read_polarization
from ...core.progress import Progress
from ..kinds.kind import FieldKind, Kind, PoleKind, PowerKind
from ..kinds.table import check_options, kind_of
from ..limits import ANGLES, INCIDENT_ANGLES, LABELS, MESHES, SIZES, VARIABLES, label_of
from ..options import Tolerance
from ..places import in_region
from ..result import ComparedRow, Comparison
from ..samples import Setup, SolverRows, complex_text, is_on_axis
from .deviation import EXACT_DIGITS
from .fields import FieldMeasure
from .hints import find_hint
from .measure import Listing, Measure
from .meshes import check_has_meshes, compared_meshes, rows_by_mesh, with_sizes_merged
from .poles import PoleMeasure
from .powers import PowerMeasure

_MEASURES: dict[type[Kind], type[Measure]] = {
    PowerKind: PowerMeasure,
    FieldKind: FieldMeasure,
    PoleKind: PoleMeasure,
}
_MAX_DEGREES = 3600
# Cylindrical points are listed as rho, phi and z.
_LISTED_VARIABLES = (
    *dict.fromkeys(
        (
            "ka_im",
            "frequency",
            "wavelength",
            *INCIDENT_ANGLES,
            "rho",
            *(x for x in VARIABLES if x != "ka"),
        )
    ),
)
# Values with a larger misfit than this are more likely another quantity than a wrong solution.
_OTHER_QUANTITY = 0.15


def _check_options(rows: SolverRows, tolerance: Tolerance) -> None:
    """Refuse an option that has no meaning for the quantity."""
    setup = rows.setup
    given = {
        "face": setup.face or "face" in rows.variables,
        "mask": setup.mask is not None,
        **{name: name in rows.variables for name in VARIABLES if name not in (*MESHES, "face")},
        "polarization": setup.polarization,
        "radar": setup.radar,
        "aperture": setup.aperture,
        "amplitude": setup.amplitude != 1,
        "incidence diffuse": setup.diffuse,
        "width": setup.signal,
        "within": setup.within,
        "max-distance": setup.max_distance is not None,
        "rim-margin": setup.rim_margin is not None,
        "phase-centre": setup.phase_centre,
        "conjugate-ka": setup.conjugate_ka,
        "scattered": setup.scattered,
        "db-tol": tolerance.in_db,
        "floor": tolerance.floor,
    }
    check_options(setup, given)
    if "ka_im" in rows.variables and not setup.complex_ka:
        raise InputError(f"ka must be real for {setup.quantity}")
    if setup.diffuse and "incidence" in rows.variables:
        raise InputError("a diffuse wave has no angle of incidence: drop one of the two")


def _checked(rows: SolverRows) -> SolverRows:
    """The rows with their polarization. A variable past its limits is refused with its line."""
    points, kind = rows.points, kind_of(rows.setup)
    for name in {*ANGLES} & {*points}:
        if abs(points[name][j := int(abs(points[name]).argmax())]) > _MAX_DEGREES:
            span = f"from -{_MAX_DEGREES} to {_MAX_DEGREES} degrees"
            raise InputError(f"line {rows.lines[j]}: {name} must be {span}")
    rows.check_moderate()
    if "polarization" in kind.options and not rows.setup.diffuse:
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


def _echo_of(number: Exact | None) -> str | None:
    return None if number is None else echo(number)


def _listed(name: str, numbers: FloatArray) -> tuple[str, ...]:
    return (
        tuple(label_of(name, x) for x in numbers.tolist()) if name in LABELS else _echoed(numbers)
    )


def _source_fields(setup: Setup) -> dict[str, Any]:
    if setup.source is None:
        return {}
    kind, at, moment = setup.source
    return {"source": kind, "at": (*map(echo, at),), "moment": moment if len(moment) > 1 else None}


def _comparison(measure: Measure, listing: Listing) -> Comparison:
    """The result, without a hint."""
    rows, tolerance = measure.rows, measure.tolerance
    setup, points = rows.setup, rows.points
    kind = kind_of(setup)
    if "ka" in points:
        kas = rows.variables["ka"].texts
    elif "ka" not in kind.options:
        kas = [""] * len(rows.lines)
    else:
        kas = _echoed(setup.wave(points).ka.nearest, EXACT_DIGITS)
    columns = rows.lines, kas, listing.values, listing.exact, listing.errors, listing.passed
    is_directed = bool(kind.needs) or "incidence" in points or setup.diffuse
    is_sized = "ka" not in points or setup.unit.kind == "area" or bool(rows.fields or setup.source)
    listed = listing.db_errors or listing.errors
    meshes, notes = compared_meshes(rows, tolerance, listed, measure.errors())
    return Comparison(
        problem=setup.radiator or setup.problem.name,
        aperture=setup.aperture,
        rtol=None if tolerance.in_db else echo(tolerance.limit),
        rows=tuple(map(ComparedRow._make, zip(*columns, strict=True))),
        hint=None,
        notes=(*rows.origin.notes, *notes),
        quantity=setup.quantity,
        unit=setup.unit.name,
        component=setup.component,
        inputs=tuple((x, _listed(x, points[x])) for x in _LISTED_VARIABLES if x in points),
        polarization=setup.polarization if is_directed else None,
        radar=setup.radar and is_directed,
        radius=_echo_of(setup.radius) if is_sized else None,
        db_tol=echo(tolerance.limit) if tolerance.in_db else None,
        db_errors=tuple(listing.db_errors),
        skipped=rows.skipped,
        amplitude=complex_text(setup.amplitude),
        meshes=meshes,
        min_order=_echo_of(tolerance.min_order),
        order_of=tolerance.order_of,
        face=setup.face,
        part=setup.part,
        left_out=rows.left_out,
        diffuse=setup.diffuse,
        pulse=setup.signal.description if setup.signal else None,
        max_distance=_echo_of(setup.max_distance),
        rim_margin=_echo_of(setup.rim_margin),
        within=_echo_of(setup.within),
        **_source_fields(setup),
        **listing.more,
    )


def judge(rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Comparison:
    """The errors, the verdict and the hint."""
    _check_options(rows, tolerance)
    rows = with_sizes_merged(_checked(in_region(rows)))
    check_has_meshes(rows, tolerance)
    measure = _MEASURES[type(kind_of(rows.setup))].judged(rows, tolerance, progress)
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
