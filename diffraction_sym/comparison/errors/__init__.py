"""The error of each row against the exact value, and the verdict on them all."""

__all__: list[str] = []
