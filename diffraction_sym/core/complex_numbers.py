"""Complex arguments, such as the ka of a lossy medium, read as exactly as real ones are."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from flint import acb

from .arguments import (
    MAX_NUMBER_LENGTH,
    check_no_radius,
    exact_real,
    only_member,
    read_values,
    shown,
    split_range,
)
from .arrays import Numbers, RangeNumbers, as_array
from .decimals import short
from .errors import InputError
from .exact_reals import Exact, nearest_double, to_ball
from .ranges import LazyValues, Range

# The imaginary unit, before or after its factor. The i of pi is not the unit.
_IMAGINARY = r"[ij]\*?(.+)|(\S.*?)??\*?(?:j|(?<!p)i)"
_TEXT = re.compile(rf"(?:(.+)(?<![e*/])(?=[+-]))?([+-]?)\s*(?:{_IMAGINARY})")


@dataclass(frozen=True)
class ExactComplex:
    """A complex number whose two parts are exact."""

    real: Exact
    imag: Exact

    def ball(self) -> acb:
        """A ball around the number, at the working precision."""
        return acb(to_ball(self.real), to_ball(self.imag))

    def __complex__(self) -> complex:
        return complex(nearest_double(self.real), nearest_double(self.imag))

    def written(self, write: Any = short) -> str:
        """Text such as 5+0.5j, in which `write` gives the modulus of each part."""
        if not self.imag:
            return str(write(self.real))
        return f"{write(self.real)}{'-' if self.imag < 0 else '+'}{write(abs(self.imag))}j"

    __str__ = written


def _real_or_complex(value: Any, name: str) -> Exact | ExactComplex:
    """The exact value. It is complex if it was written so, even if its imaginary part is 0."""
    parts: Any = None
    if isinstance(value, Exact | ExactComplex):
        return value
    if isinstance(value, str) and len(value) <= MAX_NUMBER_LENGTH:
        text = value.lower().replace("\N{MINUS SIGN}", "-").strip()
        if found := _TEXT.fullmatch(text[1:-1] if text[:1] + text[-1:] == "()" else text):
            parts = found[1] or 0, found[2] + (found[3] or found[4] or "1")
    elif getattr(value, "is_number", None) is True:  # an expression of SymPy
        parts = None if value.is_real else value.as_real_imag()
    elif isinstance(value, complex | np.complexfloating) or hasattr(value, "_mpc_"):
        check_no_radius(value, name)
        parts = value.real, value.imag
    if parts is None:
        return exact_real(value, name)
    try:
        return ExactComplex(*(exact_real(x, name) for x in parts))
    except InputError:
        message = f"{name} must be a finite real or complex number, not {shown(value)}"
        raise InputError(message) from None


def exact_complex(value: Any, name: str) -> ExactComplex:
    """The exact value of a real or complex number. Text is written with j or i.

    >>> print(exact_complex("5 - 1/2i", "ka"), exact_complex("j2", "ka"), exact_complex(3, "ka"))
    5-0.5j 0+2j 3
    """
    number = _real_or_complex(value, name)
    return number if isinstance(number, ExactComplex) else ExactComplex(number, Fraction(0))


class ComplexRange(LazyValues):
    """Two or more complex numbers on a straight line. Each part is a `Range`."""

    def __init__(
        self, start: ExactComplex, stop: ExactComplex, length: int, is_logarithmic: bool
    ) -> None:
        super().__init__(start, stop, length)
        self._real = Range(start.real, stop.real, length, is_logarithmic and bool(start.real))
        self._imag = Range(start.imag, stop.imag, length, is_logarithmic and bool(start.imag))

    def _exact_members(self) -> list[ExactComplex]:
        return list(map(ExactComplex, self._real, self._imag))

    def _nearest_doubles(self) -> Any:
        return self._real.doubles + 1j * self._imag.doubles


def complex_values(text: str, name: str) -> Sequence[Any]:
    """VALUES that may be complex. A range is a straight line, and `:log` needs one through 0."""
    if ":" not in text:
        return [_real_or_complex(x, name) for x in text.split(",")]
    start, stop = (exact_complex(x, name) for x in text.split(":")[:2])
    if not (start.imag or stop.imag):
        return read_values(text, name, lambda x, _: exact_complex(x, name).real)
    _, _, count, is_logarithmic = split_range(text, name)
    if is_logarithmic and not _have_one_phase(start, stop):
        raise InputError(f"a logarithmic range of {name} needs ends of one phase: {shown(text)}")
    if count == 1:
        return [only_member(start, stop, name)]
    return ComplexRange(start, stop, count, is_logarithmic)


def _have_one_phase(a: ExactComplex, b: ExactComplex) -> bool:
    """Whether one number is a positive multiple of the other."""
    return a.real * b.imag == a.imag * b.real and a.real * b.real + a.imag * b.imag > 0


class ComplexNumbers(Numbers):
    """`Numbers` that are complex. Their `array` contains machine numbers or exact ones."""

    def item(self, place: int) -> Any:
        """One `ExactComplex`, by its place in the flat order."""
        return exact_complex(self.array.item(place), self.name)

    def written(self, place: int, write: Any = short) -> str:
        """One value as text, such as 5+0.5j."""
        return str(self.item(place).written(write))

    @cached_property
    def exact(self) -> list[Any]:
        """Each `ExactComplex`, in a flat list."""
        return [self.item(j) for j in range(self.array.size)]

    @cached_property
    def nearest(self) -> Any:
        """The nearest complex doubles."""
        items = np.array(self.exact).reshape(self.shape) if self.is_exact else self.array
        return items.astype(np.complex128)

    def check_enclosed(self) -> None:
        """The same as for real numbers, in both parts."""
        parts = np.array([(x.real, x.imag) for x in self.exact], object)
        Numbers(parts, self.name).check_enclosed()


class _ComplexRangeNumbers(RangeNumbers, ComplexNumbers):
    """The `ComplexNumbers` of a range."""


def read_complex(values: Any, name: str) -> Numbers:
    """`ComplexNumbers`, or plain `Numbers` if every value is real, or is like 2+0j."""
    if isinstance(values, Numbers):
        return values
    if isinstance(values, LazyValues):
        return (RangeNumbers if isinstance(values, Range) else _ComplexRangeNumbers)(values, name)
    array = as_array(values, name, "fiuc")
    if array.dtype.kind in "fiu":
        return Numbers.read(array, name)
    if array.dtype.kind != "c" or not np.isfinite(array).all():
        items = [_real_or_complex(x, name) for x in array.flat]
        array = np.fromiter(items, object, array.size).reshape(array.shape)
        if not any(isinstance(x, ExactComplex) for x in items):
            return Numbers(array, name)
    numbers = ComplexNumbers(array, name)
    if numbers.nearest.imag.any() or (numbers.nearest.real < 0).any():
        return numbers
    return Numbers(np.array([x.real for x in numbers.exact], object).reshape(array.shape), name)
