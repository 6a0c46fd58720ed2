"""A comparison as a report."""

import math
from fractions import Fraction
from typing import Any

from ..comparison.errors.deviation import ERROR_DIGITS
from ..comparison.result import Comparison, tabulate
from ..core.arguments import choice
from ..core.decimals import round_exact
from ..disk.arguments.problems import PROBLEMS
from .report import REPORT_FORMATS, Report

_DEFINITIONS = {"rcs": "rcs = 4 pi |f|^2", "ts": "ts = target strength = 20 log10(|f|/1 m)"}


def _is_plain(result: Comparison) -> bool:
    """Whether it is sigma against ka and no more, whose JSON has only the first fields."""
    more = result.inputs or result.db_tol or result.floor
    return not more and (result.quantity, result.unit) == ("sigma", "1")


def _heading(result: Comparison) -> list[str]:
    problem, names = PROBLEMS[result.problem], dict(result.inputs)
    if result.quantity == "sigma":
        oblique = any(map(float, set(names.get("incidence", ()))))
        title = problem.normalisation(
            result.aperture, f"{'oblique' if oblique else 'normal'} incidence"
        )
    else:
        kind = "bistatic" if "theta" in names else "monostatic"
        kind += "" if "incidence" in names else ", normal incidence"
        title = f"{problem.title(False)}, {kind}: {_DEFINITIONS[result.quantity]}"
    if _is_plain(result):
        return [title, *result.notes]
    wave = []
    if {"incidence", "theta"} & {*names}:
        way = "comes from" if result.radar else "travels along"
        wave.append(f"the wave {way} (sin incidence, 0, cos incidence)")
        wave += ["that is turned by incident_phi about z"] if "incident_phi" in names else []
        wave += ["theta is from +z and phi from +x"] if "theta" in names else []
        wave.append("angles below are in degrees")
    wave += [result.polarization.upper()] if result.polarization else []
    units = [f"radius = {result.radius} m"] if result.radius else []
    units += [
        f"{x} below is in {u}" for x, u in (("frequency", "Hz"), ("wavelength", "m")) if x in names
    ]
    if result.floor:
        units.append(f"values are raised to {result.floor} dB below the exact peak")
    return [title, *result.notes, *filter(None, map("; ".join, (wave, units)))]


def _rounded(error: float) -> str:
    return round_exact(Fraction(error), ERROR_DIGITS) if math.isfinite(error) else "inf"


def document(
    result: Comparison, format: str, digits: int | None = None, standalone: bool = False
) -> str:
    """The comparison as text, JSON or CSV. It is already rounded, so `digits` is not used."""
    choice(format, "format of a comparison", REPORT_FORMATS)
    names, cells = tabulate(result)
    rows = list(cells)
    fields: dict[str, Any] = {
        "problem": result.problem,
        "aperture": result.aperture,
        "rtol": result.rtol,
        "passed": result.passed,
        "worst": dict(zip(names, rows[result.worst_index], strict=True)),
        "hint": result.hint,
        "notes": result.notes,
        "max_error": _rounded(result.max_error),
        "rms_error": _rounded(result.rms_error),
        "skipped": result.skipped,
    }
    if not _is_plain(result):
        more = "quantity unit component polarization radar radius db_tol floor mean_error"
        fields |= {name: getattr(result, name) for name in more.split()}
    if format != "json":
        rows = [(*row[:-1], "yes" if row[-1] else "no") for row in rows]
    return Report(_heading(result), names, rows, fields, result.summary()).render(format)
