"""The faults of a file that VTK's readers pass over in silence."""

import base64
import re
from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from math import prod
from mmap import mmap
from typing import Any

from ..core.arguments import shown
from ..core.errors import InputError
from .limits import MAX_MESH_ITEMS

_INLINE = re.compile(rb"""format=["']binary["'][^>]*+(?<!/)>\s*+(?=[^<])""")
_APPENDED = re.compile(rb"<AppendedData([^>]*)>\s*_")
# In the legacy format: the start of a section, or of an array with a role or without one.
_LEGACY_ITEM = re.compile(
    rb"\n(?=[A-Za-z])(?:(POINT_DATA|CELL_DATA) |(?:SCALARS|VECTORS|NORMALS|TENSORS) +([!-~]+)"
    rb"|([!-~]+) \d+ \d+ (?:float|double))"
)


def damaged(cause: str) -> InputError:
    """The error for a file that is cut short or damaged."""
    return InputError(f"it is not a whole VTK file: {cause}")


def check_count(count: int, what: str) -> None:
    """Refuse a mesh with too many points or cells."""
    if count > MAX_MESH_ITEMS:
        raise InputError(f"it has more than the limit of {MAX_MESH_ITEMS} {what}")


def check_steps(count: int) -> None:
    """Refuse several time steps, of which VTK would read the first."""
    if count > 1:
        raise InputError(
            f"it has {count} time steps: write the one that you want to a file of its own, "
            "as Save Data in ParaView does"
        )


def _check_names(names: list[str]) -> None:
    """Refuse arrays of one name, of which VTK would keep one."""
    for name in (name for name, count in Counter(names).items() if count > 1):
        raise InputError(
            f"it has several arrays named {shown(name)}: give each its own name, "
            "or if they are time steps, its own file"
        )


def check_legacy(data: mmap, data_set: Any) -> None:
    """Check that a data set has every array that its file of the legacy format names."""
    sections: dict[bytes, list[str]] = {}
    names: list[str] = []
    for section, *name in (x.groups(b"") for x in _LEGACY_ITEM.finditer(data)):
        if section:
            names = sections.setdefault(section, [])
        else:
            names.append(b"".join(name).decode())
    for section, names in sections.items():
        _check_names(names)
        read = data_set.GetPointData() if section == b"POINT_DATA" else data_set.GetCellData()
        if read.GetNumberOfArrays() < len(names):
            raise damaged(f"VTK reads only some of the arrays {shown(names, 100)}")


def _within(element: Any, name: str) -> Iterator[Any]:
    """The elements of that name, at any depth."""
    for child in map(element.GetNestedElement, range(element.GetNumberOfNestedElements())):
        yield from [child] if child.GetName() == name else _within(child, name)


def _stored(root: Any, data: mmap) -> Iterator[tuple[int, int, bool]]:
    """Where each binary array starts and ends in the file, and whether it is in base64."""
    appended = _APPENDED.search(data)
    for found in _INLINE.finditer(data, 0, appended.start() if appended else len(data)):
        end = data.find(b"<", found.end())
        tail = data[max(end - 200, found.end()) : end]
        yield found.end(), end - len(tail) + len(tail.rstrip()), True
    if appended:
        offsets = {x.GetAttribute("offset") for x in _within(root, "DataArray")} - {None}
        starts = sorted(appended.end() + int(x) for x in offsets)
        for start, end in pairwise([*starts, data.rfind(b"</AppendedData")]):
            yield start, end, b"base64" in appended[1]


def _check_lengths(root: Any, data: mmap) -> None:
    """Refuse an array with fewer bytes than it states. VTK would fill it with whatever follows."""
    width = 8 if root.GetAttribute("header_type") == "UInt64" else 4
    is_big = root.GetAttribute("byte_order") == "BigEndian"
    for start, end, is_encoded in _stored(root, data):
        head = data[start : min(start + 2 * width, end)]
        head = base64.b64decode(head + b"==") if is_encoded else head
        size = width + int.from_bytes(head[:width], "big" if is_big else "little")
        if end - start < (4 * size / 3 if is_encoded else size):
            raise damaged("an array is shorter than it says")


def check_xml(root: Any, data: mmap) -> None:
    """Check the sizes and the arrays of an XML file, whose elements VTK has parsed."""
    pieces = [*_within(root, "Piece")]
    for what in ("Points", "Cells"):
        counts = (abs(int(x.GetAttribute(f"NumberOf{what}") or 0)) for x in pieces)
        check_count(sum(counts), what.lower())
    for element in (*_within(root, root.GetAttribute("type")), *pieces):
        extent = element.GetAttribute("WholeExtent") or element.GetAttribute("Extent") or ""
        ends = [*map(int, extent.split())]
        check_count(prod(b - a + 1 for a, b in zip(ends[::2], ends[1::2], strict=True)), "points")
    for place in ("PointData", "CellData"):
        groups = (x for piece in pieces for x in _within(piece, place))
        names = [[y.GetAttribute("Name") for y in _within(x, "DataArray")] for x in groups]
        for some in filter(None, names):
            _check_names(some)
            if {*some} != {*max(names, key=len)}:
                raise damaged("its pieces have different arrays")
    if not root.GetAttribute("compressor"):  # A compressor makes checks of its own.
        _check_lengths(root, data)
