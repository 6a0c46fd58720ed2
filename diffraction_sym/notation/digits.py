"""How many digits of an exact result may be asked for."""

from ..core.arguments import whole_number

MAX_DIGITS = 10_000
"""The most digits of a coefficient, and of the value of a series or a formula."""


def check_digits(digits: object) -> int:
    """The number of significant digits, if exact results can be rounded to so many."""
    return whole_number(digits, "digits", 1, MAX_DIGITS)
