"""The error of each row against the exact value, the verdict on them all, and a hint."""

__all__: list[str] = []
