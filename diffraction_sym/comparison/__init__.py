"""A user's own table of sigma, read as they saved it and held against the exact values."""

__all__: list[str] = []
