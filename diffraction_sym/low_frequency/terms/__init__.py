"""The coefficients and polynomials in the terms of a series, and how they are printed."""

__all__: list[str] = []
