"""The classes in which series are returned."""

__all__: list[str] = []
