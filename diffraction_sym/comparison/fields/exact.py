"""The exact complex fields at a solver's rows, and each row's error against them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ...core.arrays import ComplexArray, FloatArray
from ...core.evaluation import Rows
from ...core.progress import Progress
from ...disk.arguments.positions import Positions, read_positions
from ...disk.far_field import far_field_of
from ...disk.field import field_of
from ..errors.floors import pattern_peaks
from ..limits import COORDINATES
from ..setup import Points, Samples, Setup, directions_of

_ROUNDING = 1e-15
# Below this share of the whole field's peak, a component is taken to vanish by symmetry.
_VANISHING = 1e-9


class ExactFields(NamedTuple):
    """Every component for a unit wave in exp(-i omega t), with NaN where a point has no value.

    `total` is the norm of the whole field, `bound` that of its error, and `note` counts the points.
    """

    components: dict[str, ComplexArray]
    total: FloatArray
    bound: FloatArray
    note: str = ""

    def take(self, rows: Rows) -> "ExactFields":
        """The fields of some of the rows."""
        components = {name: x[rows] for name, x in self.components.items()}
        return ExactFields(components, self.total[rows], self.bound[rows], self.note)


def norm(components: ArrayLike) -> FloatArray:
    """The norm of the components in each row."""
    return np.asarray(np.hypot.reduce(np.abs(components), axis=0))


def _direction(points: Points) -> FloatArray:
    """The unit vectors along r, theta and phi, indexed by [vector, x y or z, row]."""
    theta = np.radians(points["theta"])
    phi = np.radians(points.get("phi", 0 * theta))
    sine, cosine, x, y = np.sin(theta), np.cos(theta), np.cos(phi), np.sin(phi)
    return np.array([[sine * x, sine * y, cosine], [cosine * x, cosine * y, -sine], [-y, x, 0 * x]])


def wave_vectors(setup: Setup, points: Points) -> FloatArray:
    """The wavenumber times the direction of observation, indexed by [row, x y or z]."""
    return np.transpose(_direction(points)[0] * setup.wave(points).ka.nearest / setup.length)


def _far(setup: Setup, points: Points, progress: Progress | None) -> ExactFields:
    parts, bounds = far_field_of(setup.wave(points), directions_of(points)).estimate(progress)
    if (rough := np.isinf(bounds).any(axis=0)).any():
        some = {name: x[rough] for name, x in points.items()}
        parts[:, rough] = far_field_of(setup.wave(some), directions_of(some)).doubles(progress)
        bounds[:, rough] = _ROUNDING * abs(parts[:, rough])
    f = setup.length * (parts[::2] + 1j * parts[1::2])
    components = {"": f[0]}
    if len(f) == 2:
        cartesian = (_direction(points)[1:] * f[:, None]).sum(axis=0)
        components = dict(zip(("theta", "phi", *COORDINATES), (*f, *cartesian), strict=True))
    return ExactFields(components, norm(f), setup.length * norm(bounds))


def _near(
    setup: Setup, points: Points, lines: Sequence[int], progress: Progress | None
) -> ExactFields:
    wave, turn = setup.wave(points), np.exp(1j * np.radians(points.get("incident_phi", 0)))
    across = (points["x"] + 1j * points["y"]) / turn
    places = read_positions(wave, x=across.real, y=across.imag, z=points["z"]).coordinates
    positions = Positions(places, "", lines)
    found = field_of(wave, positions, setup.scattered, setup.face, bool(setup.mask), progress)
    values = np.where(found.masked[:, None, None], np.nan, found.estimates.values).transpose(
        1, 2, 0
    )
    components = {"": values[0, 0]}
    if wave.polarization:
        components = {}
        for name, (x, y, z) in zip("eh", values, strict=True):
            turned = turn.real * x - turn.imag * y, turn.imag * x + turn.real * y, z
            components |= {name + axis: v for axis, v in zip(COORDINATES, turned, strict=True)}
    # The coordinates are rounded to doubles, which tells most beside the rim and far away.
    rho, z = abs(across) / setup.length, points["z"] / setup.length
    to_rim = np.maximum(np.hypot(rho - 1, z), _ROUNDING) ** (1 if wave.polarization else 0.5)
    total = norm([*components.values()])
    rounding = _ROUNDING * (1 + total) * (1 / to_rim + wave.ka.nearest * np.hypot(rho, z))
    return ExactFields(components, total, norm(found.estimates.errors.T) + rounding, found.note)


def exact_fields(
    setup: Setup, points: Points, lines: Sequence[int] = (), progress: Progress | None = None
) -> ExactFields:
    """The far or the near field in each row. `lines` name the rows in a message."""
    if setup.quantity == "field":
        return _near(setup, points, lines, progress)
    return _far(setup, points, progress)


def expected(
    setup: Setup, points: Points, exact: ExactFields, names: Sequence[str]
) -> ComplexArray:
    """What a perfect solver with the setup's conventions gives, indexed by [component, row]."""
    values = np.array([exact.components[name] for name in names])
    if setup.phase_centre:
        values *= np.exp(1j * (wave_vectors(setup, points) @ setup.phase_centre))
    return setup.amplitude * (values.conj() if setup.time_factor == "engineering" else values)


class Differences:
    """A solver's `values` beside the `expected` ones, and each row's relative error.

    That is the norm of the difference over the `scale`: the largest exact norm in the row's pattern
    or map. Components that vanish throughout have the scale of the whole field.
    """

    def __init__(self, samples: Samples, exact: ExactFields) -> None:
        setup, points = samples.setup, samples.points
        self.values = np.array([*samples.fields.values()])
        self.expected = expected(setup, points, exact, [*samples.fields])
        own, whole = (
            sizes if (peaks := pattern_peaks(points, sizes)) is None else sizes[peaks]
            for sizes in (norm(self.expected), abs(setup.amplitude) * exact.total)
        )
        self.scale = np.where(own > _VANISHING * whole, own, whole)
        if setup.quantity == "field":  # which vanishes on a soft disk, unlike the incident wave
            self.scale[self.scale < _VANISHING * abs(setup.amplitude)] = abs(setup.amplitude)

    def errors(self, factor: complex | ComplexArray = 1) -> FloatArray:
        """Each row's relative error, if the expected values are multiplied by a `factor`."""
        gaps = norm(self.values - factor * self.expected)
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(gaps == 0, 0, gaps / (self.scale * abs(factor)))

    def best_factor(self, shift: complex | ComplexArray = 1) -> complex:
        """The constant that, times a `shift` in each row, fits best in the least-squares sense."""
        weights = 1 / np.where(self.scale > 0, self.scale, np.inf)
        model = shift * self.expected * weights
        return complex(np.vdot(model, self.values * weights) / (np.vdot(model, model).real or 1))
