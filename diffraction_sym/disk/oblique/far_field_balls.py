"""The far field at any ka and angles, on the midpoints of balls of any precision."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any

import numpy as np
from flint import acb, arb

from recurrences.arithmetic.ring import Tick

from ...core.exact_reals import Exact, log2, nearest_double, to_ball
from ...core.precision import bits_for, working_precision
from ..arguments.limits import MAX_PATTERN_DIGITS
from ..arguments.rays import Indices, Ray, Rays
from ..axial.painleve_steps import EXTRA_BITS
from ..axial.pattern_balls import extra_bits, pattern
from ..axial.state import Axial, State, axial
from ..axial.state_balls import states
from .recurrence import Array, Ladder, Side, climb, far_field, harmonics, weighted

# A ka below this needs many more bits, which the others must not pay for.
_TINY_KA = 0.01
# Terms times directions that are held at once.
_CHUNK = 100_000

_midpoints = np.frompyfunc(lambda ball: ball.mid(), 1, 1)


def _terms_needed(ka: Exact, bits: int) -> int:
    """Terms fall as j_l(ka)^2, which Debye's formula gives."""
    size, logarithm = nearest_double(ka), log2(ka) * math.log(2)
    l = math.ceil(size) + 1
    while True:
        w = math.sqrt(1 - (size / l) ** 2)
        if 2 * l * (math.log(l * (1 + w)) - logarithm - w) > bits * math.log(2):
            return l + 1
        l += 1


def _chebyshev(cosine: Array, count: int) -> Array:
    """U_l(cos phi) for l = -1 to `count`."""
    rows, twice = [0 * cosine, 0 * cosine + 1], 2 * cosine
    for _ in range(count):
        rows.append(_midpoints(twice * rows[-1] - rows[-2]))
    return np.array(rows)


def _distinct(balls: Array) -> tuple[Indices, Indices]:
    """Where the distinct midpoints are, and which of them each ball has."""
    seen: dict[Any, int] = {}
    places = [seen.setdefault(arb(x).mid().man_exp(), j) for j, x in enumerate(balls)]
    return np.unique(places, return_inverse=True)


def _summed(axial: Axial, ladder: Ladder, ray: Ray, first: Array) -> tuple[Side, Side, Array]:
    """Both sides and the U_l, from A_0 at each incidence and then at each direction."""
    s, c = np.concatenate([ray.s0, ray.s]), np.concatenate([ray.c0, ray.c])
    places, which = _distinct(s)
    A, B = harmonics(ladder.r, ladder.tau, axial.alpha, s[places], _midpoints)
    scale = first[places] / _midpoints(A[0])
    A, B = (A * scale)[:, which], (B * scale)[:, which]
    source, seen = (
        Side(a, b * x)
        for a, b, x in zip(np.hsplit(A, 2), np.hsplit(B, 2), np.split(c, 2), strict=True)
    )
    places, which = _distinct(ray.cos_phi)
    return source, seen, _chebyshev(ray.cos_phi[places], len(A))[:, which]


def _at_one_ka(
    problem: str, polarization: str | None, axial: Axial, ray: Ray, bits: int, tick: Tick
) -> Array:
    """If either direction is the axis, the first term is the whole sum."""
    cosines = np.concatenate([ray.c0, ray.c])
    places, which = _distinct(cosines)
    oblique = np.array([not (a == 0 or b == 0) for a, b in zip(ray.s0, ray.s, strict=True)])
    share = 0.1 if oblique.any() else 1
    pairs = pattern(axial, list(cosines[places]), bits, lambda done: tick(share * done))
    normal = np.array(pairs, dtype=object) / np.array([axial.U1, axial.W1])
    U, W = normal[which].T.reshape(2, 2, -1)
    count = _terms_needed(ray.ka[0], bits) if oblique.any() else 1
    ladder = weighted(axial, *climb(axial, count, acb.mid))
    values = np.empty((1 + (problem == "em"), len(oblique)), object)

    rows = np.flatnonzero(~oblique)
    source, seen = (Side(U[j, rows][None], W[j, rows][None]) for j in (0, 1))
    chebyshev = _chebyshev(ray.cos_phi[rows], 1)
    values[:, rows] = far_field(
        problem, polarization, ladder, source, seen, chebyshev, ray.sin_phi[rows]
    )

    every, size = np.flatnonzero(oblique), max(_CHUNK // count, 16)
    for start in range(0, len(every), size):
        rows = every[start : start + size]
        part = Ray(*(x[rows] for x in ray))
        parts = _summed(axial, ladder, part, U[:, rows].ravel())
        values[:, rows] = far_field(problem, polarization, ladder, *parts, part.sin_phi)
        tick(share + (1 - share) * min((start + size) / len(every), 1))
    return values


def _batches(rays: Rays, rows: Indices) -> Iterator[list[tuple[Exact, Indices]]]:
    """Rising values of ka that are solved together, and which of `rows` has each."""
    keys = list(zip(rays.doubles.ka[rows].tolist(), rays.exact_ka(rows), strict=True))
    order, rest = sorted(range(len(rows)), key=keys.__getitem__), []
    for (near, ka), group in groupby(order, keys.__getitem__):
        if near < _TINY_KA:
            yield [(ka, np.array(list(group)))]
        else:
            rest.append((ka, np.array(list(group))))
    if rest:
        yield rest


def far_fields(rays: Rays, rows: Indices, bits: int, tick: Tick) -> Array:
    """f/a of the disk, as by `doubles.far_fields`, to about `bits` bits. Radii mean nothing."""
    problem, polarization = rays.wave.problem.name, rays.wave.disk_polarization
    values, done = np.empty((1 + (problem == "em"), len(rows)), object), 0
    for batch in _batches(rays, rows):
        kas = [ka for ka, _ in batch]
        if not kas[0]:
            # The limit is real. One precision for every run leaves its imaginary part exactly 0.
            with working_precision(bits_for(2 * MAX_PATTERN_DIGITS)):
                values[:, batch[0][1]] = acb(-2 / arb.pi() if problem == "soft" else 0)
            continue
        # At small ka the hard disk's imaginary part is (ka)^5 of the state, and the map cancels.
        # At large ka the phase magnifies the state's error. Few distinct sums let steps be reused.
        lost = max(-(5 if rays.wave.is_axial else 8) * log2(kas[0]), 2 * log2(kas[-1]), 1)
        more = bits + 16 * math.ceil(lost / 16)
        with working_precision(more + EXTRA_BITS + extra_bits(more)):
            solved = list(states(kas, more, lambda part: tick(part / 4)))
            for (ka, group), state in zip(batch, solved, strict=True):

                def part(fraction: float, start: int = done, size: int = len(group)) -> None:
                    tick((1 + 3 * (start + fraction * size) / len(rows)) / 4)

                solution = axial(to_ball(ka), State(*(x.mid() for x in state)))
                ray = rays.balls(rows[group])
                values[:, group] = _at_one_ka(problem, polarization, solution, ray, more, part)
                done += len(group)
                part(1)
    return values
