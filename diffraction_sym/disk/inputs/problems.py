"""The three problems, and the words and symbols that say what a result is."""

from dataclasses import dataclass

from ...core.inputs import choice


@dataclass(frozen=True)
class Problem:
    """`subscript` is the one that Boersma and Anthonissen give the problem's sigma."""

    disk: str
    screen: str
    subscript: str
    first_power: int

    def title(self, aperture: bool) -> str:
        """What is hit by the wave."""
        return f"circular aperture in a {self.screen} screen" if aperture else f"{self.disk} disk"

    def normalisation(self, aperture: bool) -> str:
        """One line that defines the quantity."""
        if aperture:
            quantity = f"t = transmission cross-section/(pi a^2) = sigma/2 of the {self.disk} disk"
        else:
            quantity = "sigma = scattering cross-section/(pi a^2)"
        return f"{self.title(aperture)}, normal incidence: {quantity}"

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
    "soft": Problem("soft", "hard", "2", 0),
    "hard": Problem("hard", "soft", "1", 4),
    "em": Problem("perfectly conducting", "perfectly conducting", "", 4),
}


def problem_named(name: object) -> Problem:
    """The problem of that name."""
    return PROBLEMS[choice(name, "problem", PROBLEMS)]


def quantity_name(aperture: bool) -> str:
    """The plain-text symbol."""
    return "t" if aperture else "sigma"
