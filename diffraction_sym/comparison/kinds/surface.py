"""The sources on the disk, or the field in the hole, as `surface` gives them."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ...core.arrays import FloatArray
from ...core.progress import Progress
from ...disk.arguments.positions import Positions
from ...disk.arguments.wave import Wave, read_wave
from ...disk.near.samples import SampledField
from ...disk.surface import surface_of, surface_quantity
from ..places import OFF_PLANE
from ..result import Comparison
from ..samples import Points, Setup
from .exact import ExactFields
from .field_mistakes import other_time_factor, swapped_components, unit_of_h
from .kind import OF_A_SIZE, OF_A_WAVE, OF_POINTS, SIZE_COLUMNS, FieldKind
from .mistakes import OF_THE_WAVE
from .near_field import NEAR_FIELD, half_or_twice_the_size, peak_of_map, sampled, title_at_points
from .rim import with_points_on_rim


def _sample(
    setup: Setup, wave: Wave, positions: Positions, progress: Progress | None
) -> SampledField:
    return surface_of(wave, positions, bool(setup.mask), progress)


def _exact(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    if "z" in points:
        is_in_plane = abs(points["z"]) < OFF_PLANE * setup.length
        points = {**points, "z": np.where(is_in_plane, 0.0, points["z"])}
    return sampled(_sample, setup, points, lines, progress)


def _scale(setup: Setup, points: Points, sizes: FloatArray) -> FloatArray:
    # With a radius, the soft disk's du/dz is per metre.
    unit = 1 / setup.length if setup.problem.name == "soft" else 1
    is_singular = setup.problem.name != "hard"
    return unit * peak_of_map(setup, points, sizes / unit, is_singular, is_total=False)


def _what(result: Comparison) -> str:
    return surface_quantity(read_wave(result.problem, 0, aperture=result.aperture)).title


SURFACE = FieldKind(
    name="surface",
    needs=("x", "y"),
    options=OF_A_SIZE | OF_A_WAVE | OF_POINTS | {"component"},
    header=f"{SIZE_COLUMNS},incidence,x,y,(re,im|[ke]x_re,[ke]x_im,[ke]y_re,[ke]y_im)",
    check_limits=NEAR_FIELD.check_limits,
    exact=_exact,
    scale=_scale,
    vectors=lambda setup: "e" if setup.aperture else "k",
    placed=partial(with_points_on_rim, _exact),
    mistakes=(
        other_time_factor,
        unit_of_h,
        swapped_components,
        *OF_THE_WAVE,
        half_or_twice_the_size,
    ),
    title=lambda result: title_at_points(result, _what(result)),
    symbol=_what,
)
