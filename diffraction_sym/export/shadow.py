"""Shadow fields and optimum profiles as tables."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.arrays import FloatArray, Numbers
from ..core.decimals import echo_input, round_to_scale
from ..core.exact_reals import Exact
from ..shadow import Field, Maximum, Profile
from ..shadow.arguments import complex_parts
from .results import Estimated
from .table import Setting, Table, complex_columns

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
_INTEGRAL = "integral of radius^(1/3) over the angle in radians; lengths in the unit of the width"
_DB_PER_NEPER = 20 / math.log(10)
_REAL_INPUTS = ("kr", "incidence", "ka", "distance", "source_distance", "obliquity")


def field_table(field: Field, given: Mapping[str, Any], digits: int) -> Table:
    """A row for each angle. `given` has the exact arguments of the `field`, with degrees."""
    sharp = field.geometry == "half-plane"
    settings = _field_settings(field, given, digits)
    heading = [
        f"{field.geometry}, {field.boundary}: {_listed(settings)}",
        _METHODS["half-plane" if sharp else "round", field.method],
        "p/p_i is total over incident pressure, time factor exp(-i omega t); db = 20 log10 |p/p_i|",
        "angles in degrees; the screen is at 180 and the shadow is angle > incidence"
        if sharp
        else "angles in degrees into the shadow; distances in radii along the tangents",
    ]
    names = {"geometry": field.geometry, "boundary": field.boundary, "method": field.method}
    fields = {**names, "approximation": field.method != "exact", **settings}
    ratio = field.ratio.ravel()
    errors = field.error.ravel()
    moduli = np.hypot(ratio.real, ratio.imag)
    results = [
        Estimated("ratio", complex_columns(), ratio, errors, moduli),
        _levels(moduli, errors),
    ]
    return Table(
        heading, [{"angle": Numbers.read(given["angle"], "angle")}], results, fields, digits
    )


def _field_settings(field: Field, given: Mapping[str, Any], digits: int) -> dict[str, Setting]:
    """The inputs that define a field. An obliquity of 0 is left out."""
    reals = {name: given.get(name) for name in _REAL_INPUTS}
    reals["obliquity"] = reals["obliquity"] or None
    settings = {name: Setting.of(x, digits) for name, x in reals.items() if x is not None}
    if field.admittance is not None:
        parts = (echo_input(x, digits) for x in complex_parts(given["admittance"], "admittance"))
        written = dict(zip(complex_columns(), parts, strict=True))
        settings["admittance"] = Setting(written, field.admittance)
    if field.modes is not None:
        settings["modes"] = Setting(field.modes, field.modes)
    return settings


def _level(modulus: float, error: float) -> tuple[float, float]:
    """20 log10 of a modulus, and the bound that its absolute `error` gives."""
    if not modulus:
        return -math.inf, 0
    level = 20 * math.log10(modulus)
    bound = -_DB_PER_NEPER * math.log1p(-(error + math.ulp(modulus)) / modulus)
    return level, bound + 2 * math.ulp(level)


def _levels(moduli: FloatArray, errors: FloatArray) -> Estimated:
    """The column db. Near 0 dB its digits count from 1."""
    levels, bounds = np.array([*map(_level, moduli.tolist(), errors.tolist())]).T
    return Estimated("db", ["db"], levels, bounds, np.maximum(abs(levels), 1))


def profile_table(
    profile: Profile, given: Mapping[str, Any], angles: Sequence[Exact], digits: int
) -> Table:
    """A row for each of the `angles`. `given` has the exact arguments, with degrees."""

    def rounded(value: float) -> Setting:
        return Setting(round_to_scale(value, math.ulp(value), abs(value), digits), value)

    settings = {
        name: Setting.of(given[name], digits) for name in ("width", "height", "start", "end")
    }
    if given["capped"] and profile.height < settings["height"].number:
        settings["height"] = rounded(profile.height)  # It is a result, and no longer an input.
    totals = {
        "mu": rounded(profile.mu),
        "lambda": rounded(profile.lambda_),
        "integral": rounded(profile.integral),
    }
    heading = [
        f"optimum profile: {_listed(settings)}",
        _METHODS["profile", profile.method],
        f"radius = ({_RADII[profile.method]})^(-3/2), tangent angle in degrees",
        _INTEGRAL,
    ]
    curve = {
        "x": profile.x,
        "y": profile.y,
        "radius": profile.radius,
        "integral": profile.running_integral,
    }
    return Table(
        heading,
        [{"angle": Numbers.read(angles, "angle")}],
        [_rounded_once(name, x) for name, x in curve.items()],
        {
            "method": profile.method,
            "approximation": profile.method != "exact",
            **settings,
            **totals,
        },
        digits,
        summary=[f"{name} = {x.written}" for name, x in totals.items()],
    )


def maximum_table(maximum: Maximum, given: Mapping[str, Any], digits: int) -> Table:
    """A row for each end angle. `given` has the exact arguments, with degrees."""
    settings = {
        "width": Setting.of(given["width"], digits),
        "cap": Setting.of(given["height"], digits),
    }
    heading = [
        f"I_max, the greatest integral of a curve that starts level: {_listed(settings)}",
        _METHODS["profile", maximum.method],
        "end is the last tangent angle in degrees, and height, at most cap, is the best one",
        _INTEGRAL,
    ]
    return Table(
        heading,
        [{"end": Numbers.read(given["end"], "end")}],
        [_rounded_once("height", maximum.height), _rounded_once("integral", maximum.integral)],
        {"method": maximum.method, "approximation": maximum.method != "exact", **settings},
        digits,
    )


def lemniscate_table(tau: Sequence[Exact], values: FloatArray, digits: int) -> Table:
    """A row for each tau, with its value of F."""
    heading = ["F = integral of (1 - s^4)^(-1/2) from 0 to tau (Leppington B, eq. 5-7, corrected)"]
    return Table(
        heading, [{"tau": Numbers.read(tau, "tau")}], [_rounded_once("F", values)], {}, digits
    )


def _rounded_once(name: str, values: FloatArray) -> Estimated:
    """A column of doubles that were rounded from a much higher precision."""
    return Estimated(name, [name], values, np.spacing(abs(values)), abs(values))


def _listed(settings: Mapping[str, Setting]) -> str:
    return ", ".join(f"{name} = {_flat(x.written)}" for name, x in settings.items())


def _flat(written: Any) -> str:
    if not isinstance(written, dict):
        return str(written)
    return f"{written['re']}{'' if written['im'].startswith('-') else '+'}{written['im']}i"
