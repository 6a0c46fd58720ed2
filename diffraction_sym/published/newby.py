"""The terms of Newby's far field as he prints them, beside the exact far field of the soft disk.

He prints formulas and no numbers. A term's true value is the exact field less all the other terms,
so a wrong term anywhere fails the check. The formulas keep his F, his brackets and his time factor
exp(+i omega t), with alpha = ka and s = sin(theta).
"""

from cmath import exp
from math import pi, radians, sin, sqrt
from typing import Any

from ..disk.far_field import far_field
from ..disk.newby.far_field import newby_far_field
from .finding import Finding, Status, erratum_status

_SOURCE = "Newby (1971)"
# Here the terms that are left out are far below the smallest of his, and far above rounding errors.
_KA = 1000
_DEGREES = 45
_POINT = f"at ka = {_KA}, theta = {_DEGREES}"
_S = sin(radians(_DEGREES))
_TOLERANCE = 0.005


def _waves(first: complex, second: complex) -> complex:
    """One of his brackets: a wave from each of two opposite points of the rim."""
    return first * exp(1j * _KA * _S) + 1j * second * exp(-1j * _KA * _S)


def _powers(p: float, sign: int) -> complex:
    return _waves((1 + _S) ** p, sign * (1 - _S) ** p)


def _quotients(p: float, n: int, sign: int = 1) -> complex:
    return _waves(((1 + _S) / 2) ** p / (1 - _S) ** n, sign * ((1 - _S) / 2) ** p / (1 + _S) ** n)


def _next_terms(x: float) -> complex:
    """One wave's terms in alpha^(-7/2) and alpha^-4. They are derived here, and are not his."""
    b = 1j * _KA
    crossed = exp(-2 * b)
    rim = (40 * x**3 - 36 * x**2 + 90 * x - 105) / (1024 * x**4)
    once = (213 * x**4 - 958 * x**3 + 1433 * x**2 - 244 * x + 36) / (4096 * x**2 * (1 - x) ** 3)
    twice = crossed**2 / (128 * pi * (1 - x))
    terms = (rim + twice) / (sqrt(pi) * b**3.5) - 1j * crossed * once / (pi * b**4)
    return complex(sqrt(2 * (1 + x) / _S) * terms)


def _terms() -> tuple[list[tuple[str, complex, complex]], complex]:
    """The entry, the scanned and the right value of some terms, and the right sum of all."""
    alpha, s = _KA, _S
    rim = sqrt(2 / (pi * alpha * s**3)) * exp(-1j * pi / 4)
    step = 1j / (alpha * s)
    across = exp(-2j * alpha) / (pi * alpha**2 * sqrt(s))

    leading = rim * _powers(0.5, -1)
    five_eighths = rim * step * 5 / 8 * _powers(0.5, 1)
    quarter = -rim * step / 4
    weights = {-0.5: 1 / 16, 0.5: -55 / 128, 1.5: 11 / 32, 2.5: -3 / 32}
    squared = rim * step**2 * sum(x * _powers(p, -1) for p, x in weights.items())
    eq_56 = leading + five_eighths + quarter * _powers(1.5, 1) + squared

    over_s = across * _quotients(0.5, 1, -1) / (32 * alpha * s)
    along = -exp(-1j * pi / 4) * _powers(-0.5, 1) / (2**3.5 * sqrt(pi * s) * alpha**2.5)
    # The scan garbles an exponent and several powers among these, so they get no line.
    garbled = across * (
        1j * _quotients(0.5, 1) / 4
        - (9 * _quotients(0.5, 2) - 3 * _quotients(1.5, 2)) / (32 * alpha)
        - _quotients(0.5, 1) / (2**3.5 * alpha)
    )
    eq_65 = garbled + over_s + along

    second = (sqrt(2) - 1) * across / (16 * alpha)
    eq_66 = second * _quotients(0.5, 1)
    one_radical = sqrt((1 + s) / 2) * _waves(1 / (1 - s), 1 / (1 + s))
    return [
        ("eq. 56, the leading term", leading, leading),
        ("eq. 56, the term with 5/8", five_eighths, five_eighths),
        (
            "eq. 56, the term with 1/4",
            quarter * _waves((1 + s) ** 1.5, (1 - s) ** 0.5),
            quarter * _powers(1.5, 1),
        ),
        ("eq. 56, the term in ka^(-5/2)", -squared, squared),
        ("eq. 65, the term with 1/(32 s)", -over_s, over_s),
        ("eq. 65, the term in ka^(-5/2)", along, along),
        ("eq. 66, the second order", second * one_radical, eq_66),
        ("eq. 68, the leading term", rim * _powers(0.5, 1), leading),
    ], eq_56 + eq_65 + eq_66


def _his_field(amplitude: Any) -> complex:
    """F, from f/a for exp(-i omega t)."""
    return -2 * complex(amplitude).conjugate()


def findings() -> list[Finding]:
    """Terms of eqs. 56, 65, 66 and 68, and the library's corrected sum with its remainder."""
    exact = _his_field(far_field("soft", _KA, radians(_DEGREES)))
    terms, total = _terms()
    rest = exact - total - _waves(_next_terms(_S), _next_terms(-_S))
    found = []
    status: Status
    for entry, scanned, corrected in terms:
        true = corrected + rest
        if scanned == corrected:
            status = "matched" if abs(rest) < _TOLERANCE * abs(true) else "mismatch"
        else:
            status = erratum_status(scanned, corrected, true, _TOLERANCE)
        texts = f"{scanned:.1e}", f"{true:.1e}"
        found.append(Finding(_SOURCE, f"{entry} of F {_POINT}", "exact", *texts, status, "formula"))
    ours = _his_field(newby_far_field(_KA, radians(_DEGREES)).total)
    status = "matched" if abs(ours - exact) < 2 * _KA**-3.5 else "mismatch"
    entry = f"eqs. 56, 65 and 66 corrected, F to O(ka^(-7/2)) {_POINT}"
    texts = f"{ours:.9f}", f"{exact:.9f}"
    return [*found, Finding(_SOURCE, entry, "exact", *texts, status, "formula")]
