"""Exact values of ka, and of pairs of ka and theta."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from ...core.decimals import short
from ...core.errors import InputError
from ...core.reals import rational
from ...core.results import DOUBLE_DIGITS, ComplexNumber, complex_results, real_results, shaped

__all__ = ["DOUBLE_DIGITS", "ComplexNumber", "complex_results", "real_results", "shaped", "short"]

MAX_KA = 10**9


class Points(NamedTuple):
    values: list[Fraction]
    shape: tuple[int, ...]


def exact_points(value: Any, name: str) -> Points:
    from ...core.arrays import Numbers

    numbers = Numbers.read(value, name)
    return Points([*map(rational, numbers.exact)], numbers.shape)


def ka_and_theta(ka: Any, theta: Any) -> tuple[list[tuple[Fraction, Fraction]], tuple[int, ...]]:
    from ...core.arrays import common_shape, flat_indices

    x, y = exact_points(ka, "ka"), exact_points(theta, "theta")
    shape = common_shape(ka=x, theta=y)
    pairs = zip(flat_indices(x, shape), flat_indices(y, shape), strict=True)
    return [(x.values[i], y.values[j]) for i, j in pairs], shape


def check_ka(values: Sequence[Fraction]) -> None:
    for value in values:
        if not 0 <= value.numerator <= MAX_KA * value.denominator:
            raise InputError(f"ka must be from 0 to 1e9, not {short(value)}")
