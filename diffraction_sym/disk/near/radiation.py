"""A point source at each ka of the caller's arguments: its power, pattern and total field."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import ComplexArray, FloatArray, common_shape, flat_indices
from ...core.errors import InputError
from ...core.progress import Progress, for_task
from ..arguments.limits import RIM
from ..arguments.positions import Positions
from ..arguments.source import Source
from ..arguments.wave import Directions
from .emitter import LEAST_SEPARATION, Bearings, Emitter, decay_rate
from .places import Places
from .placing import pattern_phases, place, separation
from .samples import SampledField, Sampling, batches, field_quantity, shares
from .scattered import Disk, Estimates, Ticks


class Pattern(NamedTuple):
    """In each row of a flat `shape`, `f[row, component]` and the `power`, with their errors.

    `scattered` is f without the source's own far field, and without its image in a screen.
    """

    shape: tuple[int, ...]
    f: ComplexArray
    f_error: FloatArray
    power: FloatArray
    power_error: FloatArray
    free_power: float
    scattered: ComplexArray
    scattered_error: FloatArray

    def part(self, scattered: bool) -> tuple[ComplexArray, FloatArray]:
        """The total or the scattered pattern, and its error."""
        return (self.scattered, self.scattered_error) if scattered else (self.f, self.f_error)

    def directivity(self) -> tuple[FloatArray, FloatArray]:
        """The squared pattern over its mean on the sphere, and its error."""
        if (self.power <= 2 * self.power_error).any():
            within = ", to within rounding" if self.power_error.any() else ""
            raise InputError(f"this source radiates nothing{within}, so it has no directivity")
        size = np.linalg.norm(self.f, axis=1)
        mean = self.power * self.free_power
        highest = (size + self.f_error) ** 2 / (mean - self.power_error * self.free_power)
        return size**2 / mean, highest - size**2 / mean


def _source_places(source: Source) -> Places:
    """The source's place at each ka. On the disk or the screen, the sign of z = 0 is its face."""
    wave = source.wave
    places, _ = place(wave, source.at)
    if ((places.z == 0) & (places.gap == 0)).any() and source.kind != "monopole":
        raise InputError(
            "the dipole is on the rim, where the fields of the disk are infinite: move it"
        )
    if ((places.z == 0) & (places.gap > 0 if wave.aperture else places.gap < 0)).any():
        if source.face not in ("+z", "-z"):
            where = "screen" if wave.aperture else "disk"
            raise InputError(f"the source is on the {where}: give its face (+z or -z)")
        places.z[:] = 0.0 if source.face == "+z" else -0.0
    return places


def _free_field(
    kind: str, moment: ComplexArray, alpha: FloatArray, apart: tuple[FloatArray, ...]
) -> Estimates:
    """The field of a source in free space, at points with that `separation` from it."""
    offset, phase, rounding = apart
    distance = np.maximum(np.hypot.reduce(offset, axis=1), RIM)[:, None]
    G = np.exp(1j * phase[:, None]) / distance
    error = 2 * rounding[:, None] * np.abs(moment).sum() / distance
    if kind == "monopole":
        return Estimates((G * moment)[:, None], error)
    n = offset / distance
    q = -1j / (alpha[:, None] * distance)
    radial = n * (n @ moment)[:, None]
    E = G * (moment - radial + q * (1 - q) * (3 * radial - moment))
    H = G * (1 - q) * np.cross(n, moment)
    vectors, powers = ((E, H), (2, 1)) if kind == "electric" else ((-H, E), (1, 2))
    return Estimates(np.stack(vectors, axis=1), error * (1 + 2 * np.abs(q)) ** powers)


class Radiation:
    """The solutions for a `source`. Each is found when it is first needed, and then kept."""

    def __init__(self, source: Source) -> None:
        places = _source_places(source)
        self.source = source
        alphas = np.broadcast_to(source.wave.ka.nearest, source.wave.shape).ravel().tolist()
        self._emitters = {
            alpha: Emitter(source, alpha, places.take(np.array([j])))
            for j, alpha in enumerate(alphas)
        }
        self._powers: dict[float, tuple[float, float]] = {}
        if not alphas:
            raise InputError("a source needs at least one ka")
        self._first = self._emitters[alphas[0]]

    def power(self, progress: Progress | None = None) -> FloatArray:
        """The power over that in free space, and its error: [power or error, flat ka]."""
        left = [alpha for alpha in self._emitters if alpha not in self._powers]
        for alpha, tick in zip(left, shares(progress, "source", left), strict=True):
            silent = not self._first.moment.any()
            self._powers[alpha] = (0, 0) if silent else self._emitters[alpha].power(tick)
            tick(1)
        return np.array([self._powers[x] for x in self.source.wave.ka.nearest.flat], float).T

    def pattern(self, source: Source, directions: Directions, progress: Progress | None) -> Pattern:
        """The pattern at every row. The `source` is this one, with its ka in any shape."""
        shape = common_shape(ka=source.wave, **vars(directions))
        which = flat_indices(source.wave.ka, shape)
        power, power_error = self.power(progress)[:, which]
        alpha, s, c, sin, cos = (
            np.broadcast_to(x, shape).ravel()
            for x in (source.wave.ka.nearest, *directions.theta.sin_cos, *directions.phi.sin_cos)
        )
        # A direction along a screen is on the face that was given, or else on the face +z.
        side = self._first.side
        face = {"-z": -1, "lit": side, "shadow": -side}.get(source.face or "", 1)
        hemispheres = np.broadcast_to(directions.theta.hemispheres, shape).ravel()
        c = np.copysign(c, np.where(hemispheres == 0, face, hemispheres))
        turn = cos + 1j * sin
        phases = pattern_phases(source, directions, progress)
        found = Estimates.zeros(len(s), 2, 1 if source.kind == "monopole" else 2)
        done = 0
        tick = for_task(progress, "directions")
        for rows in batches(which, np.flatnonzero(power_error > 0)):
            rays = Bearings(s[rows], c[rows], turn[rows], phases[rows])
            found.values[rows], found.errors[rows] = self._emitters[alpha[rows[0]]].pattern(rays)
            tick((done := done + len(rows)) / len(s))
        total, scattered = zip(found.values.swapaxes(0, 1) + 0.0, found.errors.T, strict=True)
        return Pattern(shape, *total, power, power_error, self._first.free_power, *scattered)

    def field(
        self,
        source: Source,
        positions: Positions,
        mask: bool | None = None,
        progress: Progress | None = None,
        scattered: bool = False,
    ) -> SampledField:
        """The total or the scattered field. The `source` is this one, with any shape and face."""
        wave = source.wave
        first = self._first
        if source.face in ("lit", "shadow") and not first.place.z[0]:
            raise InputError("a source in the plane z = 0 has no lit side: give the face +z or -z")
        sampling = Sampling(wave, positions, progress)
        places = sampling.places
        apart = separation(source, positions, 1, progress)
        rates = decay_rate(places) + decay_rate(first.place)
        name = "hole" if wave.aperture else "disk"
        at_source = np.hypot.reduce(apart[0], axis=1) < RIM * max(first.distance, 1)
        faults = {
            ("at the source, where the field is infinite", "move it"): at_source & (not scattered),
            (f"too near the {name}, as the source is too", "move one of them 0.2 radii from it"): (
                rates < LEAST_SEPARATION
            ),
            **sampling.choose_faces(source.face, -first.side, scattered),
        }

        def solve(disk: Disk, places: Places, side: float, ticks: Ticks) -> Estimates:
            return self._emitters[disk.alpha].added_field(places, ticks)

        samples = sampling.run(field_quantity(wave, scattered), solve, faults, mask)
        if scattered:
            return replace(samples, source=source)
        alpha = sampling.flat(wave.ka.nearest)
        values, errors = samples.estimates
        lit = (np.signbit(places.z) == (first.side < 0)) | (not wave.aperture)
        lit &= ~samples.masked
        parts = [(first.moment, apart)]
        if wave.aperture:
            parts.append((first.image, separation(source, positions, -1, progress)))
        for moment, offsets in parts:
            free = _free_field(source.kind, moment, alpha[lit], tuple(x[lit] for x in offsets))
            values[lit] += free.values
            errors[lit] += free.errors
        return replace(samples, source=source)
