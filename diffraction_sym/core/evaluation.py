"""The evaluation of a quantity at many points: in doubles, or rounded so that each digit is right.

A `Solver` gives a few numbers at each point, such as the components of the far field. A formula
turns them into the columns that were asked for, such as a cross-section in dBsm. The formula is
written once, and runs both on arrays of doubles and on single balls. A point is called a row.
"""

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, Protocol

import numpy as np
from flint import acb, arb
from numpy.typing import NDArray

from .arguments import whole_number
from .arrays import FloatArray, Numbers, flat_indices
from .complex_numbers import ExactComplex
from .decimals import Rounded, round_all
from .errors import PrecisionError
from .exact_reals import Exact, log2, to_ball
from .precision import bits_for, to_mpc, to_mpf, working_precision
from .progress import Progress, for_task

DOUBLE_DIGITS = 17
"""So many significant digits determine a double."""

Rows = NDArray[np.intp]
Attempt = Callable[[Rows], Iterable[Sequence[Any]]]
"""A solver at one precision: for each of the given rows, it returns balls around its numbers."""


class Proved(list[Any]):
    """A row of balls that are proved to contain the true values, or the roundings of such balls.

    In any other row, the radii of the balls are only estimates of the errors.
    """


_BLOCK = 50_000
_GUARD_BITS = 256
# The relative round-off of the few products in a formula, and of turning a frequency into ka.
_FORMULA_ROUNDING = 4e-15


class Solver(Protocol):
    """The solution of a problem at each point of a `shape`: a few real or complex numbers.

    The rows that are marked `in_doubles` can be solved in double precision. Balls give up to
    `max_digits` in any row, and a row of balls that are enclosures is marked `Proved`.
    """

    shape: tuple[int, ...]
    max_digits: int
    in_doubles: NDArray[np.bool_]

    @property
    def quick_digits(self) -> int:
        """The most digits for which the doubles are tried first."""

    def doubles(self, rows: Rows, progress: Progress | None) -> NDArray[Any]:
        """The numbers in double precision, indexed by [number, row]."""

    def errors(self, rows: Rows, values: NDArray[Any]) -> FloatArray:
        """Bounds on the absolute errors of the `values` that `doubles` gave for these rows."""

    def attempts(self, digits: int, progress: Progress | None) -> Iterator[Attempt]:
        """Attempts of rising precision. Each gets the rows whose digits are still undecided."""


class Context(NamedTuple):
    """What a formula needs besides the solver's numbers, as doubles or as balls to match them."""

    pi: Any
    log10: Callable[[Any], Any]
    argument: Callable[[str], Any]

    def is_zero(self, value: Any) -> bool:
        """Whether this is a ball that is exactly zero. Limits such as ka = 0 never use doubles."""
        return isinstance(value, arb | acb) and value.is_zero()


Formula = Callable[[Sequence[Any], Context], Sequence[Any]]


class Estimate(NamedTuple):
    """Doubles and bounds on their absolute errors, both indexed by [column, row]."""

    values: FloatArray
    bounds: FloatArray


def _log10_of_doubles(x: FloatArray) -> Any:
    with np.errstate(divide="ignore"):
        return np.log10(x)


def _log10_of_ball(x: arb) -> arb:
    return arb.neg_inf() if x.is_zero() else x.log_base(10)


def _ball(value: Any, error: float) -> Any:
    if isinstance(value, complex):
        return acb(arb(value.real, error), arb(value.imag, error))
    return arb(value, error)


def to_double(number: Rounded) -> float:
    """The nearest double. A number outside the range of doubles is a `PrecisionError`."""
    value = float(number.ball)
    if number.text not in ("0", "-inf") and not sys.float_info.min <= abs(value) < math.inf:
        size = "small" if abs(value) < 1 else "large"
        raise PrecisionError(f"{number.text} is too {size} for a double: pass digits")
    return value


def shaped(items: Any, shape: tuple[int, ...], dtype: type) -> Any:
    """A flat sequence as an array of that shape, or as its one item if the shape is ()."""
    if not shape:
        return dtype(items[0]) if dtype in (float, complex) else items[0]
    return np.asarray(items, dtype=dtype).reshape(shape)


def as_results(
    numbers: Sequence[Rounded],
    width: int,
    shape: tuple[int, ...],
    digits: int | None,
    is_complex: bool = False,
) -> list[Any]:
    """What a public call returns: one array of `shape` for each column of a table of numbers.

    The table is given row after row, with `width` numbers in each. If it `is_complex`, the columns
    are taken in pairs, as real and imaginary parts. The arrays contain doubles, or with `digits`
    mpmath numbers.
    """
    items: list[Any]
    if is_complex:
        width = width // 2
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        items = [
            to_mpc(re.ball, im.ball, digits) if digits else complex(to_double(re), to_double(im))
            for re, im in pairs
        ]
    else:
        items = [to_mpf(x.ball, digits) if digits else to_double(x) for x in numbers]
    dtype = object if digits else complex if is_complex else float
    return [shaped(items[j::width], shape, dtype) for j in range(width)]


@dataclass(frozen=True)
class Values:
    """The real `columns` that a `formula` makes of a solver's numbers and of its `arguments`."""

    solver: Solver
    columns: tuple[str, ...]
    formula: Formula
    arguments: Mapping[str, Numbers]
    _places: dict[str, Rows] = field(default_factory=dict, repr=False)

    @property
    def shape(self) -> tuple[int, ...]:
        """The shape whose points, in flat order, are the rows."""
        return self.solver.shape

    def doubles(self, progress: Progress | None = None) -> FloatArray:
        """Doubles, indexed by [column, row]. A value outside their range is a `PrecisionError`."""
        served = self.solver.in_doubles
        [rows] = served.nonzero()
        if len(rows) == len(served):
            return self._apply(self.solver.doubles(rows, progress), rows)
        [rest] = (~served).nonzero()
        table = np.empty((len(self.columns), len(served)))
        table[:, rows] = self._apply(self.solver.doubles(rows, progress), rows)
        for row, numbers in zip(rest, self._blocks(rest, DOUBLE_DIGITS, progress), strict=True):
            table[:, row] = [to_double(number) for number in numbers]
        return table

    def estimate(self, progress: Progress | None = None) -> Estimate:
        """Doubles with error bounds. The bound is inf in a row that needs more than doubles.

        Such a row has three right digits, or is 0 where it underflows. The bounds are valid for a
        formula that grows with the moduli of the real and imaginary parts, as a power does.
        """
        served = self.solver.in_doubles
        rows = np.flatnonzero(served)
        rest = np.flatnonzero(~served)
        values, bounds = np.full((2, len(self.columns), len(served)), np.inf)
        numbers = self.solver.doubles(rows, progress)
        outward = np.copysign(1, numbers.real)
        if np.iscomplexobj(numbers):
            outward = outward + 1j * np.copysign(1, numbers.imag)
        values[:, rows] = found = self._apply(numbers, rows)
        moved = self._apply(numbers + outward * self.solver.errors(rows, numbers), rows)
        bounds[:, rows] = abs(moved - found) + _FORMULA_ROUNDING * abs(found)
        underflows = numbers.any(axis=0) & (abs(found).max(axis=0) < 1e-290)
        bounds[:, rows[underflows]] = np.inf
        for row, rough in zip(rest, self._blocks(rest, 3, progress), strict=True):
            values[:, row] = [float(x.ball) for x in rough]
        return Estimate(values, bounds)

    def rounded(self, digits: int, progress: Progress | None = None) -> Iterator[list[Rounded]]:
        """Each row's columns, rounded to digits that the solver's error bound cannot change.

        A row is `Proved` if an enclosure decided all its digits.
        """
        digits = whole_number(digits, "digits", 1, self.solver.max_digits)
        return self._blocks(np.arange(len(self.solver.in_doubles)), digits, progress)

    def results(
        self, digits: int | None, progress: Progress | None, is_complex: bool = False
    ) -> list[Any]:
        """Each column in the caller's shape, as `as_results` describes."""
        if digits is not None:
            numbers = [x for row in self.rounded(digits, progress) for x in row]
            return as_results(numbers, len(self.columns), self.shape, digits, is_complex)
        table = self.doubles(progress)
        if is_complex:
            pairs = (table[j : j + 2].T.copy() for j in range(0, len(table), 2))
            return [shaped(x.view(complex).ravel(), self.shape, complex) for x in pairs]
        return [shaped(x, self.shape, float) for x in table]

    def _place(self, name: str) -> Rows:
        """For each row, the index of its value in the flat array of the named argument."""
        if name not in self._places:
            self._places[name] = flat_indices(self.arguments[name], self.shape)
        return self._places[name]

    def _apply(self, numbers: NDArray[Any], rows: Rows) -> FloatArray:
        """The formula's columns, from the solver's doubles at these rows."""

        def argument(name: str) -> FloatArray:
            return self.arguments[name].nearest.ravel()[self._place(name)[rows]]

        return np.asarray(self.formula(list(numbers), Context(np.pi, _log10_of_doubles, argument)))

    def _blocks(
        self, rows: Rows, digits: int, progress: Progress | None
    ) -> Iterator[list[Rounded]]:
        """The rounded rows, computed a block at a time because balls take much memory."""
        for start in range(0, len(rows), _BLOCK):
            yield from self._decide(rows[start : start + _BLOCK], digits, progress)
            if len(rows) > _BLOCK:
                for_task(progress, "all rows")(min((start + _BLOCK) / len(rows), 1))

    def _from_doubles(self, progress: Progress | None, rows: Rows) -> Iterator[list[Any]]:
        """The quickest `Attempt`: balls made of the doubles and their error bounds."""
        values = self.solver.doubles(rows, progress)
        errors = np.broadcast_to(self.solver.errors(rows, values), values.shape)
        for numbers, bounds in zip(values.T.tolist(), errors.T.tolist(), strict=True):
            yield list(map(_ball, numbers, bounds))

    def _decide(self, rows: Rows, digits: int, progress: Progress | None) -> list[list[Rounded]]:
        """The rounded rows. The precision is raised until the digits of every row are decided."""
        found: dict[int, list[Rounded]] = {}
        row = 0

        def argument(name: str) -> arb | acb:
            value = self.arguments[name].item(self._place(name)[row])
            return value.ball() if isinstance(value, ExactComplex) else to_ball(value)

        def undecided_after(attempt: Attempt, wanted: Rows, lost: int = 0) -> Rows:
            nonlocal row
            with working_precision(bits_for(digits) + _GUARD_BITS + lost):
                context = Context(arb.pi(), _log10_of_ball, argument)
                for row, balls in zip(wanted.tolist(), attempt(wanted), strict=True):
                    if numbers := round_all(self.formula(balls, context), digits):
                        found[row] = Proved(numbers) if isinstance(balls, Proved) else numbers
            return np.array([x for x in rows.tolist() if x not in found], np.intp)

        left = rows
        served = rows[self.solver.in_doubles[rows]]
        if len(served) and digits <= self.solver.quick_digits:
            left = undecided_after(partial(self._from_doubles, progress), served)
        attempts = self.solver.attempts(digits, progress)
        is_retry = False
        while len(left):
            if (attempt := next(attempts, None)) is None:
                ka = self.arguments["ka"].written(self._place("ka")[left[0]])
                raise PrecisionError(f"{digits} digits are uncertain at ka = {ka}")
            left = undecided_after(attempt, left, self._cancelled_bits(left) if is_retry else 0)
            is_retry = True
        return [found[x] for x in rows.tolist()]

    def _cancelled_bits(self, rows: Rows) -> int:
        """The bits that a formula may lose at a tiny ka, where a term in (ka)^6 can decide."""
        kas = (self.arguments["ka"].item(j) for j in np.unique(self._place("ka")[rows]))
        logarithms = (log2(ka) for ka in kas if isinstance(ka, Exact) and ka > 0)
        return math.ceil(-6 * min([0, *logarithms]))
