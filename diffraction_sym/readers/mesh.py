"""The table in a VTK file: a row for each node, or for each cell."""

from collections.abc import Iterable

from ..core.arguments import shown
from ..core.errors import InputError
from .apart import read_apart
from .choices import CHOSEN
from .columns import FileTable
from .headings import Familiarity, read_heading
from .limits import MAX_ROWS, check_size
from .named_arrays import Array
from .vtk_arrays import Mesh, read_mesh

_FACES = ("face", "side")


def _split(arrays: Iterable[Array]) -> list[Array]:
    return [part for x in arrays for part in (x.components() if x.values.ndim > 1 else [x])]


def _rank(arrays: Iterable[Array], familiarity: Familiarity) -> int:
    return max((x.rank(familiarity) for x in _split(arrays)), default=0)


def _wants_cells(mesh: Mesh, familiarity: Familiarity) -> bool:
    """Whether arrays on the cells are chosen, or are the only ones with the names that are sought.

    An array on the nodes comes before one of the same name on the cells.
    """
    on_nodes = mesh.contents.arrays
    on_cells = [x for x in mesh.on_cells if x.label not in {y.label for y in on_nodes}]
    nodes, cells = (
        [x.label for x in y if _rank([x], familiarity) >= CHOSEN] for y in (on_nodes, on_cells)
    )
    if nodes and cells:
        raise InputError(
            f"{shown(nodes[0])} is on the nodes and {shown(cells[0])} is on the cells: choose "
            "arrays of one kind, or convert them in ParaView with Point Data to Cell Data"
        )
    return bool(cells) or _rank(on_nodes, familiarity) < 2 <= _rank(on_cells, familiarity)


def _without_repeats(mesh: Mesh, familiarity: Familiarity) -> Mesh:
    """The mesh, whose repeats need not agree in arrays that nothing reads, such as a gradient."""
    parts = _split(mesh.contents.arrays)
    read = [
        x
        for number, x in enumerate(parts, 4)
        if x.rank(familiarity)
        or familiarity(read_heading(str(number)))
        or read_heading(x.text).name in _FACES
    ]
    return mesh if len(read) == len(parts) else mesh.merged(read)


def mesh_table(path: str, familiarity: Familiarity) -> FileTable:
    """The table of a VTK file. Its columns are x, y, z and the components of its arrays."""
    mesh = read_apart("VTK file", read_mesh, path, False)
    if _wants_cells(mesh, familiarity):
        unused = [x.label for x in mesh.contents.arrays]
        mesh = read_apart("VTK file", read_mesh, path, True)
        mesh.contents.leave_out("for being on the nodes", unused)
        what, notes = "cell", ["the values are those of the cells, and are taken at their centres"]
    else:
        mesh = _without_repeats(mesh, familiarity)
        reason = "for being on the cells, unless --column chooses them"
        mesh.contents.leave_out(reason, (x.label for x in mesh.on_cells))
        what, notes = "point", []
    if (count := len(mesh.rows)) > MAX_ROWS:
        raise InputError(
            f"it has {count} different {what}s, more than the limit of {MAX_ROWS}: "
            "write a part of the mesh, or cut one out in ParaView with Clip or Mask Points"
        )
    if count < mesh.unmerged:
        notes.append(
            f"{mesh.unmerged} points are merged into {count}, since the others repeat those "
            "in place and values"
        )
    axes = [Array(name, mesh.points[:, j]) for j, name in enumerate("xyz")]
    # The points are x, y and z, whatever an array is called.
    parts = [
        x._replace(label=f"array {x.label}", title="")
        if read_heading(x.text).name in (*"xyz",)
        else x
        for x in _split(mesh.contents.arrays)
    ]
    check_size(0, len(parts))
    columns = [x.column(x.values) for x in (*axes, *parts)] + mesh.contents.settings(count)
    omissions = mesh.contents.omissions()
    notes = [f"a line is the number of a {what} in the file, from 1", *notes, *mesh.notes]
    lines = (mesh.rows + 1).tolist()
    return FileTable(
        columns, lines, None, (*notes, *omissions), mesh.contents.remarks, omissions=omissions
    )
