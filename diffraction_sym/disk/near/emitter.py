"""A point source at one ka: its pattern, its power, and the field that the disk or the hole adds.

By Babinet's principle a hole is solved as the disk with the same monopole, with a magnetic dipole p
for an electric one, or with an electric dipole -p for a magnetic one.
"""

import math
from typing import NamedTuple

import numpy as np

from recurrences.arithmetic.ring import Tick, portion, silent

from ...core.arrays import ComplexArray, FloatArray
from ..arguments.source import Source
from .bessel import bessel_table, last_degree
from .induced import Induced, induced
from .modes import Modes, modes_at
from .places import ROUNDING, Places, Spheroidal
from .scattered import Estimates, Ticks, from_potentials, relative_error
from .total import disk_to_hole

LEAST_SEPARATION = 0.18
"""The field is given where the `decay_rate` of the point and of the source add up to this."""

# The terms of a field are summed until they have fallen by exp(-_DECAY).
_DECAY = 40
# Up to alpha (distance - 2) of this size, the power is the mean of the pattern.
_MOST_PHASE = 20
_DUAL = {"monopole": ("monopole", 1), "electric": ("magnetic", 1), "magnetic": ("electric", -1)}
_IMAGES_IN_CONDUCTOR = {"electric": (-1, -1, 1), "magnetic": (1, 1, -1)}


class Bearings(NamedTuple):
    """Directions of observation, as flat arrays of sin(theta), cos(theta) and exp(i phi).

    `phases` are the source's `pattern_phases` in those directions.
    The sign of the cosine chooses the side of a screen, even where it is zero.
    """

    sine: FloatArray
    cosine: FloatArray
    turn: ComplexArray
    phases: FloatArray


def decay_rate(places: Places) -> FloatArray:
    """For each point, a number that is about its distance from the disk in radii.

    The terms of a source's field fall as exp(-rate l) with their degree l, where the rate is the
    sum of this number for the source and for the point.
    """
    rho = np.hypot(places.x, places.y)
    z = places.z
    beside = np.arccosh(1 + ((rho - 1) ** 2 + z * z) / (2 * np.maximum(rho, 1)))
    return np.where(places.gap <= z * z, np.arcsinh(np.abs(z)), beside)


def _far_potentials(alpha: float, layers: list[ComplexArray], rays: Bearings) -> ComplexArray:
    """The far field of each potential, as [direction, potential].

    It is summed on the grid of the distinct values of theta and of phi, as two matrix products.
    """
    count = len(rays.sine)
    width = len(layers[0])
    thetas = len(np.unique(rays.sine))
    phis = len(np.unique(np.angle(rays.turn)))
    step = min(256 * (count // thetas if thetas * phis <= 4 * count else 1), 2**14)
    found = np.empty((count, width), complex)
    last = 2 * layers[0].shape[-1]
    for rows in np.split(np.argsort(rays.sine), range(step, count, step)):
        sines, row = np.unique(rays.sine[rows], return_inverse=True)
        turns, column = np.unique(rays.turn[rows], return_inverse=True)
        j = bessel_table(alpha * sines, last + 2)
        terms = [(-1j) ** (m % 4) * x @ j[m::2][: x.shape[-1]] for m, x in enumerate(layers)]
        by_order = np.transpose(terms, (0, 2, 1, 3)).reshape(2 * len(layers), -1)
        around = np.vander(turns, len(layers), increasing=True).view(float)
        grid = (around @ by_order.view(float)).view(complex).reshape(len(turns), width, -1)
        found[rows] = grid[column, :, row]
    return found


def _transverse(vector: ComplexArray, rays: Bearings) -> ComplexArray:
    """The theta and phi components of a vector for each direction. Its z may be left out."""
    x, y, *z = vector.T
    cos = rays.turn.real
    sin = rays.turn.imag
    return np.column_stack(
        [rays.cosine * (x * cos + y * sin) - rays.sine * sum(z), y * cos - x * sin]
    )


class Emitter:
    """A source at one alpha and one `place`, where the sign of z is its `side`.

    `image` is the moment of its image in the disk or the screen. A source that lies on either loses
    the components of its `moment` that the image cancels.
    """

    def __init__(self, source: Source, alpha: float, place: Places) -> None:
        self.problem = source.wave.problem.name
        self.aperture = source.wave.aperture
        self.kind = source.kind
        self.alpha = alpha
        self.place = place
        x, y, z, gap = (float(values[0]) for values in place[:4])
        self.side = math.copysign(1, z)
        self.distance = math.hypot(x, y, z)
        rigid = (self.problem == "hard") != self.aperture
        signs = np.array(_IMAGES_IN_CONDUCTOR.get(self.kind, [1 if rigid else -1]))
        on_surface = not z and (gap >= 0 if self.aperture else gap <= 0)
        self.moment = np.where(on_surface & (signs < 0), 0j, source.moment)
        self.image = signs * self.moment
        self._square = float(np.vdot(source.moment, source.moment).real)
        self.free_power = self._square * (2 / 3 if self.problem == "em" else 1)
        self._solved: dict[int, Induced] = {}

    def _solve(self, more: int, tick: Tick) -> tuple[Modes, Induced]:
        """The modes with `more` degrees than radiate, and the solution in them, found once."""
        modes = modes_at(self.alpha, self.problem == "hard", more)
        if more in self._solved:
            modes.up_to(len(self._solved[more].layers) - 1, tick)
        else:
            kind, sign = _DUAL[self.kind] if self.aperture else (self.kind, 1)
            self._solved[more] = induced(modes, self.place, kind, sign * self.moment, tick)
        return modes, self._solved[more]

    def _scattered_error(self) -> float:
        """The error of the scattered pattern. By reciprocity it is as for a plane wave's field."""
        at = Spheroidal(self.place)
        alpha = self.alpha
        r = max(self.distance, 1)
        near = (alpha + 1 / r) / (1 + alpha)
        sizes = {"soft": 1 + alpha, "hard": alpha * near, "em": (1 + alpha) * near**2}
        size = min(sizes[self.problem] / r, 1) * np.linalg.norm(self.moment)
        if self.problem == "hard":  # the field is odd in z
            size *= min((1 + alpha) * abs(at.eta[0]), 1)
        elif self.problem == "em":  # it is infinite on the rim
            size *= 1 + 1 / abs(at.root[0])
        return float(size * relative_error(alpha))

    def pattern(self, rays: Bearings, focused: bool = True) -> Estimates:
        """The total far field f and its scattered part, as two vectors. `power` must have run.

        Each is a scalar, or has theta and phi components.
        For a source close to the disk, the errors add up in some directions. With `focused` the
        estimate allows for that, which a mean over the sphere does not need.
        """
        scattered = _far_potentials(self.alpha, self._solved[0].layers, rays)
        if self.problem == "hard":
            scattered *= rays.cosine[:, None]
        # The source and its image are added analytically, since they may nearly cancel.
        image = self.image if self.aperture else 0
        across, along = rays.phases.T[..., None]
        free = (self.moment + image) * np.cos(along) - 1j * (self.moment - image) * np.sin(along)
        free *= np.exp(-1j * across)
        _, height, reach = np.abs(self.place.phases[0])
        roundings = np.abs(free).sum(axis=1) * (2 + reach + np.abs(across[:, 0]))
        roundings += np.abs(self.moment).sum() * (height + np.abs(along[:, 0]))
        if self.problem == "em":
            free = _transverse(free, rays)
            scattered = _transverse(scattered, rays)
            free = free[:, ::-1] * (1, -1) if self.kind == "magnetic" else free
            scattered = scattered[:, ::-1] * (-1, 1) if self.aperture else scattered
        behind = self.aperture & (np.signbit(rays.cosine) == (self.side > 0))
        scattered = np.where(behind[:, None], -scattered, scattered)
        f = np.where(behind[:, None], scattered, free + scattered)
        error = self._scattered_error()
        if focused:
            spread = (2 if self.problem == "em" else 6) + 10 * decay_rate(self.place)[0]
            error *= 1 + math.sqrt(self.alpha) / spread
        errors = np.where(behind, 0, ROUNDING * roundings) + error
        return Estimates(np.stack([f, scattered], axis=1), np.c_[errors, np.full(len(f), error)])

    def power_from_pattern(self) -> tuple[float, float]:
        """The power and its error, by a rule that is exact for the squared pattern.

        On either side of a screen that is a smooth even function of cos(theta), so it serves too.
        """
        count = 2 * (last_degree(self.alpha * max(self.distance, 1)) // 2 + 2)
        nodes, weights = np.polynomial.legendre.leggauss(count)
        x, y, z = (self.alpha * values[0] for values in self.place[:3])
        azimuths = 2 * count if x or y else 3
        turn = np.tile(np.exp(2j * np.pi * np.arange(azimuths) / azimuths), count)
        cosine, sine = np.repeat([nodes, np.sqrt((1 - nodes) * (1 + nodes))], azimuths, axis=1)
        phases = np.column_stack([sine * (x * turn.real + y * turn.imag), cosine * z])
        f, errors = self.pattern(Bearings(sine, cosine, turn, phases), focused=False)
        size = np.linalg.norm(f[:, 0], axis=1)
        errors = errors[:, 0]
        weights = np.repeat(weights, azimuths) / (2 * azimuths * self.free_power)
        power = float(np.sum(weights * size**2))
        return power, float(weights @ (errors * (2 * size + errors))) + count * ROUNDING * power

    def power_from_field(self) -> tuple[float, float]:
        """The power and its error, from the work that the source does against its own field."""
        values, errors = self._added(self.place, 0, (silent, silent))
        vector = int(self.kind == "magnetic")
        scale = self.alpha * self.free_power
        seen = self.moment
        if self.aperture:
            from scipy.special import spherical_jn

            j0, j2 = spherical_jn([0, 2], 2 * self.alpha * abs(self.place.z[0]))
            mutual = np.array([j0 - j2 / 2, j0 - j2 / 2, j0 + j2]) if self.problem == "em" else j0
            seen = seen + mutual * self.image
        power = np.vdot(self.moment, seen).real / self._square
        power += np.vdot(self.moment, values[0, vector]).imag / scale
        # Beside a surface that silences the source, the two terms cancel to within their errors.
        return max(float(power), 0.0), float(
            errors[0, vector] * np.abs(self.moment).sum() / scale + ROUNDING
        )

    def power(self, tick: Tick) -> tuple[float, float]:
        """The power over that in free space, and its error."""
        self._solve(0, portion(tick, 0, 0.9))
        is_near = self.alpha * (self.distance - 2) <= _MOST_PHASE
        return self.power_from_pattern() if is_near else self.power_from_field()

    def _added(self, places: Places, more: int, ticks: Ticks) -> Estimates:
        """The `added_field`, summed over `more` degrees than radiate."""
        modes, solution = self._solve(more, ticks[0])
        found = from_potentials(modes, solution.potentials, places, ticks[1])
        if self.aperture:
            disk_to_hole(found, [[1], [-1]] if self.problem == "em" else 1, places, -self.side)
        return found

    def added_field(self, places: Places, ticks: Ticks) -> Estimates:
        """What the disk adds to the source's field, or the hole to that with an unbroken screen."""
        rate = decay_rate(places).min() + decay_rate(self.place)[0]
        radiating = last_degree(self.alpha)
        needed = math.hypot(radiating, _DECAY / rate) - radiating
        # Rounding up, and keeping to the most so far, lets later calls use the same solution.
        found = self._added(places, max([8 * math.ceil(needed / 8), *self._solved]), ticks)
        found.errors[:] *= 2  # the modes are evaluated at the source as well as at the point
        return found
