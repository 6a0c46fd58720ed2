"""Newby's high-frequency far field of the soft disk."""

from typing import Any

__all__: list[str] = []


def __getattr__(name: str) -> Any:
    """Pickles of release 1.0.0 look for their class here."""
    if name != "NewbyFarField":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from .far_field import NewbyFarField

    return NewbyFarField
