"""Checks that turn a caller's arguments into exact numbers, or say what is wrong with them."""

import numbers
import re
from collections.abc import Callable, Collection, Sequence
from datetime import timedelta
from decimal import Decimal
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING, Any

from .errors import InputError
from .exact_reals import PI, Exact, Irrational, constant, rational
from .ranges import Range

if TYPE_CHECKING:
    from flint import arb

MAX_VALUES = 1_000_000
MAX_NUMBER_LENGTH = 4000
MAX_EXPONENT = 4000

_DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)
_TIMES_PI = re.compile(r"([+-]?)(?:([\d.][^p*]*?) *\*? *)?pi(?: */ *(0*[1-9]\d*))?", re.ASCII)


def shown(value: object, width: int = 40) -> str:
    """A caller's value on one short line, for an error message."""
    try:
        text = repr(value)
    except ValueError:  # an integer past Python's limit on digits
        return "a number with thousands of digits"
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def choice(value: object, name: str, choices: Collection[str]) -> str:
    """Return `value` if it is one of `choices`, and otherwise refuse it with their list."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {shown(value)}: choose from {', '.join(choices)}")
    return value


def whole_number(value: object, name: str, low: int, high: int) -> int:
    """Return `value` as an int, and refuse it unless it is a whole number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {shown(value)}")
    number = int(value)
    if not low <= number <= high:
        raise InputError(f"{name} must be from {low} to {high}, not {shown(number)}")
    return number


def is_duration(value: object) -> bool:
    """Whether the value is a span of time, as Python, NumPy or pandas holds it."""
    return isinstance(value, timedelta) or type(value).__name__ == "timedelta64"


def exact_real(value: Any, name: str) -> Exact:
    """The exact value of a finite real number, or of a constant of SymPy or mpmath.

    Text is read as an exact decimal, a ratio or a multiple of pi, and never by way of a float.

    >>> exact_real("0.1", "ka"), exact_real(0.5, "ka"), exact_real("3pi/4", "ka") / PI
    (Fraction(1, 10), Fraction(1, 2), Fraction(3, 4))
    """
    if isinstance(value, Fraction | Irrational):
        return value
    if isinstance(value, str | Decimal):
        return _read_text(str(value), name)
    # NumPy counts a duration among the integers, whatever its unit.
    if isinstance(value, numbers.Rational) and not (isinstance(value, bool) or is_duration(value)):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        if hasattr(value, "_mpf_"):
            check_no_radius(value, name)
            return _from_mpmath(value)
        if getattr(value, "is_number", None) is True:
            return _from_sympy(value, name)
        if hasattr(value, "as_integer_ratio") and not isinstance(value, bool):
            return Fraction(*value.as_integer_ratio())
    except InputError:
        raise
    except (ArithmeticError, ValueError):
        pass
    raise InputError(f"{name} must be a finite real number, not {shown(value)}")


def check_no_radius(value: Any, name: str) -> None:
    """Refuse a ball of FLINT that has a radius. It offers mpmath its midpoint as its value."""
    if hasattr(value, "rad") and not value.is_exact():
        raise InputError(
            f"{name} must be one number, and the ball {shown(value)} has a radius: "
            'pass text such as "0.1" or "pi/2", or the mid() of the ball'
        )


def exact_number(value: Any, name: str) -> Fraction:
    """`exact_real` as a rational, for work that needs no more than 100 digits of a constant."""
    return rational(exact_real(value, name))


def _binary(parts: tuple[int, int, int, int]) -> Fraction:
    """The exact value of mpmath's raw form of a number. Infinities and NaN are a ValueError."""
    sign, mantissa, exponent, bits = parts
    if (exponent and not mantissa) or abs(exponent + bits) > 4 * MAX_EXPONENT:
        raise ValueError
    return (-1 if sign else 1) * int(mantissa) * Fraction(2) ** int(exponent)


def _enclosure(to_bits: Callable[[int], Any]) -> "arb":
    """A ball around a constant, given a function that returns it to any number of bits."""
    from flint import arb, ctx

    from .exact_reals import to_ball

    return to_ball(_binary(to_bits(ctx.prec + 16))) * arb(1, arb(2) ** -ctx.prec)


def _from_mpmath(value: Any) -> Exact:
    """The exact value of an mpmath number, or of a constant such as `mpmath.pi`."""
    # mpmath.eps looks like a constant, but is another number at each precision.
    if not callable(value) or getattr(value, "name", "epsilon").startswith("epsilon"):
        return _binary(value._mpf_)
    if value.name in ("pi", "1 deg = pi / 180"):
        return PI if value.name == "pi" else PI / 180
    return constant(partial(_enclosure, lambda bits: value.func(bits, "n")))


def _from_sympy(value: Any, name: str) -> Exact:
    import sympy

    def to_bits(bits: int) -> Any:
        number = rest.evalf(bits // 3 + 1, strict=True)
        if not number.is_Float:
            raise ValueError
        return number._mpf_

    factor, rest = value.as_coeff_Mul()
    if rest is sympy.pi:
        return exact_real(factor, name) * PI
    if rest == 1 or not _binary(to_bits(64)):
        raise ValueError
    return exact_real(factor, name) * constant(partial(_enclosure, to_bits))


def _read_text(text: str, name: str) -> Exact:
    cleaned = text.strip().replace("\N{MINUS SIGN}", "-").replace("\N{GREEK SMALL LETTER PI}", "pi")
    if len(cleaned) > MAX_NUMBER_LENGTH:
        raise InputError(f"{name} is longer than {MAX_NUMBER_LENGTH} characters")
    times_pi = _TIMES_PI.fullmatch(cleaned.lower())
    number = times_pi[1] + (times_pi[2] or "1") if times_pi else cleaned
    decimal = _DECIMAL.fullmatch(number)
    # 1/2pi might be pi/2 or 1/(2 pi).
    if not decimal and (times_pi or not _RATIO.fullmatch(number)):
        raise InputError(f"{name} must be a finite real number, not {shown(text)}")
    if decimal and abs(int(decimal[1] or 0)) > MAX_EXPONENT:
        raise InputError(f"{name} has an exponent beyond {MAX_EXPONENT}: {shown(text)}")
    return Fraction(number) / int(times_pi[3] or 1) * PI if times_pi else Fraction(number)


def read_values(
    text: str, name: str, read: Callable[[str, str], Exact] = exact_real
) -> Sequence[Exact]:
    """The numbers in `5`, `1,2,5` or `START:STOP:COUNT`. `read` reads one number.

    A range includes both ends. It has equal steps, or equal ratios if `:log` follows it.

    >>> [str(x) for x in read_values("0:1:4", "ka")]
    ['0', '1/3', '2/3', '1']
    >>> [round(float(x), 3) for x in read_values("1:100:5:log", "ka")]
    [1.0, 3.162, 10.0, 31.623, 100.0]
    """
    if ":" not in text:
        return [read(item, name) for item in text.split(",")]
    first, last, count, is_logarithmic = split_range(text, name)
    start = read(first, name)
    stop = read(last, name)
    if is_logarithmic and not min(start, stop) > 0:
        raise InputError(f"a logarithmic range of {name} needs two positive ends: {shown(text)}")
    if count == 1:
        return [only_member(start, stop, name)]
    return Range(start, stop, count, is_logarithmic)


def split_range(text: str, name: str) -> tuple[str, str, int, bool]:
    """The texts of a range's two ends, its count, and whether it is logarithmic."""
    parts = text.split(":")
    if is_logarithmic := len(parts) == 4 and parts[3].strip().lower() == "log":
        parts.pop()
    if len(parts) != 3 or not re.fullmatch(r"\s*[+-]?\d{1,100}\s*", parts[2], re.ASCII):
        raise InputError(
            f"a range of {name} is START:STOP:COUNT with a whole COUNT, and :log after it for "
            f"equal ratios, not {shown(text)}"
        )
    count = whole_number(int(parts[2]), f"the COUNT in a range of {name}", 1, MAX_VALUES)
    return parts[0], parts[1], count, is_logarithmic


def only_member(start: Any, stop: Any, name: str) -> Any:
    """The value of a range whose count is 1."""
    if start != stop:
        raise InputError(f"a range of {name} with two different ends needs a COUNT above 1")
    return start
