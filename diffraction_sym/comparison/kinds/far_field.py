"""The complex far field f, where the scattered wave tends to f exp(ikR)/R."""

from collections.abc import Sequence

import numpy as np

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Values
from ...core.problems import PROBLEMS
from ...core.progress import Progress
from ...disk.far_field import far_field_of
from ..limits import COORDINATES, TIME_FACTORS
from ..patterns import peak_sizes
from ..result import Comparison
from ..samples import Points, Setup, directions_of
from .field_mistakes import conjugate_ka, other_time_factor, over_the_radius, swapped_components
from .kind import ExactFields, FieldKind, norm
from .mistakes import OF_THE_WAVE, diameter_for_radius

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


def _exact(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    parts, bounds = _values(setup, points).estimate(progress)
    if (rough := np.isinf(bounds).any(axis=0)).any():
        some = {name: x[rough] for name, x in points.items()}
        parts[:, rough] = _values(setup, some).doubles(progress)
        bounds[:, rough] = _ROUNDING * abs(parts[:, rough])
    f = setup.length * (parts[::2] + 1j * parts[1::2])
    components = {"": f[0]}
    if len(f) == 2:
        cartesian = (_unit_vectors(points)[1:] * f[:, None]).sum(axis=0)
        components = dict(zip(("theta", "phi", *COORDINATES), (*f, *cartesian), strict=True))
    return ExactFields(components, norm(f), setup.length * norm(bounds), np.zeros(f.shape[1]))


def field_title(result: Comparison, what: str) -> str:
    """The disk, `what` its complex values are, and their time factor."""
    disk = PROBLEMS[result.problem].title(result.aperture)
    return f"{disk}: {what}; time factor {TIME_FACTORS[result.time_factor or '']}"


def _title(result: Comparison) -> str:
    what = "far field f in m" if result.radius else "far field f/a"
    what += f", with phases from {result.phase_centre}" if result.phase_centre else ""
    return field_title(result, what)


FAR_FIELD = FieldKind(
    name="far-field",
    needs=("theta",),
    options=frozenset({"component", "scattered", "phase-centre", "conjugate-ka"}),
    has_direction=True,
    check_limits=_values,
    exact=_exact,
    scale=lambda setup, points, sizes: peak_sizes(points, sizes),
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
