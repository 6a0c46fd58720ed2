"""The light behind a hole of radius 50 nm in a perfectly conducting screen, at 633 nm."""

import numpy as np

import diffraction_sym as ds

hole = {"radius": "50nm", "wavelength": "633nm", "aperture": True}
x, z = np.linspace(-120e-9, 120e-9, 160), np.linspace(1e-9, 300e-9, 200)
ds.plot_field("pec", x=x, z=z, part="db", path="small_hole.png", **hole)

# Bethe's law is the first term of the exact series in ka.
ka = 2 * np.pi * 50 / 633
bethe = float(ds.series("pec", 4, aperture=True)[4]) * ka**4
print(f"The hole transmits {ds.sigma('pec', **hole):.4f} of the power that falls on it.")
print(f"Bethe's law gives {bethe:.4f}.")
