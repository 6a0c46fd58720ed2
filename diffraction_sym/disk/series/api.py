"""`series`, `determinant` and `impedance_series`: the calls that compute an exact series."""

from __future__ import annotations

from typing import Literal, NamedTuple, cast, overload

from ...core.arguments import whole_number
from ...core.errors import InputError
from ...core.progress import Progress, for_task
from ...core.types import Real
from .appearance.kinds import form_of
from .from_kernels import compute_terms, divided, leading_coefficient
from .methods import DEFAULT_METHOD, route_named
from .results.exact import ExactSeries, Expansion, assemble
from .results.low_frequency import exact_terms, form
from .spec import Subject, determinant_subject, impedance_subject, read_subject


class Job(NamedTuple):
    """The checked arguments of one series."""

    subject: Subject
    method: str
    order: int

    @classmethod
    def read(cls, subject: Subject, order: object, method: object = DEFAULT_METHOD) -> Job:
        """Refuse a method that the subject lacks, or an order past its limit."""
        route = route_named(subject.kind, subject.cases[0], method)
        limit = whole_number(order, f"the order for {route.name}", 0, route.limit)
        return cls(subject, route.name, limit)

    def __str__(self) -> str:
        return f"{self.subject} by {self.method}"

    def run(self, progress: Progress | None) -> ExactSeries | Expansion:
        """The series, in this process."""
        tick = for_task(progress, str(self))
        terms = compute_terms(form_of(self.subject), self.order, self.method, tick)
        return assemble(self.subject, self.order, self.method, False, terms)


def check_normalizable(subject: Subject) -> None:
    """Refuse to normalize a series that has no one leading coefficient."""
    if subject.quantity not in ("sigma", "rcs") or subject.angle:
        raise InputError("only sigma and rcs at the incidence 0, any or diffuse can be normalized")


def normalize(result: ExactSeries | Expansion, order: int) -> ExactSeries | Expansion:
    """A series that is not normalized, through `order` and over its leading coefficient."""
    shape = form(result)
    leading = leading_coefficient(shape.subject)
    terms = (divided(x, shape, leading) for x in exact_terms(result) if x.power <= order)
    return assemble(shape.subject, order, result.method, True, terms)


def expand(job: Job, normalized: bool, progress: Progress | None) -> ExactSeries | Expansion:
    """The series of a job, normalized or not."""
    if not normalized:
        return job.run(progress)
    check_normalizable(job.subject)
    return normalize(job.run(progress), job.order)


@overload
def series(
    problem: str,
    order: int,
    *,
    method: str = ...,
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
    method: str = ...,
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
    method: str = DEFAULT_METHOD,
    normalized: bool = False,
    aperture: bool = False,
    progress: Progress | None = None,
    quantity: str = "sigma",
    incidence: Real = 0,
    polarization: str | None = None,
) -> ExactSeries | Expansion:
    """The exact low-frequency series of what a disk scatters, through (ka)^`order`.

    sigma at normal incidence is an `ExactSeries`, and everything else is an `Expansion`.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of ka that is kept.
        method: The recurrence; `diffraction-sym series --help` lists them with their limits. If
            it is left out, the quickest that the series has is used.
        normalized: Divide sigma or rcs by its leading coefficient, as Tables 2.1, 3.1 and 4.1 of
            Boersma and Anthonissen do. At any incidence, the divisor is that at normal incidence.
        aperture: Give the result for the hole in the complementary screen: the transmission
            coefficient sigma/2, the far field behind the screen, or the field in the hole.
        progress: Called now and then with the name of a task and the fraction of it done.
        quantity: "sigma", the scattering cross-section over pi a^2; "rcs", the monostatic radar
            cross-section over pi a^2; "far-field", the complex amplitude f/a in any direction; or
            "surface", the density or current on the disk at normal incidence.
        incidence: The wave's angle from the axis, in radians or as text such as "30deg". "any"
            gives polynomials in its sine, and "diffuse" the mean over all directions.
        polarization: "te" or "tm". The conducting disk needs it off the axis. Without it,
            "diffuse" is the mean over both.

    >>> series("soft", order=4)[2]
    -64/pi^4 + 64/(9*pi^2)
    >>> series("em", 4, incidence="any", polarization="te", normalized=True)[4]
    1 + 1/4*sin(incidence)^2
    """
    subject = read_subject(problem, quantity, incidence, polarization, aperture)
    return expand(Job.read(subject, order, method), bool(normalized), progress)


def determinant(
    problem: str, order: int, *, method: str = DEFAULT_METHOD, progress: Progress | None = None
) -> Expansion:
    """The Fredholm determinants of a disk at normal incidence, as exact series in i ka.

    They converge at every ka, and `evaluate` turns them into sigma. The result has the part "soft"
    or "hard", or for "em" both.

    Args:
        problem: "soft", "hard" or "em", or another of their names, such as "rigid" or "pec".
        order: The highest power of i ka that is kept. A larger ka needs a higher order.
        method: "painleve", or "fredholm" for elimination in the integral operator's matrix.
        progress: Called now and then with the name of a task and the fraction of it done.

    >>> d = determinant("em", 100)
    >>> d["soft", 6], round(d.evaluate(6), 10)
    (16/(2025*pi^2), 2.1027186914)
    """
    return cast(Expansion, Job.read(determinant_subject(problem), order, method).run(progress))


def impedance_series(kind: str, order: int, *, progress: Progress | None = None) -> Expansion:
    """The impedance z = resistance - i reactance of a radiator, as an exact series in ka.

    The result has the parts "resistance" and "reactance", and `evaluate` gives the complex z.

    Args:
        kind: "baffled" or "unbaffled" for a rigid piston, or "resilient" for a disk of uniform
            pressure in a rigid baffle.
        order: The highest power of ka that is kept.
        progress: Called now and then with the name of a task and the fraction of it done.

    >>> impedance_series("baffled", 2).to_sympy()
    {'resistance': ka**2/2, 'reactance': 8*ka/(3*pi)}
    """
    return cast(Expansion, Job.read(impedance_subject(kind), order).run(progress))
