"""A data set from a file, through VTK's own readers, with every complaint of theirs an error."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from math import prod
from typing import Any

from ..core.arguments import shown
from ..core.errors import InputError
from .limits import MAX_MESH_ITEMS
from .other_meshes import ONE_FILE

_LEGACY = re.compile(rb"# vtk DataFile Version.*\n(.*)\n\s*(\w*)", re.IGNORECASE)
_XML = re.compile(
    rb"(?s)(?:<\?xml.*?\?>\s*+|<!--.*?-->\s*+|<!DOCTYPE[^>]*>\s*+)*+<VTKFile\b([^>]*)"
)
_SERIAL = ("UnstructuredGrid", "PolyData", "StructuredGrid", "RectilinearGrid", "ImageData")
_LEGACY_ARRAYS = ("Scalars", "Vectors", "Normals", "Tensors", "ColorScalars", "TCoords", "Fields")
_ENDS = 1 << 16
# What VTK puts before a message: the place in its source, and the object that complains.
_SENDER = re.compile(r"(?s).*?, line \d+\s*(\w+ \((0x)?\w+\): )?")


def without_lead(head: str | bytes) -> bytes:
    """The start of a file as VTK takes it, with no byte-order mark or empty line before it."""
    data = head.encode(errors="replace") if isinstance(head, str) else head
    return data.removeprefix(b"\xef\xbb\xbf").lstrip()


def is_vtk(head: str | bytes) -> bool:
    """Whether a file that starts so is in VTK's legacy format, or in one of its XML formats."""
    start = without_lead(head[:_ENDS])
    return bool(_XML.match(start)) or start[:14].lower() == b"# vtk datafile"


def _xml_type(head: bytes) -> str:
    root = _XML.match(head)
    found = root and re.search(rb"""\btype\s*=\s*["'](\w+)""", root[1])
    return found[1].decode() if found else ""


def check_single(head: bytes) -> None:
    """Refuse a file that only lists others, as .pvtu, .vtm and .pvd do, or has no mesh."""
    text = head[:_ENDS].decode(errors="replace")
    if (kind := _xml_type(head)) in ("", *_SERIAL):
        return
    if not (files := re.findall(r"""\b(?:Source|file)\s*=\s*["']([^"']+)""", text)):
        raise InputError(f"it has a VTK {kind}, which is not read: {ONE_FILE}")
    times = {*re.findall(r"""\btimestep\s*=\s*["']([^"']+)""", text)}
    if len(times) > 1:
        raise InputError(
            f"it lists {len(times)} time steps, in the files {shown(files, 100)}: "
            "give the file of one step"
        )
    way_out = "give that file" if len(files) == 1 else f"give one of them, or {ONE_FILE}"
    raise InputError(f"it only lists other files, {shown(files, 100)}: {way_out}")


def check_count(count: int, what: str) -> None:
    """Refuse a mesh with too many points or cells."""
    if count > MAX_MESH_ITEMS:
        raise InputError(f"it has more than the limit of {MAX_MESH_ITEMS} {what}")


def damaged(cause: str) -> InputError:
    """The error for a file that is cut short or damaged."""
    return InputError(f"it is not a whole VTK file: {cause}")


@contextmanager
def complaints() -> Iterator[None]:
    """Raise the first error or warning that VTK has. It would only print them, and carry on."""
    from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    yield
    if said := window.GetOutput():
        text = said if isinstance(said, str) else said.decode(errors="replace")
        first = _SENDER.sub("", text, count=1).partition("\n\n")[0]
        first = re.sub(r"(,? (for|in|from))? file:? \S*input\b", "", first)
        raise damaged(f"VTK says {shown(' '.join(first.split()), 160)}")


def _children(element: Any) -> list[Any]:
    return [element.GetNestedElement(j) for j in range(element.GetNumberOfNestedElements())]


def _check_steps(count: int) -> None:
    if count > 1:
        raise InputError(
            f"it has {count} time steps: write the one that you want to a file of its own, "
            "as Save Data in ParaView does"
        )


def _check_pieces(root: Any) -> None:
    """Refuse sizes past the limits before VTK makes room for them, and arrays that it drops."""
    pieces = [x for data in _children(root) for x in _children(data) if x.GetName() == "Piece"]
    for what in ("Points", "Cells"):
        counts = (abs(int(x.GetAttribute(f"NumberOf{what}") or 0)) for x in pieces)
        check_count(sum(counts), what.lower())
    for element in (*_children(root), *pieces):
        extent = element.GetAttribute("WholeExtent") or element.GetAttribute("Extent") or ""
        ends = [*map(int, extent.split())]
        check_count(prod(b - a + 1 for a, b in zip(ends[::2], ends[1::2], strict=True)), "points")
    for place in ("PointData", "CellData"):
        groups = ([x for x in _children(piece) if x.GetName() == place] for piece in pieces)
        names = [Counter(y.GetAttribute("Name") for x in z for y in _children(x)) for z in groups]
        for name in (name for x in names for name in x if x[name] > 1):
            raise InputError(f"it has several arrays named {shown(name)}: give each its own name")
        if any(x != names[0] for x in names):
            raise damaged("its pieces have different arrays")


def _xml_reader(path: str, kind: str) -> Any:
    from vtkmodules import vtkIOXML

    reader = getattr(vtkIOXML, f"vtkXML{kind}Reader")()
    reader.SetFileName(path)
    with complaints():
        reader.UpdateInformation()
    _check_steps(reader.GetNumberOfTimeSteps())
    _check_pieces(reader.GetXMLParser().GetRootElement())
    return reader


def _legacy_reader(path: str) -> Any:
    from vtkmodules.vtkIOLegacy import vtkDataSetReader

    reader = vtkDataSetReader()
    reader.SetFileName(path)
    for kind in _LEGACY_ARRAYS:  # Otherwise it reads only the first array of each kind.
        getattr(reader, f"ReadAll{kind}On")()
    return reader


def _hdf_reader(path: str) -> Any:
    from vtkmodules.vtkIOHDF import vtkHDFReader

    reader = vtkHDFReader()
    reader.SetFileName(path)
    with complaints():
        reader.UpdateInformation()
    _check_steps(reader.GetNumberOfSteps())
    return reader


def read_data_set(path: str) -> tuple[Any, list[str], list[str]]:
    """VTK's data set, the file's title or comments, and notes on how it was read."""
    with open(path, "rb") as file:
        head = file.read(_ENDS)
        file.seek(max(file.seek(0, 2) - _ENDS, 0))
        tail = file.read()
    comments, notes = [], []
    if not is_vtk(head):
        reader = _hdf_reader(path)
    elif kind := _xml_type(head):
        if b"</VTKFile" not in tail:
            raise damaged("it ends before </VTKFile>")
        reader = _xml_reader(path, kind)
        comments = re.findall(rb"(?s)<!--(.*?)-->", head.partition(b"<AppendedData")[0])
    elif legacy := _LEGACY.match(head):
        reader, comments = _legacy_reader(path), [legacy[1]]
        if legacy[2].upper() == b"ASCII" and not tail[-1:].isspace():
            notes.append("the last line has no end, so the file may be cut short")
    else:
        raise damaged("its header does not say what it has")
    with complaints():
        reader.Update()
    data_set = reader.GetOutputDataObject(0)
    if data_set is None or not data_set.IsA("vtkDataSet"):
        raise InputError(f"it has no single mesh: {ONE_FILE}")
    check_count(data_set.GetNumberOfPoints(), "points")
    check_count(data_set.GetNumberOfCells(), "cells")
    return data_set, [x.decode(errors="replace").strip() for x in comments], notes
