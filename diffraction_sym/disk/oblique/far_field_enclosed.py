"""The far field at any angles, in balls that are proved to contain it. See docs/proof.md."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

import numpy as np
from flint import acb, arb

from recurrences.arithmetic.ring import Tick, portion

from ...core.complex_numbers import ExactComplex, exact_complex
from ...core.exact_reals import log2
from ...core.precision import working_precision
from ..arguments.rays import Indices, Rays
from .enclosure import Enclosure, plan_for
from .recurrence import Array, Side, chebyshev_balls, cosine_factors, far_field

# The functions of so many angles, times their levels, are kept for the rows that follow.
_KEPT_TERMS = 30_000


def _costs(ka: Any, bits: int) -> tuple[Any, Any, Any]:
    """The seconds that an `Enclosure`, one angle and one oblique sum take, fitted to timings."""
    levels = 2.6 * ka + 4 + bits / 7
    setup = 20e-6 + 1.6e-6 * (0.025 * ka + 0.0034 * bits) ** 1.6
    angle = 3e-6 + 2e-6 * (0.0044 * ka + 0.0011 * bits) ** 1.6
    return levels * setup + 3e-4, levels * angle, levels * 6e-6


def seconds(rays: Rays, rows: Indices, bits: int) -> float:
    """About how long `far_fields` takes. It only chooses a method, and never affects a digit."""
    ka, s0, c0, s, c = (abs(x[rows]) for x in rays.doubles[:5])
    angles = np.unique(np.concatenate([(ka + 1j * y)[x != 0] for x, y in ((s0, c0), (s, c))]))
    sums = _costs(ka[s * s0 != 0], bits)[2].sum() + 2e-4 * len(rows)
    return float(_costs(np.unique(ka), bits)[0].sum() + _costs(angles.real, bits)[1].sum() + sums)


class Pattern:
    """The far field of one `wave` ("soft", "hard", "te" or "tm") at the ka of an enclosure."""

    def __init__(self, wave: str, enclosure: Enclosure) -> None:
        self._wave = wave
        self._enclosure = enclosure
        self._plan = enclosure.plan
        self._kept: dict[tuple[Any, ...], Array] = {}

    def _at(self, compute: Callable[..., Array], ball: arb, *more: int) -> Array:
        """A function of a ball. It is kept for balls that have the same midpoint and radius."""
        key = ball.mid().man_exp(), ball.rad().man_exp(), *more
        self._kept[key] = self._kept.pop(key) if key in self._kept else compute(ball, *more)
        if len(self._kept) > 3 + _KEPT_TERMS // self._plan.level:
            del self._kept[next(iter(self._kept))]  # the one that was used longest ago
        return self._kept[key]

    def far_field(self, s0: arb, mu0: arb, s: arb, mu: arb, sine: arb, cosine: arb) -> list[acb]:
        """f/a by (7), from the sines and cosines of the incidence, of theta and of phi."""
        wave = self._wave
        enclosure = self._enclosure
        product = s * s0
        count = 1 if product.is_zero() else self._plan.level
        on_axis = np.ones((2, 1), int)  # there A = B = 1, and the first term is the whole sum
        A0, B0 = on_axis if s0.is_zero() else self._at(enclosure.functions, abs(mu0))[:, :count]
        A, B = on_axis if s.is_zero() else self._at(enclosure.functions, abs(mu))[:, :count]
        with working_precision(self._plan.sum_bits + 3 * count // 2):
            chebyshev = self._at(chebyshev_balls, cosine, count)
        with working_precision(self._plan.sum_bits):
            # The powers are products, since FLINT's power of a ball with the midpoint 0 is NaN.
            powers = np.cumprod([acb(1), *[acb(product)] * (count - 1)])
            sides = Side(A0, B0), Side(A * powers, B * powers)
            sums = far_field(wave, enclosure.g, enclosure.h, *sides, chebyshev, sine)
            # The bound (23) has the factors of its sum, so an exact zero stays exactly zero.
            tail = enclosure.sum_tail(product)
            tails = {"te": [tail * sine, tail], "tm": [tail, tail * sine]}.get(wave, [tail])
            parts = zip(sums, tails, cosine_factors(wave, mu0, mu), strict=True)
            return [(x + rest) * factor / enclosure.alpha for x, rest, factor in parts]


def _at_one_ka(rays: Rays, ka: Any, rows: Indices, bits: int, tick: Tick) -> list[list[acb]]:
    """f/a at rows that share a ka. At ka = 0 it is the limit, which is the same at every angle."""
    wave = rays.kind
    if not ka:
        with working_precision(bits):
            limit = acb(-2 / arb.pi() if wave == "soft" else 0)
        return [[limit] * rays.components] * len(rows)
    z = exact_complex(ka, "ka")
    if not z.real and not isinstance(z.imag, Fraction):
        # The closed forms (25) are singular at the multiples of i pi/2, although f is not.
        # A real part moves ka off them, and changes the real f only by its own square.
        ka = ExactComplex(Fraction(1, 2**bits), z.imag)
        bits = 6 * bits
    plan = plan_for(log2(z.real * z.real + z.imag * z.imag) / 2, bits, float(z.imag))
    setup, angle, _ = _costs(abs(complex(ka)), bits)
    share = setup / (setup + (len(rows) + 1) * angle)
    pattern = Pattern(wave, Enclosure(ka, plan, portion(tick, 0, share)))
    values = []
    with working_precision(max(plan.angle_bits, plan.sum_bits + 3 * plan.level // 2)):
        for angles in zip(*rays.angle_balls(rows), strict=True):
            values.append(pattern.far_field(*angles))
            tick(share + (1 - share) * len(values) / len(rows))
    return values


def far_fields(rays: Rays, rows: Indices, bits: int, tick: Tick) -> Iterator[list[acb]]:
    """For each row, balls around the components of f/a, with radii of about 2^-bits of its peak."""
    # In this order, rows with the same pair of polar angles follow each other.
    order = np.lexsort((abs(rays.doubles.c[rows]), abs(rays.doubles.c0[rows])))
    groups = rays.by_ka(rows[order])
    values: dict[int, list[acb]] = {}
    setup, angle, _ = _costs(np.array([abs(complex(ka)) for ka, _ in groups]), bits)
    ends = np.cumsum([0, *(setup + angle * [len(group) for _, group in groups])])
    for (ka, group), start, stop in zip(groups, ends / ends[-1], ends[1:] / ends[-1], strict=False):
        found = _at_one_ka(rays, ka, group, bits, portion(tick, start, stop))
        values.update(zip(group.tolist(), found, strict=True))
    yield from (values[row] for row in rows.tolist())
