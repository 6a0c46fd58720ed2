"""`directivity` and `radiator_pattern`: where the three radiators of `impedance` send sound."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
from flint import acb, ctx

from ..core.arrays import ComplexArray, FloatArray, Numbers
from ..core.evaluation import Attempt, Context, Rows, Values
from ..core.exact_reals import to_ball
from ..core.precision import working_precision
from ..core.problems import RADIATOR_DISKS, radiator_named
from ..core.progress import Progress
from ..core.types import Complexes, Floats, Reals
from .arguments.rays import Rays
from .arguments.wave import Directions, Wave, read_directions, read_wave
from .impedance import impedance_of
from .oblique.amplitudes import Amplitudes

COLUMNS = ("re", "im", "directivity", "dbi")


def disk_of(kind: object) -> str:
    """The problem whose far field at normal incidence has the shape of the radiator's pattern."""
    return RADIATOR_DISKS[radiator_named(kind)]


class _Radiator:
    """The `Solver` of three numbers: the pattern's shape, the forward amplitude, and cos(theta).

    The shape is the hard disk's far field for the unbaffled piston. In a baffle it is f/(-i ka),
    which is 1/2 on the axis: J_1(x)/x with x = ka sin(theta), or a multiple of the soft far field.
    The forward amplitude is what the solver of the `impedance` gives: z for the baffled piston.
    """

    max_digits = Amplitudes.max_digits
    quick_digits = 0

    def __init__(self, kind: str, rays: Rays, impedance: Values) -> None:
        self._kind = kind
        self._rays = rays
        self._far_field = Amplitudes(rays)
        self._forward = impedance.solver
        self._sizes = rays.index(impedance)
        self.shape = rays.shape
        self.in_doubles = self._far_field.in_doubles

    def doubles(self, rows: Rows, progress: Progress | None) -> ComplexArray:
        from scipy.special import j1

        ray = self._rays.doubles
        sizes, which = np.unique(self._sizes[rows], return_inverse=True)
        if self._kind == "baffled":
            x = np.maximum(ray.ka[rows] * np.abs(ray.s[rows]), 1e-100)
            shape = j1(x) / x
            [forward] = self._forward.doubles(sizes, progress)
        else:
            [shape] = self._far_field.doubles(rows, progress)
            [forward] = self._forward.doubles(sizes, None)
        if self._kind == "resilient":
            shape = np.where(ray.s[rows] == 0, 0.5, shape / (2 * forward[which]))
        return np.array([shape, forward[which], ray.c[rows]])

    def errors(self, rows: Rows, values: ComplexArray) -> FloatArray:
        """No bound is known, so printed digits always come from balls."""
        return np.full(len(rows), np.inf)

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        far_fields = self._far_field.attempts(digits, progress)
        forwards = self._forward.attempts(digits, progress)
        for number, pair in enumerate(zip(far_fields, forwards, strict=False)):
            yield partial(self._balls, 256 * number, *pair)

    def _balls(self, more_bits: int, far_field: Attempt, forward: Attempt, rows: Rows) -> Any:
        """One attempt. It adds to the formula's precision, which allows for a tiny ka."""
        sizes, which = np.unique(self._sizes[rows], return_inverse=True)
        forwards = np.array([x for (x,) in forward(sizes)], object)[which]
        with working_precision(ctx.prec + more_bits):
            ray = self._rays.balls(rows)
            if self._kind == "baffled":
                across = (to_ball(ka) * s for ka, s in zip(ray.ka, ray.s, strict=True))
                shapes = [acb(0.5 if x.is_zero() else x.bessel_j(1) / x) for x in across]
            else:
                shapes = [x for (x,) in far_field(rows)]
            if self._kind == "resilient":
                each = zip(ray.s, shapes, forwards, strict=True)
                shapes = [acb(0.5) if s.is_zero() else f / (2 * f0) for s, f, f0 in each]
        return zip(shapes, forwards, ray.c, strict=True)


def radiator_values(
    kind: str, wave: Wave, directions: Directions, columns: tuple[str, ...] = COLUMNS
) -> Values:
    """Some of the `COLUMNS`, for a `wave` on the `disk_of` the radiator.

    The directivity is 4 |f|^2 over the resistance, and half of that where two faces radiate.
    """
    impedance = impedance_of(kind, wave.size, conjugate=False)
    is_unbaffled = kind == "unbaffled"

    def formula(numbers: Sequence[Any], at: Context) -> list[Any]:
        shape, forward, cosine = numbers
        ka = at.argument("ka")
        in_front = at.argument("in_front")
        resistance, _ = impedance.formula([forward], at)
        f = -shape if is_unbaffled else -1j * shape * ka * in_front
        if at.is_zero(ka):  # the limit is a dipole, or a monopole in a half-space
            ratio = 3 * cosine * cosine if is_unbaffled else 2 * in_front
        else:
            ratio = (2 if is_unbaffled else 4) * (f.real * f.real + f.imag * f.imag) / resistance
        found = f.real + 0, f.imag + 0, ratio, 10 * at.log10(ratio)  # + 0 leaves no -0.0
        return [found[COLUMNS.index(name)] for name in columns]

    in_front = Numbers(np.array(directions.theta.hemispheres >= 0, int), "in_front")
    solver = _Radiator(kind, Rays(wave, directions), impedance)
    return Values(solver, columns, formula, {**wave.size.arguments, "in_front": in_front})


def _values(kind: str, theta: Reals | None, columns: tuple[str, ...], **size: Any) -> Values:
    wave = read_wave(disk_of(kind), **size)
    return radiator_values(radiator_named(kind), wave, read_directions(theta, 0), columns)


def directivity(
    kind: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    *,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    digits: int | None = None,
    progress: Progress | None = None,
) -> Floats:
    """A radiator's intensity in a direction, over its mean on the whole sphere.

    Numerical arguments broadcast. There is silence behind a baffle.

    Args:
        kind, ka, radius, frequency, wavelength, speed, digits, progress: As for `impedance`, but
            ka must be real.
        theta: The angle from the radiator's axis, in radians.

    Returns:
        Ratios, not decibels: doubles, or with `digits` mpmath numbers.

    Raises:
        InputError: An argument is malformed or past a limit.

    >>> round(directivity("unbaffled", 0.5, "20deg"), 8)
    2.68659952
    """
    size = {"radius": radius, "frequency": frequency, "wavelength": wavelength, "speed": speed}
    return _values(kind, theta, ("directivity",), ka=ka, **size).results(digits, progress)[0]


def radiator_pattern(
    kind: str,
    ka: Reals | None = None,
    theta: Reals | None = None,
    *,
    radius: Reals | None = None,
    frequency: Reals | None = None,
    wavelength: Reals | None = None,
    speed: Reals | None = None,
    digits: int | None = None,
    progress: Progress | None = None,
) -> Complexes:
    """A radiator's pattern f: the pressure tends to rho c U f a exp(ikr)/r at a mean velocity U.

    Args:
        kind, ka, theta, radius, frequency, wavelength, speed, digits, progress: As for
            `directivity`.

    Returns:
        Complex doubles, or with `digits` mpmath numbers.

    Raises:
        InputError: An argument is malformed or past a limit.
    """
    size = {"radius": radius, "frequency": frequency, "wavelength": wavelength, "speed": speed}
    values = _values(kind, theta, ("re", "im"), ka=ka, **size)
    return values.results(digits, progress, is_complex=True)[0]
