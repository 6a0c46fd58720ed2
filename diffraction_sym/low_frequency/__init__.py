"""The exact series. `api`, `asymptotic`, `unknowns` and `cross_check` have the public calls.

A series is specified in `spec`, computed by a kernel from the table `methods` and turned into terms
in `from_kernels`, returned as a class of `results`, summed in `evaluate`, and printed by `printing`
and `export.series` with the symbols and captions of `appearance`.
"""

__all__: list[str] = []
