"""The table in a file's arrays: one matrix, named vectors, a grid, or points beside values."""

import re
from collections.abc import Collection
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.arguments import shown
from ..core.errors import InputError
from .array_cells import ArrayCells
from .choices import CHOSEN
from .columns import Column, FileTable
from .headings import Familiarity, read_heading
from .limits import check_size
from .named_arrays import Array, Contents, statements

Shape = tuple[int, ...]

_POINTS = re.compile(
    r"(mesh|grid|node|nodal|vertex|point|dof|probe|field|eval\w*|obs\w*|sample|query)?"
    r"(points?|pts|nodes|vert(ice)?s|coord(inate)?s?|pos(itions?)?|locations?|xyz|geometry)"
)
# Beside values of as many points, and with three columns, these names are the points too.
_PERHAPS_POINTS = ("x", "r", "mesh", "grid")
_MOST_COMPONENTS = 9


def matrix_table(array: NDArray[Any], transpose: bool) -> FileTable:
    """The table in one matrix, or in one array of records."""
    if names := array.dtype.names:
        check_size(array.size, len(names))
        fields = _usable([Array(name, array[name]) for name in names])
        return _vectors_table(Contents(fields), lambda _: 0)
    if array.ndim == 1 and array.dtype.kind == "c":  # a list of eigenvalues
        array = array[:, None]
    if array.ndim != 2 or not array.size or array.dtype.kind not in "fiuc":
        raise InputError(f"its array of {array.dtype} has the shape {array.shape}, and is no table")
    array = array.T if transpose else array
    check_size(*array.shape)
    return FileTable([Column("", ArrayCells(x)) for x in array.T], range(1, len(array) + 1))


def _usable(arrays: list[Array]) -> list[Array]:
    """The arrays that have numbers or text, without their axes of length 1."""
    usable = []
    for array in (x for x in arrays if x.values.size and x.values.dtype.kind in "fiucVSU"):
        values = array.values.squeeze()
        if values.dtype.kind == "S":
            values = np.char.decode(values, "utf-8", "replace")
        usable.append(array._replace(values=values))
    return usable


def _is_numeric(array: Array) -> bool:
    return array.values.dtype.kind in "fiuc"


def _name(array: Array) -> str:
    return read_heading(array.text).name


def _as_vectors(array: Array, shapes: Collection[Shape], most: int) -> Array | None:
    """The array with its components last, if it has a few at each place of one of the `shapes`."""
    values = array.values
    for turned in (values, np.moveaxis(values, 0, -1)) if values.ndim > 1 else ():
        if turned.shape[:-1] in shapes and turned.shape[-1] <= most:
            return array._replace(values=turned)
    return None


def _as_points(array: Array, transpose: bool) -> Array | None:
    """The array with x, y and z last, if it can have them. Only 3 by 3 needs `transpose`."""
    values = array.values
    if values.dtype.kind not in "fiu" or not values.ndim:
        return None
    if values.shape[-1] != 3 or (transpose and values.shape[0] == 3):
        values = np.moveaxis(values, 0, -1)
    return array._replace(values=values) if values.shape[-1] == 3 else None


def _with_coordinates(arrays: list[Array], transpose: bool) -> list[Array]:
    """The arrays, with x, y and z in place of the one that is named for the points.

    Of several it is the only one that has values beside it. Failing that, the caller must choose.
    """
    if {"y", "z"} & {*map(_name, arrays)}:
        return arrays
    named, valued = {}, {}
    for array in arrays:
        is_named = bool(_POINTS.fullmatch(_name(array)))
        points = _as_points(array, transpose)
        if points and (is_named or _name(array) in _PERHAPS_POINTS):
            shape = points.values.shape[:-1]
            others = [x for x in arrays if x is not array and _is_numeric(x)]
            # Among longer arrays, three numbers are no array of points.
            if is_named and (shape or all(x.values.size == 1 for x in others)):
                named[array.label] = points
            if shape and any(x.values.shape == shape or _as_vectors(x, [shape], 3) for x in others):
                valued[array.label] = points
    found = {x: named[x] for x in valued if x in named} or named or valued
    if len(found) > 1:
        return [
            y for x in arrays for y in (found[x.label].components() if x.label in found else [x])
        ]
    # The coordinates come first, so that the components of other arrays cannot be taken for them.
    coordinates = [x for points in found.values() for x in points.coordinates()]
    return coordinates + [x for x in arrays if x.label not in found]


def _with_components(arrays: list[Array], familiarity: Familiarity, transpose: bool) -> list[Array]:
    """The arrays, with its components in place of each one that has a vector at every point.

    An array is no such vector if it fills a grid whose other axis is named, as a sweep does.
    """
    places = [x.values.shape for x in arrays if _name(x) in ("x", "y", "z", "rho")]
    points = {*places} if len({*places}) == 1 and len(places) > 1 else set()
    shapes = {x.values.shape for x in arrays if _is_numeric(x)}
    lists = {x for x in shapes if len(x) == 1}
    axes = {x.values.shape for x in arrays if x.rank(familiarity) > 1} - points

    def split(array: Array) -> list[Array]:
        if transpose and array.values.shape == (3, 3):
            array = array._replace(values=array.values.T)
        if array.text in ("E", "H") and array.values.shape[-1:] == (3,):
            return array.components() if array.values.shape[:-1] in shapes else [array]
        rank = array.rank(familiarity)
        chosen = {array.values.shape[:-1]} if rank >= CHOSEN else set()
        at_points = _as_vectors(array, points, _MOST_COMPONENTS)
        vectors = at_points or _as_vectors(array, lists, 3) or _as_vectors(array, chosen, 3)
        if not vectors or array.values.shape in points or vectors.values.shape[-1:] in axes:
            return [array]
        parts = vectors.components()
        return parts if at_points or parts[0].rank(familiarity) >= rank else [array]

    return [part for x in arrays for part in (split(x) if _is_numeric(x) else [x])]


def _spread(array: Array, shape: Shape) -> NDArray[Any]:
    """An array at every point of a grid. It is one number, an axis, or the whole grid."""
    values = array.values
    if values.shape not in ((), shape):
        if shape.count(len(values)) > 1:
            raise InputError(
                f"{shown(array.label)} could run along either axis of a grid of the shape {shape}: "
                "save it in that shape, as meshgrid gives it"
            )
        values = values.reshape(-1, *[1] * (len(shape) - 1 - shape.index(len(values))))
    return np.broadcast_to(values, shape).ravel()


def _fits(array: Array, shape: Shape) -> bool:
    return array.values.shape in ((), shape, *((length,) for length in shape))


def _vectors_table(contents: Contents, familiarity: Familiarity) -> FileTable:
    """The table whose columns are named arrays, in the shape that suits the most known names."""
    numeric = [*filter(_is_numeric, contents.arrays)]
    if not numeric:
        unread = "".join(f"; {x}" for x in contents.omissions())
        raise InputError(f"it has no array of numbers (a MATLAB table needs table2array){unread}")
    ranks = [(x, x.rank(familiarity)) for x in numeric if x.values.size > 1]

    def merit(array: Array) -> tuple[int, int]:
        return sum(rank for x, rank in ranks if _fits(x, array.values.shape)), array.values.size

    chief = max([x for x, rank in ranks if rank] or numeric, key=merit)
    shape, count = chief.values.shape, chief.values.size
    check_size(count, len(numeric))
    unfit = (x.label for x in numeric if not _fits(x, shape))
    contents.leave_out(f"for another shape than {shown(chief.label)}", unfit)
    # NumPy numbers the arrays that are saved without a name. One number among many is a setting.
    arrays = [x._replace(label=re.sub(r"^arr_\d+$", "", x.label)) for x in numeric]
    if any(x.label for x in arrays):
        arrays += [x for x in contents.arrays if x.values.dtype.kind == "U" and x.values.ndim]
    fitting = (x for x in arrays if x.values.shape == shape or (_is_numeric(x) and _fits(x, shape)))
    columns = [x.column(_spread(x, shape), count > x.values.size == 1) for x in fitting]
    columns = sorted(columns, key=lambda column: column.setting) + contents.settings(count)
    notes = contents.omissions()
    return FileTable(columns, range(1, count + 1), None, notes, omissions=notes)


def _chosen(arrays: list[Array], name: str) -> list[Array]:
    """The array of that name, or those in the structure or the group of that name."""
    within = re.compile(rf"{re.escape(name.strip('/'))}($|[./])")
    if not (found := [x for x in arrays if within.match(x.label)]):
        labels = [x.label for x in arrays]
        raise InputError(f"there is no array {shown(name)}: it has {shown(labels, 100)}")
    return found


def arrays_table(
    contents: Contents, familiarity: Familiarity, name: str | None, transpose: bool
) -> FileTable:
    """The table in the matrix or structure of that `name`, in the only matrix, or in vectors."""
    arrays = _usable(contents.arrays)
    remarks = [*contents.remarks, *statements(arrays)]
    arrays = arrays if name is None else _chosen(arrays, name)
    arrays = _with_coordinates(arrays, transpose)
    numeric = [x for x in arrays if x.values.dtype.kind != "U"]
    large = [x for x in numeric if x.values.size > 1]
    if len(large) == 1:
        values, heading = large[0].values, read_heading(large[0].text)
        is_only_row = len(numeric) == 1 and not familiarity(heading)
        if values.ndim > 1 or values.dtype.names or is_only_row:
            remarks += [(0, large[0].text.replace("_", " "))] if heading.unit else []
            whole = next(x.values for x in contents.arrays if x.label == large[0].label)
            table = matrix_table(values if values.ndim > 1 else whole, transpose)
            return replace(table, notes=contents.omissions(), remarks=remarks)
    arrays = _with_components(arrays, familiarity, transpose)
    if any(x.values.ndim > 1 for x in large) and not any(
        x.rank(familiarity) for x in arrays if x.values.size > 1
    ):
        labels = shown([x.label for x in large], 100)
        raise InputError(f"it has the arrays {labels}: choose the table with --sheet")
    return replace(_vectors_table(replace(contents, arrays=arrays), familiarity), remarks=remarks)
