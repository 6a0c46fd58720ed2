"""A data set from a file, through VTK's own readers, with every complaint of theirs an error."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from mmap import ACCESS_READ, mmap
from typing import Any

from ..core.arguments import shown
from ..core.errors import InputError
from .other_meshes import ONE_FILE
from .vtk_checks import check_count, check_legacy, check_steps, check_xml, damaged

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
        if first.startswith("Algorithm"):  # It goes on in the terms of VTK's pipeline.
            raise damaged("VTK finds no data set in it")
        raise damaged(f"VTK says {shown(' '.join(first.split()), 160)}")


def _mapped(path: str) -> mmap:
    with open(path, "rb") as file:
        return mmap(file.fileno(), 0, access=ACCESS_READ)


def _xml_reader(path: str, kind: str) -> Any:
    from vtkmodules import vtkIOXML

    reader = getattr(vtkIOXML, f"vtkXML{kind}Reader")()
    reader.SetFileName(path)
    with complaints():
        reader.UpdateInformation()
    check_steps(reader.GetNumberOfTimeSteps())
    with _mapped(path) as data:
        check_xml(reader.GetXMLParser().GetRootElement(), data)
    return reader


def _legacy_reader(path: str, is_ascii: bool) -> Any:
    from vtkmodules.vtkIOLegacy import vtkDataSetReader

    # If the file ends in a number, VTK takes the array for complete, and leaves the rest unset.
    with open(path, "ab") as file:
        file.write(b"\n" * is_ascii)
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
    check_steps(reader.GetNumberOfSteps())
    return reader


def read_data_set(path: str) -> tuple[Any, list[str], list[str]]:
    """VTK's data set, the file's title or comments, and notes. The file must be a copy."""
    with _mapped(path) as data:
        head, tail = data[:_ENDS], data[-_ENDS:]
    comments, notes = [], []
    if not is_vtk(head):
        reader = _hdf_reader(path)
    elif kind := _xml_type(head):
        if b"</VTKFile" not in tail:
            raise damaged("it ends before </VTKFile>")
        reader = _xml_reader(path, kind)
        comments = re.findall(rb"(?s)<!--(.*?)-->", head.partition(b"<AppendedData")[0])
    elif legacy := _LEGACY.match(head):
        is_ascii = legacy[2].upper() == b"ASCII"
        reader, comments = _legacy_reader(path, is_ascii), [legacy[1]]
        if is_ascii and not tail[-1:].isspace():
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
    if reader.IsA("vtkDataReader"):
        with _mapped(path) as data:
            check_legacy(data, data_set)
    return data_set, [x.decode(errors="replace").strip() for x in comments], notes
