"""The errors of each mesh, and the order at which they fall."""

import math
from collections.abc import Sequence

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError
from ...core.evaluation import Rows
from ..limits import MESHES
from ..options import Tolerance
from ..result import ComparedMesh, root_mean_square
from ..setup import Samples


def rows_by_mesh(samples: Samples, tolerance: Tolerance) -> list[Rows]:
    """The rows of each mesh, from coarse to fine. Without meshes, all rows count as one."""
    names = [x for x in MESHES if x in samples.variables]
    if len(names) > 1:
        raise InputError("both mesh and unknowns are given: choose one")
    fineness = samples.points[names[0]] if names else np.zeros(len(samples.lines))
    fineness = -fineness if names == ["mesh"] else fineness
    distinct, counts = np.unique(fineness, return_counts=True)
    if tolerance.min_order is not None and len(distinct) < 2:
        raise InputError(
            "an order needs two meshes or more: pass --column mesh or --column unknowns"
        )
    return np.split(np.argsort(fineness, kind="stable"), np.cumsum(counts)[:-1])


def compared_meshes(
    samples: Samples, meshes: list[Rows], listed: Sequence[str], unrounded: FloatArray
) -> tuple[ComparedMesh, ...]:
    """Each mesh's errors as they are `listed`. Orders come from the errors before rounding."""
    name = next((x for x in MESHES if x in samples.variables), None)
    if name is None:
        return ()
    errors, found, before = np.array(listed, float), [], None
    # An error that needed more precision than doubles have is right only as it is listed.
    unrounded = np.where(np.isclose(unrounded, errors, rtol=0.01, atol=0), unrounded, errors)
    for rows in meshes:
        label, worst, order = float(samples.points[name][rows[0]]), unrounded[rows].max(), None
        # The unknowns of a surface mesh grow as the inverse square of its elements' size.
        size = label if name == "mesh" else label**-0.5
        if before and 0 < worst < math.inf and 0 < before[1] < math.inf:
            order = math.log(before[1] / worst) / math.log(before[0] / size)
        mesh, unknowns = (label, None) if name == "mesh" else (None, round(label))
        own = errors[rows].tolist()
        found.append(ComparedMesh(mesh, unknowns, max(own), root_mean_square(own), order))
        before = size, worst
    return (*found,)
