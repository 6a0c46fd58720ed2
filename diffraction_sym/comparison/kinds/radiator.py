"""The impedance, the directivity, the pattern and the field of a disk that radiates sound."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import FloatArray
from ...core.evaluation import Values
from ...core.problems import PROBLEMS, RADIATORS
from ...core.progress import Progress
from ...disk.arguments.wave import read_wave
from ...disk.directivity import disk_of, radiator_values
from ...disk.impedance import impedance_of
from ...disk.near.samples import field_quantity
from ..result import Comparison
from ..samples import Points, Setup, SolverRows, directions_of
from . import far_field, near_field, source
from .exact import ExactFields, ExactPowers, decided
from .field_mistakes import conjugate_ka, other_time_factor
from .kind import (
    OF_A_DIRECTION,
    OF_A_POWER,
    OF_A_SIZE,
    OF_POINTS,
    SIZE_COLUMNS,
    Change,
    FieldKind,
    field_title,
)
from .mistakes import OF_THE_ANGLES, decibels, diameter_for_radius, frequency_unit, setting

# A part of an impedance that may pass through 0 is measured against at least this share of |z|.
_LEAST_SHARE = 0.1


def _pattern(columns: tuple[str, ...], setup: Setup, points: Points) -> Values:
    assert setup.radiator is not None
    return radiator_values(setup.radiator, setup.wave(points), directions_of(points), columns)


_directivity = partial(_pattern, ("directivity",))


def _rough_directivity(setup: Setup, points: Points, progress: Progress | None) -> ExactPowers:
    """The doubles have no error bound, so every row that is listed is decided in balls."""
    [values] = _directivity(setup, points).doubles(progress)
    return ExactPowers(values, values, np.full(len(values), np.inf))


def _far_field(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    return decided(_pattern(("re", "im"), setup, points), progress)


def _impedance_values(setup: Setup, points: Points) -> Values:
    assert setup.radiator is not None
    return impedance_of(setup.radiator, setup.wave(points).size, conjugate=False)


def _impedance(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    return decided(_impedance_values(setup, points), progress)


def _gaps_of_parts(differences: NDArray[Any], expected: NDArray[Any]) -> FloatArray:
    """The larger of the relative errors of the resistance and of the reactance, times |z|.

    At a small ka the resistance is far below |z|, and it alone gives the radiated power.
    """
    [difference], [z] = differences, expected
    least = _LEAST_SHARE * abs(z)
    scales = (
        np.where(z.real > 0, z.real, np.maximum(-z.real, least)),
        np.maximum(abs(z.imag), least),
    )
    gaps = abs(difference.real) / scales[0], abs(difference.imag) / scales[1]
    return np.asarray(np.where(z == 0, abs(difference), abs(z) * np.maximum(*gaps)))


def _other_radiator(rows: SolverRows) -> Iterator[Change]:
    """Either of the other two radiators."""
    for name in (x for x in RADIATORS if x != rows.setup.radiator):
        apply = setting(radiator=name, problem=PROBLEMS[disk_of(name)])
        yield Change(f"the radiator {name}", "", apply, is_solved_anew=True)


def _sign_of_reactance(rows: SolverRows) -> Iterator[Change]:
    """A column of the imaginary part in exp(-i omega t), where a mass has a negative reactance."""

    def conjugated(rows: SolverRows) -> SolverRows:
        return replace(rows, fields={name: x.conj() for name, x in rows.fields.items()})

    if rows.is_complex and rows.origin.is_timeless:
        named = zip(("re", "im"), rows.origin.parts.values(), strict=False)
        columns = " ".join(f"--column {part}={j + 1}" for part, j in named)
        options = columns and f"{columns} --time-factor physics"
        yield Change(
            "the opposite sign of the reactance", options, conjugated, goes_with_others=True
        )


def _pressure(result: Comparison) -> str:
    return field_quantity(read_wave(result.problem, 0, radiators=True), scattered=False).title


_OF_A_FIELD = OF_A_SIZE | {"amplitude"}
_MISTAKES = (_other_radiator, frequency_unit, diameter_for_radius)
_PATTERN = f"{SIZE_COLUMNS},theta,re,im,directivity,dbi"

IMPEDANCE = FieldKind(
    name="impedance",
    needs=(),
    options=_OF_A_FIELD | {"conjugate-ka", "resistance"},
    header=f"{SIZE_COLUMNS},resistance,reactance",
    check_limits=_impedance_values,
    exact=_impedance,
    scale=lambda setup, points, sizes: sizes,
    gaps=_gaps_of_parts,
    measured_against="the resistance or the reactance, whichever gives the larger",
    mistakes=(other_time_factor, _sign_of_reactance, conjugate_ka, *_MISTAKES),
    title=lambda result: field_title(result, "impedance z over rho c"),
    symbol=lambda result: "$z$",
)
DIRECTIVITY = replace(
    source.DIRECTIVITY,
    options=OF_A_SIZE | OF_A_POWER | OF_A_DIRECTION,
    header=_PATTERN,
    check_limits=_directivity,
    values=_directivity,
    in_doubles=_rough_directivity,
    mistakes=(*_MISTAKES, *OF_THE_ANGLES, decibels),
)
FAR_FIELD = replace(
    far_field.FAR_FIELD,
    options=_OF_A_FIELD | far_field.OF_A_PATTERN,
    header=_PATTERN,
    is_a_length=False,
    check_limits=_directivity,
    exact=_far_field,
    mistakes=(other_time_factor, *_MISTAKES, *OF_THE_ANGLES),
    title=lambda result: field_title(result, "pattern f, of a pressure rho c U f a exp(ikr)/r"),
    symbol=lambda result: "$f$",
)
NEAR_FIELD = replace(
    near_field.NEAR_FIELD,
    options=_OF_A_FIELD | OF_POINTS | {"face"},
    header=f"{SIZE_COLUMNS},{near_field.FIELD_COLUMNS}",
    scale=partial(near_field.peak_of_map, is_singular=False, is_total=False),
    mistakes=(
        other_time_factor,
        _other_radiator,
        frequency_unit,
        near_field.half_or_twice_the_size,
        *OF_THE_ANGLES,
    ),
    title=lambda result: near_field.title_at_points(result, _pressure(result)),
    symbol=_pressure,
)
