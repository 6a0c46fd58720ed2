"""A comparison as a report."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

from ..comparison.kinds.kind import FieldKind
from ..comparison.kinds.table import is_bare_sigma, kind_of_result
from ..comparison.result import Comparison, mesh_cells, rounded_error, some_rows, tabulate
from ..comparison.samples import complex_text
from ..core.arguments import choice
from .report import REPORT_FORMATS, Report


def _has_short_json(result: Comparison) -> bool:
    """Whether it is sigma against ka and no more, whose JSON has only the first fields."""
    more = (
        result.inputs or result.db_tol or result.floor or result.amplitude != "1" or result.diffuse
    )
    return not more and is_bare_sigma(result.quantity, result.unit)


def _source_words(result: Comparison) -> list[str]:
    if not result.at:
        return []
    moment = ", ".join(map(complex_text, result.moment or ()))
    at = f"the source is at ({', '.join(result.at)}){' m' if result.radius else ''}"
    return [at, f"p = ({moment})"] if moment else [at]


def _further_fields(result: Comparison) -> dict[str, Any]:
    """The fields of the JSON that only some comparisons have."""
    groups = {
        "part": result.part,
        "diffuse": result.diffuse,
        "left_out max_distance rim_margin": result.max_distance or result.rim_margin,
        "source at face": result.source,
        "pulse": result.pulse,
        "within spurious": result.exact_m,
    }
    fields = {x: getattr(result, x) for names in groups if groups[names] for x in names.split()}
    if result.source:
        fields["moment"] = result.moment and [[repr(x.real), repr(x.imag)] for x in result.moment]
    if result.exact_m:
        fields["missing"] = [{"m": m, "ka": ka} for m, ka in result.missing]
    return fields


def _heading(result: Comparison) -> list[str]:
    names, kind = dict(result.inputs), kind_of_result(result)
    title = kind.title(result)
    if _has_short_json(result):
        return [title, *result.notes]
    wave, notes = [], result.notes
    if "incidence" not in kind.options:
        wave += _source_words(result)
        wave += ["theta is from +z and phi from +x, in degrees"] if "theta" in names else []
    elif {"incidence", "theta"} & {*names}:
        way = "comes from" if result.radar else "travels along"
        wave.append(f"the wave {way} (sin incidence, 0, cos incidence)")
        wave += ["that is turned by incident_phi about z"] if "incident_phi" in names else []
        wave += ["theta is from +z and phi from +x"] if "theta" in names else []
        wave.append("angles below are in degrees")
    if result.fields and "incidence" not in names and "incidence" in kind.options:
        wave.append("the incidence is 0")
    wave += [f"the pulse at the centre: {result.pulse}"] if result.pulse else []
    wave += [f"its amplitude is {result.amplitude}"] if result.amplitude != "1" else []
    wave += [result.polarization.upper()] if result.polarization else []
    units = [f"radius = {result.radius} m"] if result.radius else []
    units += [
        f"{x} below is in {u}" for x, u in (("frequency", "Hz"), ("wavelength", "m")) if x in names
    ]
    if "time" in names:
        units.append(f"time below is in {'s' if result.radius else 'units of a/c'}")
    if result.floor:
        units.append(f"values are raised to {result.floor} dB below the exact peak")
    if isinstance(kind, FieldKind):
        are_norms = result.time_factor or len(result.fields) > 1
        norms = "value and exact are norms, whose parts --format csv lists; " if are_norms else ""
        notes += (f"{norms}errors are over {kind.measured_against}",)
    if "unknowns" in names:
        units.append("orders are in the size of a surface's elements, as 1/sqrt(unknowns)")
    return [title, *notes, *filter(None, map("; ".join, (wave, units)))]


def document(
    result: Comparison, format: str, digits: int | None = None, standalone: bool = False
) -> str:
    """The comparison as text, JSON or CSV. It is already rounded, so `digits` is not used."""
    choice(format, "format of a comparison", REPORT_FORMATS)
    # The parts of up to six components, twice over, would make the text too wide to read.
    listed = replace(result, fields=()) if format == "text" else result
    names, cells = tabulate(listed)
    rows: Iterable[Any] = cells
    (worst,) = tabulate(some_rows(listed, [result.worst_index]))[1]
    fields: dict[str, Any] = {
        "problem": result.problem,
        "aperture": result.aperture,
        "rtol": result.rtol,
        "passed": result.passed,
        "worst": dict(zip(names, worst, strict=True)),
        "hint": result.hint,
        "notes": result.notes,
        "max_error": result.errors[result.worst_index],
        "rms_error": rounded_error(result.rms_error),
        "skipped": result.skipped,
    }
    if not _has_short_json(result):
        more = "quantity unit component polarization radar radius db_tol floor mean_error amplitude"
        more += " time_factor phase_centre scattered face masked" if result.fields else ""
        fields |= {name: getattr(result, name) for name in more.split()}
    fields |= _further_fields(result)
    if result.meshes:
        fields |= {"meshes": [*map(mesh_cells, result.meshes)], "min_order": result.min_order}
        fields["order_of"] = result.order_of
    if format != "json":
        rows = ((*row[:-1], "yes" if row[-1] else "no") for row in cells)
    if format == "csv":  # No cell needs quoting, and a report would take long to check each.
        return "".join(",".join(map(str, row)) + "\n" for row in chain([names], rows))
    return Report(_heading(result), names, rows, fields, result.summary()).render(format)
