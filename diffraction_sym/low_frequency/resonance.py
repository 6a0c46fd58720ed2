"""The disks' resonances: the poles of the far field in the complex plane of ka.

In epsilon = i ka, those of azimuthal order m are the zeros of an entire function with real Taylor
coefficients, which `recurrences.toda` gives. The nearest one that a wave excites ends the
low-frequency series, so its modulus is the radius of convergence.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from statistics import mean
from typing import NamedTuple

from flint import acb, arb, arb_poly, arb_series

from recurrences import painleve, toda
from recurrences.arithmetic.ring import Tick, silent
from recurrences.painleve_balls import BallProduct

from ..core.decimals import Rounded, round_all, short
from ..core.errors import PrecisionError
from ..core.exact_reals import Exact, to_ball
from ..core.precision import bits_for, series_length, working_precision
from .spec import SeriesSpec
from .zeros import Entire, find_zeros, quotient

OBLIQUE = "oblique"
"""Off the axis, the soft disk and the TE wave excite a nearer resonance than along it."""

# For each series: the disk and the azimuthal order of the resonance that ends it.
_NEAREST = {"soft": ("soft", 0), "hard": ("hard", 0), "em": ("em", 1), OBLIQUE: ("soft", 1)}
_PAST_THE_NEAREST = Fraction(7, 2)

_GUARD_DIGITS = (8, 30, 110, 300)
# The rates have poles this near to 0, so their rounding errors grow as (radius/this)^n.
_LEAST_POLE = {"soft": 1.3, "hard": 2.1}
_BITS_PER_ORDER = 12

Columns = Callable[[acb], list[arb]]
"""Turns a pole's ka into the numbers whose digits are wanted."""


class Found(NamedTuple):
    """A pole of order `m`. `family` is "te" or "tm" for the conducting disk at m = 0."""

    m: int
    family: str | None
    numbers: list[Rounded]


class _Determinants:
    """The determinants of one disk up to a `last` order, to `digits` decimals in a circle."""

    def __init__(self, problem: str, radius: float, last: int, digits: int, tick: Tick) -> None:
        # The Taylor terms on the circle are about those of exp(radius^2/4).
        growth = radius**2 / 4
        half = 1
        peak_digits = math.ceil(growth / math.log(10))
        if problem == "em":  # the error of each factor is multiplied by the size of the other
            digits += peak_digits + 5
        while half * math.log(growth) - math.lgamma(half + 1) > -digits * math.log(10):
            half += 1
        # Each order uses up two terms, but the higher ones need fewer.
        self._count = 2 * half + 16 + 2 * max(last - int(radius**2 / 6), 0)
        self.bits = bits_for(digits + peak_digits) + 32
        self._last = last
        self._radius = arb(radius)
        self._tolerance = arb(10) ** -digits
        self._tick = tick
        disks = ("soft", "hard") if problem == "em" else (problem,)
        with working_precision(self._series_bits(disks[0], 0)):
            u = 1 / arb.pi()
            solution = painleve.solve(u, self._count, BallProduct, lambda x: tick(x / (last + 3)))
        self._rates = {disk: toda.rates(disk, u, solution, quotient) for disk in disks}
        self._known: dict[str, list[list[arb]]] = {disk: [] for disk in disks}

    def _series_bits(self, disk: str, m: int) -> int:
        """The precision for order m. Rounding errors grow by the radius over the nearest pole."""
        nearest = _LEAST_POLE[disk] + 0.66 * max(m - 3, 0)
        lost = self._count * max(math.log2(float(self._radius) / nearest), 0)
        return self.bits + int(lost) + _BITS_PER_ORDER * (self._last + 2 - m)

    def _scalar(self, disk: str, m: int) -> Entire:
        """Q_m of the soft or the hard disk. Lost digits show in its tail, and so in its error."""
        known = self._known[disk]
        for order in range(len(known), m + 1):
            with working_precision(self._series_bits(disk, order)):
                known.append(next(self._rates[disk]))
            self._tick((1 + mean(map(len, self._known.values()))) / (self._last + 3))
        with (
            working_precision(self._series_bits(disk, m + 2)),
            series_length(count := len(known[m])),
        ):
            logarithm = [(x / n).mid() if n else 0 for n, x in enumerate(known[m])]
            series = arb_series(logarithm, prec=count).exp()
        terms = [(+series[n].mid()).mid() for n in range(count)]
        return self._cut(terms, 10 * sum(self._sizes(terms)[-8:], arb(0)))

    def _sizes(self, terms: list[arb]) -> list[arb]:
        return [abs(x) * self._radius**n for n, x in enumerate(terms)]

    def _cut(self, terms: list[arb], error: arb) -> Entire:
        """The function without the last terms, whose sum is within the tolerance or its error."""
        tolerance = self._tolerance.max(error / 64).mid()
        sizes = self._sizes(terms)
        dropped = arb(0)
        while (dropped := dropped + sizes[-1]) < tolerance and len(sizes) > 1:
            sizes.pop()
        polynomial = arb_poly([x.mid() for x in terms[: len(sizes)]])
        return Entire(polynomial, error + 2 * tolerance, self._radius)

    def of_order(self, m: int) -> dict[str | None, Entire]:
        """The functions whose zeros are the poles of order m, by their family."""
        if len(self._rates) == 1:
            return {None: self._scalar(next(iter(self._rates)), m)}
        if m == 0:
            return {"te": self._scalar("soft", 1), "tm": self._scalar("hard", 1)}
        soft = self._scalar("soft", m)
        hard = self._scalar("hard", m)
        terms = toda.conducting(m, soft.polynomial, hard.polynomial).coeffs()
        largest = sum(self._sizes(soft.polynomial.coeffs()) + self._sizes(hard.polynomial.coeffs()))
        return {None: self._cut(terms, (soft.error + hard.error) * largest * (1 + len(terms)))}


def _poles_of_order(
    determinants: _Determinants, m: int, within: Exact, columns: Columns, digits: int
) -> list[Found] | None:
    """The poles by rising modulus, or None if the determinants' digits do not settle them."""
    with working_precision(determinants.bits):
        poles = []
        for family, function in determinants.of_order(m).items():
            if (zeros := find_zeros(function, to_ball(within))) is None:
                return None
            poles += [(acb(z.imag, -z.real), family) for z in zeros]
        poles.sort(key=lambda pole: abs(pole[0]).mid())
        found = [Found(m, family, round_all(columns(ka), digits) or []) for ka, family in poles]
    return found if all(x.numbers for x in found) else None


def find_poles(
    problem: str, within: Exact, m: int | None, columns: Columns, digits: int, tick: Tick
) -> Iterator[Found]:
    """The poles with a modulus below `within` and a real part of 0 or more, by order and modulus.

    Without an order `m`, the search ends after two orders that have no pole. That rests on an
    observation: from m = 1 the least modulus rises with m, and is above 0.66 m + 0.65.
    """
    radius = max(float(within), 3)
    last = int(1.52 * radius) + 2 if m is None else max(m, 1)
    order = m or 0
    empty = 0
    for guard in _GUARD_DIGITS:
        determinants = _Determinants(problem, radius, last, digits + guard, tick)
        while (poles := _poles_of_order(determinants, order, within, columns, digits)) is not None:
            yield from poles
            order, empty = order + 1, 0 if poles else empty + 1
            if m is not None or empty == 2:
                tick(1)
                return
    raise PrecisionError(
        f"the poles of order {order} did not settle with {guard} more digits: "
        f"one may lie on the circle |ka| = {short(within)}"
    )


def pole_of(spec: SeriesSpec, on_axis: bool = False) -> str | None:
    """The name that `locate` takes for the resonance that ends a series, if it has one."""
    if spec.quantity in ("determinant", "impedance"):
        return "hard" if spec.problem == "unbaffled" else None
    oblique = not on_axis and spec.incidence not in ("0", "180deg", "-180deg")
    return OBLIQUE if oblique and {"soft", "te"} & {*spec.cases} else spec.problem


def locate(pole: str, digits: int, tick: Tick) -> list[Rounded]:
    """The modulus, real part and imaginary part of the resonance that `pole_of` named."""
    problem, m = _NEAREST[pole]
    poles = find_poles(
        problem, _PAST_THE_NEAREST, m, lambda ka: [abs(ka), ka.real, ka.imag], digits, tick
    )
    nearest, *_ = poles
    return nearest.numbers


@cache
def convergence_radius(pole: str) -> float:
    """The modulus of that resonance, as a double."""
    return float(locate(pole, 17, silent)[0].ball)
