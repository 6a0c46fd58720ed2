"""The far field at arrays of ka and angles, in double precision."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from recurrences.ring import Tick

from ...core.arrays import ComplexArray, FloatArray
from ..inputs.rays import Indices, Ray
from .ladder import Ladder, Side, far_field
from .solution import SMALL_COUNT, Solution, pick, solution, terms_needed

# Terms times points in one chunk, and the fewest points that are worth the loop over l.
_CHUNK, _FEWEST = 2**17, 256


def _chebyshev(sine: FloatArray, cosine: FloatArray, count: int) -> FloatArray:
    """U_l(cos phi) = sin((l + 1) phi)/sin(phi) for l = -1 to `count`."""
    n, angle = np.arange(count + 2.0)[:, None], np.arctan2(np.abs(sine), np.abs(cosine))
    values = np.where(sine == 0, n, np.sin(n * angle) / np.where(sine == 0, 1, np.abs(sine)))
    values[::2] *= np.sign(cosine)
    return values


def _distinct(keys: NDArray[Any]) -> tuple[Indices, Indices]:
    """Where the distinct keys are, and which of them each key is."""
    if (keys == keys[0]).all():
        return np.zeros(1, np.intp), np.zeros(len(keys), np.intp)
    _, first, which = np.unique(keys, return_index=True, return_inverse=True)
    return first, which


def _normal(solved: Solution, k: Indices, ray: Ray) -> tuple[Side, Side, FloatArray]:
    """Both sides and the U_l at normal incidence, where the first term is the whole sum."""
    chebyshev = np.zeros((3, len(k)))
    chebyshev[1], chebyshev[2] = 1, 2 * ray.cos_phi
    return Side(chebyshev[1:2], ray.c0[None]), solved.first_term(k, ray.s, ray.c), chebyshev


def _oblique(solved: Solution, k: Indices, ray: Ray) -> tuple[Side, Side, FloatArray]:
    """Both sides and the U_l. Directions that mirror each other in the plane share their work."""
    ks, s, c = np.tile(k, 2), np.concatenate([ray.s0, ray.s]), np.concatenate([ray.c0, ray.c])
    first, which = _distinct(ks + 1j * s)
    A, B = solved.terms(ks[first], s[first])
    sides = []
    for half in slice(len(k)), slice(len(k), None):
        columns, factor = which[half], c[half]
        if (columns == columns[0]).all() and (factor == factor[0]).all():
            columns, factor = columns[:1], factor[:1]
        sides.append(Side(A.take(columns, axis=1), B.take(columns, axis=1) * factor))
    first, which = _distinct(ray.cos_phi + 1j * ray.sin_phi)
    chebyshev = _chebyshev(ray.sin_phi[first], ray.cos_phi[first], solved.count)
    return sides[0], sides[1], pick(chebyshev, which)


def _chunk(problem: str, polarization: str | None, ray: Ray) -> list[ComplexArray]:
    first, k = _distinct(ray.ka)
    solved = solution(ray.ka[first])
    source, seen, chebyshev = (_oblique if ray.s0[0] else _normal)(solved, k, ray)
    count = len(seen.A)
    ladder = Ladder(*(pick(x[: count + 1], k) for x in solved.ladder(count)))
    return far_field(problem, polarization, ladder, source, seen, chebyshev, ray.sin_phi)


def _chunks(ray: Ray) -> Iterator[Indices | slice]:
    """Rows that need as many terms, and are all at normal incidence or all off it."""
    oblique = ray.s0 != 0
    if len(oblique) <= _FEWEST and (ray.ka == ray.ka[0]).all() and (oblique == oblique[0]).all():
        yield slice(None)
        return
    kinds = 2 * terms_needed(ray.ka) + oblique
    order = np.lexsort((ray.s, ray.ka, kinds))
    for group in np.split(order, np.flatnonzero(np.diff(kinds[order])) + 1):
        count, is_oblique = divmod(int(kinds[group[0]]), 2)
        size = max(_CHUNK // (count if is_oblique else SMALL_COUNT), _FEWEST)
        if ray.s[group].any() or is_oblique:  # then each ka has panels of its own
            per_ka = len(group) // (1 + int(np.count_nonzero(np.diff(ray.ka[group]))))
            size = min(size, per_ka * max(_CHUNK // (16 * count), 1))
        yield from (group[start : start + size] for start in range(0, len(group), size))


def far_fields(problem: str, polarization: str | None, ray: Ray, tick: Tick) -> ComplexArray:
    """f/a at flat arrays of ka and angles: one row, or for em the theta and phi components."""
    values, done = np.empty((1 + (problem == "em"), len(ray.ka)), complex), 0
    for rows in _chunks(ray) if len(ray.ka) else ():
        part = Ray(*(x[rows] for x in ray))
        for row, component in zip(values, _chunk(problem, polarization, part), strict=True):
            row[rows] = component
        done += len(part.ka)
        tick(done / len(ray.ka))
    return values
