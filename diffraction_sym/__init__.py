"""Exact series and certified values for canonical diffraction problems.

The time factor is exp(-i omega t) throughout, and angles are in radians.
Each name is imported on first use, so that importing the package costs next to nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .core.errors import (
    DiffractionError,
    DisagreementError,
    InputError,
    PrecisionError,
    RangeWarning,
)

if TYPE_CHECKING:
    pass

__version__ = "1.0.0"

_HOMES: dict[str, str] = {}

__all__ = [
    "DiffractionError",
    "DisagreementError",
    "InputError",
    "PrecisionError",
    "RangeWarning",
]


def __getattr__(name: str) -> Any:
    if name in ("shadow", "strip"):
        return import_module(f".{name}", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(_HOMES[name], __name__), name)


def __dir__() -> list[str]:
    return sorted([*__all__, "__version__"])
