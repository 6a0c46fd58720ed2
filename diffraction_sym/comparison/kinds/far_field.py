"""The complex far field f, where the scattered wave tends to f exp(ikR)/R."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Values
from ...core.progress import Progress
from ...disk.far_field import far_field_of
from ..limits import COORDINATES
from ..patterns import peak_sizes
from ..result import Comparison
from ..samples import Points, Setup, directions_of, points_at
from .exact import ExactFields, norm
from .field_mistakes import conjugate_ka, other_time_factor, over_the_radius, swapped_components
from .kind import OF_A_DIRECTION, OF_A_SIZE, OF_A_WAVE, SIZE_COLUMNS, FieldKind, field_title
from .mistakes import OF_THE_WAVE, diameter_for_radius

OF_A_PATTERN = OF_A_DIRECTION | {"phase-centre"}
PATTERN_COLUMNS = "(re,im|theta_re,theta_im,phi_re,phi_im)"

_ROUNDING = 1e-15


def _unit_vectors(points: Points) -> FloatArray:
    """The unit vectors along r, theta and phi, indexed by [vector, x y or z, row]."""
    theta = np.radians(points["theta"])
    phi = np.radians(points.get("phi", 0 * theta))
    sine, cosine = np.sin(theta), np.cos(theta)
    x, y = np.cos(phi), np.sin(phi)
    return np.array([[sine * x, sine * y, cosine], [cosine * x, cosine * y, -sine], [-y, x, 0 * x]])


def wave_vectors(setup: Setup, points: Points) -> FloatArray:
    """The wavenumber times the direction of observation, indexed by [row, x y or z]."""
    return np.transpose(_unit_vectors(points)[0] * setup.wave(points).ka.nearest / setup.length)


def _phases(setup: Setup, points: Points) -> ComplexArray | float:
    if setup.phase_centre is None:
        return 1.0
    return np.asarray(np.exp(1j * (wave_vectors(setup, points) @ setup.phase_centre)))


def _values(setup: Setup, points: Points) -> Values:
    return far_field_of(setup.wave(points), directions_of(points))


def far_fields(points: Points, f: NDArray[Any], bound: FloatArray) -> ExactFields:
    """The fields of `f[component, row]`, which is a scalar or is along theta and phi."""
    components = {"": f[0]}
    if len(f) == 2:
        cartesian = (_unit_vectors(points)[1:] * f[:, None]).sum(axis=0)
        components = dict(zip(("theta", "phi", *COORDINATES), (*f, *cartesian), strict=True))
    return ExactFields(components, norm(f), bound, np.zeros(f.shape[1]))


def peak_of_pattern(setup: Setup, points: Points, sizes: FloatArray) -> FloatArray:
    """The scale of a field whose rows are measured against the largest one of their pattern."""
    return peak_sizes(points, sizes)


def _exact(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    parts, bounds = _values(setup, points).estimate(progress)
    if (rough := np.flatnonzero(np.isinf(bounds).any(axis=0))).size:
        parts[:, rough] = _values(setup, points_at(points, rough)).doubles(progress)
        bounds[:, rough] = _ROUNDING * abs(parts[:, rough])
    f = setup.length * (parts[::2] + 1j * parts[1::2])
    return far_fields(points, f, setup.length * norm(bounds))


def pattern_title(result: Comparison, what: str) -> str:
    """The title of a complex pattern, which says `what` it is, and any phase centre."""
    what += f", with phases from {result.phase_centre}" if result.phase_centre else ""
    return field_title(result, what)


def _title(result: Comparison) -> str:
    return pattern_title(result, "far field f in m" if result.radius else "far field f/a")


FAR_FIELD = FieldKind(
    name="far-field",
    needs=("theta",),
    options=OF_A_SIZE | OF_A_WAVE | OF_A_PATTERN | {"component", "scattered", "conjugate-ka"},
    header=f"{SIZE_COLUMNS},incidence,theta,phi,{PATTERN_COLUMNS}|ka,theta,re,im",
    is_a_length=True,
    is_scattered=True,
    check_limits=_values,
    exact=_exact,
    scale=peak_of_pattern,
    phases=_phases,
    mistakes=(
        other_time_factor,
        over_the_radius,
        swapped_components,
        conjugate_ka,
        *OF_THE_WAVE,
        diameter_for_radius,
    ),
    title=_title,
    symbol=lambda result: "$f$" if result.radius else "$f/a$",
)
