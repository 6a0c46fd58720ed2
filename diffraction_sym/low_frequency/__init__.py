"""The disk's exact series for small ka, and their radii of convergence.

`api`, `cross_check`, `unknowns`, `radius` and `results.numeric` have the public calls. A series is
specified in `spec`, computed by a kernel from the table `methods`, turned into `terms` in
`from_kernels`, returned as a class of `results`, summed in `evaluate`, and written by
`export.series` with the symbols and captions of `appearance`. `zeros` and `resonance` find the
poles that limit its convergence. Nothing here imports the solvers in `disk`.
"""

__all__: list[str] = []
