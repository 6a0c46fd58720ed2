"""Shadows behind sharp and rounded edges, and the profile that casts the deepest one.

The source is F. G. Leppington, "Curvature effects in the diffraction of short waves into a
shadow", ARC Current Paper 1193 (1970), cited as Leppington A and B for its two parts.
The time factor is exp(-i omega t). Angles are in radians, unless a call says `degrees=True`.
"""

from .airy_modes import creeping_modes
from .first_mode import constants, shadow_shift, smooth_to_sharp
from .fock_function import fock
from .fresnel_integral import fresnel
from .profiles import best_height, optimum
from .results import Constants, Field, Modes, Profile
from .rounded import cylinder, rounded_edge
from .sharp import half_plane, half_plane_shift

__all__ = [
    "Constants",
    "Field",
    "Modes",
    "Profile",
    "best_height",
    "constants",
    "creeping_modes",
    "cylinder",
    "fock",
    "fresnel",
    "half_plane",
    "half_plane_shift",
    "optimum",
    "rounded_edge",
    "shadow_shift",
    "smooth_to_sharp",
]
