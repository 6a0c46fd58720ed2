"""The reader of ka, the wavenumber times the disk's radius."""

from typing import Any

from .arrays import Numbers
from .complex_numbers import ComplexNumbers, read_complex
from .errors import InputError
from .limits import IMAGINARY_KA_RANGE, MAX_COMPLEX_KA, MAX_KA


def read_ka(values: Any, complex_ka: bool = False) -> Numbers:
    """Values of ka, if they are within its limits. Only with `complex_ka` may they be complex."""
    ka = read_complex(values, "ka")
    if not isinstance(ka, ComplexNumbers):
        return ka.within(0, MAX_KA, "0 to 1e9")
    loss, (low, high) = ka.nearest.imag, IMAGINARY_KA_RANGE
    if not complex_ka:
        ka.refuse((loss == 0) & (ka.nearest.real < 0), "from 0 to 1e9")
        raise InputError(
            f"ka must be real here, not {ka.written(int((loss != 0).argmax()))}: only the far "
            "field is continued to a complex ka, at which powers depend on where they are measured"
        )
    ka.refuse(abs(ka.nearest) > MAX_COMPLEX_KA, f"at most {MAX_COMPLEX_KA} in modulus if complex")
    ka.refuse((loss < low) | (loss > high), f"from {low} to {high} in its imaginary part")
    return ka
