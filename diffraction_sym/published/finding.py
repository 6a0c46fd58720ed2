"""One comparison between a printed value and a computed one, and the printed values."""

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from importlib.resources import files
from typing import Any, Literal

from ..core.public import public

Status = Literal["matched", "erratum", "mismatch"]
Origin = Literal["printed", "formula", "stored", "given", "method"]

_LONGEST = 2000


@public
@dataclass(frozen=True)
class Finding:
    """One entry of a paper or of a table, beside the value that `method` computes.

    `erratum` means that the printed value is known to be wrong, and that the computed value
    differs from it and equals the recorded correction. Anything else unequal is a `mismatch`.

    `origin` says where `expected` comes from. It is "printed" in the paper, or "stored" in a file,
    or "formula" for a value that was worked out from a formula as the paper prints it. It is
    "given" in a user's own table, or "method" if the default method computed it for a cross-check.
    """

    source: str
    entry: str
    method: str
    expected: str
    computed: str
    status: Status
    origin: Origin = field(default="printed", compare=False, repr=False)


def paper_values(name: str) -> Any:
    """The package's data file `name`.json."""
    return json.loads((files(__package__) / "data" / f"{name}.json").read_text(encoding="utf-8"))


def compare_exact(source: str, entry: str, method: str, expected: object, value: object) -> Finding:
    """Compare two exact values. Of a long one, the finding keeps the start."""
    texts = (x if len(x) <= _LONGEST else x[:_LONGEST] + "..." for x in (str(expected), str(value)))
    printed, computed = texts
    status: Status = "matched" if expected == value else "mismatch"
    return Finding(source, entry, method, printed, computed, status)


def side_by_side(
    found: Mapping[str, str], true: Mapping[str, str]
) -> Iterator[tuple[str, str, str]]:
    """Each name that either side has, with its two entries. One that is absent is "nothing"."""
    for name in {**true, **found}:
        yield name, found.get(name, "nothing"), true.get(name, "nothing")


def compare_rounded(
    source: str, entry: str, method: str, printed: str, decimal: Callable[[int], str]
) -> Finding:
    """Compare a printed decimal with the correct rounding, `decimal(digits)`, to as many digits."""
    computed = decimal(figures(printed))
    status: Status = "matched" if Decimal(printed) == Decimal(computed) else "mismatch"
    return Finding(source, entry, method, printed, computed, status)


def figures(printed: str) -> int:
    """The significant digits of a decimal."""
    return len(Decimal(printed).as_tuple().digits)


def rounds_to(value: float | str, printed: str) -> bool:
    """Whether `value` is within half a unit in the last place of `printed`."""
    unit = Fraction(10) ** int(Decimal(printed).as_tuple().exponent)
    return abs(Fraction(value) - Fraction(printed)) <= unit / 2


def compare_decimal(
    source: str, entry: str, method: str, printed: str, value: float, corrected: str | None = None
) -> Finding:
    """Compare a double with a printed decimal, which is a known erratum if `corrected` is given."""
    status: Status
    if corrected is None:
        status = "matched" if rounds_to(value, printed) else "mismatch"
    else:
        confirmed = rounds_to(value, corrected) and not rounds_to(value, printed)
        status = "erratum" if confirmed else "mismatch"
    digits = figures(corrected or printed)
    return Finding(source, entry, method, printed, f"{value:#.{digits}g}", status)


def erratum_status(theirs: complex, corrected: complex, true: complex, tolerance: float) -> Status:
    """An erratum if only the corrected value is within a relative `tolerance` of the true one."""
    confirmed = abs(corrected - true) < tolerance * abs(true) < abs(theirs - true)
    return "erratum" if confirmed else "mismatch"
