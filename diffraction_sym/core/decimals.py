"""Numbers as decimal strings in which every digit is right."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from flint import arb, fmpz

from .errors import PrecisionError
from .exact_reals import Exact, Irrational, rational
from .precision import bits_for, working_precision

_DOUBLINGS = 8
_HALF = arb(0.5)
_LEAST_INPUT_DIGITS = 17
_EXTRA_INPUT_DIGITS = 5


def layout(negative: bool, figures: str, exponent: int) -> str:
    """The decimal that has these `figures`, of which the first stands for 10^exponent."""
    sign = "-" if negative else ""
    if -4 <= exponent < 0:
        return f"{sign}0.{'0' * (-exponent - 1)}{figures}"
    if 0 <= exponent < len(figures):
        return f"{sign}{figures[: exponent + 1]}.{figures[exponent + 1 :]}".rstrip(".")
    return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent}"


def _nearest_whole(top: Any, bottom: Any) -> Any:
    """The whole number nearest to a positive ratio, with ties to even."""
    whole, rest = divmod(top, bottom)
    return whole + 1 if 2 * rest > bottom or (2 * rest == bottom and whole % 2) else whole


def _round_ratio(numerator: fmpz, denominator: fmpz, digits: int) -> tuple[str, int]:
    """The leading figures of a positive ratio, ties to even, and their decimal exponent."""
    exponent = math.floor((numerator.bit_length() - denominator.bit_length() - 1) * math.log10(2))
    while True:
        shift = digits - 1 - exponent
        top = numerator * _power_of_ten(max(shift, 0))
        bottom = denominator * _power_of_ten(max(-shift, 0))
        figures = str(_nearest_whole(top, bottom))
        if len(figures) <= digits:
            return figures, exponent
        exponent += 1


def round_exact(value: Fraction, digits: int) -> str:
    """A rational, correctly rounded to `digits` significant digits.

    >>> round_exact(Fraction(2, 3), 4), round_exact(Fraction(-1, 30000), 2)
    ('0.6667', '-3.3e-5')
    """
    if not value:
        return "0"
    rounded = _round_ratio(fmpz(abs(value.numerator)), fmpz(value.denominator), digits)
    return layout(value < 0, *rounded)


@lru_cache(maxsize=256)
def _power_of_ten(exponent: int) -> fmpz:
    return fmpz(10) ** exponent


def _round_quickly(ball: arb, digits: int) -> str | None:
    """The rounding, if the working precision decides it and it is no power of ten."""
    if not 1e-300 < abs(near := float(ball)) < 1e300:
        return None
    exponent = math.floor(math.log10(abs(near)))
    shift = digits - 1 - exponent
    scaled = ball * _power_of_ten(shift) if shift >= 0 else ball / _power_of_ten(-shift)
    figures = str((abs(scaled) + _HALF).floor().unique_fmpz() or "")
    if len(figures) != digits or figures.rstrip("0") == "1":
        return None
    return layout(near < 0, figures, exponent)


def round_ball(ball: arb, digits: int) -> str | None:
    """The rounding to `digits` significant digits that all of a ball shares, if there is one."""
    if ball.is_zero():
        return "0"
    if not ball.is_finite():
        return "-inf" if ball.is_exact() and ball < 0 else None
    if ball.contains(0):
        return None
    if not ball.is_exact() and (text := _round_quickly(ball, digits)):
        return text
    middle, middle_power = ball.mid().man_exp()
    radius, radius_power = ball.rad().man_exp()
    power = min(int(middle_power), int(radius_power), 0)
    centre = abs(middle) << (int(middle_power) - power)
    margin = radius << (int(radius_power) - power)
    unit = fmpz(1) << -power
    low, high = (_round_ratio(end, unit, digits) for end in (centre - margin, centre + margin))
    return layout(middle < 0, *low) if low == high else None


def round_double(value: float, error: float, digits: int) -> str | None:
    """`round_ball` for a positive double and its absolute error, many times faster.

    >>> round_double(0.012345, 1e-9, 3), round_double(0.012345, 1e-9, 4)
    ('0.0123', None)
    """
    if not 0 < value - error <= value + error < math.inf:
        return None
    low = f"{value - error:.{digits - 1}e}"
    high = f"{value + error:.{digits - 1}e}"
    figures, _, exponent = low.partition("e")
    return layout(False, figures.replace(".", ""), int(exponent)) if low == high else None


class Rounded(NamedTuple):
    """A ball, and the decimal that all of it rounds to."""

    ball: arb
    text: str


def round_all(balls: Sequence[arb], digits: int) -> list[Rounded] | None:
    """Each ball with its rounding, if every one of them decides it."""
    numbers = [Rounded(ball, round_ball(ball, digits) or "") for ball in balls]
    return numbers if all(number.text for number in numbers) else None


def certain_numbers(
    compute: Callable[[], Sequence[arb]], digits: int, lost: int = 0
) -> list[Rounded]:
    """The balls of `compute`, each with its rounding to `digits` digits.

    The precision rises until every ball decides its rounding.
    `lost` is a guess at the bits that cancel. It affects the speed and never the result.
    """
    bits = bits_for(digits) + 32 + lost
    for _ in range(_DOUBLINGS + 1):
        with working_precision(bits):
            balls = compute()
        if (numbers := round_all(balls, digits)) is not None:
            return numbers
        bits *= 2
    raise PrecisionError(f"{digits} digits are still uncertain at {bits // 2} bits")


def certain_decimals(compute: Callable[[], Sequence[arb]], digits: int, lost: int = 0) -> list[str]:
    """The decimals of `certain_numbers`.

    >>> certain_decimals(lambda: [arb.pi()], 8)
    ['3.1415927']
    """
    return [number.text for number in certain_numbers(compute, digits, lost)]


def round_estimate(value: float, error: float) -> str:
    """A double without the digits that an absolute `error` makes uncertain.

    The result is within one unit in its last place of the true value.

    >>> round_estimate(1.23456789, 3e-6), round_estimate(2e-17, 1e-15)
    ('1.23457', '0')
    """
    if not (math.isfinite(value) and math.isfinite(error)):
        raise PrecisionError("a result is not finite in double precision")
    last = math.ceil(math.log10(2 * max(error, math.ulp(value))))
    numerator, denominator = abs(float(value)).as_integer_ratio()
    whole = _nearest_whole(numerator * 10 ** max(-last, 0), denominator * 10 ** max(last, 0))
    if not whole:
        return "0"
    figures = str(whole)
    return layout(value < 0, figures, last + len(figures) - 1)


def round_to_scale(value: float, error: float, scale: float, digits: int) -> str:
    """`value` down to significant digit `digits` of `scale`, or as far as `error` allows.

    >>> round_to_scale(0.0123456, 1e-9, 5.0, 4)
    '0.012'
    """
    if not scale:
        return "0"
    last = math.floor(math.log10(scale)) + 1 - digits if math.isfinite(scale) else 0
    return round_estimate(value, max(error, 0.49 * 10.0**last))


def echo(value: Exact, digits: int = 17) -> str:
    """An input as a table repeats it: exactly if it is a decimal, and else to `digits` digits.

    >>> echo(Fraction(5, 2)), echo(Fraction(100)), echo(Fraction(1, 3), 5)
    ('2.5', '100', '0.33333')
    """
    if isinstance(value, Irrational):
        return certain_decimals(lambda: [value.ball()], digits)[0]
    places = value.denominator.bit_length()
    scaled, rest = divmod(abs(value.numerator) * _power_of_ten(places), value.denominator)
    if rest or not value:
        return round_exact(value, digits)
    figures = str(scaled)
    exponent = len(figures) - places - 1
    width = exponent + 1 if exponent < digits else 0
    return layout(value < 0, figures.rstrip("0").ljust(width, "0"), exponent)


def echo_input(value: Exact, digits: int) -> str:
    """An input beside results of so many `digits`.

    A decimal is repeated exactly. Any other number gets five digits more than the results, and
    at least those that determine a double.

    >>> echo_input(Fraction(2, 3), 6), echo_input(Fraction(2, 3), 15), echo_input(Fraction(1, 8), 1)
    ('0.66666666666666667', '0.66666666666666666667', '0.125')
    """
    return echo(value, max(_LEAST_INPUT_DIGITS, digits + _EXTRA_INPUT_DIGITS))


def short(value: Exact) -> str:
    """A number to at most 12 digits, for a message."""
    mantissa, mark, exponent = round_exact(rational(value), 12).partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent
