"""The far field of a disk as a `Solver`: which method serves each row, and how far it is good."""

from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import Any

import numpy as np
from flint import acb
from numpy.typing import NDArray

from recurrences.arithmetic.ring import Tick, portion

from ...core.arrays import ComplexArray, FloatArray, anywhere
from ...core.evaluation import Attempt, Proved, Rows
from ...core.ka import within_limits
from ...core.precision import bits_for
from ...core.progress import Progress, for_task
from ..arguments.limits import MAX_OBLIQUE_KA, MAX_PATTERN_DIGITS, MAX_PROVED_KA
from ..arguments.rays import Rays
from ..arguments.wave import Wave
from ..axial.state import widened
from ..axial.state_doubles import LEAST_KA
from . import far_field_balls, far_field_doubles, far_field_enclosed

Estimator = Callable[[int, Rows, Tick], Iterator[list[Any]]]
"""From the number of an attempt and some rows, it gives balls whose radii are estimated errors."""

# The bits beyond those of the digits: in each attempt by enclosures, and in each run of estimates.
_ENCLOSURE_GUARD_BITS = (24, 96, 480, 2400)
_GUARD_BITS = (24, 48, 128, 320, 800)
# A sine or cosine below this might underflow in a product.
_LEAST_FACTOR = 1e-20
# At a complex ka, doubles serve while the logarithm of their loss to cancellation is below this.
_MOST_CANCELLED = 6.1
# Enclosures count as clearly slower past so many times the other method, plus so many seconds.
_SLOWER = 1.25
_UNNOTICED_SECONDS = 0.1


def error_bound(problem: str, ka: FloatArray) -> FloatArray:
    """A bound on the error of f/a in doubles, which includes the rounding of ka and the angles.

    It is a multiple of the size of the forward peak, fitted to runs in balls with a margin of 10.
    """
    peak = (1 + ka) / 2 if problem == "soft" else ka * ka / (1 + ka)
    return (5e-14 + 1e-15 * ka) * peak


def _check_ka(wave: Wave, prove: bool) -> None:
    """Refuse a real ka by the narrowest limit that applies. A complex one is checked when read."""
    if wave.size.is_complex:
        return
    if prove:
        wave.check_ka(MAX_PROVED_KA, "for proved digits")
    ka = wave.ka.nearest[()]  # a scalar, if it is one, compares sooner than an array
    if anywhere((ka < 0) | (ka > MAX_OBLIQUE_KA)):
        wave.check_ka(MAX_OBLIQUE_KA, "at oblique incidence", wave.incidence.sin_cos[0] != 0)
        within_limits(wave.ka)


class Amplitudes:
    """The complex f/a of the disk at each of the `rays`, or for em its two components.

    Digits come from enclosures unless those are clearly slower than estimates. With `prove` they
    always do.
    """

    max_digits = MAX_PATTERN_DIGITS
    _digits_of_doubles = 10
    # Below this ka, enclosures serve whatever they cost, since the estimates would cancel.
    _tiny_ka = 0.01

    def __init__(self, rays: Rays, prove: bool = False) -> None:
        self._rays = rays
        self._prove = prove
        self.shape = rays.shape
        self._problem = rays.wave.problem.name
        _check_ka(rays.wave, prove)
        self.in_doubles = self._served_by_doubles()

    def _served_by_doubles(self) -> NDArray[np.bool_]:
        ray = self._rays.compact
        ka = abs(ray.ka)
        s0 = ray.s0
        s = ray.s
        in_range = ka >= LEAST_KA
        if anywhere(ka > MAX_OBLIQUE_KA):
            in_range &= (ka <= MAX_OBLIQUE_KA) | ((s0 == 0) & (s == 0))
        if self._rays.wave.size.is_complex:
            # The terms are as large as exp((|s| + |s0|) Im ka), and f only as exp(spread Im ka).
            spread = np.hypot(s * ray.cos_phi - s0, s * ray.sin_phi)
            cancelled = (abs(s) + abs(s0) - spread) * ray.ka.imag
            in_range &= (ray.ka.imag >= 0) & (cancelled <= _MOST_CANCELLED)
        for sine, cosine in (s0, ray.c0), (ray.sin_phi, ray.cos_phi), (s, ray.c):
            least = abs(sine * cosine)  # one of the two is about 1 if the other is tiny
            in_range &= (least == 0) | (least >= _LEAST_FACTOR)
        return np.asarray(in_range)

    @cached_property
    def quick_digits(self) -> int:
        """The most digits for which doubles are tried first. A small job is proved instead."""
        count = len(self.in_doubles)
        if self._prove or (count < 2000 and self._to_enclose(np.arange(count), 64, False).all()):
            return 0
        return self._digits_of_doubles

    def doubles(self, rows: Rows, progress: Progress | None) -> ComplexArray:
        """f/a in double precision, indexed by [component, row]."""
        ray = self._rays.compact
        ray = ray if len(rows) == len(ray.s) else ray.at(rows)
        tick = for_task(progress, f"{self._problem} far field")
        return far_field_doubles.far_fields(self._rays.kind, ray, tick)

    def errors(self, rows: Rows, values: ComplexArray) -> FloatArray:
        """Bounds on the errors. A value is exactly zero only where a symmetry makes it so."""
        ka, s0, _, s = (x[rows] for x in self._rays.doubles[:4])
        bound = error_bound(self._problem, abs(ka))
        if self._rays.wave.size.is_complex:
            bound = 5 * bound * np.exp((abs(s) + abs(s0)) * ka.imag)
        return np.where(values == 0, 0, bound)

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Four attempts. The first one chooses each row's method, and the later ones keep it."""
        bits = bits_for(digits)
        enclosed = np.zeros(len(self.in_doubles), bool)
        estimator = self._estimator(bits)

        def attempt(number: int, rows: Rows) -> Iterator[list[Any]]:
            if not number:
                enclosed[rows] = self._to_enclose(rows, bits, True)
            chosen = enclosed[rows]
            more = bits + _ENCLOSURE_GUARD_BITS[number]
            task = f"{self._problem}, attempt {number + 1}" if number else self._problem
            # Both are generators, so one that has no rows never starts.
            proved = self._enclosures(rows[chosen], more, for_task(progress, f"{task}, enclosing"))
            estimated = estimator(number, rows[~chosen], for_task(progress, f"{task}, solving"))
            mark = list if self._rays.wave.size.is_complex else Proved
            return (mark(next(proved)) if x else next(estimated) for x in chosen.tolist())

        return (partial(attempt, number) for number in range(len(_ENCLOSURE_GUARD_BITS)))

    def _to_enclose(self, rows: Rows, bits: int, against_balls: bool) -> NDArray[np.bool_]:
        """Which rows enclosures serve, when the other choice is balls, or else doubles."""
        ka = abs(self._rays.nearest_ka[rows])
        if self._prove or (against_balls and self._rays.wave.size.is_complex):
            return np.ones(len(rows), bool)
        tiny = ka < self._tiny_ka
        possible = ka <= MAX_PROVED_KA
        if len(rest := rows[possible & ~tiny if against_balls else possible]):
            other = self._seconds_of_estimates(rest, bits) if against_balls else 0
            allowed = _SLOWER * other + _UNNOTICED_SECONDS
            if far_field_enclosed.seconds(self._rays, rest, bits) > allowed:
                possible = tiny & against_balls
        return possible

    def _enclosures(self, rows: Rows, bits: int, tick: Tick) -> Iterator[list[Any]]:
        return far_field_enclosed.far_fields(self._rays, rows, bits, tick)

    def _seconds_of_estimates(self, rows: Rows, bits: int) -> float:
        return 2 * far_field_balls.seconds(self._rays, rows, bits + _GUARD_BITS[1])

    def _estimator(self, bits: int) -> Estimator:
        """The change from one precision to the next stands as the error."""
        latest: dict[int, Any] = {}

        def solve(rows: Rows, run: int, tick: Tick) -> dict[int, Any]:
            return far_field_balls.far_fields(self._rays, rows, bits + _GUARD_BITS[run], tick)

        def estimates(number: int, rows: Rows, tick: Tick) -> Iterator[list[acb]]:
            nonlocal latest
            share = 0 if number else 0.4
            before = latest if number else solve(rows, 0, portion(tick, 0, share))
            latest = solve(rows, number + 1, portion(tick, share, 1))
            for row in rows.tolist():
                pairs = zip(latest[row], before[row], strict=True)
                yield [widened(x, abs(x.mid() - y.mid())) for x, y in pairs]

        return estimates
