"""Values in rows: as doubles, or rounded so that every digit is right.

A `Source` solves a problem, and a formula turns its numbers into the columns that were asked for.
The formula is written once, and runs on arrays of doubles and on single balls.
"""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from .arguments import whole_number
from .arrays import FloatArray, Numbers, flat_indices
from .decimals import Rounded, round_all, short
from .errors import PrecisionError
from .exact_reals import to_ball
from .precision import bits_for, to_mpc, to_mpf, working_precision
from .progress import Progress, for_task

Rows = NDArray[np.intp]
Attempt = Callable[[Rows], Iterable[Sequence[Any]]]
"""For each of some rows, balls around a source's numbers."""

_BLOCK = 50_000
_GUARD_BITS = 256


class Source(Protocol):
    """The solution of a problem at each point of a `shape`: a few real or complex numbers.

    Doubles serve the rows that are `in_doubles`, and are worth trying up to `quick_digits`.
    """

    shape: tuple[int, ...]
    max_digits: int
    quick_digits: int
    in_doubles: NDArray[np.bool_]

    def doubles(self, rows: Rows, progress: Progress | None) -> NDArray[Any]:
        """The numbers, with a column for each row."""

    def errors(self, rows: Rows, values: NDArray[Any]) -> FloatArray:
        """Bounds on the absolute errors of those `values`."""

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Ever more accurate ways to get balls. Each is used on rows that the last left open."""


class Context(NamedTuple):
    """What a formula needs besides the source's numbers, in their own type."""

    pi: Any
    log10: Callable[[Any], Any]
    argument: Callable[[str], Any]

    def is_zero(self, value: Any) -> bool:
        """Whether this is a ball that is exactly zero. Sources leave such limits to balls."""
        return isinstance(value, arb) and value.is_zero()


Formula = Callable[[Sequence[Any], Context], Sequence[Any]]


def _log10_of_doubles(x: FloatArray) -> Any:
    with np.errstate(divide="ignore"):
        return np.log10(x)


def _log10_of_ball(x: arb) -> arb:
    return arb.neg_inf() if x.is_zero() else x.log_base(10)


def _ball(value: Any, error: float) -> Any:
    if isinstance(value, complex):
        return acb(arb(value.real, error), arb(value.imag, error))
    return arb(value, error)


@dataclass(frozen=True)
class Values:
    """The real `columns` that `formula` makes of a source and of `arguments`, among them ka."""

    source: Source
    columns: tuple[str, ...]
    formula: Formula
    arguments: Mapping[str, Numbers]
    _places: dict[str, Rows] = field(default_factory=dict, repr=False)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape whose points, in flat order, are the rows."""
        return self.source.shape

    def _place(self, name: str) -> Rows:
        if name not in self._places:
            self._places[name] = flat_indices(self.arguments[name], self.shape)
        return self._places[name]

    def doubles(self, progress: Progress | None = None) -> FloatArray:
        """Entry [column, row]. A value too small or large for a double is an error."""
        served = self.source.in_doubles
        rows, rest = np.flatnonzero(served), np.flatnonzero(~served)
        table = np.empty((len(self.columns), len(served)))

        def argument(name: str) -> FloatArray:
            return self.arguments[name].nearest.ravel()[self._place(name)[rows]]

        context = Context(np.pi, _log10_of_doubles, argument)
        table[:, rows] = self.formula(list(self.source.doubles(rows, progress)), context)
        for row, numbers in zip(rest, self._blocks(rest, DOUBLE_DIGITS, progress), strict=True):
            table[:, row] = [to_double(number) for number in numbers]
        return table

    def rounded(self, digits: int, progress: Progress | None = None) -> Iterator[list[Rounded]]:
        """Each row's columns, with digits that the estimated error cannot change."""
        digits = whole_number(digits, "digits", 1, self.source.max_digits)
        return self._blocks(np.arange(len(self.source.in_doubles)), digits, progress)

    def real_results(self, digits: int | None, progress: Progress | None) -> list[Any]:
        """Each column in the caller's shape: doubles, or with `digits` mpmath numbers."""
        if digits is None:
            return [shaped(column, self.shape, float) for column in self.doubles(progress)]
        rows = [[to_mpf(x.ball, digits) for x in row] for row in self.rounded(digits, progress)]
        return self._by_column(rows, len(self.columns))

    def complex_results(self, digits: int | None, progress: Progress | None) -> list[Any]:
        """The same for each pair of columns, as a real and an imaginary part."""
        if digits is None:
            table = self.doubles(progress)
            return [shaped(x, self.shape, complex) for x in table[::2] + 1j * table[1::2]]
        rows = [
            [to_mpc(re.ball, im.ball, digits) for re, im in zip(row[::2], row[1::2], strict=True)]
            for row in self.rounded(digits, progress)
        ]
        return self._by_column(rows, len(self.columns) // 2)

    def _by_column(self, rows: list[list[Any]], count: int) -> list[Any]:
        return [shaped([row[j] for row in rows], self.shape, object) for j in range(count)]

    def _blocks(
        self, rows: Rows, digits: int, progress: Progress | None
    ) -> Iterator[list[Rounded]]:
        """Balls are large, so only a block of them is held at a time."""
        for start in range(0, len(rows), _BLOCK):
            yield from self._settle(rows[start : start + _BLOCK], digits, progress)
            if len(rows) > _BLOCK:
                for_task(progress, "all rows")(min((start + _BLOCK) / len(rows), 1))

    def _from_doubles(self, rows: Rows) -> Iterator[list[Any]]:
        values = self.source.doubles(rows, None)
        errors = np.broadcast_to(self.source.errors(rows, values), values.shape)
        for numbers, bounds in zip(values.T.tolist(), errors.T.tolist(), strict=True):
            yield list(map(_ball, numbers, bounds))

    def _settle(self, rows: Rows, digits: int, progress: Progress | None) -> list[list[Rounded]]:
        found: dict[int, list[Rounded]] = {}
        row = 0

        def argument(name: str) -> arb:
            return to_ball(self.arguments[name].item(self._place(name)[row]))

        def use(attempt: Attempt, wanted: Rows) -> Rows:
            nonlocal row
            with working_precision(bits_for(digits) + _GUARD_BITS):
                context = Context(arb.pi(), _log10_of_ball, argument)
                for row, balls in zip(wanted.tolist(), attempt(wanted), strict=True):
                    if numbers := round_all(self.formula(balls, context), digits):
                        found[row] = numbers
            return np.array([x for x in rows.tolist() if x not in found], np.intp)

        left, attempts = rows, self.source.attempts(digits, progress)
        if digits <= self.source.quick_digits:
            left = use(self._from_doubles, rows[self.source.in_doubles[rows]])
        while len(left):
            if (attempt := next(attempts, None)) is None:
                ka = self.arguments["ka"].item(self._place("ka")[left[0]])
                raise PrecisionError(f"{digits} digits are uncertain at ka = {short(ka)}")
            left = use(attempt, left)
        return [found[x] for x in rows.tolist()]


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
