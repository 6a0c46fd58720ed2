"""The papers' values, and the check against them."""

__all__: list[str] = []
