"""Integration of the Painleve system (6) of docs/theory.md along the real axis, by Taylor steps."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from flint import acb, acb_poly, arb

from recurrences import painleve
from recurrences.painleve_balls import BallProduct

from ...core.exact_reals import Exact, to_ball
from ...core.precision import working_precision
from .state import State, widened

# The low-frequency series serve up to this ka, and the integration starts from it.
_SERIES_REACH = Fraction(1, 2)

EXTRA_BITS = 64
"""The working precision above the bits asked for. The phase 2 ka alone takes up to 31."""

# Just below the radius of convergence of X and Y, which is that of the hard disk.
_RADIUS = 2.1
# Steps are this many bits shorter than the distance to the nearest pole.
_BITS_PER_TERM = 2.1
_GRID = 4096


@dataclass(frozen=True)
class Step:
    """X and Y as polynomials in ka - start, good up to `stop`, to within a relative `error`."""

    start: Fraction
    stop: Fraction
    X: acb_poly
    Y: acb_poly
    error: arb

    @cached_property
    def _origin(self) -> arb:
        return to_ball(self.start)

    @cached_property
    def dX(self) -> acb_poly:
        """X' as a polynomial."""
        return self.X.derivative()

    def state(self, ka: Exact) -> State:
        """The state at a ka within the step."""
        x = acb(to_ball(ka) - self._origin)
        X = self.X(x)
        dX = self.dX(x)
        Y = self.Y(x)
        error = self.error * abs(X)
        return State(widened(X, error), widened(dX, error), widened(Y, self.error * abs(Y)))


def _first_step(bits: int) -> Step:
    """The step from 0, where the equations are singular: the low-frequency series."""
    u = 1 / arb.pi()
    i = acb(0, 1)
    order = math.ceil(bits / math.log2(_RADIUS / _SERIES_REACH)) + 8
    S, D, _ = painleve.solve(u, order, BallProduct)
    X = acb_poly([2 * u * i ** ((n - 1) % 4) * term for n, term in enumerate(S)])
    Y = acb_poly([2 * u * i ** (n % 4) * term for n, term in enumerate(D)])
    return Step(Fraction(0), _SERIES_REACH, X, Y, arb(2) ** -bits)


def taylor_terms(alpha: Any, state: State, length: int, product: Any) -> tuple[Any, Any]:
    """The Taylor terms of X and Y about `alpha`, by (6). They are balls, or arrays of doubles."""
    X = [state.X, state.dX]
    Y = [state.Y]
    squares = product()
    mixed = product()
    over = 1 / alpha
    excess = 0  # It runs through the terms of X'' - 4 X.
    for n in range(length - 2):
        slope = ((1 - n) * Y[n] + squares.push(X[n], X[n])) * over
        Y.append(slope / (n + 1))
        excess = (-2 * mixed.push(X[n], slope) - excess) * over
        X.append((excess + 4 * X[n]) / ((n + 1) * (n + 2)))
    return X[:-1], Y


def _longest_step(terms: list[acb], bits: int) -> float:
    """The step at which each of the last terms is 2^-bits of the first."""
    first = abs(terms[0])
    tail = list(enumerate(terms))[-4:]
    return min(
        2 ** ((float((first / abs(term.mid())).log()) / math.log(2) - bits) / n) for n, term in tail
    )


def _next_step(step: Step, bits: int) -> Step:
    """The step that starts where `step` stops. Its error is an estimate.

    The system is neutrally stable, and the errors of the steps grow no faster than ka^2 together.
    The first integral X'^2 + Y'^2 = 4 X^2, which no step uses, is watched as well, and the larger
    of the two figures stands.
    """
    alpha = to_ball(step.stop)
    X, dX, Y = state = State(*(value.mid() for value in step.state(step.stop)))
    drift = abs((dX**2 + ((Y + X * X) / alpha) ** 2) / (X * X) - 4)
    error = (arb(2) ** -bits * (1 + alpha) ** 2).max(drift).max(step.error / 16) * 16
    x_terms, y_terms = taylor_terms(alpha, state, int(bits / _BITS_PER_TERM) + 4, BallProduct)
    # Rounding errors have a singularity at ka = 0, so a step stays well short of ka.
    reach = min(_longest_step(x_terms, bits), _longest_step(y_terms, bits), float(step.stop) / 2)
    stop = step.stop + Fraction(max(1, int(reach * _GRID)), _GRID)
    return Step(step.stop, stop, acb_poly(x_terms), acb_poly(y_terms), error.upper())


def steps(bits: int) -> Iterator[Step]:
    """Steps from ka = 0 on, for ever, each truncated at 2^-bits."""
    step = None
    while True:
        with working_precision(bits + EXTRA_BITS):
            step = _next_step(step, bits) if step else _first_step(bits)
        yield step
