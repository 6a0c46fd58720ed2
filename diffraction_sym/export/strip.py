"""The strip's results as a table."""

import math
from collections.abc import Sequence
from itertools import product

from ..core.decimals import echo, round_to_scale
from ..core.errors import PrecisionError
from ..core.exact_reals import Exact
from ..strip import Solution
from .report import Report

_GEOMETRY = (
    "strip -l < x < 0, soft on top and hard underneath; time factor exp(-i omega t)",
    "u0 = exp(ik(x cos(incidence) + y sin(incidence))); angles in degrees from the +x axis",
    "sigma = scattering cross-section / l, which tends to 2 |sin(incidence)|",
)
_FAR_FIELD = "F = re + i im, where u - u0 ~ F sqrt(2/(pi kr)) exp(i(kr - pi/4)), r from x = 0"


def _method_line(method: str) -> str:
    if method == "exact":
        return "method: exact"
    return f"method: {method}, an approximation for large kl; the digits are those of its formula"


def _cells(parts: list[float], bound: float, digits: int) -> list[str]:
    """The parts of one number, which end at the same place."""
    size = math.hypot(*parts)
    cells = [round_to_scale(x, bound, size, digits) for x in parts]
    if bound > 0.5 and set(cells) == {"0"}:
        raise PrecisionError("so near to grazing the formula has no right digit: use method exact")
    return cells


def strip_report(
    solution: Solution,
    kl: Sequence[Exact],
    incidence: Sequence[Exact],
    angle: Sequence[Exact] | None,
    digits: int,
) -> Report:
    """A row for each point of a solution whose axes are kl, incidence and angle, in that order.

    The exact arguments, with the angles in degrees, are only echoed.
    """
    pairs = list(product(map(echo, kl), map(echo, incidence)))
    values = (x.reshape(len(pairs), -1)[:, 0] for x in (solution.sigma, solution.sigma_error))
    bounded = zip(*(x.tolist() for x in values), strict=True)
    sigmas = (_cells([x], bound, digits)[0] for x, bound in bounded)
    rows = [[*pair, sigma] for pair, sigma in zip(pairs, sigmas, strict=True)]
    heading, columns = list(_GEOMETRY), ["kl", "incidence", "sigma"]
    field, error = solution.far_field, solution.far_field_error
    if angle is not None and field is not None and error is not None:
        heading.append(_FAR_FIELD)
        columns += ["angle", "re", "im"]
        points = product(rows, map(echo, angle))
        rows = [
            [*row, phi, *_cells([F.real, F.imag], bound, digits)]
            for (row, phi), F, bound in zip(
                points, field.ravel().tolist(), error.ravel().tolist(), strict=True
            )
        ]
    fields = {"method": solution.method, "convention": heading}
    return Report([*heading, _method_line(solution.method)], columns, rows, fields)
