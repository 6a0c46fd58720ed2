"""The solution at normal incidence and any ka."""

__all__: list[str] = []
