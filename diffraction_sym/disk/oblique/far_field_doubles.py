"""The far field at arrays of ka and angles, in double precision."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from ..arguments.rays import Indices, Ray
from ..axial.pattern_doubles import Panels, panels
from ..axial.state import Axial
from ..axial.state_doubles import axial_doubles
from .recurrence import (
    Levels,
    Side,
    cosine_factors,
    far_field,
    harmonics,
    iterate_map,
    start_of_map,
    with_weights,
)

# Below this ka, the map and the equations in the angle would cancel in the imaginary parts.
_SMALL = 1.0
_SMALL_COUNT = 12
_RELAXATIONS = 40
# Near grazing, A_l loses digits as a difference of B's. With more terms than this it is worth a
# run of its own recurrence, which is that of B with every r_l equal.
_LONG = 2000
# Gauss's rule with 5 points in sin(theta)^2. At small ka its integrand's pole is 10 times as far.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)


def terms_needed(ka: FloatArray) -> Indices:
    """The terms that doubles need, rounded up to four binary digits so that near ka go together."""
    ka = abs(ka)
    fraction, exponent = np.frexp(ka + 6 * np.cbrt(ka) + 6)
    counts = np.ceil(np.ldexp(np.ceil(16 * fraction), exponent - 4))
    return np.where(ka < _SMALL, _SMALL_COUNT, counts).astype(np.intp)


def _by_relaxation(axial: Axial, count: int) -> Levels:
    """The levels at small ka. r_l is the decaying solution of (9), so it is found from above."""
    alpha = axial.alpha
    odd = np.arange(1.0, 2 * count + 4, 2)[:, None]
    r, beta = np.zeros((2, count + 3, len(alpha)), complex)
    r[0], beta[0] = start_of_map(axial)
    for _ in range(_RELAXATIONS):
        tau = odd + beta[:-1] + beta[1:]
        r[1:-1] = alpha / (tau[1:] - alpha * r[2:])
        beta[1:] = r[:-1] * r[1:] * (beta[:-1] - 1)
    return with_weights(axial, r[:-1], tau[:-1], axial.W1 / (alpha * r[1] * (1 + r[0] * r[1])))


def _by_map(axial: Axial, count: int) -> Levels:
    """The levels by the map (9), for as long as r_l falls, as it must past l = ka.

    From there on the map has no right digit, and the values of Bessel's recurrence take its place.
    """
    alpha = axial.alpha
    l = np.arange(count + 1.0)[:, None]
    r, tau = iterate_map(axial.as_scalars(), count)
    rising = (np.abs(r[1:]) > np.abs(r[:-1])) & (l > abs(alpha) + 2 * np.cbrt(abs(alpha)))
    lost = np.logical_or.accumulate(rising)
    r[1:] = np.where(lost, alpha / (2 * l + 3), r[1:])
    return with_weights(axial, r, np.where(lost, 2 * l + 1, tau))


def pick(array: NDArray[Any], columns: Indices) -> NDArray[Any]:
    """Those columns of an array. If it has only one, that serves them all by broadcasting."""
    return array if array.shape[-1] == 1 else array.take(columns, axis=-1)


class Solution:
    """What the angles share at a few ka that need as many terms. Each part is found on demand."""

    def __init__(self, ka: FloatArray) -> None:
        self.axial = axial_doubles(ka)
        self.is_small = abs(ka[0]) < _SMALL

    @cached_property
    def count(self) -> int:
        """The number of terms in a sum."""
        return int(terms_needed(self.axial.alpha[:1])[0])

    @cached_property
    def levels(self) -> Levels:
        """r_l, tau_l and the weights of those terms."""
        return (_by_relaxation if self.is_small else _by_map)(self.axial, self.count)

    @cached_property
    def _panels(self) -> Panels:
        return panels(self.axial)

    def _harmonics(self, k: Indices, s: FloatArray) -> tuple[ComplexArray, ComplexArray]:
        r, tau, _, _ = self.levels
        return harmonics(pick(r, k), pick(tau, k), self.axial.alpha[k], s)

    def _small(self, k: Indices, s: FloatArray) -> tuple[ComplexArray, ComplexArray]:
        """A_l and B_l at small ka, where A_0 follows from dA_0/ds = -ka A_1 - beta_0 r_1 B_1."""
        fractions = np.sqrt([*(1 + _NODES) / 2, 1])
        A, B = self._harmonics(np.tile(k, len(fractions)), np.outer(fractions, s).ravel())
        A, B = (x.reshape(len(x), len(fractions), -1) for x in (A, B))
        r = self.levels.r[:3, k]
        alpha = self.axial.alpha[k]
        beta = r[0] * r[1] * (start_of_map(self.axial)[1][k] - 1)
        slopes = (alpha * A[1] + beta * r[2] * B[1]) / A[0]
        scale = np.exp(-s / 4 * ((_WEIGHTS / fractions[:-1]) @ slopes[:-1])) / A[0, -1]
        return A[:, -1] * scale, B[:, -1] * scale

    def first_term(self, k: Indices, s: FloatArray, c: FloatArray) -> Side:
        """The first term of a `Side`, which is the pattern at normal incidence."""
        if not np.count_nonzero(s):
            return Side(np.ones((1, len(s))), c[None])
        if self.is_small:
            A, B = self._small(k, s)
            return Side(A[:1], B[:1] * c)
        P, W = self._panels.values(k, s, np.abs(c))
        A = (P - W) / pick(self.axial.U1, k)
        B = W / pick(self.axial.W1, k)
        on_axis = s == 0
        A[on_axis] = B[on_axis] = 1
        return Side(A[None], B[None] * np.sign(c))

    def terms(self, k: Indices, s: FloatArray) -> tuple[ComplexArray, ComplexArray]:
        """A_l and B_l at ka number `k`, where sin(theta) = s."""
        if self.is_small:
            return self._small(k, s)
        alpha, X, _, U1, W1 = (pick(x, k) for x in self.axial)
        # The pattern is taken at the rounded ka s of the recurrence, or their phases would differ.
        x = np.abs(alpha * s)
        c = np.sqrt((abs(alpha) - x) * (abs(alpha) + x)) / abs(alpha)
        P, W = self._panels.values(k, s, c)
        # A_0 may be near a zero, so away from the axis the scale is fitted to A_1 as well.
        A, B = self._harmonics(k, s)
        away = x > 2
        # By (10), U1 A_1 is r_0 (U - U1 B_0 cos^2)/s. In this form it does not cancel.
        difference = P - W / W1 * (X / alpha - U1 * s * s / (1 + c))
        known = P - W, self.levels.r[1, k] * difference / np.where(away, s, 1)
        weights = A[0].conj(), A[1].conj() * away
        fit = (weights[0] * known[0] + weights[1] * known[1]) / U1
        scale = fit / (weights[0] * A[0] + weights[1] * A[1])
        B *= scale
        if self.count > _LONG:
            r, tau, _, _ = self.levels
            A = harmonics(np.ones((len(r), 1)), pick(tau, k), self.axial.alpha[k], s)[1]
            scale = fit / (weights[0] * A[0] + weights[1] * A[1])
        A *= scale
        return A, B


@lru_cache(maxsize=8, typed=True)
def _kept(ka: complex) -> Solution:
    return Solution(np.array([ka]))


def solution(ka: FloatArray) -> Solution:
    """The solution at distinct ka. That of a single ka is kept for later calls."""
    return _kept(ka.item()) if len(ka) == 1 else Solution(ka)


# A chunk has at most so many terms times points, but enough points to be worth the loop over l.
_CHUNK = 2**17
_FEWEST = 256


def _chebyshev(sine: FloatArray, cosine: FloatArray, count: int) -> FloatArray:
    """U_l(cos phi) = sin((l + 1) phi)/sin(phi) for l = -1 to `count`."""
    n = np.arange(count + 2.0)[:, None]
    angle = np.arctan2(np.abs(sine), np.abs(cosine))
    values = np.where(sine == 0, n, np.sin(n * angle) / np.where(sine == 0, 1, np.abs(sine)))
    values[::2] *= np.sign(cosine)
    return values


def _all_equal(keys: NDArray[Any]) -> bool:
    return not np.count_nonzero(keys != keys[0])


def _distinct(keys: NDArray[Any]) -> tuple[Indices, Indices]:
    """The first place of each distinct key, and for each place the number of its key."""
    if _all_equal(keys):
        return np.zeros(1, np.intp), np.zeros(len(keys), np.intp)
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    return first, which


def _normal(wave: str, solved: Solution, k: Indices, ray: Ray) -> list[ComplexArray]:
    """f/a at normal incidence, where the first term is the whole sum."""
    chebyshev = np.zeros((3, len(k)))
    chebyshev[1] = 1
    chebyshev[2] = 2 * ray.cos_phi
    g = pick(solved.axial.U1[None], k)
    h = pick(solved.axial.W1[None], k)
    sides = Side(chebyshev[1:2], ray.c0[None]), solved.first_term(k, ray.s, ray.c)
    return far_field(wave, g, h, *sides, chebyshev, ray.sin_phi)


def _oblique(wave: str, solved: Solution, k: Indices, ray: Ray) -> list[ComplexArray]:
    """f/a at oblique incidence. Directions that mirror each other in the plane share their work."""
    ks = np.concatenate([k, k])
    s = np.concatenate([ray.s0, ray.s])
    first, which = _distinct(ks + 1j * s)
    A, B = solved.terms(ks[first], s[first])
    at_source = which[: len(k)]
    at_seen = which[len(k) :]
    first, which = _distinct(ray.cos_phi + 1j * ray.sin_phi)
    chebyshev = pick(_chebyshev(ray.sin_phi[first], ray.cos_phi[first], solved.count), which)
    g = pick(solved.levels.g, k)
    h = pick(solved.levels.h, k)
    at_source = at_source[:1] if _all_equal(at_source) else at_source
    source = Side(A.take(at_source, axis=1), B.take(at_source, axis=1))
    if len(at_source) == len(first) == g.shape[1] == 1:  # one cut: sum each distinct theta once
        sine = np.full(A.shape[1], ray.sin_phi[0])
        sums = [x[at_seen] for x in far_field(wave, g, h, source, Side(A, B), chebyshev, sine)]
    else:
        seen = Side(A.take(at_seen, axis=1), B.take(at_seen, axis=1))
        sums = far_field(wave, g, h, source, seen, chebyshev, ray.sin_phi)
    return [x * y for x, y in zip(sums, cosine_factors(wave, ray.c0, ray.c), strict=True)]


def _chunks(ray: Ray) -> Iterator[Indices | slice]:
    """Groups of rows that need as many terms, and are all at normal incidence or all off it."""
    oblique = ray.s0 != 0
    if len(oblique) <= _FEWEST and _all_equal(ray.ka) and _all_equal(oblique):
        yield slice(None)
        return
    kinds = 2 * terms_needed(ray.ka) + oblique
    order = np.lexsort((ray.s, ray.ka, kinds))
    for group in np.split(order, np.flatnonzero(np.diff(kinds[order])) + 1):
        count, is_oblique = divmod(int(kinds[group[0]]), 2)
        size = max(_CHUNK // (count if is_oblique else _SMALL_COUNT), _FEWEST)
        if ray.s[group].any() or is_oblique:  # then each ka has panels of its own
            per_ka = len(group) // (1 + int(np.count_nonzero(np.diff(ray.ka[group]))))
            size = min(size, per_ka * max(_CHUNK // (16 * count), 1))
        yield from (group[start : start + size] for start in range(0, len(group), size))


def far_fields(wave: str, ray: Ray, tick: Tick) -> ComplexArray:
    """f/a at flat arrays of ka and angles: one row, or for em the theta and phi components."""
    values = np.empty((1 + (wave in ("te", "tm")), len(ray.ka)), complex)
    done = 0
    for rows in _chunks(ray) if len(ray.ka) else ():
        part = Ray(*(x[rows] for x in ray))
        first, k = _distinct(part.ka)
        method = _oblique if part.s0[0] else _normal
        for j, component in enumerate(method(wave, solution(part.ka[first]), k, part)):
            values[j, rows] = component
        done += len(part.ka)
        tick(done / len(ray.ka))
    return values
