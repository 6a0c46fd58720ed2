"""The quantities that can be compared. Each is a `Kind`, and `table` lists them."""

__all__: list[str] = []
