"""Checks that turn a caller's arguments into exact numbers, or say what is wrong with them."""

import numbers
import re
from collections.abc import Collection
from decimal import Decimal
from fractions import Fraction
from typing import Any

from .errors import InputError

MAX_VALUES = 1_000_000
MAX_NUMBER_LENGTH = 4000
MAX_EXPONENT = 4000

_DECIMAL = re.compile(r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE]([+-]?\d+))?", re.ASCII)
_RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)


def shown(value: object, width: int = 40) -> str:
    """A caller's value on one short line, for an error message."""
    try:
        text = repr(value)
    except ValueError:  # an integer past Python's limit on digits
        return "a number with thousands of digits"
    text = " ".join(text.split())
    return text if len(text) <= width else text[: width - 3] + "..."


def choice(value: object, name: str, choices: Collection[str]) -> str:
    """`value`, if it is one of `choices`."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"unknown {name} {shown(value)}: choose from {', '.join(choices)}")
    return value


def whole_number(value: object, name: str, low: int, high: int) -> int:
    """`value` as an int, if it is a whole number from `low` to `high`."""
    if isinstance(value, bool) or not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be a whole number, not {shown(value)}")
    number = int(value)
    if not low <= number <= high:
        raise InputError(f"{name} must be from {low} to {high}, not {shown(number)}")
    return number


def exact_number(value: Any, name: str) -> Fraction:
    """The exact value of a finite real number. Text is a decimal or a ratio, never a float.

    >>> exact_number("0.1", "ka"), exact_number("1/3", "ka"), exact_number(0.5, "ka")
    (Fraction(1, 10), Fraction(1, 3), Fraction(1, 2))
    """
    if isinstance(value, str | Decimal):
        return _read_number(str(value), name)
    if isinstance(value, numbers.Rational) and not isinstance(value, bool):
        return Fraction(int(value.numerator), int(value.denominator))
    if hasattr(value, "_mpf_"):
        sign, mantissa, exponent, bits = value._mpf_
        if (mantissa or not exponent) and abs(exponent + bits) <= 4 * MAX_EXPONENT:
            return (-1 if sign else 1) * int(mantissa) * Fraction(2) ** int(exponent)
    elif hasattr(value, "as_integer_ratio") and not isinstance(value, bool):
        try:
            return Fraction(*value.as_integer_ratio())
        except (OverflowError, ValueError):
            pass
    raise InputError(f"{name} must be a finite real number, not {shown(value)}")


def _read_number(text: str, name: str) -> Fraction:
    cleaned = text.strip().replace("\N{MINUS SIGN}", "-")
    if len(cleaned) > MAX_NUMBER_LENGTH:
        raise InputError(f"{name} is longer than {MAX_NUMBER_LENGTH} characters")
    decimal = _DECIMAL.fullmatch(cleaned)
    if not decimal and not _RATIO.fullmatch(cleaned):
        raise InputError(f"{name} must be a finite real number, not {shown(text)}")
    if decimal and abs(int(decimal[1] or 0)) > MAX_EXPONENT:
        raise InputError(f"{name} has an exponent beyond {MAX_EXPONENT}: {shown(text)}")
    return Fraction(cleaned)


def exact_values(text: str, name: str) -> list[Fraction]:
    """Read `5`, `1,2,5` or `START:STOP:COUNT`, both ends included.

    >>> [str(x) for x in exact_values("0:1:4", "ka")]
    ['0', '1/3', '2/3', '1']
    """
    if ":" not in text:
        return [exact_number(item, name) for item in text.split(",")]
    parts = text.split(":")
    if len(parts) != 3 or not re.fullmatch(r"\s*[+-]?\d{1,100}\s*", parts[2], re.ASCII):
        raise InputError(
            f"a range of {name} is START:STOP:COUNT with a whole COUNT, not {shown(text)}"
        )
    start, stop = exact_number(parts[0], name), exact_number(parts[1], name)
    count = whole_number(int(parts[2]), f"the COUNT in a range of {name}", 1, MAX_VALUES)
    if count == 1:
        if start != stop:
            raise InputError(f"a range of {name} with two different ends needs a COUNT above 1")
        return [start]
    step = (stop - start) / (count - 1)
    return [start + j * step for j in range(count)]
