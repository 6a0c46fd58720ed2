"""The bistatic RCS of a conducting disk by the electric field integral equation, with Bempp.

It needs `pip install bempp-cl`, and writes bempp_disk.csv. docs/tutorial.md checks the result.
"""

import bempp_cl.api as bempp
import numpy as np
from scipy.spatial import Delaunay

RADIUS = 0.05  # m
FREQUENCY = 3e9  # Hz
INCIDENCE = np.radians(40)  # The wave travels along (sin, 0, cos), with E in the xz plane: TM.
RINGS = 10

k = 2 * np.pi * FREQUENCY / 299_792_458
travel = np.array([np.sin(INCIDENCE), 0, np.cos(INCIDENCE)])
electric = np.array([np.cos(INCIDENCE), 0, -np.sin(INCIDENCE)])

# Rings of 6, 12, 18 ... nodes, which crowd towards the rim, where the current is singular.
nodes = [0j]
for ring in range(1, RINGS + 1):
    turns = np.arange(6 * ring) / (6 * ring)
    nodes.extend(RADIUS * np.sin(np.pi / 2 * ring / RINGS) * np.exp(2j * np.pi * turns))
x, y = np.real(nodes), np.imag(nodes)
grid = bempp.Grid(np.array([x, y, 0 * x]), Delaunay(np.c_[x, y]).simplices.T)
rwg, snc = bempp.function_space(grid, "RWG", 0), bempp.function_space(grid, "SNC", 0)


@bempp.complex_callable
def tangential_field(point, normal, domain, result):
    result[:] = np.cross(electric * np.exp(1j * k * np.dot(travel, point)), normal)


operator = bempp.operators.boundary.maxwell.electric_field(rwg, rwg, snc, k)
current = bempp.linalg.lu(operator, bempp.GridFunction(rwg, fun=tangential_field, dual_space=snc))

rows = [(theta, phi) for phi in (0, 90, 180) for theta in range(0, 181, 5)]
theta, phi = np.radians(rows).T
directions = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
far = bempp.operators.far_field.maxwell.electric_field(rwg, directions, k) * current
rcs = 4 * np.pi * np.sum(np.abs(far) ** 2, axis=0)

np.savetxt(
    "bempp_disk.csv",
    np.c_[rows, 10 * np.log10(rcs)],
    fmt=["%d", "%d", "%.4f"],
    delimiter=",",
    header=f"Bempp {bempp.__version__}, {rwg.global_dof_count} unknowns\n"
    "theta (deg),phi (deg),RCS (dBsm)",
)
