"""The formats of meshes that are not read, and what to do with each."""

import re
from collections.abc import Collection

from ..core.errors import InputError

ONE_FILE = "in ParaView, apply Merge Blocks and use Save Data to write one .vtu file"
"""The way out for a VTK file of several parts."""

_PARAVIEW = "open it in ParaView and use Save Data to write a .vtu file, or export a table"
_SOLVER = "have the solver write a .vtu file, or a table of x, y, z and the values"
_HEAD = 1 << 16
# What each is called, a pattern that its start matches, and the way out.
_FORMATS = (
    (
        "a Gmsh file",
        r'\$(MeshFormat|PostFormat|NOD|Nodes|Comments)\s|(//.*+\s++)*+View "',
        "export the view from Gmsh as a .vtk file, or " + _SOLVER,
    ),
    (
        "an XDMF file",
        r"(?s)<.{0,500}?\bXdmf\b",
        "give the HDF5 file that it refers to, or " + _PARAVIEW,
    ),
    ("an Exodus or NetCDF file", r"CDF[\x01\x02\x05]", _PARAVIEW),
    ("a CGNS file", r".{0,4}ADF Database", _PARAVIEW),
    (
        "a Tecplot file with blocks or elements",
        r"#!(TDV|SZPLT)|(?is:.{0,2000}?^\s*ZONE\b.{0,500}?"
        r"\b(DATAPACKING|F|ZONETYPE)\s*=\s*(BLOCK|FE))",
        _PARAVIEW,
    ),
    ("an EnSight file", r"(#.*+\s++)*+FORMAT\s+type:\s*ensight|C Binary", _PARAVIEW),
    ("an OpenFOAM file", r"(?s:.{0,2000}?)^FoamFile\s*\{", _PARAVIEW),
    ("a PLY file", r"ply\s+format ", _PARAVIEW),
    ("an STL file", r"solid\b.*\s+facet normal", _SOLVER),
    ("a Medit file", r"MeshVersionFormatted", _SOLVER),
    ("a Netgen file", r"(#.*+\s++)*+mesh3d\s+dimension", _SOLVER),
    ("an MFEM file", r"MFEM (NC |NURBS )?mesh|FiniteElementSpace\s", _SOLVER),
    ("an Abaqus file", r"(?is:(?=\*).*?^\*Element,)", _SOLVER),
    ("a Nastran file", r"(?s:.*?)^BEGIN BULK", _SOLVER),
    ("a universal file", r"-1\s*\n\s+(151|164|2411|2420)\s*\n", _SOLVER),
    ("a COMSOL mesh", r"# Created by COMSOL(?s:.{0,500}?)# Major & minor version", _SOLVER),
    ("a DOLFIN file", r"(?s)<.{0,500}?\bdolfin xmlns", _SOLVER),
    # In any other encoding, a VTK file does not come here.
    (
        "a VTK file in UTF-16 or UTF-32",
        r"# vtk DataFile|(?s:<.{0,500}?VTKFile)",
        "save it as UTF-8",
    ),
)
# The formats that are built on HDF5, by the name of a member of their root.
_IN_HDF5 = {
    "INFOS_GENERALES": ("a MED file", "export it from Salome as a .vtu file, or " + _SOLVER),
    "CGNSLibraryVersion": ("a CGNS file", _PARAVIEW),
    "eb_prop1": ("an Exodus file", _PARAVIEW),
}


def _refusal(name: str, way_out: str) -> InputError:
    return InputError(f"it is {name}, which is not read: {way_out}")


def check_start(data: str | bytes) -> None:
    """Refuse a file that starts as one of these formats does."""
    head = data[:_HEAD] if isinstance(data, str) else data[:_HEAD].decode("latin-1")
    head = head.replace("\0", "").lstrip("\ufeff\xef\xbb\xbf\xff\xfe \t\r\n")
    for name, start, way_out in _FORMATS:
        if re.match(start, head, re.MULTILINE):
            raise _refusal(name, way_out)


def check_members(names: Collection[str]) -> None:
    """Refuse an HDF5 file whose root has the members of one of these formats."""
    for name in (x for x in _IN_HDF5 if x in names):
        raise _refusal(*_IN_HDF5[name])
