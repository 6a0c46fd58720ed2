"""The far field at arrays of ka and angles, in double precision."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recurrences.arithmetic.ring import Tick

from ...core.arrays import ComplexArray, FloatArray, anywhere
from ..arguments.rays import Indices, Ray, is_shared
from ..axial.pattern_cosines import Cosines
from ..axial.pattern_doubles import Panels
from ..axial.state import Axial
from ..axial.state_doubles import axial_at, axial_doubles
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

# Below this ka, the map would cancel in the imaginary parts.
_SMALL = 1.0
_SMALL_COUNT = 12
# A cosine series gives the pattern up to this modulus of ka, and panels give it beyond.
_MOST_COSINES = 40
# The sums at oblique incidence magnify its round-off, so they go over to panels sooner.
_MOST_COSINES_OBLIQUE = 12
# Past this Im ka, the round-off of the cosine series is too large near the axis.
_MOST_LOSS = 2.5
# Near grazing, A_l loses digits as a difference of B's. With more terms than this it is worth a
# run of its own recurrence, which is that of B with every r_l equal.
_LONG = 2000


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
    r, beta = np.zeros((2, count + 3, np.size(alpha)), complex)
    r[0], beta[0] = start_of_map(axial)
    for _ in range(int(18 + 22 * np.abs(alpha).max())):  # by then no level changes any more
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
    r, tau = iterate_map(axial, count)
    rising = (np.abs(r[1:]) > np.abs(r[:-1])) & (l > abs(alpha) + 2 * np.cbrt(abs(alpha)))
    lost = np.logical_or.accumulate(rising)
    r[1:] = np.where(lost, alpha / (2 * l + 3), r[1:])
    return with_weights(axial, r, np.where(lost, 2 * l + 1, tau))


def pick(values: Any, columns: Indices) -> Any:
    """Those columns of an array. One column or a plain number serves them all by broadcasting."""
    return values if is_shared(values) or values.shape[-1] == 1 else values.take(columns, axis=-1)


class Solution:
    """What the angles share at a few ka that need as many terms. Each part is found on demand."""

    def __init__(self, axial: Axial, kas: list[Any]) -> None:
        """`axial` is the state at the `kas`: in arrays, or in plain numbers if there is one ka."""
        self.axial = axial
        self._kas = kas

    @cached_property
    def count(self) -> int:
        """The number of terms in a sum."""
        return int(terms_needed(self._kas[0]))

    @cached_property
    def levels(self) -> Levels:
        """r_l, tau_l and the weights of those terms."""
        return (_by_relaxation if abs(self._kas[0]) < _SMALL else _by_map)(self.axial, self.count)

    def _pattern(self, most_cosines: float) -> Cosines | Panels:
        largest = max(map(abs, self._kas))
        is_moderate = largest <= most_cosines and max(ka.imag for ka in self._kas) <= _MOST_LOSS
        return (Cosines if is_moderate else Panels)(self.axial, largest)

    @cached_property
    def pattern(self) -> Cosines | Panels:
        """The far fields at normal incidence."""
        return self._pattern(_MOST_COSINES)

    @cached_property
    def _pattern_for_terms(self) -> Cosines | Panels:
        return self._pattern(_MOST_COSINES_OBLIQUE)

    def terms(self, k: Indices, s: FloatArray) -> tuple[ComplexArray, ComplexArray]:
        """A_l and B_l at ka number `k`, where sin(theta) = s."""
        alpha = pick(self.axial.alpha, k)
        r = pick(self.levels.r, k)
        tau = pick(self.levels.tau, k)
        # The pattern is taken at the rounded ka s of the recurrence, or their phases would differ.
        x = np.abs(alpha * s)
        c = np.sqrt((abs(alpha) - x) * (abs(alpha) + x)) / abs(alpha)
        first, second = self._pattern_for_terms.first_levels(k, s, c)
        # A_0 may be near a zero, so away from the axis the scale is fitted to A_1 as well.
        A, B = harmonics(r, tau, alpha, s)
        away = x > 2
        weights = A[0].conj(), A[1].conj() * away
        fit = weights[0] * first + weights[1] * (r[1] * second / np.where(away, s, 1))
        scale = fit / (weights[0] * A[0] + weights[1] * A[1])
        B *= scale
        if self.count > _LONG:
            A = harmonics(np.ones((len(r), 1)), tau, alpha, s)[1]
            scale = fit / (weights[0] * A[0] + weights[1] * A[1])
        A *= scale
        return A, B


@lru_cache(maxsize=8, typed=True)
def _kept(ka: complex) -> Solution:
    return Solution(axial_at(ka), [ka])


def solution(ka: FloatArray) -> Solution:
    """The solution at distinct ka. That of a single ka is kept for later calls."""
    return _kept(ka.item()) if len(ka) == 1 else Solution(axial_doubles(ka), ka.tolist())


# A chunk has at most so many terms times points, but enough points to be worth the loop over l.
_CHUNK = 2**17
_FEWEST = 256
_POINTS_AT_NORMAL = 10_000
# With fewer points NumPy multiplies through buffers, and with more BLAS starts threads to no gain.
_POINTS_OF_ONE_KA = 3000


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


def _solved(ka: Any) -> tuple[Solution, Indices]:
    """The solution for a member of a `Ray`, and the number of the ka in each row or in all."""
    if is_shared(ka):
        return _kept(ka), np.zeros(1, np.intp)
    first, k = _distinct(ka)
    return solution(ka[first]), k


def _normal(wave: str, ray: Ray) -> list[ComplexArray]:
    """f/a at normal incidence, where each sum (12) has one term. Here B stands for mu B_0."""
    solved, k = _solved(ray.ka)
    off_axis = np.count_nonzero(ray.s)
    A: Any = 1
    B: Any = ray.c
    if off_axis:
        wanted = "U" if wave == "soft" else "W" if wave == "hard" else "UW"
        A, B = solved.pattern.shapes(k, ray.s, ray.c, wanted)
    if 0 < off_axis < len(ray.s):  # the forward amplitudes are more accurate than the pattern
        on_axis = ray.s == 0
        if A is not None:
            A[on_axis] = 1
        if B is not None:
            np.copyto(B, ray.c, where=on_axis)
    g = pick(solved.axial.U1, k)
    if wave == "soft":
        return [A * -g]
    h = pick(solved.axial.W1, k)
    if wave == "hard":
        return [B * (h * ray.c0)]
    weight = 2 * h / (1 - h / g)
    if wave == "te":
        return [weight * ray.sin_phi * B, weight * ray.cos_phi * A]
    weight = weight * ray.c0
    return [weight * ray.cos_phi * B, -weight * ray.sin_phi * A]


def _oblique(wave: str, ray: Ray) -> list[ComplexArray]:
    """f/a at oblique incidence. Directions that mirror each other in the plane share their work."""
    ray = ray.in_full()
    solved, k = _solved(ray.ka)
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


def _chunks(ray: Ray) -> Iterator[tuple[Indices | slice, Ray]]:
    """Groups of rows that need as many terms, and are all at normal incidence or all off it."""
    has_one_wave = is_shared(ray.ka) and is_shared(ray.s0)
    if has_one_wave and (not ray.s0 or len(ray.s) <= _FEWEST):  # there is nothing to sort
        for start in range(0, len(ray.s), _POINTS_OF_ONE_KA):
            some = slice(start, start + _POINTS_OF_ONE_KA)
            yield some, ray.at(some) if len(ray.s) > _POINTS_OF_ONE_KA else ray
        return
    ka, s0, _, s, *_ = ray.in_full()
    kinds = 2 * terms_needed(ka) + (s0 != 0)
    order = np.lexsort((s, ka, kinds))
    for group in np.split(order, np.flatnonzero(np.diff(kinds[order])) + 1):
        count, is_oblique = divmod(int(kinds[group[0]]), 2)
        size = max(_CHUNK // count, _FEWEST) if is_oblique else _POINTS_AT_NORMAL
        if s[group].any() or is_oblique:  # then each ka has a pattern of its own
            per_ka = len(group) // (1 + int(np.count_nonzero(np.diff(ka[group]))))
            size = min(size, per_ka * max(_CHUNK // (16 * count), 1))
        for start in range(0, len(group), size):
            rows = group[start : start + size]
            yield rows, ray.at(rows)


def far_fields(wave: str, ray: Ray, tick: Tick) -> ComplexArray:
    """f/a in each row of a `Ray`, by [component, row]. For em those are along theta and phi."""
    count = len(ray.s)
    values = np.empty((1 + (wave in ("te", "tm")), count), complex)
    done = 0
    for rows, part in _chunks(ray) if count else ():
        method = _oblique if anywhere(part.s0) else _normal
        for j, component in enumerate(method(wave, part)):
            values[j, rows] = component
        done += len(part.s)
        tick(done / count)
    return values
