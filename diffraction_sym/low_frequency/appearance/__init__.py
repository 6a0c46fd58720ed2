"""What each kind of series looks like: its parts, its symbols and its title."""

__all__: list[str] = []
