"""A plane wave on a strip that is soft on one face and hard on the other.

The strip is -l < x < 0, y = 0, with u = 0 on top and du/dy = 0 underneath. The incident wave is
u0 = exp(i k (x cos(incidence) + y sin(incidence))), and the origin is the right edge.
The problem is that of A. Chakrabarti and V. V. S. S. Sastry, "A note on diffraction by a strip
under mixed boundary conditions", J. Indian Inst. Sci. 62(B) (1980) 25-33.
"""

import lazy_loader as _lazy_loader

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
