"""The door to the disk: a caller's arguments, checked once and made typed values."""

__all__: list[str] = []
