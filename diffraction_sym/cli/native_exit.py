"""Short of memory, OpenBLAS prints a line and ends the process with status 1, unseen by Python."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def native_exit_status(status: int) -> Iterator[None]:
    """If a C library calls `exit` within the block, give `status`. This needs the GNU C library."""
    if sys.platform != "linux":
        yield
        return
    import ctypes
    import resource

    if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
        # Each thread takes memory, and one that cannot start is reported as a Ctrl-C.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    libc = ctypes.CDLL(None)
    armed = True
    if not hasattr(libc, "gnu_get_libc_version"):
        yield
        return
    handler = ctypes.CFUNCTYPE(None)(lambda: os._exit(status) if armed else None)
    libc.__cxa_atexit(handler, None, handler)
    try:
        yield
    finally:
        # The only way to remove a handler also runs it.
        armed = False
        libc.__cxa_finalize(handler)
