"""The points and the arrays of a VTK data set: at its nodes, or at the centres of its cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arguments import shown
from ..core.errors import InputError
from ..core.evaluation import Rows
from .columns import NO_LINE
from .limits import check_size
from .named_arrays import Array, Contents
from .nodes import distinct_rows
from .vtk_checks import damaged
from .vtk_files import complaints, read_data_set

_GHOSTS, _VALID = "vtkGhostType", "vtkValidPointMask"
# The bits that mark a duplicate or hidden point, and a duplicate, refined or hidden cell.
_GHOST_BITS = {False: 1 | 2, True: 1 | 8 | 32}


@dataclass(frozen=True)
class Mesh:
    """The `points`, the `contents` with an array for them, and each one's place in the file.

    `unmerged` counts the points before any repeats were merged. `on_cells` has the names of the
    arrays on the cells, with no values.
    """

    points: NDArray[Any]
    contents: Contents
    rows: Rows
    unmerged: int
    on_cells: Sequence[Array]
    notes: Sequence[str]

    def take(self, rows: Rows) -> "Mesh":
        """The mesh with only some of its points."""
        if len(rows) == len(self.rows):
            return self
        arrays = [x._replace(values=x.values[rows]) for x in self.contents.arrays]
        contents = replace(self.contents, arrays=arrays)
        return replace(self, points=self.points[rows], contents=contents, rows=self.rows[rows])

    def merged(self, arrays: Sequence[Array]) -> "Mesh":
        """The mesh without the points that repeat others in place and in these `arrays`."""
        return self.take(distinct_rows(self.points, [x.values for x in arrays]))


def _text(value: str | bytes | None) -> str:
    """VTK gives bytes for what is not UTF-8."""
    return value.decode("cp1252", "replace") if isinstance(value, bytes) else value or ""


def _values(array: Any) -> NDArray[Any]:
    from vtkmodules.util.numpy_support import vtk_to_numpy

    count = array.GetNumberOfValues()
    if array.IsA("vtkBitArray"):
        values = np.fromiter(map(array.GetValue, range(count)), np.uint8)
    elif array.IsA("vtkDataArray"):
        values = vtk_to_numpy(array)
    else:
        values = np.array([_text(array.GetVariantValue(j).ToString()) for j in range(count)], str)
    width = array.GetNumberOfComponents()
    check_size(0, width)
    return values.reshape(-1, width) if width > 1 else values


def _arrays(data: Any) -> Iterator[Array]:
    """The arrays of VTK's point, cell or field data, with their units and their components."""
    from vtkmodules.vtkCommonCore import vtkDataArray

    for j in range(data.GetNumberOfArrays()):
        array = data.GetAbstractArray(j)
        label, values = _text(array.GetName()) or f"array {j + 1}", _values(array)
        unit = _text(array.GetInformation().Get(vtkDataArray.UNITS_LABEL()))
        axes = [_text(array.GetComponentName(j)) for j in range(array.GetNumberOfComponents())]
        yield Array(label, values, unit and f"{label} [{unit}]", axes if all(axes) else ())


def _image_points(image: Any) -> NDArray[Any]:
    ends = image.GetExtent()
    indices = np.mgrid[tuple(slice(ends[j], ends[j + 1] + 1) for j in (4, 2, 0))]
    matrix = np.reshape(image.GetIndexToPhysicalMatrix().GetData(), (4, 4))
    points: NDArray[Any] = indices[::-1].reshape(3, -1).T @ matrix[:3, :3].T + matrix[:3, 3]
    return points


def _nodes(data_set: Any) -> NDArray[Any]:
    if data_set.IsA("vtkImageData"):
        return _on_planes(_image_points(data_set))
    if data_set.IsA("vtkRectilinearGrid"):
        axes = [_values(getattr(data_set, f"Get{x}Coordinates")()) for x in "ZYX"]
        return np.stack(np.meshgrid(*axes, indexing="ij")[::-1], axis=-1).reshape(-1, 3)
    points = data_set.GetPoints()
    return _values(points.GetData()) if points else np.empty((0, 3))


def _on_planes(points: NDArray[Any]) -> NDArray[Any]:
    """Points that were computed, with 0 for its rounding, which would put them beside the disk."""
    return np.where(abs(points) < 1e-15 * abs(points).max(axis=0), 0, points)


def _check_corners(data_set: Any) -> None:
    """VTK does not check them. They show points to be missing that the file does not count."""
    lists = ("Verts", "Lines", "Polys", "Strips") if data_set.IsA("vtkPolyData") else ()
    for name in ("Cells",) if data_set.IsA("vtkUnstructuredGrid") else lists:
        cells = getattr(data_set, f"Get{name}")()
        corners = _values(cells.GetConnectivityArray()) if cells else np.empty(0)
        if corners.size and not 0 <= corners.min() <= corners.max() < data_set.GetNumberOfPoints():
            raise damaged("a cell has a corner that is none of its points")


def _centres(data_set: Any) -> NDArray[Any]:
    from vtkmodules.vtkCommonCore import vtkDoubleArray
    from vtkmodules.vtkFiltersCore import vtkCellCenters

    centres = vtkDoubleArray()
    centres.SetNumberOfComponents(3)
    centres.SetNumberOfTuples(data_set.GetNumberOfCells())
    with complaints():
        vtkCellCenters.ComputeCellCenters(data_set, centres)
    return _on_planes(_values(centres))


def _described(data_set: Any, comments: list[str]) -> tuple[Contents, list[str]]:
    """What a data set says of all its points, and a note that names its numbers."""
    from vtkmodules.vtkCommonCore import vtkDataArray

    contents = Contents(remarks=[(NO_LINE, x) for x in comments])
    if data_set.IsA("vtkPointSet"):
        places = [data_set.GetPoints().GetData()]
    else:
        is_grid = data_set.IsA("vtkRectilinearGrid")
        places = [getattr(data_set, f"Get{x}Coordinates")() for x in "XYZ" if is_grid]
    units = {_text(x.GetInformation().Get(vtkDataArray.UNITS_LABEL())) for x in places}
    contents.remarks += [(NO_LINE, f"length unit: {x}") for x in sorted(units) if x]
    arrays = [*_arrays(data_set.GetFieldData())]
    for array in arrays:
        contents.add_attribute(array.text, array.values)
    names = [f"{x.label} = {x.values.item()}" if x.values.size == 1 else x.label for x in arrays]
    return contents, [f"its field data are {shown(names, 200)}"] if names else []


def read_mesh(path: str, on_cells: bool) -> Mesh:
    """The nodes with their arrays and without repeats, or the centres of the cells with theirs."""
    data_set, comments, notes = read_data_set(path)
    what = "cells" if on_cells else "points"
    count = data_set.GetNumberOfCells() if on_cells else data_set.GetNumberOfPoints()
    if not count:
        raise InputError(f"it has no {what}")
    _check_corners(data_set)
    points = _centres(data_set) if on_cells else _nodes(data_set)
    cell_arrays = [*_arrays(data_set.GetCellData())]
    arrays = cell_arrays if on_cells else [*_arrays(data_set.GetPointData())]
    for array in (x for x in (Array("points", points), *arrays) if len(x.values) != count):
        raise damaged(f"{shown(array.label)} has {len(array.values)} values for {count} {what}")
    contents, more = _described(data_set, comments)
    contents.arrays = [x for x in arrays if x.label not in (_GHOSTS, _VALID)]
    is_kept = np.ones(count, bool)
    for array in arrays:
        if array.label == _GHOSTS:
            is_kept &= array.values.astype(int) & _GHOST_BITS[on_cells] == 0
        elif array.label == _VALID:
            is_kept &= array.values != 0
    if not (kept := int(is_kept.sum())):
        raise InputError(f"all its {what} are marked as ghosts, hidden or invalid")
    if kept < count:
        more.append(f"{count - kept} {what} are left out, for being ghosts, hidden or invalid")
    names = [x._replace(values=x.values[:0].copy()) for x in cell_arrays if x.label != _GHOSTS]
    mesh = Mesh(points, contents, np.arange(count), kept, names, notes + more)
    mesh = mesh.take(np.flatnonzero(is_kept))
    may_repeat = not on_cells and data_set.IsA("vtkPointSet")
    # The elements take most of the memory. NumPy keeps alive the arrays that it has a view of.
    data_set.ReleaseData()
    return mesh.merged(mesh.contents.arrays) if may_repeat else mesh
