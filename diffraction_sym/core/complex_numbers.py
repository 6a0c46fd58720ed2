"""Complex arguments, such as the ka of a lossy medium, read as exactly as real ones are."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np
from flint import acb

from .arguments import MAX_NUMBER_LENGTH, check_no_radius, exact_real, read_values, shown
from .arrays import Numbers, as_array
from .decimals import short
from .errors import InputError
from .exact_reals import Exact, nearest_double, to_ball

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


def complex_values(text: str, name: str) -> list[Any]:
    """VALUES that may be complex. A range is a straight line, and `:log` needs one through 0."""
    if ":" not in text:
        return [_real_or_complex(x, name) for x in text.split(",")]
    start, stop = (exact_complex(x, name) for x in text.split(":")[:2])
    if not (start.imag or stop.imag):
        return read_values(text, name, lambda x, _: exact_complex(x, name).real)
    parts = []
    for first, last in (start.real, stop.real), (start.imag, stop.imag):
        # The two ends of this part, without the sign that a logarithmic range would refuse.
        sign = -1 if first < 0 else 1
        ends = iter([sign * first, sign * last] if first or last else [Fraction(1)] * 2)
        values = read_values(text, name, lambda *_, ends=ends: next(ends))
        parts.append([sign * x if first or last else first for x in values])
    if text.count(":") > 2 and start.real * stop.imag != start.imag * stop.real:
        raise InputError(f"a logarithmic range of {name} needs ends of one phase: {shown(text)}")
    return list(map(ExactComplex, *parts))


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


def read_complex(values: Any, name: str) -> Numbers:
    """`ComplexNumbers`, or plain `Numbers` if every value is real, or is like 2+0j."""
    if isinstance(values, Numbers):
        return values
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
