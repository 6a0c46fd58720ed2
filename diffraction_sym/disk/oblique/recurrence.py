"""One recurrence for the far fields of all three disks, in doubles or in balls. Derived here.

The symbols and the equation numbers are those of docs/theory.md. At each ka, the discrete Painleve
map (9) gives numbers r_l and tau_l, where l is called the level. At each angle, the functions A_l
and B_l of x = ka sin(theta) obey (10), which is Bessel's recurrence with tau_l in place of 2l + 1.
A far field is a sum (12) over l of their products.

Arrays have l on their first axis. They contain doubles, or balls as objects. `trim` takes the
radius off a ball, which would otherwise grow at each step until a division failed.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..axial.state import Axial

Array = NDArray[Any]
Trim = Callable[[Any], Any]


def untouched(value: Any) -> Any:
    """The value itself. This is the `Trim` of doubles, and of balls that must stay enclosures."""
    return value


class Levels(NamedTuple):
    """r_l from l = -1, and tau_l, g_l and h_l from l = 0, with a column for each ka."""

    r: Array
    tau: Array
    g: Array
    h: Array


def start_of_map(axial: Axial) -> tuple[Any, Any]:
    """r_(-1) and beta_(-1), with which the map (9) starts."""
    r = 2 * axial.X / (axial.dX - axial.i_dY)
    return r, axial.alpha * r - 1j * axial.X


def with_weights(axial: Axial, r: Array, tau: Array, scale: Any = None) -> Levels:
    """r_l and tau_l together with the weights (11).

    `scale` is U1/tau_0. By default it is taken in a form that does not cancel at large ka.
    """
    g = tau * (axial.U1 * axial.U1 * r[0] / axial.X if scale is None else scale)
    h = g * r[:-1] * r[1:]
    g[0] = axial.U1
    h[0] = axial.W1
    return Levels(r, tau, g, h)


def iterate_map(axial: Axial, count: int, trim: Trim = untouched) -> tuple[Array, Array]:
    """r_l and tau_l up to l = `count`, by the map (9).

    Past l = ka they lose digits as fast as their terms shrink. Once they have no right digit, the
    terms stay at the size of the round-off, so a sum should stop there.
    """
    r, beta = map(trim, start_of_map(axial))
    alpha = axial.alpha
    rs = [r]
    taus = []
    for l in range(count + 1):
        product = r * (beta - 1)
        total = 2 * l + 1 + beta
        r = trim((total - alpha / r) / (alpha - product))
        beta = trim(product * r)
        rs.append(r)
        taus.append(trim(total + beta))
    return np.array(rs).reshape(count + 2, -1), np.array(taus).reshape(count + 1, -1)


def harmonics(
    r: Array, tau: Array, alpha: Any, s: Array, trim: Trim = untouched
) -> tuple[Array, Array]:
    """A_l/B_0 and B_l/B_0 where sin(theta) = s, for each level but the last.

    The ratios B_l/B_(l-1) are found from (10) downwards, which is the stable direction.
    """
    x = (alpha * s).astype(tau.dtype)
    B = np.empty((len(tau), len(s)), tau.dtype)
    # Until row l gets its ratio, it stores x times the factor of B_(l+1) in (10).
    np.multiply(r[2:] / r[:-2], x, out=B[:-1])
    B[0] = 1
    ratio = trim(x / tau[-1])
    B[-1] = ratio
    for l in range(len(tau) - 2, 0, -1):
        ratio = B[l] = trim(x / (tau[l] - B[l] * ratio))
    np.cumprod(B, axis=0, out=B)
    A = s * B[1:]  # the rest is done in place, since a new array costs more than its arithmetic
    A *= -r[2:]
    A += B[:-1]
    return A, B[:-1]


def chebyshev_balls(cosine: Any, count: int, trim: Trim = untouched) -> Array:
    """C_l = U_l(cos phi) for l = -1 to `count`. Untrimmed, a ball loses 1.3 bits at each step."""
    rows = [0 * cosine, 0 * cosine + 1]
    twice = 2 * cosine
    for _ in range(count):
        rows.append(trim(twice * rows[-1] - rows[-2]))
    return np.array(rows)


class Side(NamedTuple):
    """A_l and mu B_l at the incidence or the observer. The mu may be left to `cosine_factors`."""

    A: Array
    B: Array


def cosine_factors(wave: str, mu0: Any, mu: Any) -> list[Any]:
    """The cosines of the incidence and of theta that stand before each of the sums (12)."""
    both = mu0 * mu
    return {"soft": [1], "hard": [both], "te": [mu, 1], "tm": [both, mu0]}[wave]


def far_field(
    wave: str, g: Array, h: Array, source: Side, seen: Side, chebyshev: Array, sine: Any
) -> list[Any]:
    """The sums (12): f/a, or for em its theta and phi components.

    `wave` is "soft", "hard", "te" or "tm". Row l + 1 of `chebyshev` is C_l, from l = -1 to one past
    the last level of `seen`, and `sine` is sin(phi).
    """
    g = g[: len(seen.A)]
    h = h[: len(seen.A)]
    before = chebyshev[:-2]
    C = chebyshev[1:-1]
    after = chebyshev[2:]

    def total(weights: Array, a: Array, b: Array) -> Any:
        weights = weights * a
        return weights[:, 0] @ b if weights.shape[1:] == (1,) else (weights * b).sum(axis=0)

    def cross_polar(a: Array, b: Array) -> Any:
        """In the plane of incidence it is zero, so the sum is not formed."""
        return 2 * sine * (k[0] if np.all(sine == 0) else total(k * C, a, b))

    if wave == "soft":
        return [-total(g * C, source.A, seen.A)]
    if wave == "hard":
        return [total(h * C, source.B, seen.B)]
    k = h / (1 - h / g)
    # 2k cos((l + 1) phi) weighs the one current of order l + 1 that couples A_l to B_l.
    coupled = k * (after - before)
    if wave == "te":
        return [cross_polar(source.A, seen.B), total(coupled - g * before, source.A, seen.A)]
    return [total(coupled + h * before, source.B, seen.B), -cross_polar(source.B, seen.A)]
