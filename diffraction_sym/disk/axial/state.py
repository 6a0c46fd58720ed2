"""The state of the Painleve system at one ka, from which sigma and the far field follow.

X and Y are those of docs/theory.md: alpha Y' = Y + X^2 and alpha X'' = (4 alpha - 2 Y') X.
"""

from typing import Any, NamedTuple

from flint import acb, arb


class State(NamedTuple):
    """X, X' and Y."""

    X: acb
    dX: acb
    Y: acb


def complex_sigma(problem: str, alpha: Any, X: Any, Y: Any) -> Any:
    """The number whose real part is sigma. The arguments are balls, or series of balls."""
    other = X * X / Y if problem == "em" else X * acb(0, 1 if problem == "soft" else -1)
    return 2 * (Y + other) / (alpha * alpha)


def widened(value: acb, error: Any) -> acb:
    """The midpoint of `value`, with an estimated `error` as the radius of both parts."""
    return value.mid() + acb(arb(0, error), arb(0, error))
