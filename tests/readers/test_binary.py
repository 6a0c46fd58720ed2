"""Workbooks and arrays give what the same text gives, and large or unsafe ones are refused."""

import io
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import openpyxl
import pytest
from scipy.io import savemat

import diffraction_sym as ds

ANGLES = np.array([10.5, 25.5, 70.5])
VALUES = ds.rcs("soft", 2, incidence=np.radians(ANGLES)).round(4)
MATRIX = np.c_[ANGLES, VALUES]
NAMED = {"incidence_deg": ANGLES, "rcs": VALUES}
NUMBERED = {"columns": {"incidence": 1, "value": 2}, "quantity": "rcs"}
ROWS = [[*NAMED], *MATRIX.tolist()]


def written(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return written(book.save)


def archive(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as packed:
        for name, content in members.items():
            packed.writestr(name, content)
    return file.getvalue()


def with_rows(xml):
    with zipfile.ZipFile(io.BytesIO(workbook(a=ROWS))) as packed:
        members = {name: packed.read(name) for name in packed.namelist()}
    name = "xl/worksheets/sheet1.xml"
    return archive({**members, name: members[name].replace(b"</sheetData>", xml + b"</sheetData>")})


def rows(content, **options):
    return [row[1:] for row in ds.compare("soft", io.BytesIO(content), ka=2, **options).rows]


FORMS = {
    "xlsx": lambda: (workbook(a=ROWS), {}),
    "xlsx, titled and moved": lambda: (
        workbook(notes=[["Read me"]], a=[["Run 7"], [], *([None, *row] for row in ROWS)]),
        {},
    ),
    "xlsx, one of two sheets": lambda: (workbook(a=[[1, 2]], b=ROWS), {"sheet": "b"}),
    "xlsx, in rows": lambda: (workbook(a=zip(*ROWS, strict=True)), {}),
    "npy": lambda: (written(np.save, MATRIX), NUMBERED),
    "npy, single precision": lambda: (written(np.save, MATRIX.astype(">f4")), NUMBERED),
    "npy, complex": lambda: (written(np.save, MATRIX + 1e-17j), NUMBERED),
    "npy, transposed": lambda: (written(np.save, MATRIX.T), {**NUMBERED, "transpose": True}),
    "npy, records": lambda: (written(np.save, np.rec.fromarrays(MATRIX.T, names=[*NAMED])), {}),
    "npz": lambda: (written(np.savez_compressed, **NAMED, mesh=np.ones((9, 3)), ka=2.0), {}),
    "npz, no names": lambda: (written(np.savez, ANGLES, VALUES), NUMBERED),
    "npz, one of two": lambda: (
        written(np.savez, a=np.eye(3), b=MATRIX),
        {**NUMBERED, "sheet": "b"},
    ),
    "mat": lambda: (
        written(savemat, {"sigma": 5.8e7, **NAMED, "note": "BEM"}, do_compression=True),
        {},
    ),
    "mat, a matrix": lambda: (written(savemat, {"results": MATRIX, "n": 900}), NUMBERED),
    "mat, a structure": lambda: (written(savemat, {"out": NAMED}, oned_as="column"), {}),
}


@pytest.mark.parametrize("name", FORMS)
def test_the_same_data_gives_the_same_rows(name):
    content, options = FORMS[name]()
    expected = rows("\n".join(",".join(map(str, row)) for row in ROWS).encode())
    assert rows(content, **options) == expected and all(row[-1] for row in expected)


def test_a_grid_with_its_axes():
    ka = np.array([1, 2])
    grid = ds.rcs("soft", ka, incidence=np.radians(ANGLES)[:, None])
    result = ds.compare("soft", io.BytesIO(written(np.savez, ka=ka, incidence=ANGLES, rcs=grid)))
    assert result.passed and [row.ka for row in result.rows] == ["1", "2"] * 3


class Trap:
    def __reduce__(self):
        return pytest.fail, ("a file was unpickled",)


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    return written(np.lib.format.write_array_header_1_0, header)


def large_mat():
    packed = zlib.compress(bytes(101 * 10**6), 1)
    return written(savemat, {})[:128] + struct.pack("<II", 15, len(packed)) + packed


REFUSED = {
    "only pickle": lambda: written(np.save, np.array([Trap(), Trap()])),
    "Python objects": lambda: written(np.savez, rcs=np.array([Trap()])),
    "is no table": lambda: written(np.save, np.ones((2, 2, 2))),
    "either axis": lambda: written(np.savez, **{**NAMED, "rcs": np.ones((3, 3))}),
    "choose the table with --sheet": lambda: written(savemat, {"a": MATRIX, "b": MATRIX}),
    "each have a table": lambda: workbook(a=ROWS, b=ROWS),
    "line 5: the formula for rcs": lambda: workbook(a=[*ROWS, [80, "=B2"]]),
    "line 5: '#DIV/0!'": lambda: workbook(a=[*ROWS, [80, "#DIV/0!"]]),
    "line 2: 'nan'": lambda: written(np.savez, incidence=[10, 20], rcs=[1, np.nan]),
    "imaginary part": lambda: written(savemat, {**NAMED, "rcs": VALUES + 0.01j}),
    "not a whole workbook": lambda: workbook(a=ROWS)[:-40],
    "not a whole .npy": lambda: written(np.save, MATRIX)[:-8],
    "not a whole .mat": lambda: written(savemat, NAMED)[:-8],
    "no HDF5 data": lambda: b"MATLAB 7.3 MAT-file".ljust(126) + b"IM",
    "not .xlsx or .npz": lambda: archive({"a.csv": "1,2"}),
}
TOO_LARGE = {
    "npy": lambda: npy_header((10**9, 2)),
    "npz that says so": lambda: archive({"rcs.npy": npy_header((10**9,))}),
    "npz": lambda: archive({"rcs.npy": bytes(101 * 10**6)}),
    "npz of many rows": lambda: written(np.savez_compressed, np.zeros((10**6 + 1, 2), "i1")),
    "mat": large_mat,
    "xlsx of many rows": lambda: with_rows(b"<row><c><v>1</v></c></row>" * 1_001_000),
    "xlsx with a far cell": lambda: with_rows(b'<row r="9000"><c r="XFD9000"><v>1</v></c></row>'),
}


@pytest.mark.parametrize("message", REFUSED)
def test_an_ambiguous_file_is_refused(message):
    with pytest.raises(ds.InputError, match=message):
        rows(REFUSED[message]())


@pytest.mark.parametrize("name", TOO_LARGE)
@pytest.mark.long
def test_what_unpacks_past_the_limits_is_refused_in_little_memory(name):
    content = TOO_LARGE[name]()
    tracemalloc.start()
    try:
        with pytest.raises(ds.InputError, match="than the limit of"):
            rows(content)
        assert tracemalloc.get_traced_memory()[1] < 50e6
    finally:
        tracemalloc.stop()
