"""Chakrabarti and Sastry's statements about the strip, beside the computed values."""

import math
from typing import Any

import numpy as np

from .. import strip
from . import strip_formulas as printed
from .finding import Finding, Status, compare_decimal, erratum_status, paper_values

_INCIDENCE = math.radians(60)


def _leading_coefficient() -> float:
    return float(strip.sigma(1e6, _INCIDENCE)) / math.sin(_INCIDENCE)


def _correction_power() -> float:
    """The slope of sigma - 2 at normal incidence, between two crests of its oscillation."""
    kl = np.pi / 4 + 2 * np.pi * np.array([1e3, 1e5])
    near, far = np.abs(strip.sigma(kl, np.pi / 2) - 2)
    return math.log(far / near) / math.log(kl[1] / kl[0])


def _numbers(paper: Any) -> list[Finding]:
    computed = {
        "leading_coefficient": _leading_coefficient(),
        "correction_power": _correction_power(),
    }
    return [
        compare_decimal(
            paper["source"], row["entry"], "exact", row["printed"], value, row.get("corrected")
        )
        for name, value in computed.items()
        for row in paper[name]
    ]


def _first_order(source: str, degrees: int) -> Finding:
    point = (50.0, _INCIDENCE, math.radians(degrees))
    theirs = printed.first_order(*point)
    ours = strip.far_field(*point, method="first-order")
    status: Status = "matched" if abs(theirs - ours) < 1e-11 * abs(ours) else "mismatch"
    entry = f"eqs. 1.13-1.18, F at kl = 50, phi0 = 60, phi = {degrees}"
    return Finding(source, entry, "first-order", f"{theirs:.8f}", f"{ours:.8f}", status, "formula")


def _second_order(source: str) -> Finding:
    """The strip is so wide that the later orders are a thousandth of the second."""
    point = (1e6, _INCIDENCE, math.radians(-115))
    first, second, exact = (
        complex(strip.far_field(*point, method=method))
        for method in ("first-order", "second-order", "exact")
    )
    theirs = printed.second_order_term(*point)
    true = exact - first
    status = erratum_status(theirs, second - first, true, 0.01)
    entry = "eq. 2.3, F - F1 at kl = 1e6, phi0 = 60, phi = -115"
    return Finding(source, entry, "exact", f"{theirs:.2e}", f"{true:.2e}", status, "formula")


def _optical_theorem(source: str) -> Finding:
    """Eq. 2.7 adds the specular amplitude to the forward one. The power in the pattern decides."""
    kl = 150
    forward, specular = -4 / kl * strip.far_field(kl, _INCIDENCE, [_INCIDENCE, -_INCIDENCE]).real
    pattern = strip.far_field(kl, _INCIDENCE, np.linspace(-np.pi, np.pi, 4 * kl, endpoint=False))
    power = float(4 / kl * np.mean(np.abs(pattern) ** 2))
    status = erratum_status(forward + specular, forward, power, 1e-10)
    entry = "eq. 2.7, sigma at kl = 150, phi0 = 60"
    return Finding(
        source, entry, "exact", f"{forward + specular:.5f}", f"{power:.5f}", status, "formula"
    )


def findings() -> list[Finding]:
    """The paper's numbers, and its formulas at sample points with the angles in degrees.

    >>> sorted({finding.status for finding in findings()})
    ['erratum', 'matched']
    """
    paper = paper_values("strip")
    source = paper["source"]
    return [
        *(_first_order(source, degrees) for degrees in (100, -115)),
        _second_order(source),
        _optical_theorem(source),
        *_numbers(paper),
    ]
