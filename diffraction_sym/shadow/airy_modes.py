"""The creeping waves of a hard, soft or impedance wall: Leppington A, eqs. 4-8 and 4-9.

The roots a of Ai'(-a) = kappa Ai(-a), kappa = Q e^(-2 pi i/3), are the eigenvalues of
-u'' + x u = a u on x > 0 with u'(0) = kappa u(0). A Galerkin matrix gives all the low ones at
once, so none is missed or found twice where two pass close by; Newton's method finishes them.
"""

from __future__ import annotations

import cmath
import math
from functools import lru_cache

import numpy as np
from flint import acb
from scipy.special import ai_zeros

from ..core.arguments import whole_number
from ..core.arrays import ComplexArray
from ..core.errors import PrecisionError
from ..core.precision import working_precision
from .arguments import Complex, read_fock_parameter
from .limits import MAX_MODES
from .results import Modes

THIRD_TURN = cmath.exp(2j * math.pi / 3)

_BASIS, _STRETCH = 90, 7.0
# In this range of |Q| the surface wave is far from the other roots and is seeded by itself.
# It is left out above that, and where its weight of about exp(-4 Q^3/3) is too small for a double.
_LONE_SURFACE_WAVE = (6.0, 9.0)
_MOST_Q_CUBED = 520


def creeping_modes(count: int = 5, *, boundary: str = "hard", q: Complex | None = None) -> Modes:
    """The least damped creeping waves of a wall.

    a_n solves Ai'(-a) = q e^(-2 pi i/3) Ai(-a), and N_n = a_n Ai(-a_n)^2 + Ai'(-a_n)^2.
    Leppington A, eqs. 4-8 and 4-9, has the hard wall; the others are derived from it.

    Args:
        count: How many waves.
        boundary: "hard" or "soft".
        q: i beta (ka/2)^(1/3), for an impedance wall of admittance beta.

    Returns:
        The `Modes`, with the least damped first.

    Raises:
        InputError: An argument is malformed or out of its range.

    >>> creeping_modes(2).roots.real.round(4).tolist()
    [1.0188, 3.2482]
    """
    number = whole_number(count, "the number of modes", 1, MAX_MODES)
    modes = all_modes(read_fock_parameter(boundary, q))
    return Modes(modes.q, modes.roots[:number], modes.weights[:number])


@lru_cache(maxsize=64)
def all_modes(q: complex | None) -> Modes:
    """The first `MAX_MODES` modes; q is None for a soft wall."""
    roots: list[acb] = []
    weights = []
    with working_precision(192):
        kappa = None if q is None else acb(q) * (acb(-2) / 3).exp_pi_i()
        for seed in _seeds(q):
            root = _polish(acb(seed), kappa, [r for r in roots if abs(complex(r) - seed) < 0.01])
            value, slope, _, _ = (-root).airy()
            roots.append(root)
            weights.append(complex(1 / (root * value**2 + slope**2)))
    return Modes(q, np.array([complex(root) for root in roots]), np.array(weights))


def _seeds(q: complex | None) -> ComplexArray:
    if not q:
        return np.asarray(-ai_zeros(MAX_MODES)[0 if q is None else 1], dtype=np.complex128)
    # A huge kappa would swamp the matrix, and moves the roots by only 1/kappa.
    seeds = _eigenvalues(q / THIRD_TURN * min(1, 1e6 / abs(q)))
    if abs(q) > _LONE_SURFACE_WAVE[0]:
        seeds = seeds[(np.abs(seeds.imag) < 2) & (seeds.real > 0)]
        if abs(q) < _LONE_SURFACE_WAVE[1] and cmath.phase(q) < 0.4 and (q**3).real < _MOST_Q_CUBED:
            seeds = np.append(seeds, (q * q + 0.5 / q) / cmath.exp(1j * math.pi / 3))
    damping = (seeds * cmath.exp(-1j * math.pi / 6)).real
    return seeds[np.argsort(damping)[:MAX_MODES]]


def _eigenvalues(kappa: complex) -> ComplexArray:
    """Galerkin's method in the orthonormal functions sqrt(s) exp(-s x/2) L_j(s x)."""
    j = np.arange(_BASIS)
    stiffness = _STRETCH**2 * (np.minimum.outer(j, j) + 0.5 - np.eye(_BASIS) / 4)
    position = (np.diag(2 * j + 1) - np.diag(j[1:], 1) - np.diag(j[1:], -1)) / _STRETCH
    return np.linalg.eigvals(stiffness + position + _STRETCH * kappa).astype(np.complex128)


def _polish(root: acb, kappa: acb | None, found: list[acb]) -> acb:
    """Newton's method, with the roots already `found` nearby divided out."""
    for _ in range(100):
        value, slope, _, _ = (-root).airy()
        if kappa is None:
            residual, derivative = value, -slope
        else:
            residual, derivative = slope - kappa * value, root * value + kappa * slope
        for other in found:
            derivative -= residual / (root - other)
        step = residual / derivative
        root = (root - step).mid()
        if abs(complex(step)) < 1e-25:
            return root
    raise PrecisionError("a creeping-wave mode of this wall could not be found")
