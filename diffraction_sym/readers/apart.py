"""Libraries in C and C++ read a file in a process of their own.

On a damaged file VTK and HDF5 may print, crash, run for ever, or take all the memory that the file
asks for. None of that must reach the caller.
"""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.progress import Progress
from ..core.workers import WorkerStopped, can_start_workers, run_jobs

T = TypeVar("T")

_MOST_BYTES = 4 * 10**9
_SECONDS, _BYTES_PER_SECOND = 30, 10**6


def _limit_resources(path: str) -> None:
    """Where the system allows it, bound the memory and the processor time that are still to use."""
    if sys.platform != "win32":
        import resource

        def limit(kind: int, amount: int) -> None:
            with suppress(ValueError, OSError):  # There is a lower limit already.
                resource.setrlimit(kind, (amount, amount))

        limit(resource.RLIMIT_CORE, 0)
        limit(resource.RLIMIT_CPU, _SECONDS + os.path.getsize(path) // _BYTES_PER_SECOND)
        with suppress(OSError):
            pages = int(Path("/proc/self/statm").read_text().split()[0])
            limit(resource.RLIMIT_AS, pages * resource.getpagesize() + _MOST_BYTES)


@dataclass(frozen=True)
class _Reading:
    read: Callable[..., Any]
    path: str
    options: tuple[Any, ...]
    is_apart: bool

    def run(self, progress: Progress | None) -> Any:
        if self.is_apart:
            _limit_resources(self.path)
        return self.read(self.path, *self.options)


@contextmanager
def copied(blocks: Iterable[str | bytes]) -> Iterator[str]:
    """The path of a temporary file with that content. No other file lies beside it."""
    try:
        with TemporaryDirectory() as folder:
            path = os.path.join(folder, "input")
            with open(path, "wb") as file:
                file.writelines(
                    x.encode(errors="replace") if isinstance(x, str) else x for x in blocks
                )
            yield path
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"cannot make a temporary copy of the file: {cause}") from None


def read_apart(kind: str, read: Callable[..., T], path: str, *options: Any) -> T:
    """What `read(path, *options)` returns in another process, for a file of that `kind`."""
    job = _Reading(read, path, options, can_start_workers())
    try:
        result: T = run_jobs([job], 2 if job.is_apart else 1, None)[job]
    except WorkerStopped:
        raise InputError(f"it is not a whole {kind}: the library stopped on it") from None
    except MemoryError:
        raise InputError("it states sizes that need more memory than there is") from None
    except ImportError as error:
        raise InputError(f"the library for this {kind} does not load: {error}") from None
    except (OSError, ValueError, TypeError, LookupError, RuntimeError, OverflowError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"it is not a whole {kind}: {shown(str(error), 100)}") from None
    return result
