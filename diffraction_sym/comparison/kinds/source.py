"""The power, the directivity, the pattern and the field of a point source near the disk."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from ...core.arrays import FloatArray
from ...core.decimals import short
from ...core.evaluation import Rows
from ...core.progress import Progress
from ...disk.arguments.positions import Positions
from ...disk.arguments.source import Source, read_source
from ...disk.arguments.wave import Wave
from ...disk.near.radiation import Pattern, Radiation
from ...disk.near.samples import SampledField
from ..limits import SIZES
from ..patterns import patterns_of, split, strongest
from ..places import distance_from
from ..result import Comparison
from ..samples import Points, Setup, SolverRows, complex_text, directions_of, points_at
from . import far_field, near_field
from .exact import ExactFields, ExactPowers, joined
from .field_mistakes import other_time_factor, scattered_for_total, swapped_components
from .kind import (
    OF_A_DIRECTION,
    OF_A_POWER,
    OF_A_SIZE,
    OF_POINTS,
    SIZE_COLUMNS,
    Change,
    PowerKind,
    subject,
)
from .mistakes import OF_THE_ANGLES, decibels, frequency_unit, other_disk, setting
from .rim import with_points_on_rim

_NEAREST = 1e-30


def _source(setup: Setup, wave: Wave) -> Source:
    assert setup.source is not None
    kind, at, moment = setup.source
    electric, magnetic = (moment if kind == x else None for x in ("electric", "magnetic"))
    return read_source(wave, at, electric, magnetic, setup.face)


def _check_limits(setup: Setup, points: Points) -> None:
    _source(setup, setup.wave(points))


def _each_size(setup: Setup, points: Points) -> Iterator[tuple[Rows, Points, Radiation]]:
    """For each size, its rows, their points, and the source at that size."""
    for rows in split(points, SIZES):
        wave = setup.wave(points_at(points, int(rows[0])))
        yield rows, points_at(points, rows), Radiation(_source(setup, wave))


def _pattern(radiation: Radiation, points: Points, progress: Progress | None) -> Pattern:
    return radiation.pattern(radiation.source, directions_of(points), progress)


def _powers(values: FloatArray, errors: FloatArray) -> ExactPowers:
    """The powers, of which those that are lost in their errors are 0."""
    is_there = values > 2 * errors
    return ExactPowers(values * is_there, values * is_there, errors * is_there)


def _power(setup: Setup, points: Points, progress: Progress | None) -> ExactPowers:
    found = np.empty((2, len(next(iter(points.values())))))
    for rows, _, radiation in _each_size(setup, points):
        found[:, rows] = radiation.power(progress)
    return _powers(*found)


def _directivity(setup: Setup, points: Points, progress: Progress | None) -> ExactPowers:
    found = np.empty((2, len(points["theta"])))
    for rows, some, radiation in _each_size(setup, points):
        found[:, rows] = _pattern(radiation, some, progress).directivity()
    return _powers(*found)


def _far_field(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    parts, fields = [], []
    for rows, some, radiation in _each_size(setup, points):
        pattern = _pattern(radiation, some, progress)
        f, error = pattern.part(setup.scattered)
        parts.append(rows)
        fields.append(far_field.far_fields(some, f.T, error))
    found = joined(parts, fields)
    return found._replace(
        stand_in=np.where(found.total <= 100 * found.bound, _strength(setup), 0.0)
    )


def _strength(setup: Setup) -> float:
    assert setup.source is not None
    return float(np.linalg.norm(setup.source.moment))


def _own_field(setup: Setup, points: Points) -> FloatArray:
    """About the size of the source's own field at each point, whatever the direction."""
    assert setup.source is not None
    at = (*map(float, setup.source.at),)
    distance = np.maximum(distance_from(at, setup, points), _NEAREST)
    phase = np.maximum(setup.wave(points).ka.nearest * distance, _NEAREST)
    near_zone = 1 if setup.source.kind == "monopole" else 1 + phase**-2
    return np.asarray(_strength(setup) * near_zone / distance)


def _near_field(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    def sample(
        radiation: Radiation, own: Setup, wave: Wave, positions: Positions, _: Progress | None
    ) -> SampledField:
        source = replace(radiation.source, face=own.face)
        return radiation.field(source, positions, bool(own.mask), progress, own.scattered)

    parts, fields = [], []
    for rows, some, radiation in _each_size(setup, points):
        own = lines and [lines[j] for j in rows]
        parts.append(rows)
        fields.append(near_field.on_each_face(partial(sample, radiation), setup, some, own, None))
    found = joined(parts, fields)
    return found._replace(stand_in=found.stand_in * _own_field(setup, points))


def _scale(setup: Setup, points: Points, sizes: FloatArray) -> FloatArray:
    """The scale of a plane wave's map, with the source's own field in place of the unit wave.

    So the rows beside the source, where the field has no bound, do not hide errors in the others.
    """
    if setup.scattered or (maps := patterns_of(points)) is None:
        return near_field.NEAR_FIELD.scale(setup, points, sizes)
    own = _own_field(setup, points)
    scale = own * near_field.NEAR_FIELD.scale(setup, points, sizes / own)
    return np.asarray(np.minimum(scale, sizes[strongest(maps, sizes)]))


def _moment_option(kind: str, moment: Sequence[complex]) -> str:
    return f"--{kind}={','.join(map(complex_text, moment))}"


def _other_source(rows: SolverRows) -> Iterator[Change]:
    """The source on the other side, the other kind of dipole, or the conjugate of its moment."""
    source = rows.setup.source
    assert source is not None
    kind, (x, y, z), moment = source
    others = []
    if z:
        option = f"--at={','.join(short(v) for v in (x, y, -z))}"
        others.append(("the source on the other side", option, source._replace(at=(x, y, -z))))
    if kind != "monopole":
        other = "magnetic" if kind == "electric" else "electric"
        others.append((f"the {other} dipole", "", source._replace(kind=other)))
    if any(v.imag for v in moment):
        moment = tuple(v.conjugate() for v in moment)
        option = _moment_option(kind, moment)
        others.append(("the conjugate of its moment", option, source._replace(moment=moment)))
    for words, option, changed in others:
        yield Change(words, option, setting(source=changed), is_solved_anew=True)


def _far_title(result: Comparison) -> str:
    what = f"{'scattered' if result.scattered else 'total'} far field f"
    return far_field.pattern_title(result, what)


_OPTIONS = OF_A_SIZE | {"aperture", "face"}
_OF_A_FIELD = _OPTIONS | {"amplitude", "component", "scattered"}
_MISTAKES = (other_disk, _other_source, frequency_unit)
_OF_A_RATIO = (*_MISTAKES, near_field.half_or_twice_the_size, decibels)
_PATTERN = f"{SIZE_COLUMNS},theta,phi,power,{far_field.PATTERN_COLUMNS},directivity,dbi"

POWER = PowerKind(
    name="power",
    names="(radiated|relative|normali[sz]ed)?power(ratio)?|purcell(factor)?|ldos|decayrate",
    words="power|purcell|ldos|decay rate",
    needs=(),
    options=_OPTIONS | OF_A_POWER,
    header=f"{SIZE_COLUMNS},power",
    check_limits=_check_limits,
    in_doubles=_power,
    is_ratio=True,
    mistakes=_OF_A_RATIO,
    title=lambda result: f"{subject(result)}: power = radiated power/that in free space",
    symbol=lambda result: "power over that in free space",
)
DIRECTIVITY = PowerKind(
    name="directivity",
    names="(total)?(directivity|dir|gain)(total|factor|index)?|di?|q",
    words="directivity|gain",
    needs=("theta",),
    options=_OPTIONS | OF_A_POWER | OF_A_DIRECTION,
    header=_PATTERN,
    check_limits=_check_limits,
    in_doubles=_directivity,
    is_ratio=True,
    mistakes=(*_OF_A_RATIO, *OF_THE_ANGLES),
    title=lambda result: f"{subject(result)}: directivity = intensity/its mean on the sphere",
    symbol=lambda result: "directivity",
)
FAR_FIELD = replace(
    far_field.FAR_FIELD,
    options=_OF_A_FIELD | far_field.OF_A_PATTERN,
    header=_PATTERN,
    is_a_length=False,
    is_scattered=False,
    check_limits=_check_limits,
    exact=_far_field,
    mistakes=(
        other_time_factor,
        swapped_components,
        scattered_for_total,
        *_MISTAKES,
        *OF_THE_ANGLES,
        near_field.half_or_twice_the_size,
    ),
    title=_far_title,
    symbol=lambda result: "$f$",
)
NEAR_FIELD = replace(
    near_field.NEAR_FIELD,
    options=_OF_A_FIELD | OF_POINTS,
    header=f"{SIZE_COLUMNS},{near_field.FIELD_COLUMNS}",
    check_limits=_check_limits,
    exact=_near_field,
    scale=_scale,
    placed=partial(with_points_on_rim, _near_field),
    mistakes=(*near_field.OF_A_NEAR_FIELD, *_MISTAKES, *OF_THE_ANGLES),
)
