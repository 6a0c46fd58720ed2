"""Shadows behind sharp and rounded edges, and the profile that casts the deepest one.

The source is F. G. Leppington, "Curvature effects in the diffraction of short waves into a
shadow", ARC Current Paper 1193 (1970), cited as Leppington A and B for its two parts.
The time factor is exp(-i omega t). Angles are in radians, unless a call says `degrees=True`.
"""

import lazy_loader as _lazy_loader

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
