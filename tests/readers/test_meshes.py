"""What is done with meshes without VTK: repeats, other formats, and a library that misbehaves."""

import io
import os
import sys

import numpy as np
import pytest

import diffraction_sym as ds
from diffraction_sym.readers.apart import read_apart
from diffraction_sym.readers.nodes import distinct_rows


@pytest.mark.parametrize("dtype", ["f4", "f8"])
@pytest.mark.parametrize("seed", range(5))
def test_rounded_repeats_merge_and_other_values_stay(seed, dtype):
    random = np.random.default_rng(seed)
    nodes = (np.indices((6, 6, 6)).reshape(3, -1).T - 2) * 10.0 ** random.integers(-9, 9)
    node, side = random.integers(216, size=3000), random.integers(2, size=3000)
    side *= node % 7 == 0
    values = random.normal(size=(216, 2, 3))[node, side]
    values[node == 5], values[node == 6] = np.nan, 1e30

    def rounded(array, size):
        return (array + size * np.finfo(dtype).eps * random.uniform(-1, 1, array.shape)).astype(
            dtype
        )

    rows = distinct_rows(rounded(nodes[node], nodes.max()), [rounded(values, 1)])
    assert rows.tolist() == sorted(np.unique(2 * node + side, return_index=True)[1])


def test_near_nodes_and_other_labels_are_no_repeats():
    points = np.array([[1, 0, 0], [1, 0, 1e-9], [1, 0, 0], [np.nan, 0, 0], [1, 0, 0]])
    faces = np.array(["lit", "lit", "shadow", "lit", "lit"])
    assert distinct_rows(points, [faces]).tolist() == [0, 1, 2, 3]


STARTS = {
    "Gmsh": b"$MeshFormat\r\n4.1 0 8\n$EndMeshFormat\n$Nodes\n1 0 0 1\n2 0 1 1\n",
    "XDMF": b'<?xml version="1.0"?>\n<!DOCTYPE Xdmf SYSTEM "Xdmf.dtd" []>\n<Xdmf Version="3.0">',
    "Exodus": b"CDF\x02\0\0\0\0\0\0\0\n",
    "CGNS": b"\xc0\xa8\xa3\xa9ADF Database Version A02011>",
    "Tecplot": b'VARIABLES = "x" "y" "z"\nZONE N=4, E=1,\n ZONETYPE=FETETRAHEDRON\n0 0 1\n',
    "Medit": b"MeshVersionFormatted 2\nDimension 3\nVertices\n1\n0 0 1 7\n",
    "Abaqus": b"*Heading\n*Node\n1, 0, 0, 1\n*ELEMENT, type=C3D4\n1, 1, 2, 3, 4\n",
    "UTF-16": "# vtk DataFile Version 3.0\n".encode("utf-16"),
    r"only lists other files, \['a.vtu', 'b.vtu'\]": b'<VTKFile type="PUnstructuredGrid">'
    b'<Piece Source="a.vtu"/><Piece Source="b.vtu"/>',
    "lists 2 time steps": b'<?xml version="1.0"?>\n<VTKFile type="Collection">'
    b'<DataSet timestep="0" file="a.vtu"/><DataSet timestep="1" file="b.vtu"/>',
    "a VTK Table": b'<VTKFile type="Table">',
}


@pytest.mark.parametrize("message", STARTS)
def test_other_formats_are_named_with_a_way_out(message):
    with pytest.raises(ds.InputError, match=rf"{message}.*: .*(ParaView|\.vtu|give|save)"):
        ds.read_points(io.BytesIO(STARTS[message]))


def test_without_vtk_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "vtkmodules", None)
    with pytest.raises(ds.InputError, match="needs vtk, the extra 'vtk'"):
        ds.read_points(io.StringIO("# vtk DataFile Version 3.0\n"))


def test_a_library_that_prints_and_ends_its_process_is_an_error(tmp_path, capfd):
    (script := tmp_path / "input").write_text("print('noise', flush=True)")
    with pytest.raises(ds.InputError, match="not a whole mesh: the library stopped"):
        read_apart("mesh", os.execl, sys.executable, sys.executable, str(script))
    assert capfd.readouterr() == ("", "")


def test_crowded_nodes_merge_in_batches(monkeypatch):
    monkeypatch.setattr("diffraction_sym.readers.nodes._BATCH", 7000)
    random = np.random.default_rng(0)
    nodes, node = (
        1 + 1e-5 * np.indices((20, 20, 20)).reshape(3, -1).T,
        random.integers(8000, size=30_000),
    )
    points = (nodes[node] + random.uniform(-2e-7, 2e-7, (30_000, 3))).astype("f4")
    assert distinct_rows(points, []).tolist() == sorted(np.unique(node, return_index=True)[1])
