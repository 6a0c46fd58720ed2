"""Fields at a point and on the surface, as sums of oblate spheroidal modes in doubles.

Lengths are in radii, and alpha = ka. docs/near.md describes the method.
"""

__all__: list[str] = []
