"""Numbers in and numbers out, for functions that take a scalar or an array and maybe `digits`."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...core.decimals import Rounded, round_exact
from ...core.errors import InputError, PrecisionError
from ...core.inputs import exact_number, shown
from ...core.precision import to_mpc, to_mpf

MAX_KA = 10**9
DOUBLE_DIGITS = 17

ComplexNumber = tuple[Rounded, Rounded]


class Points(NamedTuple):
    """Exact values in a flat list, and the shape they came in: () for a scalar."""

    values: list[Fraction]
    shape: tuple[int, ...]


def is_scalar(value: Any) -> bool:
    """Whether `value` is one number, as far as its type tells."""
    return isinstance(value, str | bytes) or not hasattr(value, "__len__")


def exact_points(value: Any, name: str) -> Points:
    """The exact values of a number or of an array of numbers."""
    if is_scalar(value):
        return Points([exact_number(value, name)], ())
    import numpy as np

    try:
        array = np.asarray(value, dtype=object)
    except ValueError:
        raise InputError(f"{name} must be a rectangular array, not {shown(value)}") from None
    return Points([exact_number(item, name) for item in array.flat], array.shape)


def ka_and_theta(ka: Any, theta: Any) -> tuple[list[tuple[Fraction, Fraction]], tuple[int, ...]]:
    """The exact pairs of two arguments that broadcast, in a flat list, and their shape."""
    import numpy as np

    both = exact_points(ka, "ka"), exact_points(theta, "theta")
    try:
        pairs = np.broadcast(*(np.array(x.values, dtype=object).reshape(x.shape) for x in both))
    except ValueError:
        shapes = " and ".join(shown(x.shape) for x in both)
        raise InputError(f"the shapes of ka and theta do not broadcast: {shapes}") from None
    return [(x, y) for x, y in pairs], pairs.shape


def check_ka(values: Sequence[Fraction]) -> None:
    """Refuse a ka outside the domain."""
    for value in values:
        if not 0 <= value.numerator <= MAX_KA * value.denominator:
            raise InputError(f"ka must be from 0 to 1e9, not {short(value)}")


def short(value: Fraction) -> str:
    """A number for a message."""
    mantissa, mark, exponent = round_exact(value, 12).partition("e")
    return (mantissa.rstrip("0").rstrip(".") if "." in mantissa else mantissa) + mark + exponent


def to_double(number: Rounded) -> float:
    """The nearest double."""
    value = float(number.ball)
    if not math.isfinite(value):
        raise PrecisionError(f"{number.text} is too large for a double: pass digits")
    return value


def shaped(items: Sequence[Any], shape: tuple[int, ...], dtype: type) -> Any:
    """The one item of a scalar, or an array."""
    if not shape:
        return items[0]
    import numpy as np

    return np.array(items, dtype=dtype).reshape(shape)


def real_results(
    compute: Callable[[int], Sequence[Rounded]], shape: tuple[int, ...], digits: int | None
) -> Any:
    """Doubles, or with `digits` mpmath numbers, from a function of the digits."""
    if digits is None:
        return shaped([to_double(number) for number in compute(DOUBLE_DIGITS)], shape, float)
    return shaped([to_mpf(number.ball, digits) for number in compute(digits)], shape, object)


def complex_results(
    numbers: Sequence[ComplexNumber], shape: tuple[int, ...], digits: int | None
) -> Any:
    """Complex doubles, or with `digits` mpmath numbers."""
    if digits is None:
        return shaped([complex(to_double(re), to_double(im)) for re, im in numbers], shape, complex)
    return shaped([to_mpc(re.ball, im.ball, digits) for re, im in numbers], shape, object)
