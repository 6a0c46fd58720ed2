"""Shadow curves of 1,000 angles at ka = 2,500, against one second and against SciPy."""

import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
from scipy.special import h1vp, hankel1, jvp

from diffraction_sym import RangeWarning, shadow

from .measure import Ratio, seconds

KA, DISTANCE = 2500, 2
ANGLES = np.linspace(-0.1, 0.45, 1000)


def _term_by_term(ka: float) -> np.ndarray:
    """The hard cylinder's series as one would first write it, in SciPy's doubles."""
    n = np.arange(int(ka + 10 * ka ** (1 / 3) + 10))
    kr, phi = ka * np.hypot(1, DISTANCE), np.arctan(1 / DISTANCE) - ANGLES
    terms = np.where(n, 2, 1) * 1j ** (n % 4) * jvp(n, ka) / h1vp(n, ka) * hankel1(n, kr)
    return 1 - np.exp(-1j * kr * np.cos(phi)) * (np.cos(np.outer(phi, n)) @ terms)


def ratios() -> list[Ratio]:
    """Each kind of curve against the one second allowed, then the series against SciPy's."""
    cylinder = partial(shadow.cylinder, KA, DISTANCE, ANGLES)
    deep = np.linspace(1, 1.5, 1000)
    curves: dict[str, Callable[[], object]] = {
        "half-plane, kr = 5,000": partial(shadow.half_plane, KA * DISTANCE, 1.5, 1.5 + ANGLES),
        "exact cylinder": cylinder,
        "exact cylinder to 15 digits": partial(cylinder, digits=15),
        "exact cylinder, line source and impedance wall": partial(
            cylinder, admittance=0.1 - 0.1j, source_distance=4
        ),
        "exact cylinder below -200 dB": partial(shadow.cylinder, KA, 0.05, deep, boundary="soft"),
        "transition formula": partial(cylinder, method="fock"),
        "creeping waves": partial(cylinder, method="creeping"),
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        costs = {name: seconds(curve) for name, curve in curves.items()}
    rows = [Ratio(name, "one second", cost, 1.0, 1.0) for name, cost in costs.items()]
    plain = "SciPy, no error control"
    return [
        *rows,
        Ratio(
            "exact cylinder",
            plain,
            costs["exact cylinder"],
            seconds(partial(_term_by_term, KA)),
        ),
        Ratio(
            "exact cylinder, ka = 25,000",
            plain,
            seconds(partial(shadow.cylinder, 10 * KA, DISTANCE, ANGLES), repeat=1),
            seconds(partial(_term_by_term, 10 * KA), repeat=1),
        ),
    ]
