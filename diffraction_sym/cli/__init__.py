"""The command line: parse, call, print. Internal."""

__all__: list[str] = []
