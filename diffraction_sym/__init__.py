"""Scattering by a circular disk and other canonical shapes: exact series, and values at any size.

The time factor is exp(-i omega t) throughout, and angles are in radians.
Each name is imported on first use, so that importing the package costs next to nothing.
"""

import lazy_loader as _lazy_loader

from . import _released

__version__ = "1.3.0"

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)

_released.install()
