"""The complex values of ka at which the disk rings."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import pi

import numpy as np

from ...core.progress import Progress
from ...disk.resonances import resonances
from ..limits import LABELS, OF_POLES
from ..samples import Setup, SolverRows
from .exact import ExactPoles
from .field_mistakes import other_time_factor
from .kind import Change, PoleKind, field_title
from .mistakes import DIAMETER_REMARK, other_disk

_DIGITS = 17
# Poles of a larger modulus take so long to find that a hint does not try them.
_QUICK_MODULUS = 8
_FACTORS = (
    ("half its poles", 1 / 2, 1 / 2, DIAMETER_REMARK),
    ("twice its poles", 2, 2, DIAMETER_REMARK),
    ("its poles over 2 pi", 0.5 / pi, 0.5 / pi, "an angular frequency may stand for a frequency"),
    ("2 pi times its poles", 2 * pi, 2 * pi, "a frequency may stand for an angular frequency"),
    ("half its damping", 1, 1 / 2, "it may be that of the energy, and not of the amplitude"),
)


def _exact(setup: Setup, within: float, m: int | None, progress: Progress | None) -> ExactPoles:
    found = resonances(
        setup.problem.name, within, m=m, digits=_DIGITS, aperture=setup.aperture, progress=progress
    )
    families = [(None, *LABELS["family"]).index(x.family) for x in found]
    orders = np.array([x.m for x in found], np.intp)
    return ExactPoles(np.array(found, complex), orders, np.array(families, np.intp), within)


def _scaled(real: float, imaginary: float, rows: SolverRows) -> SolverRows:
    poles = rows.fields[""]
    return replace(rows, fields={"": real * poles.real + 1j * imaginary * poles.imag})


def _factors(rows: SolverRows) -> Iterator[Change]:
    """A factor in the poles, or in their imaginary parts alone."""
    for words, real, imaginary, remark in _FACTORS:
        if real <= 1 or real * abs(rows.fields[""]).max() <= _QUICK_MODULUS:
            apply = partial(_scaled, real, imaginary)
            yield Change(words, "", apply, remark, is_solved_anew=real > 1)


RESONANCES = PoleKind(
    name="resonances",
    needs=(),
    options=frozenset({*OF_POLES, "aperture", "within"}),
    header="m,re,im(,frequency,damping)?(,family)?",
    exact=_exact,
    mistakes=(other_time_factor, other_disk, _factors),
    title=lambda result: field_title(result, "poles in the plane of ka"),
    symbol=lambda result: "poles in the plane of $ka$",
)
