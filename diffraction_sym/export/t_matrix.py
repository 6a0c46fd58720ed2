"""A T-matrix as HDF5, in the layout that treams reads, or as a NumPy archive."""

from __future__ import annotations

import io
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from types import FrameType
from typing import TYPE_CHECKING

from .. import __version__
from ..core.arguments import shown
from ..core.errors import InputError
from ..core.text_files import PathLike, checked_path
from ..core.units import SPEED_OF_LIGHT
from .files import write_files

if TYPE_CHECKING:
    from ..disk.t_matrix import TMatrix

_CONVENTION = "a disk in z = 0, about its centre; time factor exp(-i omega t)"


def is_hdf5(problem: str, path: PathLike) -> bool:
    """Whether the name asks for HDF5. It is refused unless the problem can be written there."""
    ending = os.path.splitext(checked_path(path))[1].lower()
    if ending not in (".h5", ".hdf5", ".npz"):
        raise InputError(f"a T-matrix's name must end in .h5 or .npz, not {os.fspath(path)!r}")
    if ending == ".npz":
        return False
    if problem != "em":
        raise InputError(f"the HDF5 layout is for em only: write {problem} to an .npz file")
    if find_spec("h5py") is None:
        raise InputError("HDF5 needs h5py, the extra 'hdf5': run 'python -m pip install h5py'")
    return True


@contextmanager
def _ctrl_c_deferred() -> Iterator[None]:
    """Hold Ctrl-C back until the block ends. Inside h5py's callbacks it would be swallowed."""
    handler = signal.getsignal(signal.SIGINT)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        yield
        return
    received: list[FrameType | None] = []
    signal.signal(signal.SIGINT, lambda _, frame: received.append(frame))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
        if received:
            handler(signal.SIGINT, received[0])


def _write_hdf5(result: TMatrix, stream: io.BytesIO) -> None:
    """Write the format's groups. With no radius, a is 1 nm, so treams gives lengths in radii."""
    import h5py
    import numpy as np

    assert result.polarization is not None
    # The format allows one axis before those of the modes, so more of them are made into one.
    sizes = (np.size(result.ka),) if np.ndim(result.ka) else ()
    matrix = result.matrix.reshape(*sizes, *result.shape[-2:])
    unit = "nm" if result.radius is None else "m"
    radius = 1.0 if result.radius is None else np.reshape(result.radius, sizes)
    index = 1.0 if result.speed is None else float(SPEED_OF_LIGHT) / np.reshape(result.speed, sizes)
    with h5py.File(stream, "w") as file:
        file.attrs.update(
            name="perfectly conducting disk", description=_CONVENTION, storage_format_version="v1"
        )
        file.create_dataset("tmatrix", data=matrix, compression="gzip")
        file["angular_vacuum_wavenumber"] = np.reshape(result.ka, sizes) / (radius * index)
        file["angular_vacuum_wavenumber"].attrs["unit"] = f"{unit}^{{-1}}"
        file["modes/l"], file["modes/m"] = result.l, result.m
        file["modes/polarization"] = np.array(result.polarization.tolist(), h5py.string_dtype())
        file["embedding/relative_permittivity"] = index**2
        file["embedding/relative_permeability"] = 1.0
        file["scatterer/geometry/radius"] = radius
        # The format has no disk among its shapes, and wants a mesh unless it finds this keyword.
        file["scatterer/geometry/height"] = 0.0
        file["scatterer/geometry"].attrs.update(shape="cylinder", unit=unit)
        file.create_group("computation").attrs.update(
            software=f"diffraction-sym={__version__}", keywords="semi-analytical"
        )


def save_t_matrix(result: TMatrix, path: PathLike) -> None:
    """Write a T-matrix to a file, atomically.

    Args:
        result: What `t_matrix` returned.
        path: A name that ends in .npz, which holds the result's fields as arrays, or for em in .h5,
            which `treams.io.load_hdf5` reads. That needs h5py, and lists the matrices along one
            axis, in the order of `result.ka.ravel()`.

    Returns:
        None. An existing file is replaced whole, or is left as it was.

    Raises:
        InputError: The name has another ending, the file cannot be written, or h5py is missing.
    """
    import numpy as np

    from ..disk.t_matrix import TMatrix

    if not isinstance(result, TMatrix):
        raise InputError(f"only a result of t_matrix can be saved so, not {shown(result)}")
    stream = io.BytesIO()
    if is_hdf5(result.problem, path):
        with _ctrl_c_deferred():
            _write_hdf5(result, stream)
    else:
        arrays = {name: x for name, x in vars(result).items() if x is not None}
        np.savez_compressed(stream, format=1, convention=_CONVENTION, **arrays)
    write_files({path: stream.getvalue()})
