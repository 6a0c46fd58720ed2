"""Ball arithmetic at a chosen precision, and conversions between the number types."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from fractions import Fraction
from typing import Any

from flint import arb, ctx, fmpq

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


def to_mpf(value: arb, digits: int) -> Any:
    """A ball's midpoint as an mpmath number with `digits` digits and a few more.

    mpmath's own precision is neither read nor changed.
    """
    from mpmath import libmp, mp

    if not value.is_finite():  # the level in dB of an exact zero
        return mp.ninf
    mantissa, exponent = value.mid().man_exp()
    return mp.make_mpf(libmp.from_man_exp(int(mantissa), int(exponent), bits_for(digits + 6), "n"))


def to_mpc(re: arb, im: arb, digits: int) -> Any:
    """Two balls as a complex mpmath number, as `to_mpf` makes a real one."""
    from mpmath import mp

    return mp.make_mpc((to_mpf(re, digits)._mpf_, to_mpf(im, digits)._mpf_))
