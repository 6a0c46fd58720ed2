"""The circular disk: a file for each public call, over the folders that solve it."""

__all__: list[str] = []
