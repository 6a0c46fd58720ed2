"""The record in which a kernel returns one of its own unknowns."""

from typing import NamedTuple

from .ring import Element


class Entry(NamedTuple):
    """One value of the unknown `name`: element * pi^pi_power, times i if `imaginary`."""

    name: str
    indices: tuple[int, ...]
    element: Element
    imaginary: bool = False
    pi_power: int = 0
