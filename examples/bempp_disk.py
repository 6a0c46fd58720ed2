"""The fields of a conducting disk by the electric field integral equation, with Bempp.

It needs `pip install bempp-cl`, and solves the disk on three meshes. It writes the far field to
bempp_far.csv and the near field to bempp_near.csv. With the argument `even`, the meshes do not
crowd towards the rim, and the files' names end in _even. docs/tutorial.md judges the results.
"""

import sys

import bempp_cl.api as bempp
import numpy as np
from scipy.spatial import Delaunay

RADIUS = 0.05  # m
FREQUENCY = 3e9  # Hz
INCIDENCE = np.radians(40)  # The wave travels along (sin, 0, cos), with E in the xz plane: TM.
RINGS = (4, 8, 16)
EVEN = sys.argv[1:] == ["even"]

k = 2 * np.pi * FREQUENCY / 299_792_458
travel = np.array([np.sin(INCIDENCE), 0, np.cos(INCIDENCE)])
electric = np.array([np.cos(INCIDENCE), 0, -np.sin(INCIDENCE)])

angles = np.array([(theta, phi) for phi in (0, 60) for theta in range(0, 181, 10)])
theta, phi = np.radians(angles).T
directions = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
points = np.array([(x, 20, z) for x in range(-100, 101, 20) for z in range(-90, 91, 20)])  # mm


def mesh(rings):
    """Rings of 6, 12, 18 ... nodes. They crowd towards the rim, where the current is singular."""
    nodes = [0j]
    for ring in range(1, rings + 1):
        distance = ring / rings if EVEN else np.sin(np.pi / 2 * ring / rings)
        nodes.extend(RADIUS * distance * np.exp(2j * np.pi * np.arange(6 * ring) / (6 * ring)))
    x, y = np.real(nodes), np.imag(nodes)
    return bempp.Grid(np.array([x, y, 0 * x]), Delaunay(np.c_[x, y]).simplices.T)


@bempp.complex_callable
def tangential_field(point, normal, domain, result):
    result[:] = np.cross(electric * np.exp(1j * k * np.dot(travel, point)), normal)


def solve(rings):
    """The far field and the scattered near field, each indexed by [x y or z, row]."""
    grid = mesh(rings)
    rwg, snc = bempp.function_space(grid, "RWG", 0), bempp.function_space(grid, "SNC", 0)
    operator = bempp.operators.boundary.maxwell.electric_field(rwg, rwg, snc, k)
    incident = bempp.GridFunction(rwg, fun=tangential_field, dual_space=snc)
    current = bempp.linalg.lu(operator, incident)
    far = bempp.operators.far_field.maxwell.electric_field(rwg, directions, k)
    near = bempp.operators.potential.maxwell.electric_field(rwg, points.T / 1000, k)
    print(f"{rings} rings: {rwg.global_dof_count} unknowns")
    return -(far * current), -(near * current)


def save(name, places, place_names, fields):
    """One table for all meshes. The first column is the mean distance between the rings."""
    tables = [
        np.c_[np.full(len(places), 1000 * RADIUS / rings), places, field.T.copy().view(float)]
        for rings, field in zip(RINGS, fields, strict=True)
    ]
    names = [f"E{axis}_{part}" for axis in "xyz" for part in ("re", "im")]
    header = f"Bempp {bempp.__version__}\nh (mm),{place_names},{','.join(names)}"
    path = f"bempp_{name}_even.csv" if EVEN else f"bempp_{name}.csv"
    np.savetxt(path, np.vstack(tables), "%.6g", ",", header=header)


far_fields, near_fields = zip(*map(solve, RINGS), strict=True)
save("far", angles, "theta (deg),phi (deg)", far_fields)
save("near", points, "x (mm),y (mm),z (mm)", near_fields)
