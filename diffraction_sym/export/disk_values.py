"""Values of sigma, far fields and resonances as reports."""

from collections.abc import Sequence
from fractions import Fraction

from ..core.decimals import Rounded, echo
from ..disk.inputs.points import DOUBLE_DIGITS, ComplexNumber
from ..disk.inputs.problems import PROBLEMS, quantity_name
from ..disk.newby.terms import CONTRIBUTIONS
from ..disk.radius import Resonance
from .report import Report, json_document


def _argument(value: Fraction, digits: int) -> str:
    """A point of a range, such as 1/3, gets more digits than the value that belongs to it."""
    return echo(value, max(DOUBLE_DIGITS, digits + 5))


def sigma_document(
    problem: str,
    aperture: bool,
    values: Sequence[tuple[Fraction, Rounded]],
    digits: int,
    format: str,
) -> str:
    """JSON and CSV call the column `sigma` for an aperture too, so that scripts have one name."""
    rows = [(_argument(ka, digits), number.text) for ka, number in values]
    columns = ["ka", quantity_name(aperture and format == "text")]
    fields = {"problem": problem, "aperture": aperture, "digits": digits}
    return Report([PROBLEMS[problem].normalisation(aperture)], columns, rows, fields).render(format)


def far_field_report(
    problem: str,
    method: str,
    points: Sequence[tuple[Fraction, Fraction]],
    values: Sequence[Sequence[ComplexNumber]],
    digits: int,
) -> Report:
    """At each point, `values` holds Newby's contributions if they are wanted, and the field."""
    heading = [
        f"{PROBLEMS[problem].title(False)}, normal incidence, time factor exp(-i omega t): "
        "the scattered wave tends to f exp(ikR)/R",
        "f/a = re + i im, with theta in degrees from the forward axis",
    ]
    if method == "newby":
        heading.append("an approximation for large ka (Newby); the digits are those of its formula")
    parts = [f"{name}_" for name in CONTRIBUTIONS[: len(values[0]) - 1]]
    columns = ["ka", "theta", *(name + part for name in ("", *parts) for part in ("re", "im"))]
    rows = [
        [
            *(_argument(x, digits) for x in point),
            *(part.text for number in (numbers[-1], *numbers[:-1]) for part in number),
        ]
        for point, numbers in zip(points, values, strict=True)
    ]
    fields = {"problem": problem, "method": method, "approximation": method != "exact"}
    return Report(heading, columns, rows, {**fields, "digits": digits})


def resonance_document(result: Resonance, format: str) -> str:
    """The radius and the resonance as text, JSON or CSV."""
    radius, re, im = result.radius_text, result.re_text, result.im_text
    if format == "json":
        fields = {"problem": result.problem, "digits": result.digits, "radius": radius}
        return json_document({**fields, "resonance": {"re": re, "im": im}})
    heading = [
        f"{PROBLEMS[result.problem].title(False)}: the radius of convergence of the series in ka",
        "it is the modulus of the resonance ka = re + i im, for the time factor exp(-i omega t)",
    ]
    return Report(heading, ["radius", "re", "im"], [[radius, re, im]]).render(format)
