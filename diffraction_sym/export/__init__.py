"""Results as documents and files. Its public names are in `diffraction_sym`."""

__all__: list[str] = []
