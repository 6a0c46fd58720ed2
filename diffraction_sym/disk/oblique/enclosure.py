"""Balls that are proved to contain the terms of the far field at one real ka > 0.

The equation numbers and the symbols are those of docs/proof.md. At a high level L the radiating
part of the operator is provably tiny. So the problem without it, which has a closed form at level
0, is followed up to L. There it is corrected to first order, with a bound on the remainder, and the
true problem is followed down again. Every operation is an inclusion, and no midpoint is ever taken.
The choice of L and of the precisions therefore affects the radii only.

The same steps continue the far field to a complex ka. The proof does not cover that, so there the
remainders are estimates: those of |ka|, with Lambda multiplied by exp |Im ka|.
"""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from flint import acb, acb_poly, arb, arb_poly, ctx

from recurrences.arithmetic.ring import Tick, portion, silent

from ...core.complex_numbers import ExactComplex
from ...core.exact_reals import Exact, to_ball
from ...core.precision import working_precision
from .recurrence import Array

# The balls lose bits at each level. After so many levels, the precision is lowered to match.
_BLOCK = 32
_I = acb(0, 1)
_LN2 = math.log(2)


class Plan(NamedTuple):
    """The top `level` L, the number K of `powers` of mu, and the precision of each stage."""

    level: int
    powers: int
    level_bits: int
    angle_bits: int
    sum_bits: int


def plan_for(log_ka: float, bits: int, loss: float = 0) -> Plan:
    """Sizes for `bits` bits where log2 |ka| = `log_ka` and Im ka = `loss`, fitted to radii."""
    ka = 2**log_ka
    wanted = bits + max(-5 * log_ka, 1.5 * log_ka) + 3 * abs(loss)
    # A complex ball is a rectangle, which widens at each level that turns it through an angle.
    turning = 2.2 * math.sin(2 * math.asin(min(abs(loss) / ka, 1))) if loss and ka else 0

    def smallness(l: int) -> float:
        """About -log2 of Lambda_l."""
        double_factorial = math.lgamma(l + 1.5) / _LN2 + l + 1
        return 2 * double_factorial - (2 * l + 1) * log_ka - math.log2(2 * l + 1)

    level = math.ceil(2 * ka) + 2
    while smallness(level) < wanted + 4.7 * ka + 10 + 5 * abs(loss) + turning * level:
        level += 1
    wanted += turning * level / 2
    at_top = wanted + 3.05 * ka + 20 + turning * level / 2
    last = level + 2
    least = at_top + smallness(level) / 2 + 2 * math.log2(level) - 1.5 * log_ka
    while math.lgamma(last + 1) / _LN2 - last * log_ka < least:
        last += 1
    level_bits = 3 * smallness(level) + 7.2 * ka + 1.5 * level + 8 * abs(log_ka)
    precisions = level_bits, at_top + level / 2 + 20, wanted + 20
    return Plan(level, last - level, *map(math.ceil, precisions))


class Static(NamedTuple):
    """A level of the problem without radiation, and the first-order effect of radiation on it.

    u = ka r and w = ka/r, and `dt` and `e` are the derivatives of t and log r by i lambda.
    `in_plane` is A(0).
    """

    t: arb
    u: arb
    w: arb
    dt: arb
    e: arb
    S: arb
    in_plane: arb


def _lowered(ball: Any) -> Any:
    """A context in which no time is spent on bits that the ball has already lost."""
    return working_precision(min(ctx.prec, max(ball.rel_accuracy_bits(), 0) + 64))


def _level_zero(alpha: Any) -> Static:
    """The closed forms (25) to (27)."""
    pi = arb.pi()
    half = arb(0.5)
    square = 4 * alpha * alpha
    sh, ch = (2 * alpha).sinh_cosh()
    Shi = 4 * alpha * square.hypgeom([half], [3 * half, 3 * half])
    Cinh = square * square.hypgeom([1, 1], [2, 2, 3 * half])
    squares = alpha * Shi - sh * sh / 2
    product = (sh * Shi - ch * Cinh) / 2
    g = (sh / 2 + alpha) / pi
    h = (sh / 2 - alpha) / pi
    t = h / (g + h)
    r = h / (g * alpha.tanh())
    z = ((squares - product) / h + (squares + product) / g) / (pi * pi)
    dt = t * (1 - t) * z
    e = z - Cinh / (pi * sh)
    return Static(t, alpha * r, alpha / r, dt, e, g + h, 2 * alpha.sinh() / (pi * g))


def static_level(alpha: Any, level: int, tick: Tick = silent) -> Static:
    """The problem without radiation at that level, by (8), (12) and (28)."""
    t, u, w, dt, e, S, in_plane = _level_zero(alpha)
    product = t * (1 - t)
    for start in range(0, level, _BLOCK):
        with _lowered(1 + e):  # e loses its bits soonest, and the rest need no more than it has
            for n in range(2 * start + 2, 2 * min(start + _BLOCK, level) + 2, 2):  # n = 2m + 2
                S *= product
                t = (n + 1 - n * t - w + u) / (n + 2)
                dt = ((w + u) * e - n * dt) / (n + 2)
                rest = 1 - t
                ratio = t / rest
                product = t * rest
                u, w = w * ratio, u / ratio
                e = dt / product - e
                in_plane /= rest
        tick(start / level)
    return Static(t, u, w, dt, e, S, in_plane)


def size_bound(alpha: arb, level: int) -> arb:
    """Lambda of (15), which bounds the radiating part of the operator at that level."""
    ratio = (2 * alpha) ** level * arb.fac_ui(level) / arb.fac_ui(2 * level + 1)
    return (3 * alpha / arb.pi() * (2 * level + 1) * ratio * ratio).upper()


def disc(radius: arb) -> acb:
    """A complex ball that contains the disc of that radius about 0."""
    part = arb(0, radius.abs_upper())
    return acb(part, part)


class Enclosure:
    """Balls around the weights g_l and h_l below the top level, and around A_l and B_l on demand.

    If a supposition of the proof cannot be confirmed, the balls are NaN and so decide nothing.
    """

    def __init__(self, ka: Exact | ExactComplex, plan: Plan, tick: Tick = silent) -> None:
        self.plan = plan
        with working_precision(plan.level_bits):
            self.alpha = alpha = ka.ball() if isinstance(ka, ExactComplex) else to_ball(ka)
            self.static = top = static_level(alpha, plan.level, portion(tick, 0, 0.7))
            with working_precision(64):
                self.bound = size_bound(abs(alpha), plan.level) * abs(alpha.imag).exp()
            supposed = 2 * abs(alpha) + 1 <= plan.level and 16 * self.bound <= 1
            if not (supposed and 5 * abs(top.t) <= 1 and abs(top.u) < abs(alpha)):  # (19)
                self.bound = arb.nan()
            self._descend(portion(tick, 0.7, 1))

    def top(self) -> tuple[acb, acb, acb]:
        """t, r and S of the true problem at the top level, by (21) and (18)."""
        static = self.static
        square = self.bound * self.bound
        t = static.t + _I * static.dt + disc(128 * square)
        r = static.u / self.alpha * (1 + _I * static.e) + disc(128 * square)
        return t, r, static.S + disc(2 * square)

    def _descend(self, tick: Tick) -> None:
        """Find t_l and 1 - t_l at each level by (12), and the weights by (8)."""
        level = self.plan.level
        alpha = acb(self.alpha)
        t, r, self._top_sum = self.top()
        rest = 1 - t
        self._shares = []
        for start in range(level, 0, -_BLOCK):
            with _lowered(t):
                for n in range(2 * start, 2 * max(start - _BLOCK, 0), -2):  # n = 2m + 2
                    r = t / (rest * r)
                    t = (n + 1 - (n + 2) * t + alpha * (r - 1 / r)) / n
                    rest = 1 - t
                    self._shares.append((rest, t))
            tick(1 - start / level)
        with working_precision(self.plan.sum_bits + level // 2):
            S = self._top_sum
            weights = []
            for rest, t in self._shares:
                S /= t * rest
                weights.append((S * rest, S * t))
        self.g, self.h = np.array(weights[::-1], object).T

    @cached_property
    def _power_series(self) -> tuple[arb_poly, arb_poly]:
        """a and b/mu at the top level without radiation, as polynomials in mu^2, by (29)."""
        t, u, w, _, _, S, in_plane = self.static
        with working_precision(self.plan.angle_bits + 3 * self.plan.powers // 2):
            n = 2 * self.plan.level + 2
            factors = [(+R, +T, R - T) for R, T in ((w, n * (1 - t)), (u, n * t))]
            c = [arb(0), arb(0), +in_plane]
            for j in range(self.plan.powers - 1):
                R, T, difference = factors[j % 2]
                c.append(((j - 1 + T) * c[-2] + difference * c[-1] - R * c[-3]) / (j + 1))
            poly: Any = arb_poly if isinstance(t, arb) else acb_poly
            return poly(c[2::2]) * (S * (1 - t)), poly(c[3::2]) * (S * t)

    def series_tail(self) -> arb:
        """E of (24), which bounds the powers of mu that are left out."""
        last = self.plan.level + self.plan.powers
        with working_precision(64):
            size = abs(self.alpha)
            return 2 * (size * self.bound).sqrt() * size**last / arb.fac_ui(last)

    def top_functions(self, square: arb) -> list[acb]:
        """a and b/mu of the true problem at the top level, where mu^2 = `square`."""
        remainder = disc(self.series_tail() + self.bound * self.bound)  # (24) and (18)
        return [series(square) + remainder for series in self._power_series]

    def functions(self, mu: arb) -> Array:
        """A_l and B_l/mu at each level below the top, by (8), indexed by [A or B, l]."""
        with working_precision(self.plan.angle_bits):
            square = mu * mu
            rows = []
            a, b = (x / self._top_sum for x in self.top_functions(square))
            factor = acb(square)
            for start in range(0, self.plan.level, _BLOCK):
                with _lowered(a):
                    for rest, t in self._shares[start : start + _BLOCK]:
                        A = a + factor * b
                        B = a + b
                        a = rest * A
                        b = t * B
                        rows.append((A, B))
        return np.array(rows[::-1], object).T

    def sum_tail(self, product: arb) -> acb:
        """The bound (23) on the terms from the top level on, where s s0 = `product`."""
        level = self.plan.level
        return disc(2 * (level + 3) * self.bound * product.abs_upper() ** level)
