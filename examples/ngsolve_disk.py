"""The field that a sound-soft disk scatters, by finite elements, with NGSolve.

It needs `pip install ngsolve`, and solves the disk on three meshes. NGSolve itself writes each mesh
with its solution, to ngsolve_coarse.vtu, ngsolve_medium.vtu and ngsolve_fine.vtu. Lengths are in
radii, and the time factor is exp(-i omega t). docs/tutorial.md judges the results.
"""

import ngsolve
import numpy as np
from netgen import occ
from ngsolve import dx, grad

KA = 2  # The wave exp(ikz) travels along the axis.
AIR, OUTER = 2, 4  # A perfectly matched layer lies between these distances from the centre.
SIZES = {"coarse": 0.8, "medium": 0.57, "fine": 0.4}  # of the largest elements
RIM_REFINEMENT = 8


def quarter_mesh(size):
    """The quarter x, y > 0. The field is even in x and y, so the cuts need no condition."""
    centre = occ.Pnt(0, 0, 0)
    quarter = occ.Box((0, 0, -2 * OUTER), (2 * OUTER, 2 * OUTER, 2 * OUTER))
    air = occ.Sphere(centre, AIR) * quarter
    layer = occ.Sphere(centre, OUTER) * quarter - air
    disk = occ.WorkPlane().Circle(1).Face() * quarter
    layer.solids.name, disk.faces.name = "layer", "disk"
    disk.edges.Nearest((0.7, 0.7, 0)).maxh = size / RIM_REFINEMENT
    shape = occ.OCCGeometry(occ.Glue([air, layer, disk]))
    mesh = ngsolve.Mesh(shape.GenerateMesh(maxh=size, grading=0.7, curvaturesafety=1))
    mesh.Curve(3)
    return mesh


def scattered_field(mesh):
    """The solution of Helmholtz's equation that is -1 on the disk, with cubic elements."""
    mesh.SetPML(ngsolve.pml.Radial(origin=(0, 0, 0), rad=AIR, alpha=1j), "layer")
    space = ngsolve.H1(mesh, order=3, complex=True, dirichlet="disk")
    trial, test = space.TnT()
    helmholtz = ngsolve.BilinearForm(space, symmetric=True)
    helmholtz += (grad(trial) * grad(test) - KA**2 * trial * test) * dx
    matrix = helmholtz.Assemble().mat
    u = ngsolve.GridFunction(space)
    u.Set(-1, definedon=mesh.Boundaries("disk"))
    u.vec.data -= matrix.Inverse(space.FreeDofs(), "sparsecholesky") * (matrix * u.vec)
    mesh.UnSetPML("layer")
    return u


for name, size in SIZES.items():
    mesh = quarter_mesh(size)
    u = scattered_field(mesh)
    parts = {"coefs": [u.real, u.imag], "names": ["u_real", "u_imag"]}
    output = ngsolve.VTKOutput(mesh, filename=f"ngsolve_{name}", floatsize="single", **parts)
    # To keep the files small, only the elements of the layer that touch the air are written.
    is_inside = [np.linalg.norm(node.point) < 1.001 * AIR for node in mesh.vertices]
    written = [any(is_inside[node.nr] for node in x.vertices) for x in mesh.Elements()]
    output.Do(drawelems=ngsolve.BitArray(written))
    print(f"{name}: {mesh.ne} tetrahedra, {mesh.nv} nodes, {u.space.ndof} unknowns")
