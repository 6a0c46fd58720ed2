"""The complex field u, or E and H, at points."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...core.arrays import FloatArray
from ...core.progress import Progress
from ...disk.arguments.limits import MAX_NEAR_KA
from ...disk.arguments.positions import Positions, read_positions
from ...disk.field import field_of
from ..limits import COORDINATES
from ..patterns import patterns_of, strongest
from ..result import Comparison
from ..samples import Points, Setup
from .far_field import field_title
from .field_mistakes import other_time_factor, scattered_for_total, swapped_components, unit_of_h
from .kind import VANISHING, ExactFields, FieldKind, norm
from .mistakes import OF_THE_WAVE, diameter_for_radius
from .rim import distance_to_rim, with_points_on_rim

_ROUNDING = 1e-15
# Within so many radii of the rim, E and H grow as the inverse square root of the distance.
_SINGULAR = 0.1
# In a map of so many rows or more, the strongest tenth may raise the scale by only this factor.
_LEAST_ROWS, _MOST_RAISED = 10, 3
# A mesh's nodes on the plane z = 0 may be off it by so many radii.
_OFF_PLANE = 1e-7
_QUICK_KA = 100


def _check_limits(setup: Setup, points: Points) -> None:
    setup.wave(points).check_ka(MAX_NEAR_KA, "for near fields")


def _exact(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    wave = setup.wave(points)
    turn = np.exp(1j * np.radians(points.get("incident_phi", 0)))
    across = (points["x"] + 1j * points["y"]) / turn
    places = read_positions(wave, x=across.real, y=across.imag, z=points["z"]).coordinates
    positions = Positions(places, "", lines)
    found = field_of(wave, positions, setup.scattered, setup.face, bool(setup.mask), progress)
    values = np.where(found.masked, np.nan, found.estimates.values.transpose(1, 2, 0))
    components = {"": values[0, 0]}
    if wave.polarization:
        components = {}
        for name, (x, y, z) in zip("eh", values, strict=True):
            turned = turn.real * x - turn.imag * y, turn.imag * x + turn.real * y, z
            components |= {name + axis: v for axis, v in zip(COORDINATES, turned, strict=True)}
    total = norm([*components.values()])
    error = norm(found.estimates.errors.T)
    ka = wave.ka.nearest
    height = abs(points["z"]) / setup.length
    # The coordinates are rounded to doubles, which tells most beside the rim and far away.
    # It tells in proportion to the terms that the field is a sum of, and the error shows those.
    to_rim = np.maximum(distance_to_rim(setup, points), _ROUNDING)
    steepness = 1 / (to_rim if wave.polarization else np.sqrt(to_rim))
    steepness += ka * np.hypot(abs(across) / setup.length, height)
    bound = error + (np.minimum(error, _ROUNDING) + _ROUNDING * total) * steepness
    # A field that vanishes, as it does on the soft disk, is measured against the incident wave.
    blur = error + np.where(height < _OFF_PLANE, (1 + ka) * height, 0)
    return ExactFields(components, total, bound, (total <= 100 * blur).astype(float), found.note)


def _scale(setup: Setup, points: Points, sizes: FloatArray) -> FloatArray:
    """The peak of each row's map, as far as neither the rim nor a few rows have raised it.

    Beside the rim, where the field is singular, the scale grows as the field does. It is never
    less than the row's own size, and never more than the peak.
    """
    if (maps := patterns_of(points)) is None:
        return sizes
    growth = np.ones(len(sizes))
    if setup.polarization:
        growth = np.sqrt(_SINGULAR / distance_to_rim(setup, points).clip(_ROUNDING, _SINGULAR))
    regular = np.maximum(sizes / growth, np.minimum(sizes, 1))
    shared = regular[strongest(maps, regular)]
    counts = np.bincount(maps)
    few = np.where(counts < _LEAST_ROWS, 0, np.maximum(2, counts // 10))
    usual = regular[strongest(maps, regular, few)]
    # A total field has errors in proportion to the incident wave, even where it is weak itself.
    most = np.maximum(_MOST_RAISED * usual, 0 if setup.scattered else 1)
    shared = np.where(usual > VANISHING * shared, np.minimum(shared, most), shared)
    return np.asarray((shared * growth).clip(sizes, sizes[strongest(maps, sizes)]))


def _title(result: Comparison) -> str:
    what = "scattered field" if result.scattered else "total field"
    what += f", with lengths in {'metres' if result.radius else 'radii'}"
    has_h = any(name.startswith("h") for name, *_ in result.fields)
    return field_title(result, what + (" and H times the impedance" if has_h else ""))


NEAR_FIELD = FieldKind(
    name="field",
    needs=COORDINATES,
    options=frozenset({"component", "scattered", "face", "mask", *COORDINATES}),
    has_direction=False,
    check_limits=_check_limits,
    exact=_exact,
    scale=_scale,
    placed=partial(with_points_on_rim, _exact),
    mistakes=(
        other_time_factor,
        unit_of_h,
        swapped_components,
        scattered_for_total,
        *OF_THE_WAVE,
        partial(diameter_for_radius, quick_ka=_QUICK_KA),
    ),
    title=_title,
    symbol=lambda result: "field",
)
