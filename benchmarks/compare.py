"""`compare`: 100,000 rows against 10,000, as whole processes."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import diffraction_sym as ds

from .measure import Ratio, python


def _sweep(path: Path, count: int, digits: int) -> list[str]:
    """Values with 15 right digits make every row need multiple precision."""
    ka = np.random.default_rng(count).uniform(0.01, 50, count).round(6)
    table = np.c_[ka, ds.sigma("em", ka)]
    np.savetxt(path, table, ["%.6f", f"%.{digits}g"], header="ka sigma")
    return []


def _pattern(path: Path, count: int) -> list[str]:
    theta, phi = np.random.default_rng(count).uniform(0, [180, 360], (count, 2)).round(3).T
    wave = {"radius": 0.05, "frequency": 1e10, "incidence": "40deg", "polarization": "te"}
    levels = ds.rcs("em", None, np.radians(theta), np.radians(phi), unit="dBsm", **wave)
    np.savetxt(path, np.c_[theta, phi, levels], "%.4f", header="theta phi RCS_dBsm")
    return [f"--{x}={value}".removesuffix("deg") for x, value in wave.items()] + ["--db-tol=0.01"]


def ratios() -> Iterator[Ratio]:
    """Time and memory grow in proportion to the rows."""
    files = {
        "sigma to 6 digits": partial(_sweep, digits=6),
        "sigma to 15 digits": partial(_sweep, digits=15),
        "a bistatic pattern": _pattern,
    }
    for name, write in files.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "rows.txt")
            small, large = (
                python(
                    "-m", "diffraction_sym", "compare", "em", path, *write(path, count), repeat=2
                )
                for count in (10_000, 100_000)
            )
        work = f"`compare`, 100,000 rows of {name}"
        yield Ratio(work, "10,000 rows", large.seconds, small.seconds, 12)
        yield Ratio(work, "10,000 rows", large.megabytes, small.megabytes, 12, unit="MB")
