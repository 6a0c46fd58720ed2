"""The arithmetic that the exact methods share: rings, series, linear algebra and residues."""

__all__: list[str] = []
