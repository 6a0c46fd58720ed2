"""The `Setup` that a caller's arguments describe, and the one that a result was judged with."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ..core.arguments import choice, exact_real, shown
from ..core.arrays import Numbers
from ..core.complex_numbers import exact_complex
from ..core.decimals import short
from ..core.errors import InputError
from ..core.exact_reals import Exact
from ..core.problems import disk_and_radiator, read_polarization
from ..core.units import in_si
from ..disk.arguments.limits import FACES
from ..disk.arguments.positions import read_lengths
from ..disk.arguments.signals import read_scaled, read_signal
from ..disk.arguments.source import read_source
from ..disk.arguments.transients import MAX_POLE_MODULUS
from ..disk.arguments.wave import names_diffuse
from ..readers.units import ONE, read_unit
from .kinds.kind import PowerKind
from .kinds.table import kind_of, with_quantity
from .limits import TIME_FACTORS
from .options import azimuthal_orders
from .result import Comparison
from .samples import PointExcitation, Setup

Given = Mapping[str, Any]
"""The arguments of `compare` or `compare_values` by name. Those that are left out are None."""

_FLAGS = ("aperture", "radar", "scattered", "skip_missing", "from_plane", "conjugate_ka")
_OF_A_PULSE = ("shape", "width", "carrier", "phase", "waveform")


def _disk(given: Given) -> Setup:
    """The disk or the radiator, its size in metres, and the direction of a plane wave's field."""
    problem, radiator = disk_and_radiator(given["problem"])
    polarization, radius, speed = (given.get(x) for x in ("polarization", "radius", "speed"))
    if radiator and polarization is not None:
        raise InputError("--polarization has no meaning for a radiator")
    return Setup(
        problem,
        radiator=radiator,
        polarization=polarization and read_polarization(problem, polarization, True),
        radius=None if radius is None else in_si(radius, "radius", "length"),
        speed=None if speed is None else in_si(speed, "speed", "speed"),
        diffuse=names_diffuse(given.get("incidence")),
        **{name: bool(given.get(name)) for name in _FLAGS},  # type: ignore[arg-type]
    )


def _source(setup: Setup, given: Given) -> PointExcitation | None:
    at, electric, magnetic = (given.get(x) for x in ("at", "electric", "magnetic"))
    if at is None:
        if electric is not None or magnetic is not None:
            raise InputError("a dipole needs its place: give --at")
        return None
    if setup.radiator:
        raise InputError(f"{setup.radiator} is a radiator, and has no point source: drop --at")
    wave = Setup(setup.problem, radius=setup.radius).wave({"ka": np.ones(())})
    source = read_source(wave, at, electric, magnetic, None)
    point = tuple(x.item(0) for x in source.at.coordinates.values())
    return PointExcitation(source.kind, point, source.moment)


def _pulse(setup: Setup, given: Given) -> dict[str, Any]:
    form = {name: given[name] for name in _OF_A_PULSE if given.get(name) is not None}
    delay = given.get("delay", 0)
    if not form and isinstance(delay, int | str) and delay in (0, "0"):
        return {}
    signal = read_signal(setup.problem, setup.scale, delay, **form)
    return {"signal": signal, "delay": read_scaled(delay, "delay", setup.scale).item(0)}


def _length(setup: Setup, given: Given, name: str) -> Exact | None:
    if given.get(name) is None:
        return None
    value = given[name]
    length = read_lengths(
        str(value) if isinstance(value, float) else value, name, bool(setup.radius)
    )
    if length.shape or not 0 <= length.nearest < 1e100:
        raise InputError(f"{name} must be one length, of 0 or more: not {shown(value)}")
    return length.item(0)


def _poles(given: Given) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if (within := given.get("within")) is not None:
        found["within"] = exact_real(str(within) if isinstance(within, float) else within, "within")
        if not 0 < found["within"] <= MAX_POLE_MODULUS:
            limit = f"above 0 and at most {MAX_POLE_MODULUS}"
            raise InputError(f"within must be {limit}, not {short(found['within'])}")
    if given.get("m") is not None and not (m := Numbers.read(given["m"], "m")).shape:
        found["m"] = int(azimuthal_orders(m.nearest))
    return found


def _conventions(setup: Setup, given: Given) -> dict[str, Any]:
    """The solver's amplitude, time factor, phase centre and face."""
    amplitude = complex(exact_complex(given["amplitude"], "amplitude"))
    if not 1e-100 < abs(amplitude) < 1e100:
        raise InputError(f"amplitude must be other than 0, from 1e-100 to 1e100: not {amplitude:g}")
    found: dict[str, Any] = {"amplitude": amplitude}
    if (point := given.get("phase_centre")) is not None:
        parts = point.split(",") if isinstance(point, str) else point
        centre = read_lengths(parts, "phase_centre", setup.radius is not None)
        if centre.shape != (3,):
            raise InputError(f"phase_centre is a point x,y,z, not {shown(point)}")
        found["phase_centre"] = (*centre.doubles.tolist(),)
    for name, choices in (("time_factor", TIME_FACTORS), ("face", FACES)):
        if given.get(name) is not None:
            found[name] = choice(given[name], name, choices)
    return found


def read_setup(given: Given) -> Setup:
    """The settings that all rows share, as far as the caller's arguments give them."""
    setup = _disk(given)
    return replace(
        setup,
        source=_source(setup, given),
        mask=None if given.get("mask") is None else bool(given["mask"]),
        part="magnitude" if given.get("magnitudes") else None,
        max_distance=_length(setup, given, "max_distance"),
        rim_margin=_length(setup, given, "rim_margin"),
        **_pulse(setup, given),
        **_poles(given),
        **_conventions(setup, given),
    )


def setup_of(result: Comparison) -> Setup:
    """The setup that gives the exact curves of a result, for a quantity that has a size."""
    names = (
        "problem aperture polarization radar radius amplitude time_factor phase_centre scattered"
    )
    given = {name: getattr(result, name) for name in (*names.split(), "face")}
    setup = replace(read_setup(given), diffuse=result.diffuse, part=result.part, mask=True)
    if result.source and result.at:
        source = PointExcitation(result.source, (*map(Fraction, result.at),), result.moment or (1,))
        setup = replace(setup, source=source)
    kind = kind_of(setup, result.quantity)
    unit = (kind.sole_unit if isinstance(kind, PowerKind) else None) or read_unit(result.unit)
    return with_quantity(setup, result.quantity, unit=unit or ONE, component=result.component)
