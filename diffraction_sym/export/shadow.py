"""Shadow fields and optimum profiles as reports."""

import math
from collections.abc import Sequence
from typing import Any

from ..core.decimals import echo, round_to_scale
from ..core.exact_reals import Exact
from ..shadow import Field, Profile
from .report import Report

_METHODS = {
    ("half-plane", "exact"): "exact (Leppington A, eq. 3-2)",
    (
        "half-plane",
        "deep-shadow",
    ): "an approximation: the deep-shadow limit (Leppington A, eq. 3-4)",
    ("half-plane", "fresnel"): "an approximation: the Fresnel limit (Leppington A, eq. 3-6)",
    ("round", "exact"): "exact (Bessel series)",
    ("round", "creeping"): "an approximation: creeping waves (Leppington A, eqs. 4-7 to 4-10)",
    ("round", "fock"): "an approximation: the transition formula (Leppington A, eq. 5-8)",
    ("round", "blended"): "an approximation: the transition formula joined to creeping waves",
    ("profile", "exact"): "exact (Leppington B, eq. 2-7)",
    ("profile", "small-angle"): "an approximation: the small-angle limit (Leppington B, section 3)",
    ("profile", "slender"): "an approximation: the slender limit (Leppington B, section 4)",
}
_RADII = {
    "exact": "mu cos(angle) + lambda sin(angle)",
    "small-angle": "mu + lambda angle pi/180",
    "slender": "mu + lambda sin(angle)",
}
_DB_PER_NEPER = 20 / math.log(10)


def field_report(field: Field, angles: Sequence[Exact], digits: int) -> Report:
    """One row for each of `angles`, the degrees from which `field` was computed."""
    sharp = field.geometry == "half-plane"
    settings = field_settings(field)
    rows = [
        [echo(angle), *_field_cells(value, error, digits)]
        for angle, value, error in zip(
            angles, field.ratio.ravel().tolist(), field.error.ravel().tolist(), strict=True
        )
    ]
    heading = [
        f"{field.geometry}, {field.boundary}: "
        + ", ".join(f"{name} = {_flat(value)}" for name, value in settings.items()),
        _METHODS["half-plane" if sharp else "round", field.method],
        "p/p_i is total over incident pressure, time factor exp(-i omega t); db = 20 log10 |p/p_i|",
        "angles in degrees; the screen is at 180 and the shadow is angle > incidence"
        if sharp
        else "angles in degrees into the shadow; distances in radii along the tangents",
    ]
    names = {"geometry": field.geometry, "boundary": field.boundary, "method": field.method}
    fields = {**names, "approximation": field.method != "exact", **settings}
    return Report(heading, ["angle", "re", "im", "db"], rows, fields)


def field_settings(field: Field, digits: int = 15) -> dict[str, Any]:
    """The inputs that define a field, with angles in degrees."""
    numbers = {
        "kr": field.kr,
        "incidence": None if field.incidence is None else math.degrees(field.incidence),
        "ka": field.ka,
        "distance": field.distance,
        "source_distance": field.source_distance,
        "obliquity": math.degrees(field.obliquity) or None,
    }
    settings: dict[str, Any] = {
        name: f"{value:.{digits}g}" for name, value in numbers.items() if value is not None
    }
    if (beta := field.admittance) is not None:
        settings["admittance"] = {"re": f"{beta.real:.{digits}g}", "im": f"{beta.imag:.{digits}g}"}
    if field.modes is not None:
        settings["modes"] = field.modes
    return settings


def field_label(field: Field) -> str:
    """The wall and the settings, short enough for a title."""
    settings = field_settings(field, 4).items()
    parts = (f"{name.replace('_', ' ')} = {_flat(value)}" for name, value in settings)
    return ", ".join([field.boundary, *parts])


def profile_report(profile: Profile, angles: Sequence[Exact], digits: int) -> Report:
    """One row for each of `angles`, the degrees at which `profile` was sampled."""

    def shown(value: float) -> str:
        return round_to_scale(value, math.ulp(value), abs(value), digits)

    columns = (profile.x, profile.y, profile.radius, profile.running_integral)
    rows = [
        [echo(angle), *(shown(float(value)) for value in values)]
        for angle, *values in zip(angles, *columns, strict=True)
    ]
    settings = {
        "width": f"{profile.width:.15g}",
        "height": f"{profile.height:.15g}",
        "start": f"{math.degrees(profile.start):.15g}",
        "end": f"{math.degrees(profile.end):.15g}",
    }
    results = {
        "mu": shown(profile.mu),
        "lambda": shown(profile.lambda_),
        "integral": shown(profile.integral),
    }
    heading = [
        "optimum profile: " + ", ".join(f"{name} = {value}" for name, value in settings.items()),
        _METHODS["profile", profile.method],
        f"radius = ({_RADII[profile.method]})^(-3/2), tangent angle in degrees",
        "integral of radius^(1/3) over the angle in radians; lengths in the unit of the width",
    ]
    return Report(
        heading,
        ["angle", "x", "y", "radius", "integral"],
        rows,
        {"method": profile.method, "approximation": profile.method != "exact"} | settings | results,
        [f"{name} = {value}" for name, value in results.items()],
    )


def _flat(setting: Any) -> str:
    if not isinstance(setting, dict):
        return str(setting)
    return f"{setting['re']}{'' if setting['im'].startswith('-') else '+'}{setting['im']}i"


def _field_cells(value: complex, error: float, digits: int) -> list[str]:
    size = abs(value)
    if not size:
        return ["0", "0", "-inf"]
    level = 20 * math.log10(size)
    level_error = -_DB_PER_NEPER * math.log1p(-(error + math.ulp(size)) / size)
    level_error += 2 * math.ulp(level)
    return [
        round_to_scale(value.real, error, size, digits),
        round_to_scale(value.imag, error, size, digits),
        round_to_scale(level, level_error, max(abs(level), 1), digits),
    ]
