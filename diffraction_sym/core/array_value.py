"""The base of frozen results that hold arrays, so that they pickle, compare and hash."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np


def _content(array: Any) -> tuple[Any, ...]:
    """A hashable form of an array. Complex ones can be large, so their bytes are used."""
    # Adding 0 turns -0.0 into 0.0, so that equal numbers have equal bytes.
    return array.shape, (array + 0).tobytes() if array.dtype == complex else tuple(array.flat)


@dataclass(frozen=True, eq=False)
class ArrayValue:
    """A frozen dataclass whose arrays are made read-only, and are compared by their content."""

    def __post_init__(self) -> None:
        for item in fields(self):
            value = getattr(self, item.name)
            if isinstance(value, np.ndarray):
                if value.flags.writeable or not value.flags.owndata:
                    value = value.copy()
                    value.flags.writeable = False
                object.__setattr__(self, item.name, value[()])

    def _values(self) -> tuple[Any, ...]:
        return tuple(getattr(self, item.name) for item in fields(self))

    def _key(self) -> tuple[Any, ...]:
        return tuple(
            _content(value) if isinstance(value, np.ndarray) else value for value in self._values()
        )

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._values()
