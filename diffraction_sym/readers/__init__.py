"""A user's file as a table of named columns with units. What they mean is not decided here."""

__all__: list[str] = []
