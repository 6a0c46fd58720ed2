"""The strip's results as a table."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arrays import FloatArray, Numbers
from ..core.decimals import round_to_scale
from ..core.errors import PrecisionError
from ..strip import Solution
from .results import Estimated
from .table import Table, complex_columns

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


def _result(
    name: str, columns: Sequence[str], values: NDArray[Any], errors: FloatArray, digits: int
) -> Estimated:
    """One result, whose digits count from its modulus. It is refused if none of them is right."""
    values = values.ravel()
    errors = errors.ravel()
    moduli: FloatArray = abs(values)
    for j in np.flatnonzero(errors > 0.5):
        parts = values[j].real, values[j].imag
        if all(round_to_scale(x, errors[j], moduli[j], digits) == "0" for x in parts):
            raise PrecisionError(
                "so near to grazing the formula has no right digit: use method exact"
            )
    return Estimated(name, columns, values, errors, moduli)


def strip_table(solution: Solution, inputs: Mapping[str, Numbers], digits: int) -> Table:
    """A row for each point of a solution, whose axes are those of the `inputs`.

    These are kl, the incidence and maybe the angle, with the angles in degrees.
    """
    heading = list(_GEOMETRY)
    results = [_result("sigma", ["sigma"], solution.sigma, solution.sigma_error, digits)]
    order = ["kl", "incidence", "sigma"]
    if solution.far_field is not None and solution.far_field_error is not None:
        heading.append(_FAR_FIELD)
        columns = complex_columns()
        results.append(_result("f", columns, solution.far_field, solution.far_field_error, digits))
        order += ["angle", *columns]
    return Table(
        [*heading, _method_line(solution.method)],
        [{name: x} for name, x in inputs.items()],
        results,
        {"method": solution.method, "convention": heading},
        digits,
        order=order,
    )
