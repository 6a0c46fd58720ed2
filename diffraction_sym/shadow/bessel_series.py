"""The exact field of a circular cylinder, as a series of Hankel functions.

    p/p_i = 1 - (1/p_i) sum_n eps_n S_n R_n H_n(kr) cos(n psi)

psi is the angle at the axis between source and field point, S_n is (-i)^n for a plane wave or
H_n(k r0) for a line source, and R_n = (J_n' + i beta J_n)/(H_n' + i beta H_n) at ka.

The coefficients come from the upward recurrence for H_n, which is stable, in multiple precision.
The Wronskian turns J_n/H_n into a sum over higher orders, so J_n is never needed. The series is
summed in doubles, and again in higher precision wherever it cancels, as it does in deep shadow.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from itertools import islice

import numpy as np
from flint import acb, acb_mat, arb, ctx

from ..core.angles import Angles
from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import InputError, PrecisionError
from ..core.exact_reals import to_ball
from ..core.precision import working_precision
from .arguments import Wall, angle_ball
from .limits import MAX_EXACT_KA
from .refinement import EPSILON, PRECISIONS, Bounded, refine

MAX_TERMS = 150_000
_GUARD_BITS = 48
_BLOCK = 1024


@dataclass(frozen=True)
class Scene:
    """A cylinder of radius 1, the tangent lengths to field point and source, and the wall."""

    ka: Fraction
    distance: Fraction
    source_distance: Fraction | None
    wall: Wall
    obliquity: Angles


def exact_field(scene: Scene, angles: Angles, tolerance: float) -> Bounded:
    """p/p_i at each angle into the shadow, with a relative error of at most `tolerance`."""
    count = angles.radians.size
    result = Bounded(np.zeros(count, complex), np.zeros(count))
    if scene.ka > MAX_EXACT_KA:
        raise InputError(
            f"the exact series takes ka up to {MAX_EXACT_KA}: use method 'fock' or 'creeping'"
        )
    if not count or (scene.wall.name == "soft" and not scene.distance):
        return result

    @cache
    def series(bits: int) -> _Series:
        return _Series(scene, bits)

    if tolerance < 10 * EPSILON:
        result.error[:] = np.inf
    else:
        result = series(PRECISIONS[0]).in_doubles(angles)
    refine(result, tolerance, lambda index, bits: series(bits).ball(angles, index))
    return result


def _hankel(order: int, x: arb) -> acb:
    """H(x) to the working precision, whatever cancels on the way."""
    middle, wanted = x.mid(), ctx.prec
    for bits in (wanted + 16, 3 * wanted, 9 * wanted):
        with working_precision(bits):
            value = acb(middle.bessel_j(order), middle.bessel_y(order))
        if value.rel_accuracy_bits() >= wanted:
            return value
    raise PrecisionError("the field is infinite at the source")


def _hankels(x: arb) -> Iterator[acb]:
    """H_0(x), H_1(x), ... as midpoints: the radii of balls would grow though the error does not."""
    current, following, step, order = _hankel(0, x).mid(), _hankel(1, x).mid(), acb(2 / x), 1
    while True:
        yield current
        current, following = following, (order * step * following - current).mid()
        order += 1


class _Series:
    """The coefficients of cos(n psi), good to `bits` bits of the incident wave."""

    def __init__(self, scene: Scene, bits: int) -> None:
        self._bits = bits
        # The phase of H_n(kr) needs the bits of kr as well.
        reach = scene.ka * (1 + scene.distance + (scene.source_distance or 0))
        self._precision = bits + _GUARD_BITS + math.ceil(reach).bit_length()
        with working_precision(self._precision):
            cosine, t1 = angle_ball(scene.obliquity).cos(), to_ball(scene.distance)
            self._ka = to_ball(scene.ka) * cosine
            self._kr = self._ka * (1 + t1 * t1).sqrt()
            self._kr0, self._grazing = None, t1.atan() + arb.pi() / 2
            if scene.source_distance is not None:
                t0 = to_ball(scene.source_distance)
                self._kr0, self._grazing = self._ka * (1 + t0 * t0).sqrt(), t1.atan() + t0.atan()
                self._check_convergence(self._kr0)
            beta = None if scene.wall.name == "soft" else scene.wall.ball() / cosine
            self._terms = self._coefficients(beta)

    def _check_convergence(self, kr0: arb) -> None:
        """The terms of a line source fall only like (a^2/(r r0))^n."""
        if not (self._kr * kr0 / self._ka**2).log() * (MAX_TERMS - self._ka) > self._bits:
            raise InputError(
                "the source and the field point are both too near the wall: the series would "
                f"need more than {MAX_TERMS} terms"
            )

    def _coefficients(self, beta: acb | None) -> list[acb]:
        ka = self._ka
        on_wall, waves = self._until_negligible()
        wronskian, inverse = acb(0, 2) / (arb.pi() * ka), acb(1 / ka)
        impedance = None if beta is None else acb(0, 1) * beta
        terms, soft = [], acb(0)
        for n in range(len(on_wall) - 2, -1, -1):
            here, above = on_wall[n], on_wall[n + 1]
            scale = wronskian / here
            reflection = soft = soft - scale / above
            if impedance is not None:
                reflection = soft - scale / ((n * inverse + impedance) * here - above)
            terms.append((reflection * waves[n] * (2 if n else 1)).mid())
        return terms[::-1]

    def _until_negligible(self) -> tuple[list[acb], list[acb]]:
        """H_n(ka) and S_n H_n(kr), up to the order at which the terms no longer count."""
        source = _plane_wave() if self._kr0 is None else _hankels(self._kr0)
        orders = zip(_hankels(self._ka), _hankels(self._kr), source, strict=False)
        on_wall: list[acb] = []
        waves: list[acb] = []
        batch, small = int(float(self._ka)) + 4, arb(2) ** -(self._bits + 32)
        # |J_n/H_n| is about 1/|H_n|^2 or less once n > ka.
        while not waves or abs(waves[-2]) > small * abs(waves[0]) * abs(on_wall[-2]) ** 2:
            for wall, point, incident in islice(orders, batch):
                on_wall.append(wall)
                waves.append(point * incident)
            batch = 8
        return on_wall, waves

    def _incident(self, psi: arb) -> acb:
        if self._kr0 is None:
            return acb(0, -self._kr * psi.cos()).exp()
        chord = 2 * (psi / 2).sin()
        gap = self._kr - self._kr0
        return _hankel(0, (gap * gap + self._kr * self._kr0 * chord * chord).sqrt())

    @cached_property
    def _table(self) -> acb_mat:
        """d such that the series is the sum of d[j, l] cos(j m psi) cos(l psi), l < m."""
        m = math.isqrt(len(self._terms)) + 1
        flat = self._terms + [acb(0)] * (m * m - len(self._terms))
        for n in range(m * m - 1, m, -1):
            if l := n % m:  # cos(jm + l) = 2 cos(jm) cos(l) - cos(jm - l)
                flat[n - 2 * l] -= flat[n]
                flat[n] *= 2
        return acb_mat(m, m, flat)

    def ball(self, angles: Angles, index: int) -> acb:
        """p/p_i at one angle, with a radius that allows for truncation and rounding."""
        with working_precision(self._precision):
            psi = self._grazing + angle_ball(angles, index)
            m = self._table.nrows()
            column = self._table * acb_mat(m, 1, _cosines(psi, m))
            total = (acb_mat(1, m, _cosines(m * psi, m)) * column)[0, 0]
            rounding = arb(0, arb(2) ** -self._bits)
            return 1 - total / self._incident(psi) + acb(rounding, rounding)

    def in_doubles(self, angles: Angles) -> Bounded:
        """p/p_i at every angle. psi is split in two so that n psi loses nothing."""
        count = angles.radians.size
        high, low, incident = np.zeros(count), np.zeros(count), np.zeros(count, complex)
        with working_precision(self._precision):
            full_turn = 2 * arb.pi()
            for index in range(count):
                psi = self._grazing + angle_ball(angles, index)
                turns = psi / full_turn
                high[index] = leading = round(float(turns) * 2**32) / 2**32
                low[index], incident[index] = float(turns - leading), complex(self._incident(psi))
        terms = np.array([complex(term) for term in self._terms])
        total = np.concatenate(
            [
                _cosine_series(terms, high[start : start + _BLOCK], low[start : start + _BLOCK])
                for start in range(0, count, _BLOCK)
            ]
        )
        rounding = np.abs(terms).sum() + 8 * np.linalg.norm(terms) + 4 * np.abs(total)
        return Bounded(1 - total / incident, EPSILON * (1 + rounding / np.abs(incident)))


def _plane_wave() -> Iterator[acb]:
    powers = (acb(1), acb(0, -1), acb(-1), acb(0, 1))
    while True:
        yield from powers


def _cosines(x: arb, count: int) -> list[arb]:
    """cos(j x) for j below `count`, as midpoints."""
    values = [arb(1), x.cos().mid()]
    twice = 2 * values[1]
    for _ in range(count - 2):
        values.append((twice * values[-1] - values[-2]).mid())
    return values


def _cosine_series(terms: ComplexArray, high: FloatArray, low: FloatArray) -> ComplexArray:
    """The sum of terms[n] cos(2 pi n (high + low)), with n = j m + l to make it two products."""
    m = math.isqrt(terms.size) + 1
    table = np.pad(terms, (0, m * m - terms.size)).reshape(m, m).T

    def phases(orders: FloatArray) -> FloatArray:
        whole = np.outer(high, orders)
        return 2 * math.pi * (whole - np.rint(whole) + np.outer(low, orders))

    small, large = phases(np.arange(m, dtype=float)), phases(m * np.arange(m, dtype=float))
    parts = np.cos(large) * (np.cos(small) @ table) - np.sin(large) * (np.sin(small) @ table)
    total: ComplexArray = parts.sum(axis=1)
    return total
