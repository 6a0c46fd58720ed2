"""Exact series at any incidence: two independent methods for each disk."""

__all__: list[str] = []
