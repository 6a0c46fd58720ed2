"""The exceptions and the warning that the library raises on purpose."""

import os
import warnings

from .public import public

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


@public
class DiffractionError(Exception):
    """Base of every deliberate error. Its message is one line that names the cause."""


@public
class InputError(DiffractionError, ValueError):
    """An argument or a file is malformed, out of its domain or past a stated limit."""


@public
class PrecisionError(DiffractionError, ArithmeticError):
    """The accuracy asked for cannot be reached."""


@public
class DisagreementError(DiffractionError):
    """Two computations that must give the same result did not."""


@public
class RangeWarning(UserWarning):
    """An approximation was used outside the range in which it is good."""


def warn_range(message: str) -> None:
    """Issue a `RangeWarning` that points at the user's line, however deep the call."""
    import inspect

    frame = inspect.currentframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(_PACKAGE):
        frame = frame.f_back
        level = level + 1
    warnings.warn(message, RangeWarning, stacklevel=level)
