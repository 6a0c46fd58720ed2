"""A short monopole antenna at 2.4 GHz, at the centre of a round ground plane."""

import numpy as np

import diffraction_sym as ds

radius, height = 0.06, 0.01  # in metres
antenna = ds.source(
    "pec", radius=radius, frequency="2.4GHz", at=(0, 0, 0), face="+z", electric=(0, 0, 1)
)
ds.plot_source(antenna, polar=True, path="ground_plane.png")

# The current falls linearly to the tip, so the rod radiates as an element of half its height.
kl = antenna.ka / radius * height / 2
print(f"The radiation resistance is {antenna.power * 376.73 * kl**2 / (6 * np.pi):.2f} ohms.")

degrees = np.arange(1, 180)
gain = 10 * np.log10(antenna.directivity(np.radians(degrees)))
print(f"The peak is {gain.max():.2f} dBi, at {degrees[gain.argmax()]} degrees from the zenith.")
