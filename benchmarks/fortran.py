"""The fastest peer found, A. L. Van Buren's Fortran `oblate_swf`, built from a user's copy."""

import ctypes
import math
import shutil
import subprocess
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

SOURCE = "oblate_swf.f90"
_DRIVER = Path(__file__).resolve().with_suffix(".f90")

Patterns = Callable[[float, np.ndarray, float], np.ndarray]
"""From ka, the angles theta and the incidence, it gives f/a of the soft and of the hard disk."""


def obstacle(folder: Path) -> str | None:
    """Why the peer cannot be built from that folder, if it cannot."""
    if not (folder / SOURCE).is_file():
        return f"there is no {SOURCE} in {folder}"
    return None if shutil.which("gfortran") else "building the peer needs gfortran"


def _modes_needed(ka: float, incidence: float) -> tuple[int, int]:
    """The numbers of orders and of degrees that doubles need. The peer is asked for no more."""
    across = ka * math.sin(incidence)
    orders = int(across + 7 * across ** (1 / 3) + 4) if incidence else 1
    return orders, int(2 * ka / math.pi + 7 * ka ** (1 / 3) + 8)


@contextmanager
def built(folder: Path) -> Iterator[Patterns]:
    """Build the peer in a temporary folder, and work there, since it always writes a log."""
    build = "gfortran", "-O2", "-w", "-shared", "-fPIC", f"-I{folder.resolve()}", _DRIVER
    with TemporaryDirectory() as scratch, chdir(scratch):
        subprocess.run([*build, "-o", "peer.so"], check=True)
        far_fields = ctypes.CDLL(f"{scratch}/peer.so").far_fields
        far_fields.argtypes = [ctypes.c_double, *[ctypes.c_int] * 3, *[ctypes.c_void_p] * 2]
        far_fields.restype = None

        def patterns(ka: float, theta: np.ndarray, incidence: float) -> np.ndarray:
            cosines = np.cos(np.concatenate([[incidence], theta]))
            fields = np.empty((2, len(cosines)), complex)
            modes = _modes_needed(ka, incidence)
            far_fields(ka, *modes, len(cosines), cosines.ctypes.data, fields.ctypes.data)
            return fields[:, 1:]

        yield patterns
