"""Numbers out, for functions that take a scalar or an array and maybe `digits`."""

import math
import sys
from collections.abc import Callable, Sequence
from typing import Any

from .decimals import Rounded
from .errors import PrecisionError
from .precision import to_mpc, to_mpf

DOUBLE_DIGITS = 17

ComplexNumber = tuple[Rounded, Rounded]


def to_double(number: Rounded) -> float:
    """The nearest double, if the number is within their range."""
    value = float(number.ball)
    if number.text not in ("0", "-inf") and not sys.float_info.min <= abs(value) < math.inf:
        size = "small" if abs(value) < 1 else "large"
        raise PrecisionError(f"{number.text} is too {size} for a double: pass digits")
    return value


def shaped(items: Any, shape: tuple[int, ...], dtype: type) -> Any:
    """The one item of a scalar, or an array."""
    if not shape:
        return dtype(items[0]) if dtype in (float, complex) else items[0]
    import numpy as np

    return np.asarray(items, dtype=dtype).reshape(shape)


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
