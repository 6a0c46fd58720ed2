"""The state of the Painleve system at one ka, from which sigma and the far field follow.

X and Y obey (6) of docs/theory.md: alpha Y' = Y + X^2 and alpha X'' = (4 alpha - 2 Y') X.
"""

from typing import Any, NamedTuple

from flint import acb, arb


class State(NamedTuple):
    """The unknowns X, X' and Y of the Painleve system (6) of docs/theory.md, at one ka."""

    X: acb
    dX: acb
    Y: acb


class Axial(NamedTuple):
    """The state in the form that far fields use, as balls, doubles or arrays of doubles.

    U1 = -f_soft/a and W1 = f_hard/a are the forward amplitudes at normal incidence.
    """

    alpha: Any
    X: Any
    dX: Any
    U1: Any
    W1: Any

    @property
    def i_dY(self) -> Any:
        """i Y', which is i (Y + X^2)/alpha."""
        return self.W1 - self.U1 + 1j * self.X * self.X / self.alpha

    def sigma(self, problem: str) -> Any:
        """The scattering coefficient, by the optical theorem."""
        U1 = self.U1
        W1 = self.W1
        forward = -U1 if problem == "soft" else W1 if problem == "hard" else 2 * W1 / (1 - W1 / U1)
        return 4 * forward.imag / self.alpha


def axial(alpha: arb, state: State) -> Axial:
    """The state at ka = `alpha` in that form."""
    X, dX, Y = state
    iY = 1j * Y
    twice = 2 * alpha
    return Axial(alpha, X, dX, (X - iY) / twice, (X + iY) / twice)


def widened(value: acb, error: Any) -> acb:
    """The midpoint of `value`, with an estimated `error` as the radius of both parts."""
    radius = arb(0, error)
    return value.mid() + acb(radius, radius)
