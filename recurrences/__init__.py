"""The exact kernels of diffraction-sym. They read no files, print nothing and return no floats.

Throughout, alpha = ka, epsilon = i alpha and u = 1/pi. "The theory page" is docs/series-theory.md,
and "the paper" is Boersma and Anthonissen's. The supported interface is `diffraction_sym`.
"""

__all__: list[str] = []
