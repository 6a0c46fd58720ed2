"""A solver's results against the exact ones: a file, a table, what its columns mean, a verdict."""

__all__: list[str] = []
