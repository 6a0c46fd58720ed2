"""A comparison as a report."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

from ..comparison.kinds.table import KINDS, is_bare_sigma
from ..comparison.result import Comparison, mesh_cells, rounded_error, some_rows, tabulate
from ..core.arguments import choice
from .report import REPORT_FORMATS, Report


def _has_short_json(result: Comparison) -> bool:
    """Whether it is sigma against ka and no more, whose JSON has only the first fields."""
    more = result.inputs or result.db_tol or result.floor or result.amplitude != "1"
    return not more and is_bare_sigma(result.quantity, result.unit)


def _heading(result: Comparison) -> list[str]:
    names, title = dict(result.inputs), KINDS[result.quantity].title(result)
    if _has_short_json(result):
        return [title, *result.notes]
    wave, notes = [], result.notes
    if {"incidence", "theta"} & {*names}:
        way = "comes from" if result.radar else "travels along"
        wave.append(f"the wave {way} (sin incidence, 0, cos incidence)")
        wave += ["that is turned by incident_phi about z"] if "incident_phi" in names else []
        wave += ["theta is from +z and phi from +x"] if "theta" in names else []
        wave.append("angles below are in degrees")
    if result.fields and "incidence" not in names:
        wave.append("the incidence is 0")
    wave += [f"its amplitude is {result.amplitude}"] if result.amplitude != "1" else []
    wave += [result.polarization.upper()] if result.polarization else []
    units = [f"radius = {result.radius} m"] if result.radius else []
    units += [
        f"{x} below is in {u}" for x, u in (("frequency", "Hz"), ("wavelength", "m")) if x in names
    ]
    if result.floor:
        units.append(f"values are raised to {result.floor} dB below the exact peak")
    if result.fields:
        notes += (
            "value and exact are norms, whose parts --format csv lists; "
            "errors are over the scale of their pattern or map",
        )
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
    if result.meshes:
        fields |= {"meshes": [*map(mesh_cells, result.meshes)], "min_order": result.min_order}
        fields["order_of"] = result.order_of
    if format != "json":
        rows = ((*row[:-1], "yes" if row[-1] else "no") for row in cells)
    if format == "csv":  # No cell needs quoting, and a report would take long to check each.
        return "".join(",".join(map(str, row)) + "\n" for row in chain([names], rows))
    return Report(_heading(result), names, rows, fields, result.summary()).render(format)
