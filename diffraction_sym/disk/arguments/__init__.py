"""The validation of a caller's arguments for the disk. Each becomes one typed value."""

__all__: list[str] = []
