"""The arrays in an HDF5 file, which those of MATLAB 7.3 are too. No link is followed."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arguments import shown
from ..core.errors import InputError
from .limits import MAX_MESH_MEGABYTES, MAX_ROWS, check_unpacked
from .named_arrays import Array, Contents, is_scale, title_of
from .other_meshes import ONE_FILE, check_members

# The signature stands at the start, or after a block for the user, which MATLAB's header is.
_SIGNATURE, _PLACES = b"\x89HDF\r\n\x1a\n", (0, 512, 1024, 2048)
_COMPLEX = ({"re", "im"}, {"real", "imag"}, {"real", "imaginary"}, {"r", "i"})
_HOUSEKEEPING = re.compile(r"MATLAB_|H5PATH|_[A-Zn]|(CLASS|NAME|VERSION|FLAVOR)$|\w+_LIST$")
_LINKED = "since links are not followed"
_UNIT = re.compile(r"(\w+[ _])?units?", re.IGNORECASE)


def is_hdf5(head: str | bytes) -> bool:
    """Whether a file that starts so is HDF5."""
    return isinstance(head, bytes) and any(head.startswith(_SIGNATURE, x) for x in _PLACES)


def _plain(value: Any) -> NDArray[Any]:
    """A value as an array, in which text is Unicode and a pair of parts is a complex number."""
    values = np.asarray(value)
    names = {x.lower(): x for x in values.dtype.names or ()}
    if {*names} in _COMPLEX:
        imaginary, real = (values[names[x]] for x in sorted(names))
        values = real.astype(np.result_type(real, np.complex64))
        values.imag = imaginary
    elif values.dtype.kind in "OS" and all(isinstance(x, str | bytes) for x in values.flat):
        texts = (x if isinstance(x, str) else x.decode(errors="replace") for x in values.flat)
        values = np.array([x[:2000] for x in texts], str).reshape(values.shape)
    return values


def _why_unread(item: Any) -> str:
    """The reason to leave out a group or a dataset, or ""."""
    if {"MATLAB_sparse", "MATLAB_object_decode", "MATLAB_empty"} & {*item.attrs}:
        return "for being empty, sparse or an object"
    if not hasattr(item, "dtype"):
        return ""
    if item.is_virtual or item.external:
        return _LINKED
    return "" if item.size and item.id.get_storage_size() else "for having no data"


def _matlab_values(dataset: Any) -> NDArray[Any]:
    """An array as MATLAB shows it. HDF5 has its axes in reverse, and text as numbers."""
    values, kind = _plain(dataset[()]).T, _plain(dataset.attrs.get("MATLAB_class", ""))
    if kind == "char":
        return np.array([x.astype("<u2").tobytes().decode("utf-16-le", "replace") for x in values])
    if kind == "cell" and values.size <= MAX_ROWS:
        texts = []
        for cell in (dataset.file[x] for x in values.flat):
            if _plain(cell.attrs.get("MATLAB_class", "")) != "char":
                return values
            texts.append("" if _why_unread(cell) else "".join(_matlab_values(cell)))
        return np.array(texts).reshape(values.shape)
    return values


def _attributes(item: Any) -> dict[str, NDArray[Any]]:
    return {x: _plain(item.attrs[x]) for x in item.attrs if not _HOUSEKEEPING.match(x)}


def _own_units(attributes: dict[str, NDArray[Any]]) -> str:
    """The units among a dataset's attributes, as a label has them. They leave the attributes.

    A factor or an offset makes a unit that is unknown, so it is refused if the array is used.
    """
    units: list[str] = []
    for name, values in [*attributes.items()]:
        if _UNIT.fullmatch(name) and values.dtype.kind == "U":
            units += dict.fromkeys(x.strip() for x in attributes.pop(name).flat if x.strip())
        elif is_scale(name, values) or (name == "add_offset" and values.any()):
            units.append(f"{name} {attributes.pop(name).flat[0]}")
    return "".join(f" [{x}]" for x in units)


def _add(contents: Contents, path: list[str], item: Any, is_matlab: bool) -> None:
    """Add the attributes of a group or a dataset, and the array of a dataset."""
    attributes = _attributes(item)
    if hasattr(item, "dtype"):
        units = _own_units(attributes)
        values = _matlab_values(item) if is_matlab else _plain(item[()])
        fields = {(*path, x): _plain(values[x]) for x in values.dtype.names or ()}
        for names, array in (fields or {(*path,): values}).items():
            label = ("." if is_matlab else "/").join(names)
            if array.dtype.kind in "fiucU":
                contents.arrays.append(Array(label, array, title_of(names) + units))
            else:
                contents.leave_out("for being neither numbers nor text", [label])
    for name, values in attributes.items():
        contents.add_attribute(name, values)


def read_hdf5(path: str) -> Contents | None:
    """The arrays, whose sizes are checked before any is read, or None for a VTKHDF file."""
    import h5py

    contents, items = Contents(), {}
    with open(path, "rb") as start:
        is_matlab = start.read(6) == b"MATLAB"
    with h5py.File(path, "r", locking=False) as file:
        check_members([*file])
        links: dict[str, Any] = {}
        file.visititems_links(links.__setitem__)
        for name, link in links.items():
            if is_matlab and name.startswith("#"):  # MATLAB keeps the contents of cells there.
                continue
            if not isinstance(link, h5py.HardLink):
                contents.leave_out(_LINKED, [name])
            elif isinstance(item := file[name], h5py.Datatype):
                continue
            elif reason := _why_unread(item):
                contents.leave_out(reason, [name])
            elif not _why_unread(item.parent):
                items[name] = item
        sizes = (x.size * x.dtype.itemsize for x in items.values() if hasattr(x, "dtype"))
        check_unpacked(sum(sizes), MAX_MESH_MEGABYTES)
        if "VTKHDF" in links:
            for name in contents.left_out.get(_LINKED, ()):  # VTK would follow them.
                raise InputError(f"{shown(name)} is a link, which is not followed: {ONE_FILE}")
            return None
        for name, item in {"": file, **items}.items():
            _add(contents, name.split("/"), item, is_matlab)
    return contents
