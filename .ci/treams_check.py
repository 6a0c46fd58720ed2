"""treams loads our file, and gives our sigma and far field. It needs an environment of its own.

    python treams_check.py PROGRAM

PROGRAM is an installed `diffraction-sym`, with the extra hdf5.
"""

import json
import subprocess
import sys
import tempfile

import numpy as np
import treams
import treams.io

SIZES = {  # with the radius in the unit that treams is asked for
    "--ka 2": (1, "nm"),
    "--ka 0.05": (1, "nm"),
    "--radius 50mm --frequency 3GHz --speed 2e8": (50, "mm"),
}
INCIDENCE, THETA, PHI = 50, 70, 25


def check(program, size, radius, unit):
    def ours(line):
        words = [program, *f"{line} {size} --format json".split()]
        return {
            k: float(x) for k, x in json.loads(subprocess.check_output(words))["rows"][0].items()
        }

    with tempfile.TemporaryDirectory() as folder:
        words = [program, "t-matrix", "em", *size.split(), "--output", f"{folder}/disk.h5"]
        subprocess.run(words, check=True, stdout=subprocess.DEVNULL)
        matrix = treams.io.load_hdf5(f"{folder}/disk.h5", unit)
    treams.config.POLTYPE = "parity"
    k, (a, t, p) = matrix.ks[0].real, np.radians([INCIDENCE, THETA, PHI])
    for name, field in ("te", [0, 1, 0]), ("tm", [np.cos(a), 0, -np.sin(a)]):
        direction = k * np.array([np.sin(a), 0, np.cos(a)])
        wave = treams.plane_wave(direction, field, k0=matrix.k0, material=matrix.material)
        options = f"em --incidence {INCIDENCE} --polarization {name}"
        sigma = ours(f"sigma {options}")["sigma"]
        errors = [abs(x / (np.pi * radius**2 * sigma) - 1) for x in matrix.xs(wave)]
        print(
            f"{size}, {name}: scattering and extinction are off by", *map("{:.0e}".format, errors)
        )
        assert max(errors) < 1e-7

        f, R = (
            ours(f"far-field {options} --theta {THETA} --phi {PHI}"),
            1e7 * radius / min(k * radius, 1),
        )
        point = R * np.array([np.sin(t) * np.cos(p), np.sin(t) * np.sin(p), np.cos(t)])
        E = np.asarray((matrix @ wave.expand(matrix.basis)).efield(point))
        theta = [np.cos(t) * np.cos(p), np.cos(t) * np.sin(p), -np.sin(t)]
        theirs = (
            np.array([theta, [-np.sin(p), np.cos(p), 0]]) @ E * R * np.exp(-1j * k * R) / radius
        )
        expected = np.array([complex(f[f"{x}_re"], f[f"{x}_im"]) for x in ("theta", "phi")])
        assert np.abs(theirs - expected).max() < 1e-5 * np.abs(expected).max(), (theirs, expected)


if __name__ == "__main__":
    for size, (radius, unit) in SIZES.items():
        check(sys.argv[1], size, radius, unit)
