"""The radar cross-section of a metal disk: as it turns on a turntable, and against frequency."""

import matplotlib.pyplot as plt
import numpy as np

import diffraction_sym as ds

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
turn = np.radians(np.linspace(-90, 90, 721))
ds.plot_rcs("pec", radius="225mm", frequency="4.5GHz", incidence=turn, ax=left)
ds.plot_rcs("pec", radius="225mm", frequency=np.geomspace(30e6, 18e9, 400), ax=right)
figure.savefig("rcs_sweep.png")

face_on = ds.rcs("pec", radius="225mm", frequency="4.5GHz", unit="dBsm")
print(f"Face-on at 4.5 GHz, the cross-section is {face_on:.2f} dBsm.")
