"""The reader of ka, the wavenumber times the disk's radius."""

from typing import Any

from .arrays import Numbers
from .complex_numbers import ComplexNumbers, read_complex
from .errors import InputError
from .limits import IMAGINARY_KA_RANGE, MAX_COMPLEX_KA, MAX_KA


def within_limits(ka: Numbers) -> Numbers:
    """A real ka, if it is within the limits that hold where no solver has narrower ones."""
    return ka.within(0, MAX_KA, "0 to 1e9")


def read_ka(values: Any, complex_ka: bool = False) -> Numbers:
    """Values of ka, if they are within its limits. Only with `complex_ka` may they be complex."""
    ka = read_unlimited_ka(values, complex_ka)
    return ka if isinstance(ka, ComplexNumbers) else within_limits(ka)


def read_unlimited_ka(values: Any, complex_ka: bool) -> Numbers:
    """The same, but real values are left for a solver to check, which quotes its own limits."""
    ka = (Numbers.read if isinstance(values, float) else read_complex)(values, "ka")
    if not isinstance(ka, ComplexNumbers):
        return ka
    loss = ka.nearest.imag
    if not complex_ka:
        ka.refuse((loss == 0) & (ka.nearest.real < 0), "from 0 to 1e9")
        raise InputError(
            f"ka must be real here, not {ka.quoted(loss != 0)}: only the far field and the "
            "impedance take a complex ka, and not their series or a power, which would depend on "
            "where it is measured"
        )
    low, high = IMAGINARY_KA_RANGE
    ka.refuse(abs(ka.nearest) > MAX_COMPLEX_KA, f"at most {MAX_COMPLEX_KA} in modulus if complex")
    ka.refuse((loss < low) | (loss > high), f"from {low} to {high} in its imaginary part")
    return ka
