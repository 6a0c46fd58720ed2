"""`compare`: 100,000 rows against 10,000, fields against powers and `field`, and a mesh file."""

import tempfile
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from itertools import permutations
from pathlib import Path
from typing import Any

import numpy as np

import diffraction_sym as ds

from .measure import Ratio, command, in_turns, python

_WAVE: dict[str, Any] = {
    "radius": 0.05,
    "frequency": 1e10,
    "incidence": "40deg",
    "polarization": "te",
}
_PARTS = (("re", "real"), ("im", "imag"))


def _sweep(path: Path, count: int, digits: int) -> list[str]:
    """Values with 15 right digits make every row need multiple precision."""
    ka = np.random.default_rng(count).uniform(0.01, 50, count).round(6)
    table = np.c_[ka, ds.sigma("em", ka)]
    np.savetxt(path, table, ["%.6f", f"%.{digits}g"], header="ka sigma")
    return []


def _pattern(path: Path, count: int) -> list[str]:
    theta, phi = np.random.default_rng(count).uniform(0, [180, 360], (count, 2)).round(3).T
    levels = ds.rcs("em", None, np.radians(theta), np.radians(phi), unit="dBsm", **_WAVE)
    np.savetxt(path, np.c_[theta, phi, levels], "%.4f", header="theta phi RCS_dBsm")
    return [f"--{x}={value}".removesuffix("deg") for x, value in _WAVE.items()] + ["--db-tol=0.01"]


def _with_parts(path: Path, places: dict[str, Any], fields: dict[str, Any]) -> None:
    parts = {f"{name}_{x}": getattr(f, y) for name, f in fields.items() for x, y in _PARTS}
    columns = places | parts
    np.savetxt(path, np.transpose([*columns.values()]), "%.7g", header=" ".join(columns))


def _fields(folder: Path) -> Iterator[Ratio]:
    """A complex pattern beside its RCS, and near fields beside `field` at the same points."""
    random, path = np.random.default_rng(1), folder / "fields.txt"
    options = " ".join(_pattern(folder / "rcs.txt", 100_000))
    baseline = command(f"compare em {folder / 'rcs.txt'} {options}", 2)
    theta, phi, _ = np.loadtxt(folder / "rcs.txt", unpack=True)
    f = ds.far_field("em", None, np.radians(theta), np.radians(phi), **_WAVE)
    fields = {"theta": _WAVE["radius"] * f.theta, "phi": _WAVE["radius"] * f.phi}
    _with_parts(path, {"theta": theta, "phi": phi}, fields)
    options = options.replace("--db-tol=0.01", "--quantity far-field --time-factor physics")
    run = command(f"compare em {path} {options}", 2)
    work = "`compare`, 100,000 rows of a complex pattern"
    yield Ratio(work, "as many of an RCS", run.seconds, baseline.seconds, 2)
    yield Ratio(work, "1 GB", run.megabytes, 1000, 1, unit="MB")
    points = dict(zip("xyz", random.uniform(-2, 2, (3, 100_000)).round(5), strict=True))
    for problem, more in (("hard", ""), ("em", "--polarization te")):
        wave = {"ka": 5, "incidence": "40deg", "polarization": "te" if more else None}
        found = ds.field(problem, **wave, **points)
        fields = {"u": found}
        if more:
            vectors = {"e": found.E, "h": found.H}
            fields = {v + x: vectors[v][:, j] for v in "eh" for j, x in enumerate("xyz")}
        _with_parts(path, points, fields)
        options = f"{problem} --ka 5 --incidence 40 --mask {more}"
        lines = (
            f"field {options} --points {path}",
            f"compare {options} {path} --time-factor physics --h-unit V/m",
        )
        baseline, run = in_turns(*(partial(command, x, repeat=1) for x in lines), turns=5)
        work = f"`compare {problem}`, 100,000 points of a near field"
        yield Ratio(work, "`field --points`", run.seconds, baseline.seconds, 1.5)
        yield Ratio(work, "1 GB", run.megabytes, 1000, 1, unit="MB")


def _write_mesh(path: Path, points: Any, u: Any, side: int) -> None:
    """A compressed .vtu file of a cube of nodes, with six tetrahedra in each of its small cubes."""
    from vtkmodules.util.numpy_support import numpy_to_vtk
    from vtkmodules.vtkCommonCore import vtkPoints
    from vtkmodules.vtkCommonDataModel import VTK_TETRA, vtkCellArray, vtkUnstructuredGrid
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

    firsts = np.arange(side**3).reshape(side, side, side)[:-1, :-1, :-1].reshape(-1, 1, 1)
    corners = firsts + np.cumsum([(0, *x) for x in permutations((1, side, side**2))], axis=1)
    mesh, nodes, cells = vtkUnstructuredGrid(), vtkPoints(), vtkCellArray()
    nodes.SetData(numpy_to_vtk(points))
    cells.SetData(4, numpy_to_vtk(corners.ravel()))
    mesh.SetPoints(nodes)
    mesh.SetCells(VTK_TETRA, cells)
    for _, part in _PARTS:
        array = numpy_to_vtk(getattr(u, part).copy(), deep=True)
        array.SetName(f"u_{part}")
        mesh.GetPointData().AddArray(array)
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(mesh)
    writer.SetFileName(str(path))
    writer.SetCompressionLevel(1)
    writer.Write()


def _mesh(folder: Path, side: int = 100) -> Iterator[Ratio]:
    """A mesh of a million nodes beside a table of them, which has fewer digits to fit its limit."""
    points = (np.indices((side,) * 3).reshape(3, -1).T + 0.5) * 4 / side - 2
    points += np.random.default_rng(2).uniform(-1, 1, points.shape) / side
    places = dict(zip("xyz", points.T, strict=True))
    u = ds.field("soft", 2, **places)
    _with_parts(folder / "nodes.txt", places, {"u": u})
    _write_mesh(folder / "nodes.vtu", np.ascontiguousarray(points), u, side)
    baseline, run = (
        command(f"compare soft {folder / name} --ka 2 --time-factor physics", 1)
        for name in ("nodes.txt", "nodes.vtu")
    )
    work = "`compare soft`, a `.vtu` file of 1,000,000 nodes"
    yield Ratio(work, "a table of them", run.seconds, baseline.seconds, 1.5)
    yield Ratio(work, "2 GB", run.megabytes, 2000, 1, unit="MB")


def ratios() -> Iterator[Ratio]:
    """Time and memory grow in proportion to the rows."""
    files = {
        "sigma to 6 digits": partial(_sweep, digits=6),
        "sigma to 15 digits": partial(_sweep, digits=15),
        "a bistatic pattern": _pattern,
    }
    for name, write in files.items():
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "rows.txt")
            small, large = (
                python(
                    "-m", "diffraction_sym", "compare", "em", path, *write(path, count), repeat=2
                )
                for count in (10_000, 100_000)
            )
        work = f"`compare`, 100,000 rows of {name}"
        yield Ratio(work, "10,000 rows", large.seconds, small.seconds, 12)
        yield Ratio(work, "10,000 rows", large.megabytes, small.megabytes, 12, unit="MB")
    with tempfile.TemporaryDirectory() as folder:
        yield from _fields(Path(folder))
        yield from _mesh(Path(folder)) if find_spec("vtkmodules") else ()
