"""What the columns of a solver's table, or a caller's arrays, mean, and in which units they are."""

__all__: list[str] = []
