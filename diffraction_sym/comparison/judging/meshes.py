"""The errors of each mesh, and the orders at which they fall."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError
from ...core.evaluation import Rows
from ..limits import ANGLES, LABELS, LENGTHS, MESHES
from ..options import Tolerance
from ..patterns import groups
from ..result import ComparedMesh, root_mean_square
from ..samples import SAME_MESH, RowVariable, SolverRows

# Between sizes that are nearer than this ratio, the scatter of the errors would pass for an order.
_LEAST_REFINEMENT = 1.05
_SIZES_OF_ERRORS: tuple[Callable[[list[float]], float], ...] = (max, root_mean_square)


def _mesh_name(rows: SolverRows) -> str | None:
    """The variable that tells the meshes apart."""
    names = [x for x in MESHES if x in rows.variables]
    if len(names) > 1:
        raise InputError("both mesh and unknowns are given: choose one")
    return next(iter(names), None)


def with_sizes_merged(rows: SolverRows) -> SolverRows:
    """The rows, in which sizes of a mesh that differ only by rounding are written in one way."""
    if _mesh_name(rows) != "mesh":
        return rows
    variable = rows.variables["mesh"]
    sizes, first, places = np.unique(variable.doubles, return_index=True, return_inverse=True)
    meshes = np.cumsum(np.diff(sizes, prepend=0) > SAME_MESH * sizes)
    if meshes[-1] == len(sizes):
        return rows
    spellings = [variable.texts[j] for j in first]
    by_length = sorted(zip(meshes.tolist(), spellings, strict=True), key=lambda x: -len(x[1]))
    shortest = dict(by_length)
    texts = [shortest[mesh] for mesh in meshes[places].tolist()]
    return rows.with_variables(mesh=RowVariable(texts, variable.unit))


def rows_by_mesh(rows: SolverRows) -> list[Rows]:
    """The places of the rows of each mesh, from coarse to fine. Without meshes, all are one."""
    name = _mesh_name(rows)
    fineness = np.zeros(len(rows.lines)) if name is None else rows.points[name]
    fineness = -fineness if name == "mesh" else fineness
    counts = np.unique(fineness, return_counts=True)[1]
    return np.split(np.argsort(fineness, kind="stable"), np.cumsum(counts)[:-1])


def check_has_meshes(rows: SolverRows, tolerance: Tolerance) -> None:
    """Refuse a least order for rows that come from one mesh."""
    if tolerance.min_order is not None and len(rows_by_mesh(rows)) < 2:
        advice = rows.origin.mesh_advice or "pass --column mesh or --column unknowns"
        raise InputError(f"an order needs two meshes or more: {advice}")


def _unlike_places(rows: SolverRows, coarse: Rows, fine: Rows) -> str | None:
    """Why two meshes were not judged at like places, if they were not.

    They may have points of their own, such as their nodes, if those cover the same region.
    """
    points = {name: x for name, x in rows.points.items() if name not in (*MESHES, *LABELS)}
    if not points:
        return None
    labels = groups(points, points)
    before, after = np.unique(labels[coarse]), np.unique(labels[fine])
    if len(after) < len(before) and np.isin(after, before).all():
        lacking = coarse[~np.isin(labels[coarse], after)]
        line = rows.lines[lacking[0]]
        return f"the finer lacks {len(lacking)} of the coarser's rows, such as that of line {line}"
    if 2 * len(after) < len(before):
        return f"the finer has only {len(after)} rows, where the coarser has {len(before)}"
    # The fewer points there are, the further they may stay from the ends of their range by chance.
    share = np.clip(2 / math.sqrt(min(len(before), len(after))), 0.1, 0.5)
    for name, values in points.items():
        ends = np.array([(values[x].min(), values[x].max()) for x in (coarse, fine)])
        unit = rows.setup.length if name in LENGTHS else 1 if name in ANGLES else ends.max()
        if np.ptp(ends, axis=0).max() > share * np.ptp(ends) + 1e-6 * abs(unit):
            spans = (f"from {low:g} to {high:g}" for low, high in ends)
            return f"{name} runs {' in the coarser, and '.join(spans)} in the finer"
    return None


def _obstacle(rows: SolverRows, coarse: Rows, fine: Rows, refinement: float) -> str | None:
    """Why the errors of two meshes give no order of convergence, or None if they give one."""
    if refinement < _LEAST_REFINEMENT:
        return f"their sizes differ by less than {_LEAST_REFINEMENT - 1:.0%}"
    values = np.array([*rows.fields.values()]) if rows.fields else rows.powers[None]
    if not values[:, coarse].any() and values[:, fine].any():
        return "every value of the coarser is 0"
    return _unlike_places(rows, coarse, fine)


def _order(coarse: float, fine: float, refinement: float) -> float | None:
    if 0 < coarse < math.inf and 0 < fine < math.inf:
        return math.log(coarse / fine) / math.log(refinement)
    return None


def compared_meshes(
    rows: SolverRows, tolerance: Tolerance, listed: Sequence[str], unrounded: FloatArray
) -> tuple[tuple[ComparedMesh, ...], list[str]]:
    """Each mesh's errors as they are `listed`, and a note for each order that cannot be given.

    Orders come from the errors before rounding.
    """
    if (name := _mesh_name(rows)) is None:
        return (), []
    errors = np.array(listed, float)
    # An error that needed more precision than doubles have is right only as it is listed.
    unrounded = np.where(np.isclose(unrounded, errors, rtol=0.01, atol=0), unrounded, errors)
    meshes = rows_by_mesh(rows)
    labels = [float(rows.points[name][x[0]]) for x in meshes]
    # The unknowns of a surface mesh grow as the inverse square of its elements' size.
    sizes = labels if name == "mesh" else [x**-0.5 for x in labels]
    found, notes = [], []
    for j, (label, places) in enumerate(zip(labels, meshes, strict=True)):
        orders: list[float | None] = [None, None]
        refinement = sizes[j - 1] / sizes[j]
        if j and (cause := _obstacle(rows, meshes[j - 1], places, refinement)):
            notes.append(f"{name} = {labels[j - 1]:g} and {label:g} give no order, since {cause}")
            if tolerance.min_order is not None and places is meshes[-1]:
                raise InputError(notes[-1])
        elif j:
            both = unrounded[meshes[j - 1]].tolist(), unrounded[places].tolist()
            orders = [_order(size(both[0]), size(both[1]), refinement) for size in _SIZES_OF_ERRORS]
        mesh, unknowns = (label, None) if name == "mesh" else (None, round(label))
        own = errors[places].tolist()
        found.append(ComparedMesh(mesh, unknowns, max(own), root_mean_square(own), *orders))
    return (*found,), notes
