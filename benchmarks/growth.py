"""How each method's cost grows with the order, start-up apart."""

import math
from collections.abc import Iterator

from diffraction_sym.low_frequency.methods import AXIAL_SIGMA, methods_for

from .measure import Ratio, command


def ratios() -> Iterator[Ratio]:
    """The exponent is that of the time between an order and its double."""
    start = command("series soft --order 0").seconds
    cases = [
        (f"series {x.case} --method {x.name}", 300 if x.name == "painleve" else 70)
        for x in methods_for(AXIAL_SIGMA)
    ]
    cases += [
        ("series soft --numeric", 2000),
        ("series soft --incidence any", 35),
        ("series em --incidence any --polarization te", 35),
        ("determinant em", 400),
    ]
    for line, order in cases:
        low, high = (command(f"{line} --order {n}", repeat=1) for n in (order, 2 * order))
        exponent = math.log2((high.seconds - start) / (low.seconds - start))
        work = f"`{line} --order {2 * order}`"
        baseline = f"order {order}: exponent {exponent:.1f}"
        yield Ratio(work, baseline, high.seconds, low.seconds, megabytes=high.megabytes)
