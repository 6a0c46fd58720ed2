"""VTK files give the points and the values that were written to them, or are refused."""

import io
import sys

import numpy as np
import pytest

import diffraction_sym as ds

pytest.importorskip("vtkmodules")

from vtkmodules import vtkCommonCore as core
from vtkmodules import vtkCommonDataModel as model
from vtkmodules import vtkIOLegacy, vtkIOXML
from vtkmodules.util.numpy_support import numpy_to_vtk

quick = pytest.mark.usefixtures("in_process")

AXES = np.array([0.25, 0.75, 1.25]), np.array([-0.5, 0.5]), np.array([0.5, 0.75])
GRID = np.array([(x, y, z) for z in AXES[2] for y in AXES[1] for x in AXES[0]])
CORNERS = np.array([[0, 1, 3, 6], [1, 2, 4, 7], [4, 5, 10, 8], [9, 10, 11, 3]])
REPEATED = GRID[CORNERS.ravel()] + np.random.default_rng(1).uniform(-2e-16, 2e-16, (16, 3))
CENTRES = GRID[CORNERS].mean(axis=1)


def exact(points, problem="soft"):
    found = ds.field(problem, 2, **dict(zip("xyz", points.T, strict=True)))
    name, values = ("E", found.E) if problem == "em" else ("u", found)
    return {f"{name}_real": values.real, f"{name}_imag": values.imag}


U = exact(GRID)


def as_vtk(values, name=None):
    values = np.asarray(values)
    if values.dtype.kind == "U":
        array = core.vtkStringArray()
        for text in values.tolist():
            array.InsertNextValue(text)
    else:
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    return array


def data_set(kind="UnstructuredGrid", points=GRID, nodes=U, cells=(), fields=()):
    mesh = getattr(model, f"vtk{kind}")()
    if hasattr(mesh, "SetDimensions"):
        mesh.SetDimensions(3, 2, 2)
    if kind == "ImageData":
        mesh.SetOrigin(GRID[0])
        mesh.SetSpacing(0.5, 1, 0.25)
    elif kind == "RectilinearGrid":
        for name, axis in zip("XYZ", AXES, strict=True):
            getattr(mesh, f"Set{name}Coordinates")(as_vtk(axis))
    else:
        mesh.SetPoints(core.vtkPoints())
        mesh.GetPoints().SetData(as_vtk(points, "Points"))
    if kind == "UnstructuredGrid":
        for corners in CORNERS if len(points) == 12 else np.arange(16).reshape(4, 4):
            mesh.InsertNextCell(model.VTK_TETRA, 4, corners.tolist())
    places = mesh.GetPointData(), mesh.GetCellData(), mesh.GetFieldData()
    for place, arrays in zip(places, (nodes, cells, fields), strict=True):
        for name in arrays:
            place.AddArray(as_vtk(arrays[name], name))
    return mesh


@pytest.fixture
def written(tmp_path):
    def written(mesh, *settings, writer=vtkIOXML.vtkXMLDataSetWriter):
        writer = writer()
        writer.SetInputData(mesh)
        writer.SetFileName(str(tmp_path / "mesh.vtkhdf"))
        for setting in settings:
            getattr(writer, setting)()
        writer.Write()
        del writer  # Some keep the file open until then.
        return (tmp_path / "mesh.vtkhdf").read_bytes()

    return written


def compared(content, problem="soft", **options):
    options = {"ka": 2, "time_factor": "physics", "rtol": 1e-5, **options}
    return ds.compare(problem, io.BytesIO(content), **options)


def points_of(content):
    return np.transpose([*ds.read_points(io.BytesIO(content)).values()])


LEGACY = {"writer": vtkIOLegacy.vtkDataSetWriter}
ENCODINGS = {
    "ascii": (["SetDataModeToAscii"], {}),
    "binary": (["SetDataModeToBinary", "SetCompressorTypeToNone"], {}),
    "appended": (["SetCompressorTypeToZLib", "SetByteOrderToBigEndian"], {}),
    "raw": (["EncodeAppendedDataOff", "SetCompressorTypeToLZ4", "SetHeaderTypeToUInt64"], {}),
    "legacy": ([], LEGACY),
    "legacy binary": (["SetFileTypeToBinary"], LEGACY),
}
KINDS = ("UnstructuredGrid", "PolyData", "StructuredGrid", "RectilinearGrid", "ImageData")


@quick
@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_in_every_encoding(kind, encoding, written):
    settings, options = ENCODINGS[encoding]
    content = written(data_set(kind), *settings, **options)
    assert compared(content) and (points_of(content) == GRID).all()


@quick
def test_vtkhdf(written):
    from vtkmodules.vtkIOHDF import vtkHDFWriter

    assert len(compared(written(data_set(), writer=vtkHDFWriter)).rows) == 12


@quick
def test_a_turned_image(written):
    image = data_set("ImageData")
    image.SetExtent(1, 3, -1, 0, 4, 5)
    image.SetDirectionMatrix(0, -1, 0, 1, 0, 0, 0, 0, 1)
    assert points_of(written(image)).tolist() == [[*image.GetPoint(j)] for j in range(12)]


HEAD = "# vtk DataFile Version 2.0\n{}\nASCII\nDATASET POLYDATA\nPOINTS 2 float\n0.1 0 1\n0 0 2\n"


@quick
def test_a_legacy_file_that_is_open_as_text_has_all_its_scalars():
    parts = exact(np.array([[0.1, 0, 1], [0, 0, 2]]))
    arrays = (f"SCALARS {x} double\nLOOKUP_TABLE default\n{a} {b}\n" for x, (a, b) in parts.items())
    text = "\ufeff\n" + HEAD.format("disk") + "POINT_DATA 2\n" + "".join(arrays)
    result = ds.compare("soft", io.StringIO(text.rstrip()), ka=2, time_factor="physics")
    assert result.passed and dict(result.inputs)["x"][0] == "0.1"
    assert any("may be cut short" in x for x in result.notes)


@quick
def test_vectors_are_found_by_name_or_chosen(written):
    parts = exact(GRID, "em")
    assert compared(written(data_set(nodes=parts)), "em")
    content = written(data_set(nodes=dict(zip("ab", parts.values(), strict=True))))
    assert compared(content, "em", columns={"ez_re": "a[2]", "ez_im": "b[2]"})
    assert not compared(content, "em", columns={"ez_re": "a[0]", "ez_im": "b[0]"})
    # A vector is no candidate for a scalar, and an array is no coordinate.
    assert compared(written(data_set(nodes={**U, "velocity_real": GRID, "x": GRID[:, 1]})))


@quick
def test_components_go_by_their_own_names(written):
    mesh = data_set(nodes={"u": np.c_[U["u_imag"], U["u_real"]]})
    with pytest.raises(ds.InputError, match=r"'u\[0\]', 'u\[1\]'"):
        compared(written(mesh), quantity="field")
    for j, name in enumerate(("Imag", "Real")):
        mesh.GetPointData().GetArray(0).SetComponentName(j, name)
    assert compared(written(mesh))


@quick
def test_each_node_counts_once_unless_its_values_differ(written):
    nodes = {**exact(REPEATED), "element": np.arange(16) // 4}
    result = compared(written(data_set(points=REPEATED, nodes=nodes)))
    assert result.passed and any("16 points are merged into 12" in x for x in result.notes)
    nodes["u_real"][4] += 0.1  # This is the second node again.
    result = compared(written(data_set(points=REPEATED, nodes=nodes)))
    assert len(result.rows) == 13 and [x.line for x in result.rows if not x.passed] == [5]
    content = written(
        data_set(points=REPEATED, nodes=dict(zip("vwq", nodes.values(), strict=True)))
    )
    for columns in ({"re": "v", "im": "w"}, {"re": 4, "im": 5}):
        assert len(compared(content, columns=columns).rows) == 13


@quick
def test_both_faces_of_the_disk_keep_their_rows(written):
    points, faces = np.tile(GRID[:2] * [1, 1, 0], (8, 1)), ["lit", "shadow"]
    at = dict(zip("xyz", points[:8].T, strict=True))
    u = np.concatenate([ds.field("hard", 2, **at, face=x) for x in faces])
    nodes = {"u_real": u.real, "u_imag": u.imag, "side": np.repeat(faces, 8)}
    result = compared(
        written(data_set(points=points, nodes=nodes)), "hard", columns={"face": "side"}
    )
    assert result.passed and [x.line for x in result.rows] == [1, 2, 9, 10]


@quick
def test_all_pieces_are_read(written):
    first, second = (written(data_set(points=x), "SetDataModeToAscii") for x in (GRID, 2 * GRID))
    content = first[: first.index(b"</Unstructured")] + second[second.index(b"<Piece") :]
    assert (points_of(content) == np.r_[GRID, 2 * GRID]).all()
    with pytest.raises(ds.InputError, match="pieces have different arrays"):
        points_of(content.replace(b"u_imag", b"other", 1))


@quick
def test_cells_are_used_or_named(written):
    on_cells = exact(CENTRES)
    result = compared(written(data_set(nodes={"id": np.arange(12)}, cells=on_cells)))
    assert result.passed and len(result.rows) == 4
    assert "['id'] left out, for being on the nodes" in result.notes
    both = written(data_set(cells=dict(zip(("mean1", "mean2"), on_cells.values(), strict=True))))
    assert any("['mean1', 'mean2'] left out" in x for x in compared(both).notes)
    result = compared(both, columns={"re": "mean1", "im": "mean2"})
    assert result.passed and len(result.rows) == 4
    with pytest.raises(ds.InputError, match="'u_real' is on the nodes and 'mean2' is on the cells"):
        compared(both, columns={"re": "u_real", "im": "mean2"})
    unknown = written(data_set(nodes={}, cells={"material": np.arange(4)}))
    assert (points_of(unknown) == GRID).all()
    with pytest.raises(ds.InputError, match=r"\['material'\] left out, for being on the cells"):
        compared(unknown, quantity="field")


@quick
@pytest.mark.parametrize("name, flag", [("vtkGhostType", 1), ("vtkValidPointMask", 0)])
def test_ghosts_are_left_out_and_counted(name, flag, written):
    flags = np.where(np.arange(12) < 2, flag, 1 - flag).astype("u1")
    nodes = {**U, "u_real": U["u_real"] * (flags != flag), name: flags}
    result = compared(written(data_set(nodes=nodes)))
    assert result.passed and result.rows[0].line == 3
    assert any(x.startswith("2 points are left out") for x in result.notes)


@quick
def test_field_data_and_units_are_used_or_named(written):
    content = written(data_set(fields={"TimeValue": [0.5], "size": [2.0]}))
    result = compared(content, ka=None, columns={"ka": "size"})
    assert result.passed and "its field data are ['TimeValue = 0.5', 'size = 2.0']" in result.notes
    labelled = data_set()
    labelled.GetPoints().GetData().GetInformation().Set(core.vtkDataArray.UNITS_LABEL(), "mm")
    for mesh in (labelled, data_set(fields={"units": ["mm"]})):
        assert points_of(written(mesh)) == pytest.approx(GRID / 1000)
    assert points_of(HEAD.format("coordinates in cm").encode())[1, 2] == 0.02
    with pytest.raises(ds.InputError, match="the file says 'origin: 0, 0, 1'"):
        compared(written(data_set(fields={"origin": [[0, 0, 1]]})))


DAMAGE = {
    "ends before </VTKFile>": (b"</VTKFile>", b""),
    "VTK says": (b'NumberOfPoints="12"', b'NumberOfPoints="13"'),
    "limit of 30000000 points": (b'NumberOfPoints="12"', b'NumberOfPoints="4000000000"'),
    "several arrays named 'u_real'": (b"u_imag", b"u_real"),
    "3 time steps": (b"<UnstructuredGrid>", b'<UnstructuredGrid TimeValues="0 1 2">'),
    "none of its points": (b"0 1 3 6", b"0 1 3 66"),
}


@quick
@pytest.mark.parametrize("message", DAMAGE)
def test_damage_is_refused_in_silence(message, written, capfd):
    content = written(data_set(nodes={}, cells=exact(CENTRES)), "SetDataModeToAscii")
    with pytest.raises(ds.InputError, match=message):
        compared(content.replace(*DAMAGE[message]))
    assert capfd.readouterr() == ("", "")


@quick
def test_what_vtk_would_fill_with_chance_or_drop(written):
    inline = written(data_set(), *ENCODINGS["binary"][0])
    place = inline.index(b">", inline.index(b'Name="Points"')) + 40
    raw = written(data_set("ImageData"), "EncodeAppendedDataOff", "SetCompressorTypeToNone")
    legacy = written(data_set(), **LEGACY)
    for content, message in (
        (inline[:place] + inline[place + 8 :], "shorter than it says"),
        (raw[:-60] + raw[-44:], "shorter than it says"),
        (legacy[: legacy.rindex(b"0.31597") + 4], "Error reading ascii data"),
        (legacy.replace(b"u_imag 1 12 double", b"u_"), "only some of the arrays|Unsupported"),
        (legacy.replace(b"u_imag", b"u_real"), "several arrays named 'u_real'"),
    ):
        with pytest.raises(ds.InputError, match=message):
            points_of(content)


def test_standard_input_through_a_process_of_its_own(written, run, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(written(data_set()))))
    status, out, err = run("field", "soft", "--ka", 2, "--points", "-", "--format", "csv")
    assert (status, err, out.count("\n")) == (0, "", 13)


@pytest.mark.long
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_a_file_that_is_cut_short_is_never_judged(encoding, written, capfd):
    settings, options = ENCODINGS[encoding]
    content = written(data_set(), *settings, **options)
    for end in np.linspace(30, len(content) - 30, 8).astype(int):
        with pytest.raises(ds.InputError):
            compared(content[:end], quantity="field")
    assert capfd.readouterr() == ("", "")


@pytest.mark.long
@pytest.mark.parametrize("count", [10**8, 2 * 10**9, 10**15, -5])
def test_a_legacy_file_that_states_a_huge_size(count, capfd):
    with pytest.raises(ds.InputError):
        points_of(HEAD.format("").replace("POINTS 2", f"POINTS {count}").encode())
    assert capfd.readouterr() == ("", "")
