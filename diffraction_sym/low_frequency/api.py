"""`series`, `determinant` and `impedance_series`: the calls that compute an exact series."""

from __future__ import annotations

from typing import Literal, NamedTuple, cast, overload

from ..core.arguments import whole_number
from ..core.errors import InputError
from ..core.progress import Progress, for_task
from ..core.types import Real
from .appearance.quantities import build_layout
from .from_kernels import compute_terms, divided, leading_coefficient
from .methods import DEFAULT_METHOD, method_named
from .results.base import exact_terms, layout_of
from .results.exact import ExactSeries, Expansion, assemble
from .spec import SeriesSpec, determinant_spec, impedance_spec, read_spec


class SeriesRequest(NamedTuple):
    """The checked arguments of one series, which a worker process can be sent to run."""

    spec: SeriesSpec
    method: str
    order: int

    @classmethod
    def read(cls, spec: SeriesSpec, order: object, method: object = None) -> SeriesRequest:
        """The request, unless the series lacks the method or the order is past its limit."""
        row = method_named(spec.kind, spec.cases[0], method)
        return cls(spec, row.name, whole_number(order, f"the order for {row.name}", 0, row.limit))

    def __str__(self) -> str:
        return f"{self.spec} by {self.method}"

    def run(self, progress: Progress | None, normalized: bool = False) -> ExactSeries | Expansion:
        """The series, computed in this process."""
        if normalized:
            check_normalizable(self.spec)
            return normalize(self.run(progress), self.order)
        tick = for_task(progress, str(self))
        terms = compute_terms(build_layout(self.spec), self.order, self.method, tick)
        return assemble(self.spec, self.order, self.method, False, terms)


def is_normalizable(spec: SeriesSpec) -> bool:
    """Whether a series has one leading coefficient."""
    return spec.quantity in ("sigma", "rcs") and not spec.angle


def check_normalizable(spec: SeriesSpec) -> None:
    """Refuse to normalize a series that has no one leading coefficient."""
    if not is_normalizable(spec):
        raise InputError("only sigma and rcs at the incidence 0, any or diffuse can be normalized")


def normalize(result: ExactSeries | Expansion, order: int) -> ExactSeries | Expansion:
    """The terms of a plain series through `order`, divided by its leading coefficient."""
    layout = layout_of(result)
    leading = leading_coefficient(layout.spec)
    terms = (divided(x, layout, leading) for x in exact_terms(result) if x.power <= order)
    return assemble(layout.spec, order, result.method, True, terms)


@overload
def series(
    problem: str,
    order: int,
    *,
    method: str | None = ...,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
    quantity: Literal["sigma"] = "sigma",
    incidence: Literal[0] = 0,
    polarization: str | None = None,
) -> ExactSeries: ...
@overload
def series(
    problem: str,
    order: int,
    *,
    method: str | None = ...,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
) -> Expansion: ...
def series(
    problem: str,
    order: int,
    *,
    method: str | None = DEFAULT_METHOD,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
) -> ExactSeries | Expansion:
    """The exact low-frequency series of what a disk scatters, through (ka)^`order`.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that is kept.
        method: The recurrence; `diffraction-sym series --help` lists them with their limits. Left
            out or None, it is the quickest that the series has. That is "painleve", as the
            signature shows, only for sigma at normal incidence: other series may lack that method.
        normalized: Divide sigma or rcs by its leading coefficient, as Tables 2.1, 3.1 and 4.1 of
            Boersma and Anthonissen do. At any incidence, the divisor is that at normal incidence.
        aperture: Give the result for the hole in the complementary screen: the transmission
            coefficient sigma/2, the far field behind the screen, or the field in the hole.
        progress: Called now and then with the name of a task and the fraction of it done.
        quantity: "sigma", the scattering cross-section over pi a^2; "rcs", the monostatic radar
            cross-section over pi a^2; "far-field", the complex amplitude f/a in any direction; or
            "surface", the density or current on the disk at normal incidence.
        incidence: The wave's angle from the axis, up to a whole turn, in radians or as text such as
            "30deg". "any" gives polynomials in its sine, "diffuse" the mean over all directions.
        polarization: "te" or "tm". The conducting disk needs it off the axis. Without it,
            "diffuse" is the mean over both.

    Returns:
        An `ExactSeries` for sigma at normal incidence, and otherwise an `Expansion`.

    Raises:
        InputError: The series lacks the method, the order is past its limit, or options conflict.

    >>> series("soft", order=4)[2]
    -64/pi^4 + 64/(9*pi^2)
    >>> series("em", 4, incidence="any", polarization="te", normalized=True)[4]
    1 + 1/4*sin(incidence)^2
    """
    spec = read_spec(problem, quantity, incidence, polarization, aperture)
    return SeriesRequest.read(spec, order, method).run(progress, bool(normalized))


def determinant(
    problem: str,
    order: int,
    *,
    method: str | None = DEFAULT_METHOD,
    progress: Progress | None = None,
) -> Expansion:
    """The Fredholm determinants of a disk at normal incidence, as exact series in i ka.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of i ka that is kept. A larger ka needs a higher order.
        method: "painleve" or None; or "fredholm", which takes traces of the integral operator.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The part "soft" or "hard", or for "em" both. `evaluate` turns them into sigma at any ka.

    Raises:
        InputError: The problem or the method is unknown, or the order is past the method's limit.

    >>> d = determinant("em", 100)
    >>> d["soft", 6], round(d.evaluate(6), 10)
    (16/(2025*pi^2), 2.1027186914)
    """
    request = SeriesRequest.read(determinant_spec(problem), order, method)
    return cast(Expansion, request.run(progress))


def impedance_series(kind: str, order: int, *, progress: Progress | None = None) -> Expansion:
    """The impedance z = resistance - i reactance of a radiator, as an exact series in ka.

    Args:
        kind: "baffled" or "unbaffled" for a rigid piston, or "resilient" for a disk of uniform
            pressure in a rigid baffle.
        order: The highest power of ka that is kept.
        progress: Called now and then with the name of a task and the fraction of it done.

    Returns:
        The parts "resistance" and "reactance", in units of rho c. `evaluate` gives the complex z.

    Raises:
        InputError: The kind is unknown, or the order is not from 0 to 500.

    >>> impedance_series("baffled", 2).to_sympy()
    {'resistance': ka**2/2, 'reactance': 8*ka/(3*pi)}
    """
    return cast(Expansion, SeriesRequest.read(impedance_spec(kind), order).run(progress))
