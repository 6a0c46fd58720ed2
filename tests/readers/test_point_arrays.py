"""Archives with an array of points beside arrays of values give what the same table gives."""

import io
import sys

import h5py
import numpy as np
import pytest
from scipy.io import savemat

import diffraction_sym as ds
from diffraction_sym.readers.headings import among
from diffraction_sym.readers.read import read_table

pytestmark = pytest.mark.usefixtures("in_process")

POINTS = np.random.default_rng(3).uniform(0.2, 2, (7, 3)).round(3)
AXES = dict(zip("xyz", POINTS.T, strict=True))
U = ds.field("soft", 2, **AXES)
EM = ds.field("em", 2, **AXES)
FACES = np.array(["lit", "shadow", "lit", "lit", "shadow", "shadow", "lit"])


def npz(**arrays):
    np.savez(file := io.BytesIO(), **arrays)
    return file.getvalue()


def mat(**arrays):
    savemat(file := io.BytesIO(), arrays)
    return file.getvalue()


def h5(arrays, attributes=(), **options):
    with h5py.File(stream := io.BytesIO(), "w", **options) as file:
        for name, value in arrays.items():
            if isinstance(value, dict):
                file.create_dataset(name, **value)
            else:
                file[name] = value
        for name, key, value in attributes:
            file[name].attrs[key] = value
    return stream.getvalue()


def pairs(values, names=("real", "imag")):
    parts = (values.real, values.imag) if names[0][0] in "rR" else (values.imag, values.real)
    return np.rec.fromarrays(parts, names=names)


def mat73(**arrays):
    """The layout of MATLAB 7.3: axes in reverse, text as UTF-16, and cells as references."""

    def put(group, name, value):
        if isinstance(value, dict):
            inner, kind = group.create_group(name), "struct"
            for key in value:
                put(inner, key, value[key])
        elif isinstance(value, str):
            group[name], kind = np.array([[ord(x)] for x in value], "u2"), "char"
        elif isinstance(value, list):
            cells = [
                put(group.file.require_group("#refs#"), str(j), x) for j, x in enumerate(value)
            ]
            group[name], kind = np.array([cells], h5py.ref_dtype), "cell"
        else:
            value = value.reshape(len(value), -1).T
            group[name], kind = pairs(value) if value.dtype.kind == "c" else value, "double"
        group[name].attrs["MATLAB_class"] = np.bytes_(kind)
        return group[name].ref

    with h5py.File(stream := io.BytesIO(), "w", userblock_size=512) as file:
        for name, value in arrays.items():
            put(file, name, value)
    return (b"MATLAB 7.3 MAT-file".ljust(126) + b"IM").ljust(512, b"\0") + stream.getvalue()[512:]


def compared(content, problem="soft", **options):
    options = {"ka": 2, "time_factor": "physics", "rtol": 1e-9, "quantity": "field", **options}
    return ds.compare(problem, io.BytesIO(content), **options)


SPLIT = {"mesh/points": POINTS, "solution/real": U.real, "solution/imag": U.imag}
SCALARS = {
    "npz": lambda: (npz(points=POINTS, u=U, tets=np.ones((11, 4), int)), {}),
    "npz, 3 by N": lambda: (npz(nodes=POINTS.T, p_re=U.real, p_im=U.imag), {}),
    "npz, beside a direction": lambda: (npz(X=POINTS, u=U, direction=[0, 0, 1]), {}),
    "npz, beside normals": lambda: (npz(normals=POINTS[::-1], coords=POINTS, u=U), {}),
    "npz, two arrays of points": lambda: (npz(nodes=np.ones((9, 3)), points=POINTS, u=U), {}),
    "npz, chosen points": lambda: (
        npz(where=POINTS, u=U),
        {"columns": {x: f"where[{j}]" for j, x in enumerate("xyz")}},
    ),
    "npz, two parts in one array": lambda: (
        npz(points=POINTS, w=np.c_[U.real, U.imag]),
        {"columns": {"re": "w[0]", "im": "w[1]"}},
    ),
    "mat": lambda: (mat(xyz=POINTS, pressure=U), {}),
    "mat, structures": lambda: (
        mat(run={"nodes": POINTS.T, "u": {"re": U.real, "im": U.imag}}),
        {},
    ),
    "mat, a magnitude and a phase": lambda: (
        mat(run={**AXES, "amplitude": abs(U), "phase": np.angle(U)}),
        {"columns": {"phase": "phase:rad"}},
    ),
    "mat, parts by their own names": lambda: (
        mat(run={**AXES, "re": U.real, "im": U.imag}),
        {"columns": {"re": "re"}},
    ),
    "mat 7.3": lambda: (mat73(run={"points": POINTS, "u": U}, note="BEM"), {}),
    "h5, groups": lambda: (h5(SPLIT), {}),
    "h5, chosen": lambda: (
        h5({**SPLIT, "incident/real": U.imag, "incident/imag": U.real}),
        {"columns": {"re": "solution/real", "im": "/solution/imag"}},
    ),
    "h5, one group": lambda: (
        h5({"a/points": POINTS, "a/u": U, "b/points": POINTS, "b/u": -U}),
        {"sheet": "a"},
    ),
    "h5, complex": lambda: (h5({"points": POINTS, "u": U}, userblock_size=512), {}),
    "h5, compound": lambda: (h5({"points": POINTS, "u": pairs(U, ("Im", "Re"))}), {}),
    "h5, records": lambda: (h5({"t": np.rec.fromarrays([*POINTS.T, U], names="x,y,z,u")}), {}),
    "h5, of an XDMF file": lambda: (
        h5({"M/geometry": POINTS, "F/real_u/0": U.real[:, None], "F/imag_u/0": U.imag[:, None]}),
        {},
    ),
}
VECTORS = {
    "complex": lambda: npz(points=POINTS, E=EM.E),
    "3 by N": lambda: mat(points=POINTS.T, E=EM.E.T),
    "parts": lambda: npz(points=POINTS, E_real=EM.E.real, E_imag=EM.E.imag),
    "parts first": lambda: npz(**AXES, **{"Re(E)": EM.E.real, "Im(E)": EM.E.imag}),
    "groups": lambda: h5({"points": POINTS, "E/re": EM.E.real, "E/im": EM.E.imag}),
    "a group of components": lambda: h5(
        {"points": POINTS, **{f"E/{x}": EM.E[:, j] for j, x in enumerate("xyz")}}
    ),
    "mat 7.3": lambda: mat73(points=POINTS, E=EM.E),
}


@pytest.mark.parametrize("name", SCALARS)
def test_a_scalar_field(name):
    content, options = SCALARS[name]()
    result = compared(content, **options)
    assert result.passed and [float(x) for x in dict(result.inputs)["y"]] == [*AXES["y"]]


@pytest.mark.parametrize("name", VECTORS)
def test_a_vector_field(name):
    result = compared(VECTORS[name](), "em")
    assert result.passed and len(result.rows) == 7 and len(result.fields) == 3


def test_the_magnetic_field_is_not_taken_for_the_electric_one():
    content = h5({"points": POINTS, "H/real": EM.H.real, "H/imag": EM.H.imag})
    assert compared(content, "em", h_unit="V/m")


def test_points_on_a_grid_and_a_sweep_at_each_point():
    assert compared(npz(points=POINTS[:6].reshape(2, 3, 3), u=U[:6].reshape(2, 3)))
    sweep = np.transpose([ds.field("soft", ka, **AXES) for ka in (1, 2, 3)])
    result = compared(npz(points=POINTS, ka=[1, 2, 3], u=sweep), ka=None)
    assert result.passed and len(result.rows) == 21


def test_three_numbers_are_a_point_only_beside_single_values():
    assert compared(npz(points=POINTS[:1], u=U[:1]))
    content = npz(ka=[1, 2, 3], sigma=ds.sigma("soft", [1, 2, 3]), nodes=[90, 200, 400])
    assert len(ds.compare("soft", io.BytesIO(content), columns={"unknowns": "nodes"}).meshes) == 3


def test_nodes_of_single_precision_are_on_the_rim():
    angles = np.linspace(0, 6, 50)
    rim = np.c_[np.cos(angles), np.sin(angles), 0 * angles]
    content = npz(points=np.r_[rim, POINTS].astype("f4"), u=np.r_[0 * angles, U])
    assert compared(content, face="lit", rtol=1e-5)


def test_three_points_are_rows_unless_they_are_transposed():
    assert compared(npz(points=POINTS[:3], E=EM.E[:3]), "em")
    assert compared(npz(points=POINTS[:3].T, E=EM.E[:3].T), "em", transpose=True)


@pytest.mark.parametrize(
    "content",
    [
        lambda: npz(points=POINTS, face=FACES),
        lambda: npz(points=POINTS, face=FACES.astype("S")),
        lambda: mat(points=POINTS, face=FACES),
        lambda: mat(points=POINTS, face=FACES.astype(object)),
        lambda: mat73(points=POINTS, face=FACES.tolist()),
        lambda: h5({"points": POINTS, "face": FACES.astype("S")}),
        lambda: h5({"points": POINTS, "face": FACES.astype(object)}),
    ],
)
def test_text_becomes_a_column(content):
    table = read_table(io.BytesIO(content()), among(*"xyz"))
    assert table.columns[table.find("face", "--column")].cells == FACES.tolist()


@pytest.mark.parametrize(
    "content",
    [
        lambda: npz(points_mm=POINTS),
        lambda: npz(points=POINTS.T, unit="mm"),
        lambda: mat73(points=POINTS, length_unit="mm"),
        lambda: h5(SPLIT, [("mesh/points", "units", "mm")]),
        lambda: h5(SPLIT, [("mesh", "Unit", np.bytes_("millimetre"))]),
        lambda: h5(SPLIT, [("/", "description", "coordinates in mm")]),
    ],
)
def test_a_unit_of_length_is_used(content):
    assert ds.read_points(io.BytesIO(content()))["z"] == pytest.approx(AXES["z"] / 1000)


def test_a_unit_of_the_values_is_used():
    content = h5({"points": POINTS, "E": 1000 * EM.E}, [("E", "units", "mV/m")])
    assert compared(content, "em")
    assert compared(h5(SPLIT, [("/", "time_factor", "physics")]), time_factor=None)


def test_a_number_in_an_attribute_can_be_chosen():
    content = h5(SPLIT, [("solution/real", "ka", 2.0), ("solution/imag", "ka", 2.0)])
    assert compared(content, ka=None, columns={"ka": "ka"})


OUTSIDE = {"shape": (7,), "dtype": "c16", "external": [("values.bin", 0, 112)]}
REFUSED = {
    "'furlong' for a unit": lambda: h5(SPLIT, [("mesh/points", "units", "furlong")]),
    "unitSI 0.001": lambda: h5(SPLIT, [("mesh/points", "unitSI", 1e-3)]),
    "scale_factor 2": lambda: h5(SPLIT, [("solution/real", "scale_factor", 2)]),
    "scale = 0.001": lambda: npz(points=POINTS, u=U, length_unit=1e-3),
    "origin must be": lambda: h5(SPLIT, [("mesh", "origin", [0, 0, 2.0])]),
    r"\['u'\] left out, for another shape": lambda: npz(points=POINTS, u=U[:5]),
    "links are not followed": lambda: h5({"points": POINTS, "u": h5py.ExternalLink("b.h5", "u")}),
    r"\['u'\] left out, since links": lambda: h5({"points": POINTS, "u": OUTSIDE}),
    "having no data": lambda: h5({"points": POINTS, "u": {"shape": (10**12,), "dtype": "c16"}}),
    "could each be re": lambda: h5({**SPLIT, "incident/real": U.real}),
    "no column x, y or z": lambda: npz(nodes=POINTS, points=POINTS[::-1], u=U),
    "not a whole HDF5": lambda: h5(SPLIT)[:-50],
    "a MED file": lambda: h5({"INFOS_GENERALES": 1, **SPLIT}),
    "a CGNS file": lambda: h5({"CGNSLibraryVersion": 1, **SPLIT}),
    "an Exodus file": lambda: h5({"eb_prop1": 1, **SPLIT}),
}


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_unclear_is_refused(message):
    with pytest.raises(ds.InputError, match=message):
        compared(REFUSED[message]())


def test_a_name_is_not_taken_for_a_similar_one():
    for name in ("solution/abs", "mesh/points[3]"):
        with pytest.raises(ds.InputError, match="there is no column"):
            compared(h5(SPLIT), columns={"re": name})


def test_sizes_are_checked_before_anything_is_read():
    with h5py.File(stream := io.BytesIO(), "w") as file:
        file.create_dataset("points", (10**10, 3), "f8", chunks=(10, 3))[0] = 1
    with pytest.raises(ds.InputError, match="limit of 1000 MB"):
        compared(stream.getvalue())


def test_without_h5py_the_message_names_the_extra(monkeypatch):
    content = h5(SPLIT)
    monkeypatch.setitem(sys.modules, "h5py", None)
    with pytest.raises(ds.InputError, match="needs h5py, the extra 'hdf5'"):
        compared(content)
