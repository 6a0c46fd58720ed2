"""The two types of exact low-frequency series: sigma at normal incidence, and all the others."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, cast, overload

from ...core.arguments import shown
from ...core.public import public
from ...core.types import Complexes, Floats, MpComplexes, MpFloats, Reals
from ..from_kernels import ExpansionTerm, coefficient_of
from ..methods import AXIAL_SIGMA
from ..spec import SeriesSpec
from ..terms.coefficient import Coefficient
from .base import LowFrequencySeries, layout_of, truncated_sums


@public
@dataclass(frozen=True)
class Term:
    """One term of an `ExactSeries`: `coefficient` times (ka)^`power`."""

    power: int
    coefficient: Coefficient


@public
@dataclass(frozen=True, repr=False)
class Agreement:
    """A record of a cross-check: `method` gave the same exact coefficients through (ka)^`order`.

    Unless `residue_order` is None, it also gave the same residues modulo random primes, from there
    through (ka)^`residue_order`. Only the exact record takes part in equality.
    """

    method: str
    order: int
    residue_order: int | None = field(default=None, compare=False)

    def __repr__(self) -> str:
        residues = "" if self.residue_order is None else f", residue_order={self.residue_order}"
        return f"Agreement(method={self.method!r}, order={self.order}{residues})"


@public
@dataclass(frozen=True, repr=False)
class ExactSeries(LowFrequencySeries[Term]):
    """The exact coefficients of sigma at normal incidence, through (ka)^`order`.

    `s[n]` is the coefficient of (ka)^n, and iteration gives the `terms`. If the series is
    `normalized`, they are divided by `prefactor`. `agreement` is empty unless it was cross-checked.
    """

    terms: tuple[Term, ...]
    agreement: tuple[Agreement, ...] = ()

    def __getitem__(self, power: int) -> Coefficient:
        return cast(Coefficient, self._coefficient("", power, Coefficient()))

    @overload
    def evaluate(self, ka: Reals, digits: None = None) -> Floats: ...
    @overload
    def evaluate(self, ka: Reals, digits: int) -> MpFloats: ...
    def evaluate(self, ka: Reals, digits: int | None = None) -> Floats | MpFloats:
        """The truncated sum, prefactor included: an approximation to `sigma`.

        It issues a `RangeWarning` where the omitted terms may amount to 1% of the sum, and from the
        radius of convergence on.

        Args:
            ka: The wavenumber times the radius: a number, or an array of them.
            digits: Give mpmath numbers with so many digits of the truncated sum, and not doubles.

        Returns:
            The sum, over pi a^2, in the shape of `ka`.

        Raises:
            InputError: A ka is negative or not finite, or `digits` is out of range.

        >>> from diffraction_sym import series
        >>> round(series("soft", 18).evaluate("0.5"), 12)
        1.636927359071
        """
        return truncated_sums(self, ka, digits, {})[0]


@public
@dataclass(frozen=True, repr=False)
class Expansion(LowFrequencySeries[ExpansionTerm]):
    """An exact series in one or two `parts`, whose coefficients may depend on `symbols`.

    A part is `prefactor`, times its entry in `factors`, times the sum of its `terms`, each of which
    multiplies a power of the `variable`. `s[n]` is the coefficient of the power n: a `Polynomial`
    if there are symbols, and otherwise a `Coefficient`. With two parts it is a dictionary of both,
    and `s[part, n]` is one of them. `agreement` is empty unless the series was cross-checked.

    `incidence` is "0", "any", "diffuse", or an exact angle such as "30deg" or, in radians, "0.5".

    >>> from diffraction_sym import series
    >>> s = series("em", 2, quantity="far-field")
    >>> s.parts, s.variable, s.factors["theta"], s["theta", 2]
    (('theta', 'phi'), 'i ka', 'cos(theta)', -4/(3*pi)*cos(phi))
    """

    quantity: str
    incidence: str
    polarization: str | None
    terms: tuple[ExpansionTerm, ...]
    agreement: tuple[Agreement, ...] = ()

    @property
    def parts(self) -> tuple[str, ...]:
        """The names of the parts. That of a quantity with one component is empty."""
        return tuple(part.name for part in layout_of(self).parts)

    @property
    def variable(self) -> str:
        """Either "ka" or "i ka". The coefficients are real in both cases."""
        return layout_of(self).variable

    @property
    def symbols(self) -> tuple[str, ...]:
        """What the coefficients are polynomials in."""
        return tuple(x.plain() for x in layout_of(self).symbols)

    @property
    def factors(self) -> dict[str, str]:
        """What stands in front of the sum of each part."""
        return {part.name: part.factor() or "1" for part in layout_of(self).parts}

    @property
    def powers(self) -> Sequence[int]:
        """The powers that have a term in any part."""
        return tuple(sorted({term.power for term in self}))

    def __getitem__(self, key: int | tuple[str, int]) -> Any:
        if not (isinstance(key, tuple) and len(key) == 2):
            values = {part: self[part, key] for part in self.parts}
            return values if len(values) > 1 else values[self.parts[0]]
        if key[0] not in self.parts:
            raise KeyError(f"this series has the parts {self.parts}, not {shown(key[0])}")
        return self._coefficient(*key, coefficient_of(layout_of(self), []))

    def evaluate(
        self,
        ka: Reals,
        digits: int | None = None,
        *,
        incidence: Reals | None = None,
        theta: Reals | None = None,
        phi: Reals | None = None,
        rho: Reals | None = None,
    ) -> Complexes | MpComplexes | dict[str, Complexes | MpComplexes]:
        """The quantity, from the truncated series. The arguments broadcast.

        A `RangeWarning` is issued where the omitted terms may amount to 1% of the result, or for
        determinants to 1e-6 of it, and from the radius of convergence on.

        Args:
            ka: The wavenumber times the radius.
            digits: Give mpmath numbers with so many digits of the truncated sum, and not doubles.
            incidence: In radians, for a series at any incidence.
            theta: For a far field: the observer's angle from +z, in radians.
            phi: The angle from +x in radians, by default 0.
            rho: For the surface: the distance from the centre, in radii.

        Returns:
            The values, or for a vector a dictionary of its two components. Determinants give sigma,
            and an impedance gives the complex z.

        Raises:
            InputError: An argument is missing, out of range, or not a variable of this series.

        >>> from diffraction_sym import series
        >>> round(series("soft", 20, incidence="any").evaluate(0.3, incidence="60deg"), 10)
        1.5920089627
        """
        given = {"incidence": incidence, "theta": theta, "phi": phi, "rho": rho}
        values = truncated_sums(self, ka, digits, given)
        return dict(zip(self.parts, values, strict=True)) if len(values) > 1 else values[0]

    def _spec(self) -> SeriesSpec:
        wave = self.incidence, self.polarization, self.aperture
        return SeriesSpec(self.problem, self.quantity, *wave)

    def _indices(self, item: ExpansionTerm) -> tuple[object, ...]:
        return item.power, (item.part, item.power)


def assemble(
    spec: SeriesSpec,
    order: int,
    method: str,
    normalized: bool,
    terms: Iterable[ExpansionTerm],
    agreement: tuple[Agreement, ...] = (),
) -> ExactSeries | Expansion:
    """The terms as an `ExactSeries` for sigma at normal incidence, and else as an `Expansion`."""
    head = spec.problem, order, method, normalized, spec.aperture
    if spec.kind == AXIAL_SIGMA:
        plain = tuple(Term(x.power, x.coefficient) for x in terms)  # type: ignore[arg-type]
        return ExactSeries(*head, plain, agreement)
    what = spec.quantity, spec.incidence, spec.polarization
    return Expansion(*head, *what, tuple(terms), agreement)
