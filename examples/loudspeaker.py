"""A loudspeaker: the beam of a piston in a wall, and the baffle step of a small driver."""

import matplotlib.pyplot as plt
import numpy as np

import diffraction_sym as ds

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
piston = {"radius": "8cm", "speed": 343}
angles = np.radians(np.linspace(-90, 90, 361))
ds.plot_directivity("baffled", theta=angles, frequency=[500, 2000, 5000], ax=left, **piston)

# A small driver is a monopole on the face of a rigid disk, here 6 cm from its centre.
hertz = np.geomspace(50, 5000, 80)
driver = ds.source("rigid", radius="15cm", frequency=hertz, speed=343, at=("6cm", 0, 0), face="+z")
right.semilogx(hertz, 20 * np.log10(abs(driver.far_field(0))))
right.set(xlabel="frequency (Hz)", ylabel="level on the axis, over free space (dB)")
right.set_title("Small driver on a round baffle\nradius = 150 mm", fontsize="medium")
right.grid(alpha=0.25)
figure.savefig("loudspeaker.png")

index = 10 * np.log10(ds.directivity("baffled", theta=0, frequency="2kHz", **piston))
print(f"At 2 kHz the piston's directivity index is {index:.1f} dB.")
