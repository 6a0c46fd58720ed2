"""The far fields of both scalar disks at one ka, from a linear equation in mu = cos(theta).

U = -f_soft/a and W = f_hard/a obey the equations (7) of docs/theory.md, where a, b and c below are
c_1, c_2 and c_3. Those, and the values on the axis mu = 1, come from the state at that ka by (8).

    U' + mu W' = a mu U + (a + b - 1) W
    W' + mu U' = c mu W + (c - b - 1) U

They are followed from the axis to the plane of the disk by Taylor steps. At large ka most of that
way is spanned by the two waves from the rim. Their phases are smooth functions of log tan(theta),
in which both the axis and the plane are infinitely far, so the cost grows as log ka.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from flint import acb, acb_poly, acb_series, arb

from recurrences.arithmetic.ring import Tick

from ...core.errors import PrecisionError
from ...core.precision import series_length, working_precision
from .state import Axial

Pair = tuple[acb, acb]

# Radians of phase per bit of accuracy: in one Taylor step, and from the axis or the plane of the
# disk to where the two waves separate.
_STEP_PHASE = 1 / 3
_WAVE_PHASE = 10
# The waves save time once the whole phase, ka, is this many times the latter.
_WAVES_PAY = 16
# In log tan(theta). Over a longer piece the waves' exponentials would need longer series.
_LONGEST_WAVE_PIECE = 1.5
# So many bits are lost to mu being close to 1.
_AXIS_BITS = 64


class Piece(NamedTuple):
    """(U, W) as a function of mu, from the end of the piece before down to `lowest`."""

    lowest: arb
    values: Callable[[arb], Pair]


class _Constants(NamedTuple):
    a: acb
    b: acb
    c: acb


def extra_bits(bits: int) -> int:
    """The bits that are lost to cancellation in a Taylor step, and to mu being close to 1."""
    return math.ceil(bits * _STEP_PHASE / math.log(2)) + _AXIS_BITS


def _taylor_piece(constants: _Constants, mu: arb, start: Pair, lowest: arb, bits: int) -> Piece:
    """The Taylor series about mu, summed until three terms in a row are negligible at `lowest`.

    On the axis the equations are singular, and their difference picks the regular solution.
    """
    a, b, c = constants
    on_axis = mu == 1
    step = lowest - mu
    U = [acb(0), start[0]]
    W = [acb(0), start[1]]
    small = min(abs(x).mid() for x in start) * arb(2) ** -bits
    size = arb(1)
    negligible = 0
    n = 0
    while negligible < 3:
        if (n := n + 1) > 8 * bits:  # each term gains about a bit, unless the state is not finite
            raise PrecisionError("the pattern's series does not converge")
        first = (a * (mu * U[-1] + U[-2]) + (a + b - n) * W[-1]) / n
        if on_axis:
            difference = (c * W[-1] - a * U[-1] - (a - c + b) * first) / (n + 1)
            u = (first + difference) / 2
            w = (first - difference) / 2
        else:
            second = (c * (mu * W[-1] + W[-2]) + (c - b - n) * U[-1]) / n
            u = (first - mu * second) / (1 - mu * mu)
            w = (second - mu * first) / (1 - mu * mu)
        U.append(u.mid())
        W.append(w.mid())
        size *= -step
        negligible = negligible + 1 if (abs(U[-1]) + abs(W[-1])) * size < small else 0
    u_poly = acb_poly(U[1:])
    w_poly = acb_poly(W[1:])
    return Piece(lowest, lambda at: (u_poly(at - mu), w_poly(at - mu)))


def _log_tan(mu: arb) -> arb:
    return ((1 - mu * mu).sqrt() / mu).log().mid()


def _riccati(root: acb_series, square: acb_series, inverse: acb_series, bits: int) -> acb_series:
    """The solution r that is near a `root` of r' = -square (r - root)^2 - (r - root)/inverse.

    Each change to it follows from the one before. The changes fall fast, and so need fewer terms.
    """
    small = arb(2) ** -(bits + 16)
    bend = square * inverse
    terms = (-inverse * acb_series(root.derivative().coeffs())).coeffs()
    total = acb_series([])
    for _ in range(bits):
        while terms and abs(terms[-1].mid()) < small:
            terms.pop()
        if not terms:
            break
        change = acb_series([x.mid() for x in terms])
        slope = acb_series(change.derivative().coeffs())
        with series_length(len(terms) + 2):
            terms = (-bend * ((2 * total + change) * change) - inverse * slope).coeffs()
        total += change
    return acb_series([term.mid() for term in (root + total).coeffs()])


def _wave_piece(constants: _Constants, mu: arb, start: Pair, last: arb, bits: int) -> Piece:
    """The sum of the two waves from the rim, from mu down to `last` at the furthest.

    Along each wave the ratio W/U is a solution of a Riccati equation that does not oscillate. The
    series are in log tan(theta), and reach a quarter of the way to mu's branch point at i pi/2.
    """
    a, b, c = constants
    origin = _log_tan(mu)
    reach = min(math.hypot(float(origin), math.pi / 2) / 4, _LONGEST_WAVE_PIECE)
    lowest = max((1 + (2 * (origin + reach)).exp()).rsqrt().mid(), last)
    step = (_log_tan(lowest) - origin).mid()
    ratios = []
    phases = []
    with series_length(bits // 2 + 8), working_precision(bits + _AXIS_BITS):
        x = (1 + acb_series([2 * origin, 2 * step]).exp()).rsqrt()
        scale = -step * x  # the derivative of mu, over 1 - mu^2
        m11 = (a - c + b + 1) * x * scale
        m12 = (a + b - 1 - c * x * x) * scale
        m21 = (c - b - 1 - a * x * x) * scale
        m22 = (c - a - b + 1) * x * scale
        root = acb(0, 1) * (-((m22 - m11) ** 2) - 4 * m12 * m21).sqrt()
        for signed in (root, -root):
            ratio = _riccati((m22 - m11 + signed) / (2 * m12), m12, 1 / signed, bits)
            ratios.append(acb_poly(ratio.coeffs()))
            phases.append(acb_poly((m11 + m12 * ratio).coeffs()).integral())
    second = (start[1] - ratios[0][0] * start[0]) / (ratios[1][0] - ratios[0][0])
    weights = start[0] - second, second

    def values(at: arb) -> Pair:
        t = acb((_log_tan(at) - origin) / step)
        one, two = (weight * phase(t).exp() for weight, phase in zip(weights, phases, strict=True))
        return one + two, one * ratios[0](t) + two * ratios[1](t)

    return Piece(lowest, values)


def _zero_in_plane(last: Piece) -> Piece:
    """The last piece less its value of W(0), an error that would swamp W near the plane."""
    _, error = last.values(arb(0))

    def values(at: arb) -> Pair:
        u, w = last.values(at)
        return u, w - error

    return Piece(last.lowest, values)


def _pieces(axial: Axial, bits: int) -> Iterator[Piece]:
    """Pieces from mu = 1 to mu = 0. The first is the axis alone."""
    alpha, X, dX, U1, W1 = axial
    a, c = (alpha * (dX + sign * axial.i_dY) / (2 * X) for sign in (1, -1))
    constants = _Constants(a, -1j * X, c)
    mu = arb(1)
    values = (U1, W1)
    yield Piece(mu, lambda at: (U1, W1))
    margin = _WAVE_PHASE * bits / alpha
    # The waves end where the sine is within the margin of 1.
    last = (margin * (2 - margin)).sqrt().mid() if margin * _WAVES_PAY < 1 else mu
    while mu > 0:
        sine = (1 - mu * mu).sqrt()
        if sine > margin and mu > last:
            piece = _wave_piece(constants, mu, values, last, bits)
        else:
            reach = (sine + _STEP_PHASE * bits / alpha).mid()
            lowest = (1 - reach * reach).sqrt() if reach < 1 else arb(0)
            if mu != 1:
                lowest = lowest.max(mu - (1 - mu) / 2)
            piece = _taylor_piece(constants, mu, values, lowest.mid(), bits)
        yield _zero_in_plane(piece) if piece.lowest == 0 else piece
        mu = piece.lowest
        u, w = piece.values(mu)
        values = u.mid(), w.mid()


def pattern(axial: Axial, cosines: Sequence[arb], bits: int, tick: Tick) -> list[Pair]:
    """U and W at each mu, at a working precision of `bits + extra_bits(bits)`. W is odd in mu.

    The radii of the values mean nothing. Compare two precisions to judge the error.
    """
    path = _pieces(axial, bits)
    piece = next(path)
    values = {}
    sizes = [abs(cosine.mid()) for cosine in cosines]
    scale = float(axial.alpha) / (_WAVE_PHASE * bits)
    for row in sorted(range(len(sizes)), key=sizes.__getitem__, reverse=True):
        while sizes[row] < piece.lowest:
            piece = next(path)
            # The work grows with the phase ka sin(theta), and later only as its logarithm.
            sine = float((1 - piece.lowest * piece.lowest).mid()) ** 0.5
            tick(math.log1p(scale * sine) / math.log1p(scale))
        u, w = piece.values(sizes[row])
        values[row] = u.mid(), w.mid() * cosines[row].mid().sgn()
    return [values[row] for row in range(len(sizes))]
