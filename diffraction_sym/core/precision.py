"""Ball arithmetic at a chosen precision, and conversions between the number types."""

import math
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq, fmpz

_LOCK = threading.RLock()


@contextmanager
def _setting(name: str, value: int) -> Iterator[None]:
    """Change one of FLINT's settings for a block. They are global, so threads take turns."""
    with _LOCK:
        saved = getattr(ctx, name)
        setattr(ctx, name, value)
        try:
            yield
        finally:
            setattr(ctx, name, saved)


def working_precision(bits: int) -> AbstractContextManager[None]:
    """Set FLINT's precision for a block."""
    return _setting("prec", bits)


def series_length(count: int) -> AbstractContextManager[None]:
    """Set the length at which FLINT silently truncates its power series, for a block."""
    return _setting("cap", count)


def bits_for(digits: int) -> int:
    """The number of bits that `digits` decimal digits need."""
    return digits * 3322 // 1000 + 1


def to_fmpq(value: Fraction) -> fmpq:
    """A Fraction as FLINT's rational; neither constructor takes the other."""
    return fmpq(value.numerator, value.denominator)


def _may_be_near_tie(size: float, digits: int) -> bool:
    """A quick test in doubles, which spares almost all results of few digits the exact one."""
    if digits > 12 or not 1e-280 < size < 1e280:
        return True
    return abs(size * 10.0 ** (digits - 1 - math.floor(math.log10(size))) % 1 - 0.5) < 0.01


def _clear_of_ties(mantissa: int, exponent: int, digits: int) -> Fraction | None:
    """If mantissa * 2^exponent is very near a tie between two roundings, a number that is not.

    That number is on the same side of the tie, and 1e-5 units of the last digit away from it.
    """
    places = digits + 7 - math.floor((mantissa.bit_length() + exponent) * math.log10(2))
    top = abs(mantissa) * 10 ** max(places, 0) << max(exponent, 0)
    whole, rest = divmod(top, 10 ** max(-places, 0) << max(-exponent, 0))
    figures = str(fmpz(whole))
    beyond = figures[digits:]
    is_tie = not rest and beyond.rstrip("0") == "5"
    if is_tie or not beyond.startswith(("49999", "50000")):
        return None
    moved = int(fmpz(figures[:digits] + ("49999" if beyond[0] == "4" else "50001")))
    return (-moved if mantissa < 0 else moved) * Fraction(10) ** (len(beyond) - 5 - places)


def to_mpf(value: arb, digits: int) -> Any:
    """A ball's midpoint as an mpmath number with `digits` digits and a few more.

    The caller will round it a second time, to `digits` digits, and must then get the rounding of
    the ball. So it is kept clear of a tie, by more than mpmath loses when it prints a number.
    mpmath's own precision is neither read nor changed.
    """
    from mpmath import libmp, mp

    if not value.is_finite():  # the level in dB of an exact zero
        return mp.ninf
    mantissa, exponent = value.mid().man_exp()
    bits = bits_for(digits + 6)
    is_suspect = _may_be_near_tie(abs(float(value)), digits)
    if is_suspect and (moved := _clear_of_ties(int(mantissa), int(exponent), digits)):
        return mp.make_mpf(libmp.from_rational(moved.numerator, moved.denominator, bits, "n"))
    return mp.make_mpf(libmp.from_man_exp(int(mantissa), int(exponent), bits, "n"))


def to_mpc(re: arb, im: arb, digits: int) -> Any:
    """Two balls as a complex mpmath number, as `to_mpf` makes a real one."""
    from mpmath import mp

    return mp.make_mpc((to_mpf(re, digits)._mpf_, to_mpf(im, digits)._mpf_))
