"""The exact strip: its cost in the number of angles, and in the width."""

import numpy as np

from diffraction_sym import strip

from .measure import Ratio, seconds

_INCIDENCE = np.radians(60)
_CIRCLE = np.linspace(-np.pi, np.pi, 1000)


def _cost(kl: float, angle: object) -> float:
    return seconds(lambda: strip.far_field(kl, _INCIDENCE, angle), repeat=30)


def ratios() -> list[Ratio]:
    """The circle of angles includes grazing, and the single angle is an ordinary one."""
    rows = [
        Ratio(
            f"exact strip, 1,000 angles, kl = {kl:,}",
            "one angle",
            _cost(kl, _CIRCLE),
            _cost(kl, 1.0),
            limit=5,
        )
        for kl in (1, 100, 10_000)
    ]
    wide, narrow = _cost(1000, _CIRCLE), _cost(100, _CIRCLE)
    return [*rows, Ratio("exact strip, kl = 1,000", "kl = 100", wide, narrow, limit=1.5)]
