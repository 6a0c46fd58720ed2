"""The complex field u, or E and H, at points."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.arrays import FloatArray
from ...core.progress import Progress
from ...disk.arguments.positions import Positions, read_positions
from ...disk.arguments.wave import Wave
from ...disk.field import field_of
from ...disk.near.samples import SampledField, check_near_ka
from ..limits import COORDINATES, label_of
from ..patterns import patterns_of, split, strongest
from ..places import OFF_PLANE, cartesian, distance_to_rim
from ..result import Comparison
from ..samples import Points, Setup, points_at
from .exact import ExactFields, joined, norm
from .field_mistakes import (
    is_magnetic,
    other_time_factor,
    scattered_for_total,
    swapped_components,
    unit_of_h,
)
from .kind import OF_A_SIZE, OF_A_WAVE, OF_POINTS, SIZE_COLUMNS, VANISHING, FieldKind, field_title
from .mistakes import OF_THE_WAVE, diameter_for_radius
from .rim import with_points_on_rim

Sampler = Callable[[Setup, Wave, Positions, Progress | None], SampledField]
"""What samples a field at points that have been turned into the plane of incidence."""

FIELD_COLUMNS = f"x,y,z,(re,im|{','.join(f'{v}{x}_re,{v}{x}_im' for v in 'eh' for x in 'xyz')})"

_ROUNDING = 1e-15
# Within so many radii of the rim, a singular field grows as the inverse square root of the
# distance.
_SINGULAR = 0.1
# In a map of so many rows or more, the strongest tenth may raise the scale by only this factor.
_LEAST_ROWS, _MOST_RAISED = 10, 3

half_or_twice_the_size = partial(diameter_for_radius, quick_ka=100)
"""The mistake of a diameter for a radius, as far as a near field is quickly solved again."""

OF_A_NEAR_FIELD = (
    other_time_factor,
    unit_of_h,
    partial(swapped_components, has_both_vectors=True),
    scattered_for_total,
    half_or_twice_the_size,
)


def sampled(
    sample: Sampler, setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    """The fields that a `Sampler` gives at the points, all of which are on the setup's face."""
    wave = setup.wave(points)
    x, y, z = cartesian(points)
    turn = np.exp(1j * np.radians(points.get("incident_phi", 0)))
    across = (x + 1j * y) / turn
    places = read_positions(wave, x=across.real, y=across.imag, z=z).coordinates
    found = sample(setup, wave, Positions(places, "", lines), progress)
    values = np.where(found.masked, np.nan, found.estimates.values.transpose(1, 2, 0))
    components = {"": values[0, 0]}
    if found.quantity.axes:
        components = {}
        for name, (along, beside, *up) in zip(found.quantity.names, values, strict=True):
            turned = turn.real * along - turn.imag * beside, turn.imag * along + turn.real * beside
            parts = zip(COORDINATES, (*turned, *(up or [0 * along])), strict=True)
            components |= {name.lower() + axis: part for axis, part in parts}
    total = norm([*components.values()])
    error = norm(found.estimates.errors.T)
    ka = wave.ka.nearest
    height = abs(z) / setup.length
    # The coordinates are rounded to doubles, which tells most beside the rim and far away.
    # It tells in proportion to the terms that the field is a sum of, and the error shows those.
    to_rim = np.maximum(distance_to_rim(setup, points), _ROUNDING)
    is_singular = found.quantity.axes or found.quantity.names[0].endswith("dudz")
    steepness = 1 / (to_rim if is_singular else np.sqrt(to_rim))
    steepness += ka * np.hypot(abs(across) / setup.length, height)
    bound = error + (np.minimum(error, _ROUNDING) + _ROUNDING * total) * steepness
    # A field that vanishes, as it does on the soft disk, is measured against the incident wave.
    blur = error + np.where(height < OFF_PLANE, (1 + ka) * height, 0)
    return ExactFields(components, total, bound, (total <= 100 * blur).astype(float), found.causes)


def on_each_face(
    sample: Sampler, setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    """`sampled`, where rows may have a face of their own. Those near z = 0 are then on it."""
    if "face" not in points:
        return sampled(sample, setup, points, lines, progress)
    parts, fields = split(points, ["face"]), []
    for rows in parts:
        some = dict(points_at(points, rows))
        if face := label_of("face", some["face"][0]):
            some["z"] = np.where(abs(some["z"]) < OFF_PLANE * setup.length, 0.0, some["z"])
        own = replace(setup, face=face or setup.face)
        fields.append(sampled(sample, own, some, lines and [lines[j] for j in rows], progress))
    return joined(parts, fields)


def peak_of_map(
    setup: Setup, points: Points, sizes: FloatArray, is_singular: bool, is_total: bool
) -> FloatArray:
    """The peak of each row's map, as far as neither the rim nor a few rows have raised it.

    Beside the rim, where the field may be singular, the scale grows as the field does. It is never
    less than the row's own size, and never more than the peak.
    """
    if (maps := patterns_of(points)) is None:
        return sizes
    growth = np.ones(len(sizes))
    if is_singular:
        growth = np.sqrt(_SINGULAR / distance_to_rim(setup, points).clip(_ROUNDING, _SINGULAR))
    regular = np.maximum(sizes / growth, np.minimum(sizes, 1))
    shared = regular[strongest(maps, regular)]
    counts = np.bincount(maps)
    few = np.where(counts < _LEAST_ROWS, 0, np.maximum(2, counts // 10))
    usual = regular[strongest(maps, regular, few)]
    # A total field has errors in proportion to the incident wave, even where it is weak itself.
    most = np.maximum(_MOST_RAISED * usual, float(is_total))
    shared = np.where(usual > VANISHING * shared, np.minimum(shared, most), shared)
    return np.asarray((shared * growth).clip(sizes, sizes[strongest(maps, sizes)]))


def _scale(setup: Setup, points: Points, sizes: FloatArray) -> FloatArray:
    return peak_of_map(setup, points, sizes, setup.problem.name == "em", not setup.scattered)


def _of_plane_wave(
    setup: Setup, wave: Wave, positions: Positions, progress: Progress | None
) -> SampledField:
    return field_of(wave, positions, setup.scattered, setup.face, bool(setup.mask), progress)


def title_at_points(result: Comparison, what: str) -> str:
    """The title of values at points, which says `what` they are, and the units."""
    what += f", with lengths in {'metres' if result.radius else 'radii'}"
    magnetic = sorted({name[0].upper() for name, *_ in result.fields if is_magnetic(name)})
    return field_title(result, what + "".join(f" and {x} times the impedance" for x in magnetic))


def _what(result: Comparison) -> str:
    return "scattered field" if result.scattered else "total field"


_exact = partial(on_each_face, _of_plane_wave)

NEAR_FIELD = FieldKind(
    name="field",
    needs=COORDINATES,
    options=OF_A_SIZE | OF_A_WAVE | OF_POINTS | {"component", "scattered", "face"},
    header=f"{SIZE_COLUMNS},incidence,{FIELD_COLUMNS}",
    check_limits=lambda setup, points: check_near_ka(setup.wave(points)),
    exact=_exact,
    scale=_scale,
    vectors=lambda setup: "eh",
    placed=partial(with_points_on_rim, _exact),
    mistakes=(*OF_A_NEAR_FIELD, *OF_THE_WAVE),
    title=lambda result: title_at_points(result, _what(result)),
    symbol=_what,
)
