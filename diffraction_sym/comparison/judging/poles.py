"""The measure of poles: each row's distance from the nearest exact pole, over its modulus."""

import math
from collections.abc import Iterator
from typing import Any, Self

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import InputError
from ...core.evaluation import Rows
from ...core.progress import Progress
from ...disk.arguments.transients import MAX_POLE_MODULUS
from ..kinds.exact import ExactPoles
from ..kinds.kind import PoleKind
from ..kinds.table import kind_as
from ..limits import MESHES, OF_POLES
from ..options import Tolerance
from ..patterns import groups, split
from ..samples import Flags, SolverRows
from .deviation import error_texts
from .measure import Factor, Fit, Listing, Measure
from .meshes import rows_by_mesh

# Exact poles are found up to at least this much more than the largest modulus in the rows.
_FURTHER = 0.5
# A row that fails with more than this relative error is no approximation to any pole.
_STRAY = 0.1
# No verdict is given if numbers drawn at random would pass with a larger chance than this.
_MOST_CHANCE = 0.25
_ROUNDING = 1e-15


def _text(pole: complex) -> str:
    return f"{pole.real:z.10g}{pole.imag:+.10g}j"


def _candidates(rows: SolverRows, exact: ExactPoles) -> Iterator[tuple[Rows, Rows]]:
    """The rows of each order and family, and the exact poles that they may stand for."""
    points = {"family": np.zeros(len(rows.lines)), **rows.points}
    for own in split(points, OF_POLES):
        family = points["family"][own[0]]
        suits = (exact.family == family) | (exact.family == 0) | (family == 0)
        yield (
            own,
            np.flatnonzero(suits & (exact.m == points["m"][own[0]] if "m" in points else True)),
        )


class PoleMeasure(Measure):
    """A solver's poles beside the `nearest` exact ones, which may be mirror images.

    A pole of order 0 is simple, and any other is double, for m and -m. A row that `is_surplus`
    comes after so many that are closer, and is measured against the next nearest pole.
    """

    exact: ExactPoles

    def __init__(self, rows: SolverRows, exact: ExactPoles, tolerance: Tolerance) -> None:
        from scipy.spatial import KDTree

        super().__init__(rows, exact, tolerance)
        self.amplitudes = rows.fields[""][None]
        self._is_conjugate = rows.setup.time_factor == "engineering"
        given = self.amplitudes[0].conj() if self._is_conjugate else self.amplitudes[0]
        # The three nearest poles of each row. Where there are fewer, the origin stands in.
        three = np.empty((len(given), 3), np.intp)
        for own, poles in _candidates(rows, exact):
            tree = KDTree(np.c_[exact.ka[poles].real, exact.ka[poles].imag])
            places = tree.query(np.c_[abs(given[own].real), given[own].imag], 3)[1]
            three[own] = np.append(poles, -1)[places]
        is_mirrored = np.signbit(given.real)
        folded = abs(given.real) + 1j * given.imag
        self._distances = abs(np.append(exact.ka, 0)[three] - folded[:, None])
        self.nearest = three[:, 0].copy()
        self.is_surplus = self._surplus(is_mirrored)
        self.nearest[self.is_surplus] = three[self.is_surplus, 1]
        self._orders = exact.m[np.where(self.nearest < 0, three[:, 0], self.nearest)]
        poles = np.append(exact.ka, 0)[self.nearest]
        poles = np.where(is_mirrored, -poles.conj(), poles)
        self.model = (poles.conj() if self._is_conjugate else poles)[None]
        self.scale = np.where(self.nearest < 0, abs(given), abs(poles))

    def _surplus(self, is_mirrored: Flags) -> Flags:
        errors = self._distances[:, 0] / abs(self.exact.ka[self.nearest])
        keys = {**self.rows.points, "pole": self.nearest, "side": is_mirrored}
        labels = groups(keys, (*MESHES, "pole", "side"))
        order = np.lexsort((errors, labels))
        ranks = np.empty(len(order), np.intp)
        ranks[order] = np.arange(len(order)) - np.searchsorted(labels[order], labels[order])
        return np.asarray((errors <= self.limit) & (ranks > (self.exact.m[self.nearest] > 0)))

    @classmethod
    def solved(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        setup, moduli = rows.setup, abs(rows.fields[""])
        if moduli.max() > MAX_POLE_MODULUS:
            raise InputError(
                f"line {rows.lines[int(moduli.argmax())]}: the pole has |ka| = {moduli.max():.6g}, "
                f"and the limit is {MAX_POLE_MODULUS}"
            )
        orders = {*rows.points.get("m", np.zeros(0)).astype(int).tolist()}
        m = orders.pop() if len(orders) == 1 and setup.within is None else setup.m
        within = max(math.ceil(2 * (moduli.max() + _FURTHER)) / 2, float(setup.within or 0))
        while True:
            within = min(within, MAX_POLE_MODULUS)
            exact = kind_as(PoleKind, setup).exact(setup, within, m, progress)
            lacking = [own[0] for own, poles in _candidates(rows, exact) if not poles.size]
            if not lacking:
                return cls(rows, exact, tolerance)
            if within == MAX_POLE_MODULUS:
                raise InputError(
                    f"line {rows.lines[lacking[0]]}: no pole of that order has |ka| < {within}"
                )
            within += 2

    @classmethod
    def judged(cls, rows: SolverRows, tolerance: Tolerance, progress: Progress | None) -> Self:
        measure = cls.solved(rows.without_missing(), tolerance, progress)
        measure.check_time_factor()
        notes = [f"each row is matched among the poles with |ka| < {measure.exact.within:g}"]
        if rows.setup.within is None:
            notes.append("to look for missing poles too, pass --within")
        measure.rows = measure.rows.with_notes("; ".join(notes))
        return measure

    def errors(self, factor: Factor = 1) -> FloatArray:
        return np.asarray(abs(self.amplitudes - self.model)[0] / self.scale)

    def misfit(self, factor: Factor = 1, components: Any = slice(None)) -> float:
        """The rms distance from the nearest pole, over that from the next. For noise it is 0.7."""
        first, second, _ = self._distances.T
        return float(np.sqrt(np.mean((first / np.maximum(first, second).clip(1e-300)) ** 2)))

    def best_factor(self, shift: Factor = 1) -> complex:
        return 1

    def is_own_error(self, factor: complex, is_alone: bool) -> bool:
        return True

    def fits(self, is_alone: bool) -> Iterator[Fit]:
        return iter(())

    def _check_is_telling(self, judged: Rows) -> None:
        """Refuse to pass rows where the poles are so dense that almost any number would pass."""
        reach = self.limit * self.scale[judged]
        chances = np.minimum(2 * (reach / self._distances[judged, 2].clip(1e-300)) ** 2, 1)
        if chances.prod() > _MOST_CHANCE:
            raise InputError(
                "the poles lie so close together that numbers drawn at random would pass: "
                "choose a smaller rtol, or give each row its order m"
            )

    def _unmatched(self, errors: FloatArray, judged: Rows) -> tuple[Rows, Rows]:
        """The exact poles that those rows lack, and those of the rows that are spurious."""
        nearest, errors = self.nearest[judged], errors[judged]
        is_taken = np.isin(nearest, nearest[errors <= self.limit]) & (errors > 10 * self.limit)
        is_spurious = (errors > self.limit) & (
            self.is_surplus[judged] | is_taken | (errors > _STRAY)
        )
        wanted = np.flatnonzero(abs(self.exact.ka) < float(self.rows.setup.within or 0))
        return np.setdiff1d(wanted, nearest[~is_spurious]), judged[is_spurious]

    def listing(self, progress: Progress | None) -> Listing:
        errors, finest = self.errors(), rows_by_mesh(self.rows)[-1]
        margins = _ROUNDING * (1 + errors)
        self.check_decided(errors, margins)
        missing, spurious = self._unmatched(errors, finest)
        if (errors[finest] <= self.limit).all() and not missing.size:
            self._check_is_telling(finest)
        poles = self.exact.ka.conj() if self._is_conjugate else self.exact.ka
        given, right = self.amplitudes[0].tolist(), self.model[0].tolist()
        more = {
            "fields": (("", tuple(given), tuple(right)),),
            "time_factor": self.rows.setup.time_factor,
            "exact_m": tuple(self._orders.tolist()),
            "missing": tuple((int(self.exact.m[j]), _text(poles[j])) for j in missing),
            "spurious": tuple(self.rows.lines[j] for j in spurious),
        }
        texts = [*map(_text, given)], [*map(_text, right)], error_texts(errors, margins)
        return Listing(*texts, (), (errors <= self.limit).tolist(), more)
