"""Newby's far field of the soft disk, written once for NumPy, for balls and for SymPy.

J. C. Newby, "High frequency diffraction by a soft circular disc. I", report TR/3 (1971),
eqs. 56, 65 and 66, corrected and conjugated to exp(-i omega t). With alpha = ka and s = sin(theta),
each contribution is a wave from each of two opposite points of the rim:

    f/a = -[sqrt(1+s) A(s) exp(-i alpha s) - i sqrt(1-s) A(-s) exp(i alpha s)] / (2 sqrt(s))
"""

from collections.abc import Callable
from typing import Any, NamedTuple

CONTRIBUTIONS = ("zero_order", "first_order", "second_order")


class NumberType(NamedTuple):
    """The constants and functions of one type of number: NumPy's, balls or SymPy's."""

    i: Any
    pi: Any
    sqrt: Callable[[Any], Any]
    exp: Callable[[Any], Any]


class Term(NamedTuple):
    """A `factor` times the sum of `series`. They are kept apart for the LaTeX."""

    factor: Any
    series: tuple[Any, ...] = (1,)


def amplitudes(alpha: Any, x: Any, plus: Any, minus: Any, numbers: NumberType) -> list[list[Term]]:
    """The terms of A(x) in eqs. 56, 65 and 66. `plus` is 1 + x and `minus` is 1 - x."""
    i, pi, sqrt, exp = numbers
    # `crossing` is the factor of a wave that has crossed the disk, a distance 2a.
    phase = exp(i * pi / 4)
    crossing = exp(2 * i * alpha) / (pi * alpha**2 * minus)
    rim_series = (
        1,
        -i * (3 - 2 * x) / (8 * alpha * x),
        (23 - 20 * x + 12 * x**2) / (128 * (alpha * x) ** 2),
        -1 / (16 * (alpha * x) ** 2 * plus),
    )
    crossing_series = (1, -3 * i * (5 - x) / (16 * alpha * minus), i / (8 * alpha * x))
    return [
        [Term(sqrt(2 / (pi * alpha)) * phase / x, rim_series)],
        [
            Term(-i * crossing / (4 * sqrt(2)), crossing_series),
            Term(-phase / (8 * sqrt(2 * pi * alpha) * alpha**2 * plus)),
            Term(-crossing / (16 * alpha)),
        ],
        [Term((2 - sqrt(2)) * (crossing / (32 * alpha)))],
    ]


def contributions(alpha: Any, s: Any, minus: Any, numbers: NumberType) -> list[Any]:
    """f/a of zero, first and second order. `minus` is 1 - s, computed without cancellation."""
    i, _, sqrt, exp = numbers

    def waves(x: Any, plus: Any, minus: Any) -> list[Any]:
        carrier = sqrt(plus) * exp(-i * alpha * x)
        orders = amplitudes(alpha, x, plus, minus, numbers)
        return [carrier * sum(factor * sum(series) for factor, series in A) for A in orders]

    pairs = zip(waves(s, 1 + s, minus), waves(-s, minus, 1 + s), strict=True)
    return [-(near - i * far) / (2 * sqrt(s)) for near, far in pairs]
