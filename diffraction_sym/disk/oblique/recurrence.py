"""One recurrence for the far fields of all three disks, in doubles or in balls. Derived here.

The manual's theory page has the formulas, in these symbols. At each ka, a discrete Painleve map
gives numbers r_l and tau_l. At each angle, the functions A_l and B_l of x = ka sin(theta) obey
Bessel's recurrence with tau_l in place of 2l + 1. A far field is a sum over l of their products.

Arrays have l on their first axis. They hold doubles, or balls as objects. `trim` takes the radius
off a ball, which would otherwise grow at each step until a division failed.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..axial.state import Axial

Array = NDArray[Any]
Trim = Callable[[Any], Any]


def untouched(value: Any) -> Any:
    """The `Trim` of doubles."""
    return value


class Ladder(NamedTuple):
    """r_l from l = -1, and from l = 0 tau_l and the weights g_l and h_l. A column is one ka."""

    r: Array
    tau: Array
    g: Array
    h: Array


def first_rung(axial: Axial) -> tuple[Any, Any]:
    """r_(-1) and beta_(-1)."""
    r = 2 * axial.X / (axial.dX - axial.turn)
    return r, axial.alpha * r - 1j * axial.X


def weighted(axial: Axial, r: Array, tau: Array, scale: Any = None) -> Ladder:
    """The ladder. `scale` is U1/tau_0, by default in a form that does not cancel at large ka."""
    g = tau * (axial.U1 * axial.U1 * r[0] / axial.X if scale is None else scale)
    h = g * r[:-1] * r[1:]
    g[0], h[0] = axial.U1, axial.W1
    return Ladder(r, tau, g, h)


def climb(axial: Axial, count: int, trim: Trim = untouched) -> tuple[Array, Array]:
    """r_l and tau_l to l = `count`, by the map.

    Past l = ka they go wrong as fast as their terms shrink. Once they have no right digit, the
    terms stay at the size of the round-off, so a sum should stop there.
    """
    r, beta = map(trim, first_rung(axial))
    alpha, rs, taus = axial.alpha, [r], []
    for l in range(count + 1):
        below, total = r * (beta - 1), 2 * l + 1 + beta
        r = trim((total - alpha / r) / (alpha - below))
        beta = trim(below * r)
        rs.append(r)
        taus.append(trim(total + beta))
    return np.array(rs).reshape(count + 2, -1), np.array(taus).reshape(count + 1, -1)


def harmonics(
    r: Array, tau: Array, alpha: Any, s: Array, trim: Trim = untouched
) -> tuple[Array, Array]:
    """A_l and B_l where sin(theta) = s, for l below the ladder's last, over B_0.

    The ratios B_l/B_(l-1) are found downwards, which is the stable direction.
    """
    x, skew = (alpha * s).astype(tau.dtype), r[2:] / r[:-2]
    B = np.empty((len(tau), len(s)), tau.dtype)
    B[0], ratio = 1, trim(x / tau[-1])
    B[-1] = ratio
    pulls = skew * x
    for l in range(len(tau) - 2, 0, -1):
        ratio = B[l] = trim(x / (tau[l] - pulls[l] * ratio))
    np.cumprod(B, axis=0, out=B)
    return B[:-1] - r[2:] * (s * B[1:]), B[:-1]


class Side(NamedTuple):
    """A_l and cos(theta) B_l, at the direction of incidence or of observation."""

    A: Array
    B: Array


def far_field(
    problem: str,
    polarization: str | None,
    ladder: Ladder,
    source: Side,
    seen: Side,
    chebyshev: Array,
    sine: Array,
) -> list[Array]:
    """f/a, or for em its theta and phi components.

    Row l + 1 of `chebyshev` is U_l(cos phi), from l = -1 to one past the last of A and B, and
    `sine` is sin(phi).
    """
    count = len(seen.A)
    g, h = ladder.g[:count], ladder.h[:count]
    before, U, after = chebyshev[:-2], chebyshev[1:-1], chebyshev[2:]

    def total(weights: Array, a: Array, b: Array) -> Array:
        sums: Array = (weights * a * b).sum(axis=0)
        return sums

    if problem == "soft":
        return [-total(g * U, source.A, seen.A)]
    if problem == "hard":
        return [total(h * U, source.B, seen.B)]
    k = h / (1 - ladder.r[:count] * ladder.r[1 : count + 1])
    tied = k * (after - before)
    if polarization == "te":
        crossed = 2 * sine * total(k * U, source.A, seen.B)
        return [crossed, total(tied - g * before, source.A, seen.A)]
    crossed = -2 * sine * total(k * U, source.B, seen.A)
    return [total(tied + h * before, source.B, seen.B), crossed]
