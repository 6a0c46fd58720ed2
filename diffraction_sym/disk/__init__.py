"""The circular disk at normal incidence. Its public names are in `diffraction_sym`."""

__all__: list[str] = []
