"""Standard output and error that take any text, and that may be closed, full or unread."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import Any, TextIO

from ..core.errors import InputError


class _Guard(io.RawIOBase):
    """Passes bytes on. Their loss is an error only if they are `vital` and have a reader."""

    def __init__(self, target: Any, vital: bool) -> None:
        self._target = target
        self._vital = vital

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return bool(self._target and self._target.isatty())

    def fileno(self) -> int:
        return int(self._target.fileno()) if self._target else super().fileno()

    def write(self, data: Any) -> int:
        try:
            self._pass_on(memoryview(data))
        except OSError as error:
            # Python flushes again at exit, which would fail a second time.
            with suppress(OSError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self.fileno())
            if self._vital and not isinstance(error, BrokenPipeError):
                cause = error.strerror or error
                raise InputError(f"cannot write to standard output: {cause}") from None
        return len(data)

    def _pass_on(self, rest: memoryview) -> None:
        while rest:
            if self._target is None:
                raise OSError("it is closed")
            rest = rest[self._target.write(rest) :]
            self._target.flush()


def _guarded(stream: TextIO | None, vital: bool) -> TextIO:
    if stream is not None and not hasattr(stream, "buffer"):
        return stream
    if stream is not None:
        with suppress(OSError):
            stream.flush()
    guard: Any = _Guard(stream and stream.buffer, vital)
    encoding = stream.encoding if stream else "utf-8"
    return io.TextIOWrapper(guard, encoding, "backslashreplace", write_through=True)


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Guard both streams for a block. A character that an encoding lacks is written as its code."""
    with redirect_stdout(_guarded(sys.stdout, True)), redirect_stderr(_guarded(sys.stderr, False)):
        yield
