"""Work at the stated limits, beside the headline job. It is run only when it is named."""

from collections.abc import Iterator

from .measure import Ratio, against, command

_LINES = (
    "series soft --order 1000 --format json",
    "series em --order 10000 --numeric",
    "coefficients em --method picard --order 200",
    "asymptotic em --order 300",
    "radius soft --digits 2000",
    "sigma em --ka 460 --digits 200",
    "sigma em --ka 461 --digits 200",
    "far-field soft --ka 1e9 --theta 45",
)


def ratios() -> Iterator[Ratio]:
    """200 digits are slowest on either side of the change to the high-frequency series."""
    cost = command("series soft --order 400 --format json").seconds
    for line in _LINES:
        yield against(line, "soft to order 400", cost, None, repeat=1)
