"""A decorator that names a class by its public path, so that its pickles survive a move."""

import sys
from typing import TypeVar

T = TypeVar("T", bound=type)

_PACKAGE = __name__.partition(".")[0]


def public(cls: T) -> T:
    """Name a class after the package whose `__all__` lists it."""
    home = sys.modules[cls.__module__]
    # doctest passes over a class from another module, unless it is listed here.
    vars(home).setdefault("__test__", {})[cls.__name__] = cls
    part = cls.__module__.split(".")[1]
    cls.__module__ = f"{_PACKAGE}.{part}" if part in ("shadow", "strip") else _PACKAGE
    return cls


class Unchosen(str):
    """A released default, which is told by its identity from the same text given by a caller."""
