"""The far field at any ka and angles, on the midpoints of balls of any precision.

It serves where the enclosures do not reach, or are clearly slower. The equation numbers are those
of docs/theory.md.
"""

import math
from typing import Any

import numpy as np
from flint import acb, arb

from recurrences.arithmetic.ring import Tick, portion

from ...core.exact_reals import Exact, log2, nearest_double, to_ball
from ...core.precision import working_precision
from ..arguments.rays import Indices, Ray, Rays
from ..axial import state_balls
from ..axial.painleve_steps import EXTRA_BITS
from ..axial.pattern_balls import extra_bits, pattern
from ..axial.state import Axial, State, axial
from . import recurrence
from .recurrence import Array, Levels, Side, chebyshev_balls, far_field, harmonics

# So many terms, times their directions, are in memory at once.
_CHUNK = 100_000

_midpoints = np.frompyfunc(lambda ball: ball.mid(), 1, 1)


def seconds(rays: Rays, rows: Indices, bits: int) -> float:
    """About how long `far_fields` takes. It only chooses a method, and never affects a digit."""
    ka, s0, _, s, *_ = (abs(x[rows]) for x in rays.doubles)
    patterns = (2e-3 + 1e-4 * np.unique(ka[(s0 != 0) | (s != 0)])).sum()
    sums = (
        1e-5 * (ka[s * s0 != 0] + bits / 5).sum() + 1.5e-4 * len(rows) + 4e-4 * len(np.unique(ka))
    )
    return state_balls.seconds(np.unique(ka), bits) + float(patterns + sums) * (0.7 + bits / 300)


def terms_needed(ka: Exact, bits: int) -> int:
    """The number of terms that give so many bits. They fall as j_l(ka)^2, by Debye's formula."""
    size = nearest_double(ka)
    logarithm = log2(ka) * math.log(2)
    l = math.ceil(size) + 1
    while True:
        w = math.sqrt(1 - (size / l) ** 2)
        if 2 * l * (math.log(l * (1 + w)) - logarithm - w) > bits * math.log(2):
            return l + 1
        l += 1


def _distinct(balls: Array) -> tuple[Indices, Indices]:
    """The first place of each distinct midpoint, and for each ball the number of its midpoint."""
    seen: dict[Any, int] = {}
    places = [seen.setdefault(arb(x).mid().man_exp(), j) for j, x in enumerate(balls)]
    return np.unique(places, return_inverse=True)


def _terms(axial: Axial, levels: Levels, ray: Ray, first: Array) -> tuple[Side, Side, Array]:
    """Both sides and the C_l. `first` is A_0 at each incidence, and then at each direction."""
    s = np.concatenate([ray.s0, ray.s])
    places, which = _distinct(s)
    A, B = harmonics(levels.r, levels.tau, axial.alpha, s[places], _midpoints)
    scale = first[places] / _midpoints(A[0])
    (A0, A), (B0, B) = (np.hsplit((x * scale)[:, which], 2) for x in (A, B))
    source = Side(A0, B0 * ray.c0)
    seen = Side(A, B * ray.c)
    places, which = _distinct(ray.cos_phi)
    return source, seen, chebyshev_balls(ray.cos_phi[places], len(A), _midpoints)[:, which]


def _at_one_ka(wave: str, axial: Axial, ray: Ray, bits: int, tick: Tick) -> Array:
    """f/a, indexed by [component, row]. If either direction is the axis, one term is the sum."""
    cosines = np.concatenate([ray.c0, ray.c])
    places, which = _distinct(cosines)
    oblique = np.array([not (a == 0 or b == 0) for a, b in zip(ray.s0, ray.s, strict=True)])
    share = 1 / (1 + oblique.sum() / 10)
    pairs = pattern(axial, list(cosines[places]), bits, portion(tick, 0, share))
    normal = np.array(pairs, dtype=object) / np.array([axial.U1, axial.W1])
    U, W = normal[which].T.reshape(2, 2, -1)
    count = terms_needed(ray.ka[0], bits) if oblique.any() else 1
    levels = recurrence.with_weights(axial, *recurrence.iterate_map(axial, count, acb.mid))
    values = np.empty((1 + (wave in ("te", "tm")), len(oblique)), object)

    rows = np.flatnonzero(~oblique)
    source, seen = (Side(U[j, rows][None], W[j, rows][None]) for j in (0, 1))
    chebyshev = chebyshev_balls(ray.cos_phi[rows], 1)
    values[:, rows] = far_field(
        wave, levels.g, levels.h, source, seen, chebyshev, ray.sin_phi[rows]
    )

    every = np.flatnonzero(oblique)
    size = max(_CHUNK // count, 4)
    for start in range(0, len(every), size):
        rows = every[start : start + size]
        part = Ray(*(x[rows] for x in ray))
        terms = _terms(axial, levels, part, U[:, rows].ravel())
        values[:, rows] = far_field(wave, levels.g, levels.h, *terms, part.sin_phi)
        tick(share + (1 - share) * min((start + size) / len(every), 1))
    return values


def far_fields(rays: Rays, rows: Indices, bits: int, tick: Tick) -> dict[int, Any]:
    """For each row, the components of f/a to about `bits` bits. Their radii mean nothing."""
    groups = sorted(rays.by_ka(rows), key=lambda group: (float(group[0]), group[0]))
    kas = [ka for ka, _ in groups]
    values: dict[int, Any] = {}
    # At small ka the hard disk's imaginary part is (ka)^5 of the state, and the map cancels. At
    # large ka the phase magnifies the state's error.
    lost = max(-(5 if rays.wave.is_axial else 8) * log2(kas[0]), 2 * log2(kas[-1]), 1)
    more = bits + math.ceil(lost)
    share = state_balls.seconds(np.array(kas, float), bits) / seconds(rays, rows, bits)
    with working_precision(more + EXTRA_BITS + extra_bits(more)):
        states = list(state_balls.states(kas, more, portion(tick, 0, share)))
        for (ka, group), state in zip(groups, states, strict=True):
            span = (share + (1 - share) * (len(values) + n) / len(rows) for n in (0, len(group)))
            solution = axial(to_ball(ka), State(*(x.mid() for x in state)))
            found = _at_one_ka(rays.kind, solution, rays.balls(group), more, portion(tick, *span))
            values.update(zip(group.tolist(), found.T, strict=True))
    return values
