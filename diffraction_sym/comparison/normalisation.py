"""Whether a solver's values are a constant times the exact ones."""

import math
import statistics
from collections.abc import Sequence
from decimal import Decimal

from .deviation import ComparedRow

_NEAR = 0.05
_SHARE = 0.8
_CONSTANTS = {
    **{str(n): n for n in (2, 4, 100, -1)},
    **{f"1/{n}": 1 / n for n in (2, 4)},
    **{"pi": math.pi, "2 pi": 2 * math.pi, "4 pi": 4 * math.pi, "pi^2": math.pi**2},
    **{"pi/2": math.pi / 2, "pi/4": math.pi / 4, "2/pi": 2 / math.pi, "4/pi": 4 / math.pi},
    **{"1/pi": 1 / math.pi, "1/(2 pi)": 0.5 / math.pi, "1/(4 pi)": 0.25 / math.pi},
}
_ADVICE = {
    ("1/2", False): "if these are transmission coefficients, pass --aperture",
    ("2", True): "if these are a disk's scattering coefficients, drop --aperture",
}


def normalisation_hint(rows: Sequence[ComparedRow], aperture: bool) -> str | None:
    """A sentence, if most ratios are near a familiar constant or all are near any other."""
    ratios = [float(Decimal(x.value) / Decimal(x.exact)) for x in rows if x.exact != "0"]
    if not ratios:
        return None
    middle = statistics.median(ratios)
    if not math.isfinite(middle) or not middle:
        return None
    name = min(_CONSTANTS, key=lambda name: abs(middle / _CONSTANTS[name] - 1))
    near = sum(abs(ratio / _CONSTANTS[name] - 1) < _NEAR for ratio in ratios)
    if near < _SHARE * len(ratios):
        steady = all(abs(ratio / middle - 1) < _NEAR / 5 for ratio in ratios)
        if not steady or len(ratios) < 3 or abs(middle - 1) < 3 * _NEAR:
            return None
        name = f"{middle:.2g}"
    advice = _ADVICE.get((name, aperture), "ours is the cross-section over pi a^2")
    return (
        f"the values are about {name} times the exact ones, "
        f"so the normalisation probably differs: {advice}"
    )
