"""Results that are a list of terms, and are indexed by something other than a position."""

from collections.abc import Iterator
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class Listed(Generic[T]):
    """Python would otherwise run `reversed` through the index, and take powers for positions."""

    def _items(self) -> tuple[T, ...]:
        raise NotImplementedError

    def _keys(self, item: T) -> tuple[object, ...]:
        """The indices that find the item."""
        raise NotImplementedError

    def __iter__(self) -> Iterator[T]:
        return iter(self._items())

    def __reversed__(self) -> Iterator[T]:
        return reversed(self._items())

    def __len__(self) -> int:
        return len(self._items())

    def __array__(self, dtype: object = None, copy: object = None) -> Any:
        import numpy as np

        return np.fromiter(self, object, len(self))

    def __contains__(self, value: object) -> bool:
        """Whether `value` is one of the items, or the index of one."""
        return any(value in (item, *self._keys(item)) for item in self)
