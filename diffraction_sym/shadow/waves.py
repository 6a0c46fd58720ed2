"""The short-wave field of one ray round a rounded edge: Leppington A, sections 4 and 5."""

import math
from dataclasses import dataclass, replace

import numpy as np

from ..core.arrays import ComplexArray, FloatArray
from ..core.errors import InputError, PrecisionError, warn_range
from .fock_function import MIN_ZETA, Sampled, creeping_values, fock_values, mode_sum
from .fresnel_integral import EIGHTH_TURN, FADDEEVA_ERROR, edge_wave
from .rays import Rays
from .refinement import EPSILON, TINY, TOO_SMALL

WARN_ABOVE = 0.1
# Below this zeta the sum of the modes, about i/zeta, counts as infinite.
_POLE = 1e-6


@dataclass(frozen=True)
class Wave:
    """p/p_i by an asymptotic formula, with a bound on its numerical `error`.

    `neglected` estimates the terms that the formula leaves out, and `size` is the scale for
    that estimate: the sum of the moduli of the waves that interfere in `value`.
    """

    value: ComplexArray
    error: FloatArray
    neglected: FloatArray
    size: FloatArray

    def __add__(self, other: "Wave") -> "Wave":
        return Wave(
            self.value + other.value,
            self.error + other.error,
            self.neglected + other.neglected,
            self.size + other.size,
        )

    def mixed(self, other: "Wave", share: FloatArray) -> "Wave":
        """This wave, with a `share` from 0 to 1 of it replaced by `other`."""
        value = (1 - share) * self.value + share * other.value
        error = (1 - share) * self.error + share * other.error
        neglected = (1 - share) * self.neglected + share * other.neglected
        return Wave(value, error, neglected, np.abs(value))

    @property
    def out_of_range(self) -> FloatArray:
        """1 where the formula is not to be trusted, else 0."""
        return (self.neglected > WARN_ABOVE * self.size).astype(float)


def wave(method: str, rays: Rays, q: complex | None, modes: int | None = None) -> Wave:
    """The formula that `method` names. The lit side has no modes, and always takes `fock`."""
    near = _transition(rays, q)
    if method == "fock":
        return near
    shadowed = rays.zeta > _POLE
    deep = _creeping(rays, np.where(shadowed, rays.zeta, 1.0), q, modes)
    if method == "creeping":
        return near.mixed(deep, shadowed.astype(float))
    # Weights inverse to the fourth power of each formula's error join the two without a step.
    odds = np.minimum(deep.neglected / near.neglected, 1e30) ** 4
    share = np.where(shadowed, odds / (1 + odds), 1.0)
    joined = deep.mixed(near, share)
    # The share has a numerical error of its own.
    blur = 1e-10 * share * (1 - share) * np.abs(near.value - deep.value)
    return Wave(joined.value, joined.error + blur, joined.neglected, joined.size)


def with_further_circuits(result: Wave, rays: Rays, q: complex | None) -> Wave:
    """Count as neglected the waves that go right round a cylinder, as a surface wave can."""
    zeta = np.maximum(rays.zeta + 2 * math.pi * rays.m, 1.0)
    circuit = _background(rays, zeta, q, mode_sum(zeta, q))
    return replace(result, neglected=result.neglected + 4 * circuit.size)


def check_wave(result: Wave, method: str, rays: Rays, remedy: str) -> None:
    """Refuse a value with no right digit, and warn about one outside its formula's range."""
    if (np.abs(result.value) < TINY).any():
        raise PrecisionError(TOO_SMALL)
    if not (result.error < 0.01 * np.abs(result.value)).all():
        raise PrecisionError("double precision cannot resolve the phase of so long a ray")
    if method == "creeping" and (rays.zeta <= _POLE).any():
        warn_range(
            "creeping waves exist only in the shadow, so the transition formula is given on the "
            "boundary and the lit side: use method 'fock' there"
        )
    if count := int(result.out_of_range.sum()):
        warn_range(
            f"the {method} approximation may be off by more than {WARN_ABOVE:.0%} at {count} of "
            f"{result.size.size} angles: {remedy}"
        )


def _carrier(rays: Rays) -> ComplexArray:
    carrier: ComplexArray = rays.spreading * np.exp(1j * rays.phase)
    return carrier


def _background(rays: Rays, zeta: FloatArray, q: complex | None, function: Sampled) -> Wave:
    """The wave e^(i Phi - i pi/4) f(zeta)/(2 mu sqrt(pi)), for f = g or the sum of the modes.

    The next term in 1/mu is f''/(4 mu^2) in place of f. The other terms left out
    have coefficients chosen to cover the errors measured against exact solutions.
    """
    scale = rays.spreading / (2 * math.sqrt(math.pi) * rays.mu)
    size, second = scale * np.abs(function.value), scale * np.abs(function.second)
    dispersion = np.abs(zeta) * (1 / 8 if q else 1 / 60)
    neglected = second * (1 / (4 * rays.mu**2) + dispersion / rays.m**2)
    neglected += (size + np.sqrt(size) * np.sqrt(second)) * (0.25 / rays.m**2 + 0.1 * rays.taper)
    neglected += size * 0.25 / rays.mu**4
    error = scale * function.error + size * (rays.slack + 8 * EPSILON)
    error += rays.drift * np.abs(zeta) * (size + second)
    value = function.value * _carrier(rays) / (2 * math.sqrt(math.pi) * rays.mu * EIGHTH_TURN)
    return Wave(value, error, neglected, size)


def _transition(rays: Rays, q: complex | None) -> Wave:
    """Eqs. 5-8 and 5-11. On the lit side F takes -sqrt(Phi), which gives p_i its true phase."""
    lit = rays.zeta < 0
    if ((rays.zeta < MIN_ZETA) | (lit & (rays.phase < -rays.slack))).any():
        raise InputError(
            "an angle is too far on the lit side for the transition formula: use method 'exact' "
            "of the cylinder"
        )
    x = np.where(lit, np.sqrt(np.abs(rays.phase)), rays.mu * rays.zeta)
    fresnel = np.where(lit, -1, 1) * edge_wave(x) * _carrier(rays)
    background = _background(rays, rays.zeta, q, fock_values(rays.zeta, q))
    value = lit + fresnel - background.value
    relative_error = FADDEEVA_ERROR + 2 * rays.slack + rays.drift
    error = background.error + np.abs(fresnel) * relative_error + 2 * EPSILON * lit
    return Wave(value, error, background.neglected, np.abs(value))


def _creeping(rays: Rays, zeta: FloatArray, q: complex | None, modes: int | None) -> Wave:
    """Eqs. 4-7 to 4-10, with the first `modes` modes or all of them."""
    whole = _background(rays, zeta, q, creeping_values(zeta, q))
    if modes is None:
        return whole
    part = _background(rays, zeta, q, mode_sum(zeta, q, modes))
    return Wave(
        part.value, part.error, whole.neglected + np.abs(whole.value - part.value), part.size
    )
