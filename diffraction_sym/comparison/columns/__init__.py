"""What the columns of a solver's table mean, and in which units they are."""

__all__: list[str] = []
