"""Work at the stated limits, beside the headline job. It is run only when it is named."""

from collections.abc import Iterator

from .measure import Ratio, against, command

_LINES = (
    "series soft --order 1000 --format json",
    "series em --order 10000 --numeric",
    "series em --order 100 --incidence any --polarization te --quantity rcs",
    "series em --order 50 --incidence any --polarization te --quantity far-field",
    "coefficients em --method picard --order 200",
    "asymptotic em --order 300",
    "radius soft --digits 2000",
    "sigma em --ka 460 --digits 200",
    "sigma em --ka 3000 --digits 1000",
    "rcs em --ka 3000 --incidence 40 --polarization te --digits 200 --prove",
    "far-field em --ka 990+100j --incidence 40 --polarization te --theta 20 --digits 200",
    "far-field soft --ka 1e9 --theta 45",
    "rcs em --ka 10000 --incidence 40 --polarization te --digits 200",
    "field em --ka 300 --incidence 40 --polarization te --z 1",
    "source em --ka 300 --at 0.3,0.4,0.2 --electric 1,0,1",
)


def ratios() -> Iterator[Ratio]:
    """Each command runs once."""
    cost = command("series soft --order 400 --format json").seconds
    for line in _LINES:
        yield against(line, "soft to order 400", cost, None, repeat=1)
