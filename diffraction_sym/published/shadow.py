"""Leppington's printed numbers beside computed ones."""

import cmath
import math
from dataclasses import replace

from scipy.optimize import brentq
from scipy.special import airy

from .. import shadow
from .finding import Finding, compare_decimal, paper_values

_SOURCE = "Leppington A"


def findings() -> list[Finding]:
    """Each constant of Part A: matched, or a known erratum. Part B prints no constants."""
    computed = _computed()
    found = []
    for name, row in paper_values("shadow")["values"].items():
        method, value = computed[name]
        finding = compare_decimal(
            _SOURCE, row["entry"], method, row["printed"], value, row.get("corrected")
        )
        found.append(replace(finding, origin=row.get("origin", "printed")))
    return found


def _computed() -> dict[str, tuple[str, float]]:
    hard = shadow.constants("hard")
    roots = shadow.creeping_modes(2).roots.real
    from_airy = {
        "amplitude": hard.amplitude,
        "decay": hard.decay,
        "ratio": hard.ratio,
        "shift": hard.shift,
        "decay_at_ten_degrees": hard.decay / 6,
        "first_root": roots[0],
        "second_root": roots[1],
        "first_airy": airy(-roots[0])[0],
        "second_airy": airy(-roots[1])[0],
        "fock": hard.fock,
    }
    return {name: ("Airy functions", float(value)) for name, value in from_airy.items()} | {
        "fresnel_phase": ("exact half-plane", _fresnel_phase()),
        "sharp_shift": ("exact half-plane", _sharp_shift()),
        "fock_factor": ("exact cylinder", _fock_factor()),
    }


def _fresnel_phase(kr: float = 1e10, x: float = 0.5) -> float:
    """The phase that the exact field has beyond e^(-i pi/4) F(x), over k r D^2."""
    angle = x / math.sqrt(kr / 2)
    exact = complex(shadow.half_plane(kr, 1, 1 + angle).ratio)
    return (cmath.phase(exact / complex(shadow.fresnel(x))) + math.pi / 4) / (kr * angle**2)


def _sharp_shift(kr: float = 1e10, incidence: float = 1.0) -> float:
    """k d sin(theta_0), where the exact field is one half at a distance d into the shadow."""

    def excess(kd: float) -> float:
        return abs(complex(shadow.half_plane(kr, incidence, incidence + kd / kr).ratio)) - 0.5

    return float(brentq(excess, -10, 10, xtol=1e-5)) * math.sin(incidence)


def _fock_factor(ka: float = 2500, distance: float = 2) -> float:
    """The multiple of g(0) that the exact field has on the shadow boundary."""
    mu = math.sqrt(math.cbrt(ka / 2) * distance)
    beyond_fresnel = complex(shadow.cylinder(ka, distance, 0).ratio) - 0.5
    unit = -complex(shadow.fock(0)) / (cmath.rect(math.sqrt(math.pi), math.pi / 4) * mu)
    return (beyond_fresnel / unit).real
