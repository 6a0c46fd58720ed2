"""Exact real numbers: rationals, and constants such as pi that give any number of digits."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property, total_ordering
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from flint import arb

Constant = Callable[[], "arb"]
"""Gives a ball around a number that is not zero, at the working precision."""

_NEAR_BITS = 400


@cache
def _flint() -> Any:
    """The python-flint module. It is imported on first use, so that `--help` starts quickly."""
    import flint

    return flint


def _pi() -> "arb":
    return _flint().arb.pi()  # type: ignore[no-any-return]


_PI_ALONE = frozenset({(_pi, 1)})


@total_ordering
@dataclass(frozen=True)
class Irrational:
    """The number `offset` + `factor` * P, where P is a product of whole `powers` of constants.

    Arithmetic is symbolic where it can be, so that pi/pi is exactly 1 and 90 degrees is exactly a
    right angle. A sum of unlike terms becomes a new constant, which is still exact.

    >>> 2 * PI / PI, float(PI / 2 + 1), PI > 3
    (Fraction(2, 1), 2.5707963267948966, True)
    """

    factor: Fraction
    powers: frozenset[tuple[Constant, int]]
    offset: Fraction = Fraction(0)

    @property
    def over_pi(self) -> Fraction | None:
        """The number divided by pi if that is rational, and otherwise None."""
        return self.factor if self.powers == _PI_ALONE and not self.offset else None

    def ball(self) -> "arb":
        """A ball around the number, at the working precision."""

        product = to_ball(self.factor)
        for constant, power in self.powers:
            product *= constant() ** power
        return product + to_ball(self.offset)

    @cached_property
    def near(self) -> Fraction:
        """A rational that shares the number's first 100 digits, for ordering and for messages."""
        from .precision import working_precision

        with working_precision(_NEAR_BITS):
            mantissa, exponent = self.ball().mid().man_exp()
        return int(mantissa) * Fraction(2) ** int(exponent)

    def _monomial(self) -> "Irrational":
        """The same number in a form with no offset, which can be multiplied term by term."""
        return constant(self.ball) if self.offset else self

    def __mul__(self, other: "Exact | int") -> "Exact":
        if not isinstance(other, Irrational):
            return _simplified(self.factor * other, self.powers, self.offset * other)
        a = self._monomial()
        b = other._monomial()
        powers = dict(a.powers)
        for base, power in b.powers:
            powers[base] = powers.get(base, 0) + power
        return _simplified(a.factor * b.factor, frozenset(x for x in powers.items() if x[1]))

    def __rtruediv__(self, other: "Exact | int") -> "Exact":
        own = self._monomial()
        return Irrational(1 / own.factor, frozenset((x, -n) for x, n in own.powers)) * other

    def __truediv__(self, other: "Exact | int") -> "Exact":
        return self * (Fraction(1) / other)

    def __add__(self, other: "Exact | int") -> "Exact":
        if not isinstance(other, Irrational):
            return Irrational(self.factor, self.powers, self.offset + other)
        if other.powers != self.powers:
            return constant(lambda: self.ball() + other.ball())
        return _simplified(self.factor + other.factor, self.powers, self.offset + other.offset)

    __rmul__ = __mul__
    __radd__ = __add__

    def __neg__(self) -> "Exact":
        return self * -1

    def __sub__(self, other: "Exact | int") -> "Exact":
        return self + -other

    def __rsub__(self, other: "Exact | int") -> "Exact":
        return -self + other

    def __abs__(self) -> "Exact":
        return -self if self < 0 else self

    def __lt__(self, other: Any) -> bool:
        return bool(self.near < (other.near if isinstance(other, Irrational) else other))

    def __float__(self) -> float:
        return float(self.near)


Exact = Fraction | Irrational


def _simplified(
    factor: Fraction, powers: frozenset[tuple[Constant, int]], offset: Fraction = Fraction(0)
) -> Exact:
    """An `Irrational`, or a plain rational if no constant is left in it."""
    return Irrational(factor, powers, offset) if factor and powers else factor + offset


def constant(ball: Constant) -> Irrational:
    """The exact number around which `ball` gives a ball at any working precision."""
    return Irrational(Fraction(1), frozenset({(ball, 1)}))


PI = constant(_pi)


def rational(value: Exact) -> Fraction:
    """The number itself, or the first 100 digits of an irrational one."""
    return value.near if isinstance(value, Irrational) else value


def nearest_double(value: Exact) -> float:
    """The nearest double. A number outside their range keeps its sign, finite and not zero."""
    try:
        number = float(value)
    except OverflowError:
        return math.nextafter(math.inf if value > 0 else -math.inf, 0)
    return number if number or not value else math.ulp(0) if value > 0 else -math.ulp(0)


def to_ball(value: Exact) -> "arb":
    """A ball around an exact number, at the working precision."""
    if isinstance(value, Irrational):
        return value.ball()
    flint = _flint()
    return flint.arb(flint.fmpq(value.numerator, value.denominator))  # type: ignore[no-any-return]


def sin_cos(angle: Exact) -> tuple["arb", "arb"]:
    """Balls around the sine and the cosine. A rational multiple of pi gives exact 0 and 1."""
    if isinstance(angle, Irrational) and (turn := angle.over_pi) is not None:
        flint = _flint()
        ratio = flint.fmpq(turn.numerator, turn.denominator)
        return flint.arb.sin_pi_fmpq(ratio), flint.arb.cos_pi_fmpq(ratio)
    return to_ball(angle).sin_cos()


def log2(value: Exact) -> float:
    """The logarithm of a positive number that may be too small or large for a double."""
    numerator, denominator = rational(value).as_integer_ratio()
    return math.log2(numerator) - math.log2(denominator)


def _rational_root(value: Exact, degree: int) -> Fraction | None:
    """The positive root of that degree, if it is rational."""
    if not isinstance(value, Fraction):
        return None
    root = Fraction(*(int(_flint().fmpz(x).root(degree)) for x in value.as_integer_ratio()))
    return root if root**degree == value else None


def geometric_sequence(start: Exact, stop: Exact, count: int) -> list[Exact]:
    """`count` numbers with equal ratios, from one positive number to another.

    A member that is a rational multiple of `start` is held as one, so that a decade is exactly 10.
    """
    # The range is cut into as many periods as leave the ratio of one period rational.
    steps = count - 1
    ratio = stop / start
    for periods in (n for n in range(steps, 0, -1) if steps % n == 0):
        if root := _rational_root(ratio, periods):
            ratio = root
            steps = steps // periods
            break

    def ratio_of_one_step() -> "arb":
        return to_ball(ratio).root(steps)

    factors = [
        _simplified(Fraction(1), frozenset({(ratio_of_one_step, j)})) for j in range(1, steps)
    ]
    sequence = [start]
    while len(sequence) < count:
        first = sequence[-1]
        sequence += [first * factor for factor in (*factors, ratio)]
    return [*sequence[:-1], stop]
