"""The sign and the binary rounding of an exact number, decided by balls of rising precision.

The loops here have no limit. They end because pi is transcendental: a number that depends on it is
neither zero nor a tie between two roundings.
"""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from flint import arb

from ...core.precision import working_precision

_GUARD_BITS = 32


def _balls(enclose: Callable[[], arb], bits: int) -> Iterator[arb]:
    """Ever smaller balls around one number."""
    while True:
        with working_precision(bits + _GUARD_BITS):
            ball = enclose()
        yield ball
        bits = 2 * bits + _GUARD_BITS


def sign_of(enclose: Callable[[], arb], lost: int) -> int:
    """-1, 0 or 1. The ball of a zero must become exact. `lost` guesses the bits that cancel."""
    ball = next(x for x in _balls(enclose, lost) if x.is_zero() or not x.contains(0))
    return (ball > 0) - (ball < 0)


def rounded_irrational(enclose: Callable[[], arb], bits: int, rounding: str, lost: int) -> Any:
    """An irrational number as an `mpf` of so many bits, in one of mpmath's modes of rounding."""
    from mpmath import libmp, mp

    def ends(ball: arb) -> set[Any]:
        middle, radius = (
            libmp.from_man_exp(*map(int, x.man_exp())) for x in (ball.mid(), ball.rad())
        )
        return {move(middle, radius, bits, rounding) for move in (libmp.mpf_sub, libmp.mpf_add)}

    roundings = (ends(x) for x in _balls(enclose, bits + lost) if x.is_finite())
    return mp.make_mpf(next(x for x in roundings if len(x) == 1).pop())


def is_mpmath_number(value: object) -> bool:
    """SymPy's floats and FLINT's balls have `_mpf_` too, but no context."""
    return hasattr(value, "context") and (hasattr(value, "_mpf_") or hasattr(value, "_mpc_"))


@cache
def _beyond_doubles() -> Any:
    """A context of mpmath that is our own, so that the user's precision has no effect on it."""
    from mpmath import mp

    context = mp.clone()
    context.prec = 128
    return context


def in_doubles(operation: Callable[[Any, Any], Any], left: Any, right: Any) -> float | complex:
    """The result as a float or a complex, even if an operand is outside the range of doubles."""
    context = _beyond_doubles()
    result = operation(context.convert(left), context.convert(right))
    return float(result) if isinstance(result, context.mpf) else complex(result)
