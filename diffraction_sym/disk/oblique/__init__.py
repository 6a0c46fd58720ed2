"""The far field at any incidence, built on the solution at normal incidence."""

__all__: list[str] = []
