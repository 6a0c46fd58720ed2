"""What every geometry needs: errors, input checks, precision and rounding. Internal."""

__all__: list[str] = []
