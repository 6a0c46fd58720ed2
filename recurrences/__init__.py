"""Exact kernels of diffraction-sym: no files, no printing, no floats in results.

This package is internal. The supported interface is `diffraction_sym`.
"""

__all__: list[str] = []
