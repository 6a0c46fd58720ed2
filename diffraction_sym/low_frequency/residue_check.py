"""Confirm the coefficients of sigma by running other methods modulo random primes.

A method need not produce a coefficient to confirm it. It runs modulo a prime, with a random residue
for the root of pi, and the coefficient is reduced in the same way. The section "The check by
residues" of docs/series-theory.md proves the bound of `_chance_of_one_miss`.
"""

from __future__ import annotations

import secrets
from collections.abc import Mapping
from math import ceil, factorial, log
from typing import NamedTuple

from flint import fmpz, nmod_poly

from recurrences import (
    bouwkamp_em_modular,
    bouwkamp_modular,
    de_hoop_modular,
    painleve,
    picard_modular,
)
from recurrences.arithmetic.prime_field import PrimeField

from ..core.progress import Progress, for_task
from ..core.workers import available_workers, run_jobs
from .limits import MISS_CHANCE
from .methods import AXIAL_SIGMA
from .results.base import layout_of
from .results.exact import ExactSeries, Expansion
from .terms.coefficient import Coefficient, integer_form

RESIDUE_NOTE = (
    "residues are taken modulo fresh random primes of 64 bits, at random values of 1/pi: "
    f"a wrong coefficient passes with a chance below {MISS_CHANCE}"
)

_KERNELS = {
    ("soft", "picard"): picard_modular.soft,
    ("hard", "picard"): picard_modular.hard,
    ("em", "picard"): picard_modular.em,
    ("soft", "bouwkamp"): bouwkamp_modular.soft,
    ("hard", "bouwkamp"): bouwkamp_modular.hard,
    ("em", "bouwkamp"): bouwkamp_em_modular.em,
    ("hard", "de-hoop"): de_hoop_modular.hard,
}

# The primes lie between 2^63 and 2^64, where there are 2.09e17 of them.
_PRIME_BITS = 63
_FEWER_THAN_THE_PRIMES = 2**57

# Below this order a method is done before a worker has started.
_PARALLEL_FROM = 300


class _Point(NamedTuple):
    """A prime, and the residue that stands for the root of pi."""

    prime: int
    root_pi: int


class _Run(NamedTuple):
    """One method at one point, which a worker process can be sent to run."""

    problem: str
    method: str
    order: int
    point: _Point

    def __str__(self) -> str:
        return f"{self.problem} by {self.method} modulo {self.point.prime}"

    def run(self, progress: Progress | None) -> list[int]:
        """The residues of the coefficients of (ka)^0, (ka)^2, ... in sigma."""
        field = PrimeField(*self.point)
        tick = for_task(progress, str(self))
        if self.method == "painleve":
            residues = painleve.sigma(self.problem, 1 / field.pi, self.order, tick=tick)
        else:
            residues = _KERNELS[self.problem, self.method](field, self.order, tick)
        return [int(x) for x in residues]


class Residues(NamedTuple):
    """The coefficient of one `power` modulo a `prime`: `given` by a series, and by a `method`.

    `given` is None if the prime divides the denominator, as it does that of no true coefficient.
    """

    method: str
    power: int
    prime: int
    root_pi: int
    given: int | None
    computed: int

    @property
    def agrees(self) -> bool:
        """Whether the two are equal. If not, the method certainly gives another coefficient."""
        return self.given == self.computed


def _random_point() -> _Point:
    """Every prime of the range is equally likely, and so is every residue other than 0."""
    while True:
        prime = 2**_PRIME_BITS + secrets.randbits(_PRIME_BITS)
        if fmpz(prime).is_prime():
            return _Point(prime, 1 + secrets.randbelow(prime - 1))


def _chance_of_one_miss(value: Coefficient, power: int) -> float:
    """A bound on the chance that a wrong coefficient has the true one's residue at one point."""
    numerator, denominator, lowest = integer_form(value)
    true_bits = (power + 2) * (2 * factorial(2 * power + 7).bit_length() + 7)
    bits = true_bits + max(numerator.height_bits(), denominator.bit_length()) + 1
    degree = max(lowest + numerator.degree(), power + 2) - min(lowest, 0)
    return float(bits / _PRIME_BITS / _FEWER_THAN_THE_PRIMES + 2 * degree / 2**_PRIME_BITS)


def _points_needed(coefficients: Mapping[int, Coefficient]) -> int:
    """So many independent points bring the chance of a miss below `MISS_CHANCE`."""
    chance = max(_chance_of_one_miss(x, power) for power, x in coefficients.items())
    return ceil(log(MISS_CHANCE) / log(chance))


def _residue(value: Coefficient, point: _Point) -> int | None:
    numerator, denominator, lowest = integer_form(value)
    if denominator % point.prime == 0:
        return None
    u = 1 / PrimeField(*point).pi
    return int(nmod_poly(numerator, point.prime)(u) * u**lowest / denominator)


def compare_residues(
    series: ExactSeries | Expansion,
    exact_orders: Mapping[str, int],
    jobs: int | None,
    progress: Progress | None,
) -> list[Residues]:
    """For each method, every coefficient above the order to which that was compared exactly.

    A coefficient has one record for each method: of a point at which they differ, if there is one.
    Only sigma at normal incidence has such methods, and any other series gives no record.
    """
    even = range(0, series.order + 1, 2)
    powers = {method: even[order // 2 + 1 :] for method, order in exact_orders.items()}
    if layout_of(series).spec.kind != AXIAL_SIGMA or not any(powers.values()):
        return []
    scale = series.prefactor * (2 if series.aperture else 1)
    of_sigma = {n: series[n] * scale for n in max(powers.values(), key=len)}
    points = [_random_point() for _ in range(_points_needed(of_sigma))]
    runs = {
        method: [_Run(series.problem, method, series.order, point) for point in points]
        for method in powers
        if powers[method]
    }
    if jobs is None:
        jobs = available_workers() if series.order >= _PARALLEL_FROM else 1
    computed = run_jobs([run for own in runs.values() for run in own], jobs, progress)
    given = {(n, point): _residue(x, point) for n, x in of_sigma.items() for point in points}
    found = []
    for method, own in runs.items():
        for n in powers[method]:
            at_points = (
                Residues(method, n, *run.point, given[n, run.point], computed[run][n // 2])
                for run in own
            )
            found.append(min(at_points, key=lambda x: x.agrees))
    return found
