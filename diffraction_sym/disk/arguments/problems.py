"""The three problems, and the words and symbols that say what a result is."""

from dataclasses import dataclass

from ...core.arguments import choice
from ...core.errors import InputError


@dataclass(frozen=True)
class Problem:
    """`subscript` is the one that Boersma and Anthonissen give the problem's sigma."""

    name: str
    other_names: tuple[str, ...]
    disk: str
    screen: str
    subscript: str
    first_power: int

    def title(self, aperture: bool) -> str:
        """What is hit by the wave."""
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


def problem_named(name: object) -> Problem:
    """The problem that has that name or other name, in any letter case."""
    for problem in PROBLEMS.values():
        if isinstance(name, str) and name.lower() in (problem.name, *problem.other_names):
            return problem
    return PROBLEMS[choice(name, "problem", PROBLEMS)]


def read_polarization(problem: Problem, value: object, on_axis: bool) -> str | None:
    """One of `POLARIZATIONS` for the conducting disk, and None for the others."""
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
    """By Babinet's principle, a hole in one polarization goes with the disk in the other."""
    return polarization and POLARIZATIONS[polarization == "te"]


def quantity_name(aperture: bool) -> str:
    """The plain-text symbol."""
    return "t" if aperture else "sigma"


RADIATORS = {
    "baffled": "rigid piston in a rigid baffle",
    "unbaffled": "rigid disk with no baffle",
    "resilient": "disk of uniform pressure in a rigid baffle",
}


def radiator_named(kind: object) -> str:
    """The kind, in any letter case."""
    return choice(kind.lower() if isinstance(kind, str) else kind, "radiator", RADIATORS)
