"""The scattering coefficient for large K = kl, written once for NumPy and for SymPy.

It is the optical theorem, sigma = -(4/K) Re F(phi0, phi0), applied to each order of the far
field. It replaces eqs. 2.8 and 2.9 of Chakrabarti and Sastry.
"""

from typing import Any, NamedTuple


class Wave(NamedTuple):
    """The term amplitude * cos(phase)."""

    amplitude: Any
    phase: Any


def sigma_waves(K: Any, S: Any, C: Any, order: int, maths: Any) -> list[Wave]:
    """The terms through `order`, with S = |sin(phi0/2)| and C = cos(phi0/2).

    `maths` is the module that supplies `sqrt` and `pi`.
    """
    pi = maths.pi
    sqrt = maths.sqrt
    waves = [Wave(4 * S * C, 0)]
    if order == 1:
        return waves
    spread = K * sqrt(2 * pi * K)
    edges = [(S, C), (C, S)]
    waves += [Wave(-c / (s**2 * spread), 2 * K * s**2 - pi / 4) for s, c in edges]
    if order >= 3:
        waves += [Wave(1 / (2 * pi * K**2 * S * C), 2 * K)]
    if order >= 4:
        waves += [Wave(3 * c / (4 * s**4 * K * spread), 2 * K * s**2 + pi / 4) for s, c in edges]
        waves += [
            Wave(-c / (4 * pi * s**2 * K * spread), 2 * K * (1 + s**2) + pi / 4) for s, c in edges
        ]
    return waves
