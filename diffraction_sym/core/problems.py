"""The three scattering problems and the three radiators, with the words that describe them."""

from collections.abc import Collection
from dataclasses import dataclass

from .arguments import choice
from .errors import InputError


@dataclass(frozen=True)
class Problem:
    """One of the three boundary conditions, with the words and symbols that describe it.

    `disk` describes the disk, and `screen` the complementary screen around a hole. `subscript` is
    the one that Boersma and Anthonissen give its sigma, and `first_power` is the power of ka with
    which the series of sigma starts.
    """

    name: str
    other_names: tuple[str, ...]
    disk: str
    screen: str
    subscript: str
    first_power: int

    def title(self, aperture: bool) -> str:
        """The disk or the hole in words, for a heading."""
        return f"circular aperture in a {self.screen} screen" if aperture else f"{self.disk} disk"

    def normalisation(self, aperture: bool, incidence: str = "normal incidence") -> str:
        """One line that defines the quantity."""
        if aperture:
            quantity = f"t = transmission cross-section/(pi a^2) = sigma/2 of the {self.disk} disk"
        else:
            quantity = "sigma = scattering cross-section/(pi a^2)"
        return f"{self.title(aperture)}, {incidence}: {quantity}"

    def latex_symbol(
        self, aperture: bool, power: int | str | None = None, tilde: bool = False
    ) -> str:
        """The paper's symbol for the quantity, or for its coefficient of alpha^power."""
        letter = "t" if aperture else r"\sigma"
        parts = ",".join(filter(None, [self.subscript, "" if power is None else str(power)]))
        return (rf"\tilde{{{letter}}}" if tilde else letter) + (f"_{{{parts}}}" if parts else "")

    def latex_definition(self, aperture: bool) -> str:
        """A sentence that defines the quantity."""
        kind = "transmission" if aperture else "scattering"
        return (
            f"{self.title(aperture).capitalize()}: radius $a$, normal incidence, $\\alpha = ka$.\n"
            f"${self.latex_symbol(aperture)}$ is the {kind} cross-section over $\\pi a^2$."
        )


PROBLEMS = {
    x.name: x
    for x in (
        Problem("soft", ("pressure-release", "dirichlet"), "soft", "hard", "2", 0),
        Problem("hard", ("rigid", "neumann"), "hard", "soft", "1", 4),
        Problem("em", ("pec",), "perfectly conducting", "perfectly conducting", "", 4),
    )
}
E_DIRECTIONS = {"te": "+y", "tm": "(cos incidence, 0, -sin incidence)"}
"""For each polarization, the direction of the incident electric field."""

POLARIZATIONS = tuple(E_DIRECTIONS)


def problem_named(name: object, others: Collection[str] = ()) -> Problem:
    """The problem that has that name or other name, in any letter case.

    A refusal also lists the `others`, which the caller has already tried.
    """
    for problem in PROBLEMS.values():
        if isinstance(name, str) and name.lower() in (problem.name, *problem.other_names):
            return problem
    return PROBLEMS[choice(name, "problem", [*PROBLEMS, *others])]


def read_polarization(problem: Problem, value: object, on_axis: bool) -> str | None:
    """The validated polarization: "te" or "tm" for the conducting disk, and None for sound."""
    if problem.name != "em":
        if value is not None:
            raise InputError(f"only em has a polarization, and {problem.name} has none")
        return None
    if value is None:
        if not on_axis:
            raise InputError("em needs a polarization off the axis: choose te or tm")
        return "tm"
    return choice(value.lower() if isinstance(value, str) else value, "polarization", POLARIZATIONS)


def complementary(polarization: str | None) -> str | None:
    """The other polarization. By Babinet's principle, a hole is solved as a disk in that one."""
    return polarization and POLARIZATIONS[polarization == "te"]


def quantity_name(aperture: bool) -> str:
    """The symbol of the transmission or the scattering coefficient, in plain text."""
    return "t" if aperture else "sigma"


RADIATORS = {
    "baffled": "rigid piston in a rigid baffle",
    "unbaffled": "rigid disk with no baffle",
    "resilient": "disk of uniform pressure in a rigid baffle",
}
RADIATOR_DISKS = {"baffled": "soft", "unbaffled": "hard", "resilient": "soft"}
"""For each radiator, the disk whose scattered field at normal incidence has the same symmetry.

The unbaffled and the resilient disk radiate minus that field.
"""


def disk_and_radiator(name: object) -> tuple[Problem, str | None]:
    """The problem of that name and None, or for the name of a radiator, its disk and that name."""
    if isinstance(name, str) and name.lower() in RADIATORS:
        return PROBLEMS[RADIATOR_DISKS[name.lower()]], name.lower()
    return problem_named(name, RADIATORS), None


def radiator_named(kind: object) -> str:
    """The validated name of a radiator, which may be given in any letter case."""
    return choice(kind.lower() if isinstance(kind, str) else kind, "radiator", RADIATORS)
