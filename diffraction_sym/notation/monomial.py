"""The one kind of term that the exact results are sums of."""

from fractions import Fraction
from typing import NamedTuple

from flint import fmpq


class Monomial(NamedTuple):
    """rational * pi^-pi_power * ka^-ka_power * wave.

    The wave is absent, or `function`(2 m ka) for an even harmonic m, or
    `function`(2 m ka - pi/4) for an odd one.
    """

    rational: fmpq
    pi_power: int | Fraction
    ka_power: int | Fraction = 0
    harmonic: int = 0
    function: str = ""
