"""The target strength of a rigid disk in sea water, at three tilts, for an echo sounder's band."""

import numpy as np

import diffraction_sym as ds

disk = {"radius": "20mm", "speed": 1500}
band = np.linspace(10e3, 200e3, 381)
tilts = ["0deg", "10deg", "30deg"]
ds.plot_rcs("rigid", frequency=band, incidence=tilts, path="target_strength.png", **disk)

level = ds.rcs("rigid", frequency="38kHz", unit="ts", **disk)
print(f"Broadside at 38 kHz, the target strength is {level:.2f} dB re 1 m^2.")
