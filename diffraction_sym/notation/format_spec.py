"""Python's format specifications, such as ".3f", for exact numbers: every digit is right."""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_EVEN, Decimal, localcontext

_SPEC = re.compile(
    r"(?:(.)?([<>=^]))?([-+ ]?z?)(#?)(0?)(\d*)([,_]?)(?:\.(\d+))?([eEfFgG%]?)", re.DOTALL
)
_GUARD_DIGITS = 20


def is_numeric(spec: str) -> bool:
    """Whether a specification has a precision or a type, and so asks for a decimal."""
    if not (parts := _SPEC.fullmatch(spec)):
        raise ValueError(f"invalid format specifier {spec!r} for an exact number")
    return bool(parts[8] or parts[9])


def formatted(exact: object, decimal: Callable[[int], str], spec: str, max_digits: int) -> str:
    """The number laid out as a float would be; with no precision and no type, its `exact` text.

    `decimal(n)` is the number rounded to n digits. Rounding that again is right unless it looks
    like a tie, and then all `max_digits` are taken.
    """
    if not is_numeric(spec):
        return format(str(exact), spec)
    fill, align, sign, alternate, zero, width, grouping, precision, kind = _SPEC.findall(spec)[0]
    places = int(precision or 6)
    style = kind.lower() or "g"
    digits = places + max(Decimal(decimal(1)).adjusted(), 0) + 2 * _GUARD_DIGITS
    if digits > max_digits:
        raise ValueError(f"the precision in {spec!r} needs more than {max_digits} digits")
    value = Decimal(decimal(digits))
    if not any(value.as_tuple().digits[-_GUARD_DIGITS:]):
        value = Decimal(decimal(max_digits))
    with localcontext(rounding=ROUND_HALF_EVEN):
        if general := style == "g":
            places = max(places, 1) - 1
            exponent = Decimal(f"{value:.{places}e}").adjusted() if value else 0
            style, places = ("f", places - exponent) if -4 <= exponent <= places else ("e", places)
        mantissa, e, power = f"{value:{sign}{grouping and ','}.{places}{style}}".partition("e")
    if general and not alternate and "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    text = mantissa.replace(",", grouping) + (e and f"e{int(power) if value else 0:+03}")
    text, fill = text.upper() if kind.isupper() else text, fill or zero or " "
    if align == "=" or (zero and not align):
        figures = text.lstrip("+- ")
        return text.removesuffix(figures).ljust(int(width or 0) - len(figures), fill) + figures
    return format(text, f"{fill}{align or '>'}{width}")
