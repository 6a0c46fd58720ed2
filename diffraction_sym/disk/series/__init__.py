"""Exact results: the table of methods, coefficients, unknowns and the cross-check."""

__all__: list[str] = []
