"""Exact values as text, LaTeX and Mathematica. Internal."""

__all__: list[str] = []
