"""The densities and the current on a disk at normal incidence, as series in epsilon = i alpha.

They are not in the papers. g and f solve eqs. 2.1 and 3.1 of Boersma and Anthonissen. With
eta^2 = 1 - rho^2 and t^2 = rho^2 + w^2, the jumps from z < 0 to z > 0 are

    soft  [du/dz] = G/eta,  G = 4u (g(1) cos(epsilon eta) - eta int_0^eta g'(t)/t cos(epsilon w) dw)
    hard  [u]     = eta H,  H = (4u/eta) int_0^eta i f(t)/t cos(epsilon w) dw.

The scattered E_z and H_z of the conducting disk are derivatives of the hard and the soft field. So
for E along x its current is K_rho = -c (H + J) eta cos(phi) and K_phi = c (beta G - eta^2 J)
sin(phi)/eta. Here eta rho^2 J = int_0^eta (eta^2 H - beta G) d eta, the constant beta keeps J
finite at the centre, and c = 2/(1 + epsilon beta).

The polynomials are those of `arithmetic.angles`, with its s standing for w and its s0 for eta.
"""

from math import factorial

from flint import fmpq

from . import picard
from .arithmetic.angles import S0 as ETA
from .arithmetic.angles import ZERO, Angular, C, U, by_square, dot, embedded
from .arithmetic.angles import S as W
from .arithmetic.ring import Polynomial, Tick, portion, silent
from .arithmetic.truncated import Truncated, constant


def _cosine(x: Angular, order: int) -> Truncated:
    """cos(epsilon x)."""
    terms = [ZERO] * (order + 1)
    terms[::2] = (fmpq((-1) ** k, factorial(2 * k)) * x ** (2 * k) for k in range(order // 2 + 1))
    return Truncated(terms)


def _abel(terms: list[list[Angular]], tick: Tick) -> Truncated:
    """int_0^eta F(t) cos(epsilon w) dw, where terms[n][j] multiplies epsilon^n t^(2j) in F."""
    powers = [(1 - ETA**2 + W**2) ** j for j in range(len(terms[-1]))]
    cosine = _cosine(W, len(terms) - 1).terms
    F = []
    integrals = []
    for term in terms:
        F.append(dot(term, powers))
        integrals.append(dot(cosine, reversed(F)).integral("s").compose(U, ETA, ETA, C))
        tick(0.15 + 0.75 * (len(F) / len(terms)) ** 6)
    return Truncated(integrals)


def _soft(order: int, tick: Tick) -> Truncated:
    """The series G."""
    terms = picard.function("soft", order, portion(tick, 0, 0.15))
    g = [{j: embedded(x) for j, x in term.items()} for term in terms]
    edge = Truncated([sum(term.values(), ZERO) for term in g])
    inside = _abel([[j * x for j, x in term.items() if j] for term in g], tick)
    return (edge * _cosine(ETA, order) - inside * ETA) * (4 * U)


def _hard(order: int, tick: Tick) -> Truncated:
    """The series H. It has one order more than is asked, since i f = epsilon f0."""
    terms = picard.function("hard", order, portion(tick, 0, 0.15))
    f0 = [list(map(embedded, term.values())) for term in terms]
    return _abel(f0, tick).map(lambda x: 4 * U * x / ETA) << 1


def _by_rho(series: Truncated, order: int) -> list[Polynomial]:
    folded = (x.deflate([1, 1, 2, 1]) for x in series.through(order))
    return [by_square(x.compose(U, W, 1 - ETA**2, C)) for x in folded]


def soft(order: int, tick: Tick = silent) -> list[Polynomial]:
    """The coefficients of epsilon^0, epsilon^1, ... in eta [du/dz], by powers of rho^2.

    >>> soft(2)
    [[4*x], [(-8)*x^2], [16*x^3, (-2)*x]]
    """
    return _by_rho(_soft(order, tick), order)


def hard(order: int, tick: Tick = silent) -> list[Polynomial]:
    """The coefficients of [u]/eta, as in `soft`."""
    return _by_rho(_hard(order, tick), order)


def em(order: int, tick: Tick = silent) -> tuple[list[Polynomial], list[Polynomial]]:
    """The coefficients of K_rho/(eta cos(phi)) and of K_phi eta/sin(phi), as in `soft`."""
    G = _soft(order, portion(tick, 0, 0.5))
    H = _hard(order, portion(tick, 0.5, 0.7))
    of_g, of_h = (x.map(lambda term: term.integral("s0")) for x in (G, H * ETA**2))
    whole_g, whole_h = (x.map(lambda term: term.subs({"s0": 1})) for x in (of_g, of_h))
    # The first term of whole_g is 4u, which divides every term.
    beta = whole_h / whole_g
    J = (of_h - beta * of_g).map(lambda x: x / (ETA * (1 - ETA**2)))
    tick(0.8)
    c = constant(2, order + 1) / ((beta << 1) + 1)
    return _by_rho(-c * (H + J), order), _by_rho(c * (beta * G - J * ETA**2), order)
