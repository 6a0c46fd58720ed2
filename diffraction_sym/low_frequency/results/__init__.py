"""The classes in which series and their coefficients are returned."""

__all__: list[str] = []
