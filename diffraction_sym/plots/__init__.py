"""Matplotlib figures. Their public names are in `diffraction_sym`."""

__all__: list[str] = []
