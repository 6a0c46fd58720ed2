"""Results as documents, files and plots. Its public names are in `diffraction_sym`."""

__all__: list[str] = []
