"""The entry point: runs the command, and turns errors into one line and an exit status.

Python's own status for an exception is 1, which here means "disagrees". So nothing may escape,
and even Click is imported where a failure is caught.
"""

import os
import sys
import warnings
from collections.abc import Sequence

from ..core.errors import DiffractionError, DisagreementError, RangeWarning
from .native_exit import native_exit_status
from .streams import guarded_streams

_DISAGREES = 1
_FAILED = 2
_UNFORESEEN = 3
_INTERRUPTED = 130


def _say(kind: str, message: object) -> None:
    print(f"{kind}: {' '.join(str(message).split())}", file=sys.stderr)


def _run(arguments: Sequence[str] | None) -> int:
    import click

    from .commands import cli

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("default", RangeWarning)
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            return int(cli.main(arguments, "diffraction-sym", standalone_mode=False) or 0)
    except click.exceptions.NoArgsIsHelpError as error:
        print(error.format_message(), file=sys.stderr)
    except click.ClickException as error:
        _say("error", error.format_message())
    except click.Abort as error:
        # Click puts this in the place of Ctrl-C, and of any EOFError.
        raise error.__cause__ or KeyboardInterrupt from None
    except SystemExit as stop:
        return _FAILED if stop.code else 0
    return _FAILED


def _verdict(error: BaseException) -> tuple[int, str]:
    """The status and the message. Whatever the machine refuses counts as foreseen."""
    if isinstance(error, DiffractionError):
        return _DISAGREES if isinstance(error, DisagreementError) else _FAILED, str(error)
    if isinstance(error, MemoryError):
        return _FAILED, "out of memory"
    if isinstance(error, ImportError):
        while isinstance(error.__cause__, ImportError):
            error = error.__cause__
        return _FAILED, f"cannot load a library: {error}"
    if isinstance(error, OSError) or "can't start new thread" in str(error):
        return _FAILED, str(error)
    place = ""
    trace = error.__traceback__
    while trace:
        place = f"{os.path.basename(trace.tb_frame.f_code.co_filename)}, line {trace.tb_lineno}"
        trace = trace.tb_next
    return _UNFORESEEN, f"unforeseen {type(error).__name__} in {place}: {error}"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command line and return its exit status. `python -X dev` shows tracebacks."""
    with guarded_streams():
        try:
            with native_exit_status(_FAILED):
                return _run(arguments)
        except KeyboardInterrupt:
            print("interrupted", file=sys.stderr)
            return _INTERRUPTED
        except BaseException as error:
            if sys.flags.dev_mode:
                sys.excepthook(type(error), error, error.__traceback__)
            status, message = _verdict(error)
        _say("error", message)
        return status
