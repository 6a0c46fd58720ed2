"""A comparison as a report."""

from typing import Any

from ..comparison.result import Comparison, tabulate
from ..disk.arguments.problems import PROBLEMS
from .report import Report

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
        kind += ", normal incidence" * ("incidence" not in names)
        title = f"{problem.title(False)}, {kind}: {_DEFINITIONS[result.quantity]}"
    if _is_plain(result):
        return [title, *result.notes]
    wave = []
    if {"incidence", "theta"} & {*names}:
        way = "comes from" if result.radar else "travels along"
        wave.append(f"the wave {way} (sin incidence, 0, cos incidence)")
        wave += ["that is turned by incident_phi about z"] * ("incident_phi" in names)
        wave += ["theta is from +z and phi from +x"] * ("theta" in names)
        wave.append("angles below are in degrees")
    wave += [result.polarization.upper()] if result.polarization else []
    units = [f"radius = {result.radius} m"] if result.radius else []
    units += [
        f"{x} below is in {u}" for x, u in (("frequency", "Hz"), ("wavelength", "m")) if x in names
    ]
    units += [f"values are raised to {result.floor} dB below the exact peak"] * bool(result.floor)
    return [title, *result.notes, *filter(None, map("; ".join, (wave, units)))]


def comparison_document(result: Comparison, format: str) -> str:
    """Text, JSON or CSV."""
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
    }
    if not _is_plain(result):
        more = "quantity unit component polarization radar radius db_tol floor mean_error"
        fields |= {name: getattr(result, name) for name in more.split()}
    if format != "json":
        rows = [(*row[:-1], "yes" if row[-1] else "no") for row in rows]
    return Report(_heading(result), names, rows, fields, result.summary()).render(format)
