"""The resonances of a rigid disk, and the echo of a pulse, whose tail rings at the first one."""

import matplotlib.pyplot as plt
import numpy as np

import diffraction_sym as ds

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
poles = ds.resonances("rigid", within=8)
ds.plot_resonances(poles, ax=left)
ds.plot_pulse("rigid", np.linspace(-4, 10, 501), "180deg", shape="ricker", width=0.8, ax=right)
figure.savefig("resonances_and_pulse.png")

# Late in the echo only the first pole is left, so each period is weaker by a known factor.
ka = complex(poles[0])
period = 2 * np.pi / ka.real
now, later = ds.pulse("rigid", [10, 10 + period], "180deg", shape="ricker", width=0.8)
print(f"The first pole is at ka = {ka:.4f}.")
print(f"It predicts a decay of {np.exp(ka.imag * period):.4f} in each period.")
print(f"The echo decays by {later / now:.4f}.")
